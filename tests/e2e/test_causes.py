"""The report names the cause: the wire for a glitch, the firmware for its own timing."""
import copy
import random
import re

import pytest
from traces import M5450, Pt6961

SEEDS = range(6)
CHIPS = {"m5450": ["--panel", "ltm-8328"], "pt6961": ["--panel", "tofd-5465"]}


def traffic(chip, rng):
    """A clean trace, and the texts that it shows."""
    trace = M5450() if chip == "m5450" else Pt6961(half=2000, gap=5000).set_up()
    texts = [str(text) for text in rng.sample(range(1000, 10000), 6)]
    for text in texts:
        trace.show(text).wait(50_000_000)
    return trace, texts


def with_pulses(trace, name, pulses):
    """Inverts a line during each (time, width)."""
    noisy = copy.deepcopy(trace)
    for start, width in pulses:
        level = int([lv for time, pin, lv in trace.changes if pin == name and time <= start][-1])
        noisy.changes += [(start, name, 1 - level), (start + width, name, level)]
    noisy.changes.sort(key=lambda change: change[0])
    return noisy


def edges(trace, name):
    return [time for time, pin, _ in trace.changes if pin == name and time]


def ringing(trace, rng, share):
    chosen = rng.sample(edges(trace, "CLK"), max(3, int(share * len(edges(trace, "CLK")))))
    return with_pulses(trace, "CLK", [(time + rng.randint(15, 40), rng.randint(10, 40))
                                      for time in chosen])


def faults(segsim, path, *options):
    """Each fault, and what it follows from."""
    [report] = segsim.json("check", path, *options, status=(0, 1))
    found = [rule for rule in report["timing"] if rule["verdict"] == "violated"]
    found += [finding for finding in report["findings"] if finding["severity"] != "note"]
    return {fault["rule"]: fault for fault in found}


def causes(segsim, path, *options):
    found = faults(segsim, path, *options)
    return {name for name in found if "follows" not in found[name]}


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("share", [0, 0.05, 1 / 3])
@pytest.mark.parametrize("chip", CHIPS)
def test_ringing_is_the_one_cause_and_its_filter_mends_the_trace(segsim, tmp_path, chip, share,
                                                                 seed):
    rng = random.Random(seed)
    trace, texts = traffic(chip, rng)
    path = ringing(trace, rng, share).save(tmp_path / "rings.vcd")
    assert causes(segsim, path, *CHIPS[chip]) == {"glitch"}
    glitch = faults(segsim, path, *CHIPS[chip])["glitch"]
    assert "CLK" in glitch["message"] and "ringing" in glitch["message"]
    assert "then clean" in glitch["fix"]
    segsim("check", path, *CHIPS[chip], "--strict", *(f"--expect={text}" for text in texts),
           *glitch["advice"][0]["options"])
    assert " ".join(glitch["advice"][0]["options"]) in glitch["fix"]


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("chip, name", [("m5450", "CLK"), ("pt6961", "CLK"), ("pt6961", "STB")])
def test_one_spike_is_noise_on_its_own_line(segsim, tmp_path, chip, name, seed):
    rng = random.Random(seed)
    trace, _ = traffic(chip, rng)
    clocks = edges(trace, "CLK")
    in_a_unit = clocks[-2 * (36 if chip == "m5450" else 72) * 2 + rng.randint(3, 12)]
    path = with_pulses(trace, name, [(in_a_unit + 700, 30)]).save(tmp_path / "spike.vcd")
    assert causes(segsim, path, *CHIPS[chip]) == {"glitch"}
    message = faults(segsim, path, *CHIPS[chip])["glitch"]["message"]
    assert message.startswith(f"{name} has 1 pulse of 30 ns") and "noise" in message
    assert "glitch" in segsim("replay", path, *CHIPS[chip]).stderr


def test_a_fault_that_outlives_the_filter_is_not_folded(segsim, tmp_path):
    trace = Pt6961(half=2000, gap=5000).set_up().show("1234").send(0xCE).show("5678")
    path = ringing(trace, random.Random(1), 0.1).save(tmp_path / "both.vcd")
    assert "remains is address-invalid" in faults(segsim, path, *CHIPS["pt6961"])["glitch"]["fix"]


def test_a_stream_is_not_promised_to_be_clean(segsim):
    rng = random.Random(1)
    text = ringing(traffic("m5450", rng)[0], rng, 0.05).vcd()
    glitch = segsim("check", "-", *CHIPS["m5450"], input=text, status=1).stdout
    assert "--deglitch" in glitch and "clean" not in glitch


@pytest.mark.parametrize("trace, chip, rules", [
    (Pt6961(half=60).set_up().show("1234"), "pt6961",
     {"clock-high", "clock-low", "data-setup", "data-hold"}),
    (Pt6961(gap=60).set_up().show("1234"), "pt6961", {"strobe-high"}),
    (Pt6961().set_up().send(0x40).wait(-1940).show("1234").show("1"), "pt6961", {"strobe-high"}),
    (M5450(high=60, low=4000).show("1234"), "m5450", {"clock-high"})])
def test_fast_firmware_is_no_glitch(segsim, tmp_path, trace, chip, rules):
    assert set(faults(segsim, trace.save(tmp_path / "fast.vcd"), *CHIPS[chip])) == rules


@pytest.mark.parametrize("slow_frames", [1, 8, 200])
def test_one_fast_routine_is_no_glitch(segsim, tmp_path, slow_frames):
    trace = M5450()
    for _ in range(slow_frames):
        trace.show("5678")
    trace.high = trace.low = 200
    assert causes(segsim, trace.show("1234").save(tmp_path / "fast.vcd"), *CHIPS["m5450"]) == {
        "clock-high", "clock-low", "clock-period", "data-setup"}


