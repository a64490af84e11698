"""A weak pull-up, an AC-coupled probe and a wrong logic level are told apart."""
import math
import random

import pytest
from traces import M5450, Pt6961

SEEDS = range(4)
KEY = 1 << 16  # KS5.K1
RAM = "06 00 5b 00 4f 00 66 00 00 00 00 00 00 00"
PINS = {"pt6961": "clk=CLK,din=DIN,stb=STB", "m5451": "clk=CLK,data=DATA"}


class Keypad(Pt6961):
    """Shows 1234, and reads one key on `pin`. `replies` are the times when nothing drives it."""

    def __init__(self, pin="DIN", half=2000, **more):
        super().__init__(half=half, **more)
        self.replies = []
        self.set_up().show("1234")
        for _ in range(2):
            self.set("STB", 0, half).bits(0x42).wait(2000)
            start = self.now
            for bit in range(40):
                self.set("CLK", 0).set(pin, KEY >> bit & 1, half).set("CLK", 1, half)
            self.replies.append((start, self.now))
            self.wait(1000).set(pin, 1).set("STB", 1, 20_000)

    def replying(self, time):
        return any(start <= time < end for start, end in self.replies)


def sampled(trace, name, step, shape):
    """An RC curve for each change. `shape(level, time)` gives its target and time constant."""
    changes = [(time, int(level)) for time, pin, level in reversed(trace.changes) if pin == name]
    level = changes.pop()[1]
    volts, values = shape(level, 0)[0], []
    for time in range(0, trace.now, step):
        while changes and changes[-1][0] < time:
            level = changes.pop()[1]
        target, tau = shape(level, time)
        volts += (target - volts) * (1 - math.exp(-step / tau))
        values.append(volts)
    return values


def driven(high=5.0, low=0.0, tau=10):
    return lambda level, time: (high if level else low, tau)


def released(trace, tau, pulled_to=5.0, high=5.0):
    return lambda level, time: ((pulled_to, tau) if level and trace.replying(time)
                                else (high * level, 10))


def coupled(values, step, tau, settled=False):
    """Through a scope's high-pass filter, which has seen the first level or the mean for long."""
    held, out = sum(values) / len(values) if settled else values[0], []
    for volts in values:
        held += (volts - held) * step / tau
        out.append(volts - held)
    return out


def ringing(values):
    """Each edge overshoots by a third, for one sample."""
    return [now + (now - last) / 3 for last, now in zip(values[:1] + values, values)]


def table(trace, seed, step=100, default=driven(), then=list, **shapes):
    noise = random.Random(seed)
    columns = [then(sampled(trace, name, step, shapes.get(name, default))) for name in trace.names]
    rows = [f"{n * step / 1e9:.9f}," + ",".join(f"{v + noise.gauss(0, 0.02):.3f}" for v in row)
            for n, row in enumerate(zip(*columns))]
    return "\n".join([",".join(["Time (s)", *trace.names]), *rows, ""])


@pytest.fixture
def run(segsim, tmp_path):
    def run(verb, text, *options, chip="pt6961", dout=False):
        (tmp_path / "scope.csv").write_text(text)
        pins = PINS.get(chip, PINS["pt6961"]) + (",dout=DOUT" if dout else "")
        return segsim.json(verb, tmp_path / "scope.csv", "--chip", chip, "--map", pins, *options,
                           status=(0, 1))[-1]
    return run


def level_finding(report):
    return next((item for item in report["findings"] if item["rule"] == "input-level"), None)


def assert_cause(report, severity, message, fix):
    found = level_finding(report)
    assert found["severity"] == severity and message in found["message"] and fix in found["fix"]
    assert ("level shifter" in found["fix"]) == (fix == "level shifter")


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("taus, message", [((3000, 9000), "gets only to"),
                                           ((1500, 2200), "after CLK rose")])
@pytest.mark.parametrize("pin", ["DIN", "DOUT"])
def test_a_reply_that_rises_too_slowly(run, seed, taus, message, pin):
    trace = Keypad(pin, **{"DOUT": 1} if pin == "DOUT" else {})
    text = table(trace, seed, **{pin: released(trace, random.Random(seed).uniform(*taus))})
    assert_cause(run("check", text, dout=pin == "DOUT"), "error", message, "stronger pull-up")


