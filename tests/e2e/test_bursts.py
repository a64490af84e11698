"""frame-split tells a driver that sends the wrong number of clocks from one that only pauses."""
import random

import pytest
from traces import M5450

CYCLE = 4000
GAPS = [3, 20, 1000]  # between bursts, in clock cycles
CONTENTS = ["changing", "still", "blank", "lit"]


def frames(content, seed, count=10):
    """Each is a start bit and 35 more."""
    dice = random.Random(seed)
    values = [dice.getrandbits(dice.choice([14, 35])) for _ in range(count)]
    values = {"changing": values, "still": values[:1] * count, "blank": [0] * count,
              "lit": [2 ** 35 - 1] * count}[content]
    return ["1" + f"{value:035b}"[::-1] for value in values]


def sent(bursts, gap, enable=False, word=99, stalls=None):
    """`word`: a short gap follows each so many clocks. `stalls` gives the wait after each clock."""
    trace = M5450(EN=1) if enable else M5450()
    for burst in bursts:
        if enable:
            trace.set("EN", 0, 500)
        for clock, bit in enumerate(burst, 1):
            trace.bits(bit).wait(2 * CYCLE * (clock % word == 0) + (stalls() if stalls else 0))
        if enable:
            trace.set("EN", 1, 500)
        trace.wait(gap * CYCLE)
    return trace


def faults(segsim, trace):
    pins = ",".join(f"{name.lower()}={name}" for name in trace.names)
    [report] = segsim.json("check", "-", "--chip=m5450", f"--map={pins}", "--start=power-on",
                           input=trace.vcd(), status=(0, 1))
    return {found["rule"]: found["message"] for found in report["findings"]
            if found["severity"] != "note"}


@pytest.mark.parametrize("content", CONTENTS)
@pytest.mark.parametrize("gap", GAPS)
@pytest.mark.parametrize("clocks", [24, 32, 34, 35])
def test_too_few_clocks_are_counted(segsim, clocks, gap, content):
    trace = sent([frame[:clocks] for frame in frames(content, clocks)], gap)
    assert f"sends {clocks} clocks a frame" in faults(segsim, trace)["frame-split"]


@pytest.mark.parametrize("content", CONTENTS)
@pytest.mark.parametrize("enable", [False, True])
def test_two_words_a_frame(segsim, enable, content):
    trace = sent([frame[:32] for frame in frames(content, 1)], 20, enable, word=16)
    assert "sends 32 clocks a frame" in faults(segsim, trace)["frame-split"]


@pytest.mark.parametrize("gap", GAPS)
def test_padding_with_ones(segsim, gap):
    trace = sent([frame + "1111" for frame in frames("lit", 1)], gap)
    assert "frame-split" in faults(segsim, trace)


@pytest.mark.parametrize("is_early", [True, False])
def test_a_start_bit_before_enable(segsim, is_early):
    trace = M5450(EN=1)
    for frame in frames("changing", 2):
        trace.bits(frame[:is_early]).set("EN", 0, 500).bits(frame[is_early:])
        trace.set("EN", 1, 1_000_000)
    found = faults(segsim, trace)
    assert "start bit is clocked before EN falls" in found["frame-split"] if is_early else not found


HABITS = {
    "plain": lambda all_bits, dice: all_bits,
    "zeros before": lambda all_bits, dice: ["0" * 4 + bits for bits in all_bits],
    "zeros after": lambda all_bits, dice: [bits + "0" * 12 for bits in all_bits],
    "any zeros": lambda all_bits, dice: ["0" * dice.randrange(9) + bits + "0" * dice.randrange(40)
                                         for bits in all_bits],
    "a burst of zeros": lambda all_bits, dice: [part for bits in all_bits
                                                for part in (bits, "0" * 34)],
    "early start bits": lambda all_bits, dice: ["1"] + [bits[1:] + "1" for bits in all_bits],
    "pairs": lambda all_bits, dice: [a + b for a, b in zip(all_bits[::2], all_bits[1::2])],
    "one burst": lambda all_bits, dice: ["".join(all_bits)]}


@pytest.mark.parametrize("gap", [0, *GAPS])
@pytest.mark.parametrize("habit", HABITS)
def test_healthy_habits(segsim, habit, gap):
    dice = random.Random(f"{habit} {gap}")

    def interrupt():
        return dice.randrange(50 * CYCLE) * (dice.random() < 0.02)

    for content in CONTENTS:
        for style in [{}, {"enable": True}, {"word": 8}, {"word": 16}, {"stalls": interrupt}]:
            trace = sent(HABITS[habit](frames(content, gap), dice), gap, **style)
            assert faults(segsim, trace) == {}, (content, style)


@pytest.mark.parametrize("clocks", [25, 35, 47])
def test_a_timer_that_interrupts_a_steady_stream(segsim, clocks):
    bits = "".join(frames("changing", clocks, 40))
    trace = sent([bits[at:at + clocks] for at in range(0, len(bits), clocks)], 10)
    assert faults(segsim, trace) == {}


@pytest.mark.parametrize("clocks", [1, 3, 35])
@pytest.mark.parametrize("silence, rules", [(0, set()), (1_000_000, {"frame-incomplete"})])
def test_a_trace_that_ends_in_a_frame(segsim, clocks, silence, rules):
    trace = M5450().frame("1").bits("1".ljust(clocks, "0")).wait(silence)
    assert set(faults(segsim, trace)) == rules