@pytest.mark.parametrize("byte", [0x00, 0xFF])
def test_a_data_line_that_stops_moving(segsim, tmp_path, byte):
    trace = Pt6961().set_up().show("1234").set("DIN", byte & 1, 5000)
    for _ in range(3):
        trace.send(byte).send(*[byte] * 9)
    assert causes(segsim, trace.save(tmp_path / "stuck.vcd"), *CHIPS["pt6961"]) == {"stuck-line"}


@pytest.mark.parametrize("reply, rules", [(2 ** 40 - 1, {"no-reply"}), (0x0707070707, set())])
def test_a_reply_of_all_ones(segsim, tmp_path, reply, rules):
    trace = Pt6961(DOUT=1).set_up().read(reply)
    assert causes(segsim, trace.save(tmp_path / "keys.vcd"), "--chip=pt6961") == rules


@pytest.mark.parametrize("clock", [2, 17, 35])
def test_an_interrupt_in_a_frame_is_no_fault(segsim, tmp_path, clock):
    bits = "1" + "0110" * 8 + "000"
    trace = M5450().show("1")
    for _ in range(2):
        trace.bits(bits[:clock]).wait(2_000_000).bits(bits[clock:]).wait(5_000_000)
    assert faults(segsim, trace.show("2").save(tmp_path / "pause.vcd"), *CHIPS["m5450"]) == {}


def test_a_report_fits_80_columns_and_ends_with_its_causes(segsim, tmp_path):
    rng = random.Random(2)
    ringing(traffic("pt6961", rng)[0], rng, 0.2).save(tmp_path / "rings.vcd")
    lines = segsim("check", "rings.vcd", *CHIPS["pt6961"], cwd=tmp_path,
                   status=1).stdout.splitlines()
    assert max(map(len, lines)) <= 80
    assert [line[:13] for line in lines if re.match(r"\w+\[", line)] == ["error[glitch]"]
    assert sum("fix:" in line for line in lines) == 1
    assert lines[-1] == "failed: glitch"


def test_unresolved_rules_share_one_rate_that_settles_them(segsim):
    trace = Pt6961(half=500, gap=1250).set_up().show("1234").vcd()
    text = segsim("check", "-", *CHIPS["pt6961"], "--sample-rate=2MHz", input=trace).stdout
    assert text.count("  unresolved") >= 2 and "[" not in text and "fix:" not in text
    [rate] = re.findall(r"capture\s+at\s+(\d+)\s+MHz", text)
    assert "unresolved" not in segsim("check", "-", *CHIPS["pt6961"], f"--sample-rate={rate}MHz",
                                      input=trace).stdout


@pytest.mark.parametrize("seed", SEEDS)
def test_ringing_does_not_hide_which_chip_it_is(segsim, tmp_path, seed):
    trace = Pt6961(half=2000, gap=5000).send(0x8F)
    for figure in range(6):
        trace.send(0x40).send(0xC0, *[0x3F >> figure, 0] * 8).wait(1_000_000)
    path = ringing(trace, random.Random(seed), 0.2).save(tmp_path / "rings.vcd")
    assert segsim.json("replay", path)[-1]["chip"] == "tm1638"


def test_a_strobe_after_every_byte(segsim, tmp_path):
    trace = Pt6961().set_up()
    for byte in [0x40, 0xC0, 0x06, 0x00, 0x5B, 0x00, 0x4F, 0x00, 0x66] * 2:
        trace.send(byte)
    path = trace.save(tmp_path / "lone.vcd")
    assert causes(segsim, path, *CHIPS["pt6961"]) == {"strobe-per-byte"}
    assert "--chip" not in segsim("check", path, *CHIPS["pt6961"], status=1).stdout


@pytest.mark.parametrize("offset, edge", [(700, -2), (-700, -1)])
def test_a_spike_at_either_end_of_a_transfer(segsim, tmp_path, offset, edge):
    trace = Pt6961(half=2000, gap=5000).set_up().show("1234").show("5678")
    noisy = with_pulses(trace, "STB", [(edges(trace, "STB")[edge] + offset, 40)])
    assert causes(segsim, noisy.save(tmp_path / "spike.vcd"), *CHIPS["pt6961"]) == {"glitch"}


@pytest.mark.parametrize("options, cause", [
    (["--chip=pt6961"], "wrong-chip"), (["--chip=m5450"], "wrong-chip"),
    (["--chip=tm1638", "--map=clk=DIN,din=CLK,stb=STB"], "pins-crossed")])
def test_a_wrong_set_up_takes_the_blame(segsim, tmp_path, options, cause):
    trace = Pt6961().send(0x8F)
    for figure in range(6):
        trace.send(0x40).send(0xC0, *[0x3F >> figure, 0] * 8).send(0xCE, 1).wait(1_000_000)
    report = segsim("check", trace.save(tmp_path / "t.vcd"), *options, status=1).stdout
    assert report.count("fix:") == 1 and report.splitlines()[-1] == f"failed: {cause}"


@pytest.mark.parametrize("bit", "01")
def test_a_still_data_line_on_an_m5450_is_a_note(segsim, bit):
    trace = M5450().show("1234").bits(bit * 3 * 36)
    assert "note[stuck-line]" in segsim("check", "-", *CHIPS["m5450"], input=trace.vcd()).stdout
