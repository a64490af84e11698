"""How a capture opens: on a running display, at power-on, or on pins that still float."""
import random

import pytest
from traces import M5450, Pt6961

TEXTS = ["1234", "5678", "9012", "3456", "7890", "2468"]


def opened_at(trace, time):
    """What an analyzer that started at this time would hold."""
    levels = {name: level for when, name, level in trace.changes if when <= time}
    trace.changes = [(0, name, level) for name, level in levels.items()] + [
        (when - time, name, level) for when, name, level in trace.changes if when > time]
    trace.now -= time
    return trace


def rises(trace):
    return [when for when, name, level in trace.changes if name == "CLK" and level == 1 and when]


def faults(segsim, trace, *options):
    [report] = segsim.json("check", "-", *options, input=trace.vcd(), status=(0, 1))
    return {finding["rule"] for finding in report["findings"] if finding["severity"] != "note"}


def events(segsim, trace, kind, *options):
    return [event for event in segsim.json("replay", "-", *options, input=trace.vcd())
            if event["type"] == kind]


def notes(segsim, trace, *options):
    return segsim("replay", "-", *options, input=trace.vcd()).stderr


def frames(seed, count=16):
    dice = random.Random(seed)
    return [f"{dice.getrandbits(35):035b}" for _ in range(count)]


def sent(all_bits, pause=1_000_000, enable=False, padding=0):
    trace = M5450(EN=1) if enable else M5450()
    for bits in all_bits:
        if enable:
            trace.set("EN", 0, 500)
        trace.bits("1" + bits + "0" * padding)
        if enable:
            trace.set("EN", 1, 500)
        trace.wait(pause)
    return trace


@pytest.mark.parametrize("style", [
    {}, {"enable": True}, {"pause": 0}, {"pause": 0, "enable": True}, {"pause": 20_000},
    {"padding": 4}, {"pause": 0, "padding": 4}, {"pause": 0, "padding": 60}], ids=str)
def test_an_m5450_is_aligned_from_any_clock(segsim, style):
    for missed in range(1, 36):
        wanted = frames(missed)
        trace = sent(wanted, **style)
        opened_at(trace, rises(trace)[missed - 1] + 500)
        got = events(segsim, trace, "frame", "--chip=m5450")
        assert [frame["bits"] for frame in got] == wanted[1:], missed


def test_start_bits_that_are_sent_early_are_aligned_too(segsim):
    for missed in range(1, 35):
        wanted, trace = frames(missed), M5450()
        for bits in wanted:
            trace.bits(bits + "1").wait(1_000_000)
        opened_at(trace, rises(trace)[missed - 1] + 500)
        got = events(segsim, trace, "frame", "--chip=m5450")
        assert [frame["bits"] for frame in got] == wanted[1:], missed


def test_the_choice_is_told_and_can_be_overruled(segsim):
    trace = sent(["1" * 35] + frames(1))
    opened_at(trace, rises(trace)[9] + 500)
    assert "begins inside a frame" in notes(segsim, trace, "--chip=m5450")
    assert faults(segsim, trace, "--chip=m5450") == set()
    assert "frame-split" in faults(segsim, trace, "--chip=m5450", "--start=power-on")


def test_an_alignment_that_the_bits_do_not_settle_is_called_a_guess(segsim):
    wanted = "10110110111101101011011011010110000"
    trace = sent([wanted] * 8, pause=0)
    opened_at(trace, rises(trace)[11] + 500)
    options = "--chip=m5450", "--sample-rate=4MHz"
    assert "guess" in notes(segsim, trace, *options)
    assert {frame["bits"] for frame in events(segsim, trace, "frame", *options)} == {wanted}


@pytest.mark.parametrize("count", [2, 3, 8])
@pytest.mark.parametrize("enable", [False, True])
def test_35_clocks_a_frame_are_not_aligned_away(segsim, count, enable):
    for missed in (0, 1, 2, 17):
        trace = sent([bits[:34] for bits in frames(missed, count)], enable=enable)
        opened_at(trace, rises(trace)[missed] - 500)
        assert "frame-split" in faults(segsim, trace, "--chip=m5450"), missed


def test_a_short_frame_after_a_quiet_start_is_a_fault(segsim):
    trace = M5450().bits("1011011").wait(1_000_000).show("12").show("34")
    assert "frame-split" in faults(segsim, trace, "--chip=m5450")


def test_a_fault_after_a_late_start_is_kept(segsim):
    bits = frames(2, 8)
    trace = sent(bits[:4] + [bits[4][:20]] + bits[5:])
    opened_at(trace, rises(trace)[9] + 500)
    assert "frame-split" in faults(segsim, trace, "--chip=m5450")


def refreshed(trace, before=(), after=(), texts=TEXTS):
    for text in texts:
        for command in before:
            trace.send(command)
        trace.send(0x40).show(text)
        for command in after:
            trace.send(command)
        trace.wait(20_000_000)
    return trace


@pytest.mark.parametrize("before, after", [
    ([], []), ([0x02], []), ([], [0x8A]), ([0x8A, 0x02], []), ([0x03], [0x8A]), ([], [0x8A, 0x02])])
