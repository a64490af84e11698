"""Which chip the traffic is for, and whether the pins are what their names say."""
import itertools
import random
import re

import pytest
from traces import M5450, SEGMENTS, Pt6961

# From the datasheets: the mode, RAM bytes, a grid's segment bits, key bytes, and one key's bit.
DRIVERS = {
    "pt6961": (3, 14, 0x07FF, 5, 34), "pt6964": (0, 8, 0x3BFF, 5, 33),
    "tm1628": (1, 10, 0x1BFF, 5, 36), "tm1638": (None, 16, 0x03FF, 4, 30),
    "tm1668": (3, 14, 0x03FF, 5, 0), "fd628": (0, 14, 0x3BFF, 5, 1),
    "aip1628": (2, 12, 0x0BFF, 5, 3), "tm1618": (0, 8, 0x381F, 3, 17),
    "aip1618": (3, 14, 0x001F, 3, 4), "tm1620": (0, 8, 0x30FF, 0, 0),
}


def driven(chip, seed=0, **timing):
    mode, ram, bits, key_bytes, key = DRIVERS[chip]
    dice, trace = random.Random(seed), Pt6961(**timing)
    for _ in range(3):
        data = [dice.getrandbits(8) & bits >> at % 2 * 8 if mode != 0 or at < 8 else 0
                for at in range(ram)]
        (trace if mode is None else trace.send(mode)).send(0x40).send(0xC0, *data).send(0x8C)
        if key_bytes:
            trace.wait(10_000_000).read(1 << key, "DIN", 8 * key_bytes)
    return trace


def check(segsim, trace, *options):
    """The chip, the faults, and all findings by name."""
    [report] = segsim.json("check", "-", *options, input=trace.vcd(), status=(0, 1))
    found = {finding["rule"]: finding for finding in report["findings"]}
    faults = {rule for rule in found if found[rule]["severity"] != "note"}
    faults |= {row["rule"] for row in report["timing"] if row["verdict"] == "violated"}
    return report["chip"], faults, found


def said(segsim, *arguments, **options):
    done = segsim(*arguments, status=None, **options)
    return " ".join((done.stdout + done.stderr).split())


@pytest.mark.parametrize("chip", DRIVERS)
@pytest.mark.parametrize("seed", range(3))
def test_each_relative_passes_and_is_chosen_or_named(segsim, chip, seed):
    trace = driven(chip, seed)
    chosen, faults, _ = check(segsim, trace)
    by_mode = {None: "tm1638", 0: "tm1628", 1: "tm1628", 2: "pt6961", 3: "pt6961"}
    assert (chosen, faults) == (by_mode[DRIVERS[chip][0]], set())
    notes = segsim("replay", "-", "-v", input=trace.vcd()).stderr
    assert f"using --chip {chosen} " in notes and re.search(rf"\b{chip}\b", notes)
    assert "wrong-chip" not in check(segsim, trace, "--chip", chip)[2]


def test_a_guess_brings_no_stricter_limit(segsim):
    assert check(segsim, driven("pt6964", half=450))[:2] == ("pt6964", set())


def test_a_reply_alone_can_tell(segsim):
    trace = Pt6961().send(0x40).send(0xC0, *[1] * 14).send(0x8F).read(1 << 14, "DIN", 32)
    assert check(segsim, trace)[0] == "tm1638"


def test_data_after_the_write_command(segsim):
    trace = Pt6961().set_up()
    for address in range(4):
        trace.send(0xC0 + address).send(0x44, 0x30 + address)
    assert check(segsim, trace)[:2] == ("tm1628", set())
    assert segsim.json("replay", "-", input=trace.vcd())[-1]["ram"].startswith("30 31 32 33 00")


def test_a_tm1638_that_is_written_digit_by_digit(segsim):
    trace = Pt6961().send(0x44)
    for address in range(0, 16, 2):
        trace.send(0xC0 + address, 0x3F)
    assert check(segsim, trace.send(0x8F))[0] == "tm1638"


@pytest.mark.parametrize("slip, fault", [
    ([0xC0, *[1] * 15], "ram-overrun"), ([0xC0, *[1] * 16], "ram-overrun"),
    ([0xC0, *[1] * 22], "ram-overrun"), ([0xCE, 1], "address-invalid")])
@pytest.mark.parametrize("mode", [[], [0x03]])
def test_one_slip_stays_a_fault_of_the_pt6961(segsim, slip, fault, mode):
    trace = Pt6961().send(*mode).send(0x40).send(0xC0, *[0] * 14).send(0x8F).send(*slip)
    assert check(segsim, trace)[:2] == ("pt6961", {fault})
    assert "wrong-chip" not in check(segsim, trace, "--chip=pt6961")[2]


def test_long_bursts_with_a_mode_command_are_no_tm1638s(segsim):
    trace = Pt6961().send(0x03)
    for _ in range(4):
        trace.send(0x40).send(0xC0, *[1] * 16).send(0x8F)
    assert check(segsim, trace)[:2] == ("pt6961", {"ram-overrun"})


def test_a_stuck_data_line_sets_no_mode(segsim):
    trace = driven("tm1638")
    for _ in range(9):
        trace.send(0).send(*[0] * 17).send(0)
    chip, faults, _ = check(segsim, trace)
    assert chip == "tm1638" and "stuck-line" in faults


