"""Data that an analyzer lost is reported, and is never taken for a fault of the firmware."""
import random
import struct

import pytest
import writers
from traces import M5450, MS, SEGMENTS, US, Pt6961

TEXTS = ["1234", "5678", "9012", "3456", "7890", "2468"]
RATE = 4_000_000
PT6961_OPTIONS = ["--panel", "tofd-5465", "--map", "clk=0,din=1,stb=2"]


def level_at(channel, sample):
    first, edges = channel
    return first ^ sum(edge <= sample for edge in edges) & 1


def as_csv(path, trace, gaps):
    """A gap is its first sample, the one after its last, and the channels that it is on."""
    marks = {sample for gap in gaps for sample in gap[:2]} | {trace.length}
    rows = ["Time [s]," + ",".join(f"Channel {n}" for n in range(len(trace.edges)))]
    for at in sorted(marks | {sample for sample, _ in trace.rows()}):
        cells = ["X" if any(begin <= min(at, trace.length - 1) < end and n in lost
                            for begin, end, lost in gaps) else str(level_at(channel, at))
                 for n, channel in enumerate(trace.edges)]
        rows.append(",".join([f"{at / RATE:.9f}", *cells]))
    path.write_text("\n".join(rows) + "\n")
    return path


def as_binary(path, trace, gaps):
    path.mkdir()
    for n, channel in enumerate(trace.edges):
        cuts = [0, *(at for gap in gaps if n in gap[2] for at in gap[:2]), trace.length]
        chunks = [(begin, end) for begin, end in zip(cuts[::2], cuts[1::2]) if begin < end]
        out = b"<SALEAE>" + struct.pack("<iiQ", 1, 0, len(chunks))
        for begin, end in chunks:
            times = [edge / RATE for edge in channel[1] if begin < edge < end]
            out += struct.pack(f"<IdddQ{len(times)}d", level_at(channel, begin), RATE,
                               begin / RATE, end / RATE, len(times), *times)
        (path / f"digital_{n}.bin").write_bytes(out)
    return path


def samples(nanoseconds):
    return nanoseconds * RATE // 10**9


def pt6961_counter():
    bus = Pt6961().set_up()
    for text in TEXTS:
        bus.send(0x40).show(text).send(0x8F).wait(100 * US)
    return bus, PT6961_OPTIONS


def m5450_counter(enable=None, rest=200 * US, padding=0, word=0):
    bus = M5450(parts=[("CLK", "DATA", enable)])
    bus.gap, bus.word = rest, word
    for text in TEXTS:
        bits = "".join(f"{SEGMENTS[digit]:08b}"[::-1] for digit in text)
        bus.burst("1" + bits + "0" * (3 + padding))
    return bus, ["--panel", "ltm-8328", "--map", "clk=0,data=1" + ",en=2" * bool(enable)]


BUSES = {
    "pt6961": pt6961_counter,
    "m5450": m5450_counter,
    "m5450-en": lambda: m5450_counter("EN", rest=2 * US),
    "m5450-bytes": lambda: m5450_counter(padding=4, word=8),
    "m5450-no-rest": lambda: m5450_counter(rest=0, padding=20),
}


def faults(segsim, path, options):
    [report] = segsim.json("check", path, *options, status=(0, 1))
    assert not [rule for rule in report["timing"] if rule["verdict"] == "violated"]
    return {finding["rule"] for finding in report["findings"]}


def shown(segsim, path, options):
    events = segsim.json("replay", path, *options)
    return [event["text"] for event in events if event["type"] == "display"]