def test_a_refreshed_pt6961_is_running_wherever_the_capture_opens(segsim, before, after):
    for seed in range(6):
        trace = refreshed(Pt6961(), before, after)
        dice = random.Random(seed)
        opened_at(trace, dice.randrange(20_000_000) if seed == 0 else dice.randrange(250_000))
        assert faults(segsim, trace, "--chip=pt6961") == set(), seed
        [end] = events(segsim, trace, "end", "--chip=pt6961")
        assert end["on"] and end["grids"] == (6 if 0x02 in before + after else 7)
        assert "--start running" in notes(segsim, trace, "--chip=pt6961")


def cleared(trace):
    return trace.send(0x40).send(0xC0, *[0] * 14)


@pytest.mark.parametrize("trace", [
    refreshed(Pt6961().send(0x03)),
    refreshed(cleared(Pt6961())),
    refreshed(Pt6961().wait(200_000_000)),
    refreshed(Pt6961(VDD=0).set("VDD", 1, 200_000_000)),
    refreshed(Pt6961().set_up().send(0x02)),
    refreshed(refreshed(Pt6961()).send(0x8F).send(0x02)),
    refreshed(Pt6961(), after=[0x87]).send(0x02).show("12"),
    Pt6961().show("1234"),
], ids=["mode-only", "clears", "waits", "vdd", "mode-last", "mode-later", "no-on-bit", "once"])
def test_firmware_that_leaves_the_display_off_is_not_excused(segsim, trace):
    assert "display-left-off" in faults(segsim, trace, "--chip=pt6961")


def test_on_long_before_the_first_write_is_not_excused(segsim):
    trace = refreshed(Pt6961().send(0x8F).wait(50_000_000), after=[0x8F])
    assert "uninitialised-ram" in faults(segsim, trace, "--panel=tofd-5465")


def test_a_cycle_that_sets_the_chip_up_needs_no_note(segsim):
    trace = Pt6961().set_up().wait(1_000_000).set_up().wait(1_000_000).set_up()
    assert "--start" not in notes(segsim, trace, "--chip=pt6961")


TWO_PARTS = "--chip=pt6961", "--map=clk=CLK,din=DIN,stb=STB,stb=STB2"


def two_parts(*opening):
    """Both are refreshed, and only the second gets these commands first."""
    trace = Pt6961(STB2=1)
    for turn, text in enumerate(TEXTS):
        done = len(trace.changes)
        for command in [] if turn else opening:
            trace.send(command)
        trace.send(0x40).show(text)
        trace.changes[done:] = [(when, "STB2" if name == "STB" else name, level)
                                for when, name, level in trace.changes[done:]]
        trace.send(0x40).show(text).wait(5_000_000)
    return trace


def test_a_change_of_mode_on_one_part_says_nothing_of_the_other(segsim):
    assert "of part 1 was already on" in notes(segsim, two_parts(0x03), *TWO_PARTS)
    assert faults(segsim, two_parts(0x03), *TWO_PARTS) == {"display-left-off"}


def test_a_part_that_the_set_up_forgets_is_not_excused(segsim):
    assert "--start" not in notes(segsim, two_parts(0x03, 0x8F), *TWO_PARTS)
    assert "display-left-off" in faults(segsim, two_parts(0x03, 0x8F), *TWO_PARTS)


def floating(trace, seed):
    """Each pin is x or z until it is first driven."""
    dice = random.Random(seed)
    trace.changes = [(when, name, level if when else dice.choice("xz"))
                     for when, name, level in trace.changes]
    return trace


@pytest.mark.parametrize("options", [[], ["--chip=pt6961"], ["--deglitch=100ns"],
                                     ["--engine=gates"]])
def test_a_floating_strobe_falls_for_the_first_command(segsim, options):
    for seed in range(4):
        trace = floating(Pt6961().set_up(), seed)
        got = events(segsim, trace, "transfer", *options)
        assert [transfer["bytes"][:2] for transfer in got] == ["40", "c0", "03", "8f"]
        assert faults(segsim, trace, *options) == set()


@pytest.mark.parametrize("seed", range(24))
def test_floating_pins_may_be_taken_up_in_any_order(segsim, seed):
    """Each becomes an output, and so low, and is later put to rest."""
    dice, trace, pins = random.Random(seed), floating(Pt6961(), seed), ["CLK", "DIN", "STB"]
    turns, driven = dice.sample(pins * 2, 6), set()
    for pin in turns:
        trace.set(pin, int(pin in driven), dice.choice([62, 125, 4000]))
        driven.add(pin)
    trace.wait(5000).set_up().show("12")
    assert not segsim.json("check", "-", "--chip=pt6961", input=trace.vcd())[0]["findings"]


def test_floating_pins_mean_power_on(segsim):
    assert "display-left-off" in faults(segsim, floating(refreshed(Pt6961()), 1), "--chip=pt6961")


def test_a_floating_enable_is_low(segsim):
    trace = M5450(EN="z").show("12")
    assert len(events(segsim, trace, "frame", "--chip=m5450", "--map=clk=CLK,data=DATA,en=EN")) == 1