def test_a_reply_that_rests_short(run):
    trace = Keypad()
    text = table(trace, 0, DIN=released(trace, 50, pulled_to=3))
    assert_cause(run("check", text), "error", "in key replies", "stronger pull-up")


def test_an_open_drain_clock_that_never_gets_there(run):
    text = table(Keypad(), 0, CLK=lambda level, time: (5, 1800) if level else (0, 10))
    assert_cause(run("check", text), "error", "CLK rises slowly", "stronger pull-up")


@pytest.mark.parametrize("half, tau", [(2000, 100), (2000, 900), (10_000, 4000)])
def test_a_reply_that_rises_in_time_is_clean(run, half, tau):
    trace = Keypad(half=half)
    report = run("check", table(trace, tau, half // 20, DIN=released(trace, tau)))
    assert not level_finding(report) and report["keys"] == ["KS5.K1"]


def test_dout_may_be_pulled_up_to_a_lower_supply(run):
    trace = Keypad("DOUT", DOUT=1)
    text = table(trace, 0, DOUT=released(trace, 900, pulled_to=3.3, high=3.3))
    assert not level_finding(run("check", text, dout=True))


@pytest.mark.parametrize("options", [
    {"default": driven(3.3)},
    {"default": driven(3.3, tau=600)},
    {"default": driven(3.3), "then": ringing},
    {"default": driven(2.3, -1)},
    {"DIN": released(Keypad(), 4000, 3.3, 3.3)},
    {"DIN": released(Keypad(), 4000), "STB": driven(3.3)},
    {"DIN": lambda level, time: (level * (3 if 500_000 < time < 800_000 else 5), 10)}])
def test_a_wrong_level_stays_one(run, options):
    assert_cause(run("check", table(Keypad(), 0, **options)), "error", "settles at",
                 "level shifter")


def test_undershoot_on_a_quiet_line_is_no_ac_coupling(run):
    trace = M5450().show("1234").wait(2_000_000)
    assert not level_finding(run("check", table(trace, 0, then=ringing), chip="m5451"))


@pytest.mark.parametrize("chip, wrong", [("pt6961", True), ("tm1628", False), ("aip1628", False)])
def test_the_high_level_goes_by_the_maker(run, chip, wrong):
    report = run("check", table(Keypad(), 0, default=driven(3.8)), chip=chip)
    assert bool(level_finding(report)) == wrong


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("tau, settled", [(16e6, True), (16e6, False), (1e6, False)])
def test_ac_coupling_is_a_note_and_decodes(run, seed, tau, settled):
    def scope(values):
        return coupled(ringing(values) if seed % 2 else values, 200, tau, settled)
    text = table(Keypad().wait(seed * 300_000), seed, 200, then=scope)
    report = run("check", text)
    assert_cause(report, "note", "not judged", "DC coupling")
    assert report["keys"] == ["KS5.K1"] and run("replay", text)["ram"] == RAM


@pytest.mark.parametrize("seed", SEEDS)
def test_an_m5451_decodes_through_droop(run, seed):
    bits = "".join(random.Random(seed).choices("0111", k=35))
    trace = M5450(50_000, 50_000).frame("1" * 35).frame(bits)
    text = table(trace, seed, 5000, driven(3.3), lambda values: coupled(values, 5000, 3e6))
    assert_cause(run("check", text, chip="m5451"), "note", "AC-coupled", "DC coupling")
    lit = [f"OUT{n}" for n, bit in enumerate(bits, 1) if bit == "1"]
    assert run("replay", text, chip="m5451")["lit"] == lit


def test_ac_coupling_does_not_excuse_a_swing_that_is_too_small(run):
    text = table(Keypad(), 0, default=driven(1.8), then=lambda v: coupled(v, 100, 16e6, True))
    assert_cause(run("check", text), "error", "too small", "level shifter")


@pytest.mark.parametrize("options, words", [
    ("--chip pt6961 --logic 3.3", "needs 4 V"), ("--chip pt6961 --logic 4", None),
    ("--chip tm1628 --logic 3.5", None), ("--chip pt6961 --logic 5 --vdd 4.5", None),
    ("--chip pt6961 --logic 5.1 --vdd 4.5", "most 5 V"),
    ("--panel ltm-8530 --logic 3.3", None), ("--panel ltm-8530 --logic 1.8", "needs 2.2 V"),
    ("--panel ltm-8530 --logic 5 --vdd 9", "needs 7 V"), ("--panel ltm-8530 --logic 15", None),
    ("--panel ltm-8530 --logic 16", "most 15 V"), ("--panel ltm-8647 --logic 13", "most 12 V"),
    ("--panel tsm5052 --logic 3.3 --vdd 9", None), ("--panel tsm5752 --logic 13", "most 12 V"),
    ("--panel bd-e522 --logic 5 --vdd 3.5", "most 3.8 V")])
@pytest.mark.parametrize("is_measured", [False, True])
def test_a_high_level_is_held_to_the_datasheet(segsim, tmp_path, options, words, is_measured):
    options = options.split()
    trace = Keypad() if "--chip" in options else M5450().show("12")
    path = trace.save(tmp_path / "bus")
    if is_measured:
        high = float(options[3]) + (0 if words else 0.1 if float(options[3]) < 5 else -0.1)
        path.write_text(table(trace, 0, default=driven(high)))
        del options[2:4]
    found = level_finding(segsim.json("check", path, *options, status=(0, 1))[-1])
    assert words.replace("needs ", "") in found["message"] if words else not found


def delay_rises(trace, name, delay):
    """What an analyzer sees of an open-drain line. A shorter pulse than `delay` vanishes."""
    edges, level = [], 0
    for time, pin, new in trace.changes:
        if pin == name and int(new) != level:
            level = int(new)
            if not level and edges[-1][0] >= time:
                edges.pop()
            else:
                edges.append((time + delay * level, name, level))
    others = [change for change in trace.changes if change[1] != name]
    trace.changes = sorted([(0, name, 0)] + others + edges, key=lambda change: change[0])
    return trace


def counting(chip, setup):
    """Clock phases of 10 us. The data is set `setup` before each rise."""
    trace = Pt6961(half=10_000, gap=50_000) if chip == "pt6961" else M5450(10_000, 10_000)
    trace.setup = setup
    for text in "1234", "5678", "9012":
        (trace.set_up() if chip == "pt6961" else trace).show(text)
    return trace


@pytest.mark.parametrize("is_named", [False, True])
@pytest.mark.parametrize("setup, delay", [(10_000, 11_000), (10_000, 17_000), (9500, 19_000),
                                          (5000, 8000)])
@pytest.mark.parametrize("chip, pin", [("pt6961", "DIN"), ("m5450", "DATA")])
def test_late_rises_in_a_logic_trace(segsim, tmp_path, chip, pin, setup, delay, is_named):
    path = delay_rises(counting(chip, setup), pin, delay).save(tmp_path / "bus.vcd")
    report = segsim.json("check", path, *["--chip", chip] * is_named, status=1)[-1]
    assert_cause(report, "error", "lone ones arrive as zeros", "stronger pull-up")


@pytest.mark.parametrize("tau", [7000, 10_000, 14_000])
def test_a_slow_data_line_in_volts_needs_no_options(segsim, tmp_path, tau):
    (tmp_path / "scope.csv").write_text(table(
        counting("pt6961", 10_000), 0, 500, DIN=lambda level, time: (5, tau) if level else (0, 10)))
    report = segsim.json("check", tmp_path / "scope.csv", status=1)[-1]
    assert_cause(report, "error", "pull-up", "stronger pull-up")


class Releasing(Pt6961):
    """Lets the data go high soon after CLK has risen, after every `word` bits."""

    def shift(self, *clocks, **rows):
        for count, bit in enumerate(rows["DIN"], 1):
            if self.setup > 10_000:
                self.set("DIN", bit, self.setup - 10_000)
            self.set("CLK", 0, max(10_000 - self.setup, 0))
            self.set("DIN", bit, min(self.setup, 10_000)).set("CLK", 1, 3000)
            self.set("DIN", bit or int(count % self.word == 0), 7000)
        return self


@pytest.mark.parametrize("setup", [10_500, 10_000, 5000, 500])
@pytest.mark.parametrize("word", [1, 8, 1000])
def test_sound_drivers_are_not_taken_for_a_slow_line(run, setup, word):
    trace = Releasing(half=10_000)
    trace.setup, trace.word = setup, word
    assert not run("check", trace.set_up().show("1234").show("5678").vcd())["findings"]


def test_a_line_that_rises_late_but_in_time_is_clean(run):
    trace = delay_rises(counting("pt6961", 10_000), "DIN", 9500)
    assert not run("check", trace.vcd())["findings"]