@pytest.mark.parametrize("write", [as_csv, as_binary])
@pytest.mark.parametrize("name", BUSES)
@pytest.mark.parametrize("seed", range(12))
def test_gaps_anywhere_give_no_fault_and_no_false_picture(segsim, tmp_path, write, name, seed):
    bus, options = BUSES[name]()
    trace, rng = writers.sampled(bus), random.Random(seed)
    channels = range(len(trace.edges))
    cuts = sorted(rng.sample(range(40, trace.length // 2, 4), 2 * rng.randint(1, 3)))
    gaps = [(begin, end, rng.choice([channels, [rng.choice(channels)]]))
            for begin, end in zip(cuts[::2], cuts[1::2])]
    path = write(tmp_path / "capture", trace, gaps)
    assert faults(segsim, path, options) == {"lost-data"}
    assert faults(segsim, path, options[:2]) == {"lost-data"}
    texts = shown(segsim, path, options)
    assert texts[-1] == TEXTS[-1]
    assert name == "pt6961" or set(texts) <= {*TEXTS, "    "}
    assert shown(segsim, path, [*options, "--engine", "gates"]) == texts


@pytest.mark.parametrize("write, lost", [(as_csv, [0, 1]), (as_csv, [1]), (as_binary, [0])])
@pytest.mark.parametrize("name", BUSES)
@pytest.mark.parametrize("at_start", [True, False])
def test_a_gap_at_either_end(segsim, tmp_path, write, lost, name, at_start):
    bus, options = BUSES[name]()
    trace = writers.sampled(bus)
    gap = (0, 301, lost) if at_start else (trace.length * 7 // 10, trace.length, lost)
    assert faults(segsim, write(tmp_path / "capture", trace, [gap]), options) == {"lost-data"}


@pytest.mark.parametrize("write", [as_csv, as_binary])
def test_the_warning_has_time_and_length_and_fails_strict(segsim, tmp_path, write):
    trace = writers.sampled(Pt6961().set_up().wait(5 * MS).show("1234"))
    path = write(tmp_path / "capture", trace, [(samples(2 * MS), samples(3 * MS), range(3))])
    for command in ["check", *PT6961_OPTIONS], ["replay", *PT6961_OPTIONS], ["info"]:
        assert "a gap of 1 ms at 2" in segsim(*command, path).stderr
    segsim("check", path, *PT6961_OPTIONS, "--strict", status=1)
    segsim("check", write(tmp_path / "whole", trace, []), *PT6961_OPTIONS, "--strict",
           "--sample-rate", "4MHz")


@pytest.mark.parametrize("before, lost, after, fault", [
    ([[0xC0, *[1] * 14]], [0x8F], [[0xC0, 6]], "display-left-off"),
    ([[0xC0, *[0] * 14], [0x02], [0x8F]], [0x03], [[0x8F], [0xCC, 6]], "unscanned-grid"),
    ([[0x8F]], [0xC0, *[0] * 14], [[0xC0, 6]], "uninitialised-ram"),
    ([[0xC0, *[0] * 14], [0x8F], [0x44]], [0x40], [[0xC0, *range(8)]], "fixed-burst"),
    ([[0xC0, *[0] * 14], [0x8F], [0x42]], [0x40], [[0xC0, 6]], "write-in-read-mode"),
])
def test_a_command_that_was_lost_is_not_missed(segsim, tmp_path, before, lost, after, fault):
    def capture(name, hidden):
        bus = Pt6961()
        for transfer in before:
            bus.send(*transfer)
        begin = samples(bus.now)
        end = samples((bus.wait(US).send(*lost) if hidden else bus).now)
        for transfer in after:
            bus.wait(US).send(*transfer)
        return as_csv(tmp_path / name, writers.sampled(bus.wait(50 * MS)),
                      [(begin, end, range(3))] * hidden)

    options = [*PT6961_OPTIONS, "--start", "power-on"]
    assert fault in faults(segsim, capture("never-sent", False), options)
    assert faults(segsim, capture("lost", True), options) == {"lost-data"}


def test_a_fault_after_a_gap_is_still_found(segsim, tmp_path):
    trace = writers.sampled(Pt6961().set_up().show("1234").send(0xC0, 6, extra_bits=3))
    path = as_csv(tmp_path / "capture", trace, [(300, 500, range(3))])
    assert faults(segsim, path, PT6961_OPTIONS) == {"lost-data", "partial-byte"}