def test_a_steady_loop_that_also_parses_as_frames_is_no_m5450s(segsim):
    trace = Pt6961(half=2000, gap=4000).send(0x8F).send(0x40).send(0xC0, *[0] * 16)
    for turn in range(30):
        for grid, figure in enumerate(str(12345600 + turn)):
            trace.send(0x44).send(0xC0 + 2 * grid, SEGMENTS[figure])
        trace.read(int(turn % 5 == 0), "DIN", 32).wait(20_000_000)
    unnamed = trace.vcd().replace("CLK", "D0").replace("DIN", "D1").replace("STB", "D2")
    assert segsim.json("check", "-", input=unnamed)[0]["chip"] == "tm1638"


def test_a_tm1638_keeps_its_own_slip(segsim):
    assert check(segsim, driven("tm1638").send(0x40).send(0xC0, *[1] * 17))[:2] == (
        "tm1638", {"ram-overrun"})


def test_the_choice_sets_the_input_levels(segsim, tmp_path):
    """3.8 V is over the TM1638's 0.7 VDD, and under the PT6961's 0.8 VDD."""
    trace = Pt6961().send(0x40).send(0xC0, *range(16)).send(0x8F)
    changes, levels, rows = iter(trace.changes + [(trace.now + 1, "CLK", 1)]), {}, []
    when, name, level = next(changes)
    for time in range(0, trace.now, 50):
        while when <= time:
            levels[name] = level
            when, name, level = next(changes)
        rows.append(f"{time}e-9," + ",".join(f"{3.8 * levels[pin] + .01:.2f}" for pin in levels))
    path = tmp_path / "scope.csv"
    path.write_text("Time,CLK,DIN,STB\n" + "\n".join(rows) + "\n")
    [report] = segsim.json("check", path)
    assert report["chip"] == "tm1638" and "input-level" not in str(report["findings"])
    assert "input-level" in said(segsim, "check", path, "--chip=pt6961")


@pytest.mark.parametrize("driver, given, advice", [
    ("tm1638", "--chip=pt6961", "tm1638"), ("tm1638", "--panel=tofd-5465", "tm1638"),
    ("pt6961", "--chip=tm1638", "pt6961"), ("tm1628", "--chip=pt6961", "tm1628"),
    ("tm1638", "--chip=m5450", "tm1638"), ("tm1638", "--panel=ltm-8328", "tm1638"),
    ("tm1628", "--chip=tm1618", "tm1628"), ("tm1668", "--chip=tm1620", "pt6961")])
def test_a_given_chip_that_fits_badly_is_told_the_one_that_fits(segsim, tmp_path, driver, given,
                                                                advice):
    path = driven(driver).save(tmp_path / "t.vcd")
    assert f"--chip {advice}" in said(segsim, "check", path, given)


@pytest.mark.parametrize("mode, ram, stride", [(0x07, 22, 22), (0x08, 36, 3), (0x0F, 48, 48),
                                               (0x02, 36, 36)])
def test_fluorescent_drivers_are_named(segsim, mode, ram, stride):
    dice, trace = random.Random(ram), Pt6961()
    for _ in range(2):
        trace.send(mode).send(0x40)
        for address in range(0, ram, stride):
            trace.send(0xC0 + address, *dice.randbytes(stride))
        trace.send(0x8F)
    assert "fluorescent" in segsim("check", "-", input=trace.vcd(), status=2).stderr
    assert "fluorescent" in check(segsim, trace, "--chip=pt6961")[2]["wrong-chip"]["message"]


def renamed(trace, names):
    new = dict(zip(trace.names, names))
    trace.changes = [(when, new[name], level) for when, name, level in trace.changes]
    return trace


@pytest.mark.parametrize("names", list(itertools.permutations(["CLK", "DIN", "STB"]))[1:])
@pytest.mark.parametrize("options", [[], ["--chip=pt6961"]])
@pytest.mark.parametrize("piped", [False, True])
def test_crossed_names_are_overruled(segsim, tmp_path, names, options, piped):
    trace = renamed(driven("pt6961"), names)
    right = "clk={},din={},stb={}".format(*names)
    path, more = ("-", {"input": trace.vcd()}) if piped else (trace.save(tmp_path / "a.vcd"), {})
    [report] = segsim.json("check", path, *options, **more)
    assert [finding["rule"] for finding in report["findings"]] == ["pins-crossed"]
    assert f"using {'' if options else '--chip pt6961 '}--map {right}" in said(
        segsim, "check", path, *options, **more)
    assert check(segsim, trace, *options, "--map", right)[1] == set()


@pytest.mark.parametrize("options", [[], ["--panel=ltm-8328"]])
def test_crossed_names_on_an_m5450(segsim, options):
    trace = renamed(M5450().show("1234").show("5678").show("9012"), ["DATA", "CLK"])
    assert check(segsim, trace, *options)[:2] == ("m5450", {"pins-crossed"})


def test_a_map_that_the_traffic_contradicts_is_kept_and_doubted(segsim):
    words = said(segsim, "check", "-", "--chip=pt6961", "--map=clk=DIN,din=CLK,stb=STB",
                 input=driven("pt6961").vcd())
    assert "pins-crossed" in words and "--map clk=CLK,din=DIN,stb=STB" in words
