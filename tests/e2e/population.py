#!/usr/bin/env python3
"""Random boards, firmware, faults and captures whose truth is known, to measure segsim with.

    population.py SEGSIM FIRST COUNT   the rates over COUNT seeds, and a line for each miss
    population.py SEGSIM SEED          keeps that capture in this folder, and prints its truth

A seed decides everything: the chips and their wiring, the habits of the driver, at most one
fault, and how the capture was taken. One seed in five is another bus, which must be refused.
"""
import os
import random
import sys
import tempfile
from collections import Counter, defaultdict
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

import other_buses
import population_analyzer as analyzer
from population_judge import VERDICTS, judge
from population_m5450 import M5450Board
from population_pt6961 import Pt6961Board


@dataclass
class Draw:
    capture: bytes
    habits: dict
    levels: dict  # the options of each level of help
    chip: str = ""  # none for another bus
    causes: list = field(default_factory=list)  # none for a healthy board
    picture: list = field(default_factory=list)

    def __str__(self):
        return " ".join(f"{name}={value}" for name, value in self.habits.items() if value)


def other_bus(rng):
    make = rng.choice(other_buses.BUSES)
    bus, slower = make(rng), rng.choice([1, 1, 3, 10])
    bus.changes = [(time * slower, name, level) for time, name, level in bus.changes]
    habits, end = {"bus": make.__name__, "slower": slower}, (bus.now + 10_000) * slower
    opens, closes = rng.choice([0, rng.randrange(end // 3)]), end - rng.randrange(end // 4)
    capture, _ = analyzer.capture(rng, bus, analyzer.rate_for(rng, bus), opens, closes, habits)
    return Draw(capture, habits, {"other buses": []})


def map_of(parts, names):
    """A pin that all parts share is given once."""
    lines = {pin: dict.fromkeys(part[pin] for part in parts) for pin in parts[0]}
    return ",".join(f"{pin}={names[line]}" for pin in lines for line in lines[pin])


def display(rng, family):
    """A draw, or None if its capture would not show its truth."""
    board = family(rng)
    rate = analyzer.rate_for(rng, board.bus)
    if board.fault in board.TIMING_FAULTS:
        rate = rng.choice([50 * 10**6, 100 * 10**6, analyzer.EXACT])
    opens, closes = analyzer.window(rng, board, rate)
    if board.fault and not any(opens < start and end < closes for start, end in board.slips):
        return None
    picture = [] if board.fault else board.picture(opens, closes)
    if not all(picture):
        return None
    habits = {"chip": board.chip, **board.habits, "opens_late": opens > 0,
              "closes_early": closes < board.bus.now}
    capture, names = analyzer.capture(rng, board.bus, rate, opens, closes, habits)
    chip = ["--chip", board.chip]
    told = [*chip, "--map", map_of(board.parts, names), "--start",
            "running" if opens else "power-on"]
    levels = {"no options": [], "--chip": chip, "told all": told}
    return Draw(capture, habits, levels, board.chip, board.causes, picture)


def draw(seed):
    rng = random.Random(seed)
    family = [M5450Board, Pt6961Board, M5450Board, Pt6961Board, None][seed % 5]
    drawn = None
    while not drawn:
        drawn = display(rng, family) if family else other_bus(rng)
    return drawn


def trial(segsim, seed):
    """(level, verdict, a line that tells of it) for each level of help."""
    drawn, results = draw(seed), []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"{seed}.vcd")
        path.write_bytes(drawn.capture)
        for level, options in drawn.levels.items():
            verdict, why = judge(segsim, drawn, path, options)
            results.append((level, verdict, f"{seed} [{level}] {verdict}: {why} | {drawn}"))
    return results


def measure(segsim, seeds):
    """A Counter of verdicts for each level of help, and a line for each miss."""
    counts, misses = defaultdict(Counter), []
    with ProcessPoolExecutor(min(4, os.cpu_count())) as pool:
        for results in pool.map(partial(trial, segsim), seeds, chunksize=10):
            for level, verdict, line in results:
                counts[level][verdict] += 1
                misses += [line] * (verdict != "right")
    return counts, misses


def print_rates(segsim, first, count):
    counts, misses = measure(segsim, range(first, first + count))
    print(*misses, sep="\n")
    for level, verdicts in counts.items():
        total = sum(verdicts.values())
        print(f"{level:12} of {total:4}:", ", ".join(
            f"{verdicts[name]} {name} ({verdicts[name] / total:.1%})" for name in VERDICTS))


def keep(segsim, seed):
    drawn, path = draw(seed), Path(f"{seed}.vcd")
    path.write_bytes(drawn.capture)
    print(f"{path}: {drawn}")
    if drawn.causes:
        print("cause:", " or ".join(drawn.causes))
    for part in drawn.picture:
        print("ends on:", "".join(part.values()) if drawn.chip.startswith("m545")
              else " ".join(f"{at:x}={value}" for at, value in sorted(part.items())))
    for level, options in drawn.levels.items():
        print(f"[{level}]", *options, "->", *judge(segsim, drawn, path, options))


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4) or not all(word.isdigit() for word in sys.argv[2:]):
        sys.exit(__doc__)
    (keep if len(sys.argv) == 3 else print_rates)(sys.argv[1], *map(int, sys.argv[2:]))
