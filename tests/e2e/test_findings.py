"""Each finding of segsim check: a trace that has it, and its nearest neighbour that does not."""
import pytest
from traces import M5450, Pt6961


def findings(segsim, trace, *options):
    [report] = segsim.json("check", "-", *options, input=trace.vcd(), status=(0, 1))
    return {finding["rule"]: finding for finding in report["findings"]}


def ready(**more):
    return Pt6961(**more).set_up()


def powered(wait):
    return Pt6961(VDD=0).set("VDD", 1, wait).set_up()


def late_clear(wait):
    return Pt6961().send(0xC0, *[0] * 13).send(0x8F).wait(wait).send(0xCD, 0)


def mirrored(*values):
    return [int(f"{value:08b}"[::-1], 2) for value in values]


PT6961_CASES = [
    ("partial-byte", "error", ready().send(0xC0, 1, extra_bits=7),
     ready().read(pin="DIN", count=11)),
    ("address-invalid", "error", ready().send(0xCE), ready().send(0xCD, 0)),
    ("ram-overrun", "warning", ready().send(0xCD, 0, 0), ready().send(0x44).send(0xCD, 0, 0)),
    ("uninitialised-ram", "warning", late_clear(10_000_000), late_clear(9_900_000)),
    ("unscanned-grid", "warning", Pt6961().set_up(mode=2).send(0xCC, 1),
     Pt6961().set_up(mode=2).send(0xCC, 1).send(0xCC, 0)),
    ("missing-segment", "note", ready().send(0xC0, 0, 0x08),
     Pt6961().set_up(mode=2).send(0xC0, 0, 0x08).send(0xC0, 0xFF, 0xFF)),
    ("display-left-off", "error", ready().show("1").send(0x02),
     ready().show("1").send(0x03).send(0x80)),
    ("address-as-data", "warning", ready().send(0xC0, 6, 0xC2, 0x5B, 0xC4, 0x4F, 0xC6, 0x66),
     ready().send(0xC0, 0xC2, 6, 0xC4, 0, 0x4F)),
    ("fixed-burst", "error", ready().send(0x44).show("123"), ready().send(0x44).send(0xC0, 1, 2)),
    ("write-in-read-mode", "warning", ready().read(pin="DIN").send(0xC0, 1),
     ready().read(pin="DIN").send(0x40).send(0xC0, 1)),
    ("extra-bytes", "warning", ready().send(0x8F, 0x00), ready().read(pin="DIN")),
    ("test-mode", "warning", ready().send(0x48), ready().send(0x44)),
    ("undocumented-mode", "warning", Pt6961().set_up(mode=1), Pt6961().set_up(mode=2)),
    ("startup-wait", "warning", powered(199_000_000), powered(200_000_000)),
    ("start-mid-transfer", "note", Pt6961().set("STB", 1).set_up(), ready()),
]
# Here STB is low from the start, and clocks come before it first rises.
PT6961_CASES[-1][2].changes[2:3] = [(0, "STB", 0), (1000, "CLK", 0), (2000, "CLK", 1),
                                    (4000, "STB", 1)]


@pytest.mark.parametrize("rule, severity, faulty, clean", PT6961_CASES,
                         ids=[case[0] for case in PT6961_CASES])
def test_pt6961(segsim, rule, severity, faulty, clean):
    found = findings(segsim, faulty, "--chip", "pt6961")
    if rule == "undocumented-mode":
        assert "TM1628" in found.pop("wrong-chip")["message"]
    if rule == "address-as-data":
        assert found.pop("missing-segment")["follows"] == rule
    assert {name: finding["severity"] for name, finding in found.items()} == {rule: severity}
    assert findings(segsim, clean, "--chip", "pt6961") == {}


def test_bit_order(segsim):
    trace = Pt6961().send(*mirrored(0x40)).send(*mirrored(0xC0, 6, 0)).send(*mirrored(0x8F))
    assert "most significant" in findings(segsim, trace, "--chip=pt6961")["bit-order"]["message"]


def test_start_running_drops_the_start_up_findings(segsim):
    trace = Pt6961().show("12")
    assert "--start running" in findings(segsim, trace, "--chip=pt6961")[
        "display-left-off"]["message"]
    assert findings(segsim, trace, "--chip=pt6961", "--start=running") == {}


def test_ram_that_reaches_no_led_may_stay_unwritten(segsim):
    assert findings(segsim, Pt6961().show("1234").send(0x8F), "--panel", "tofd-5465") == {}


def test_a_frame_of_35_clocks(segsim):
    trace = M5450().bits("1" + "0" * 34).wait(1_000_000).bits("1" + "0" * 34)
    message = findings(segsim, trace, "--chip", "m5450")["frame-split"]["message"]
    assert "clock 35 of 36" in message and "35 clocks a frame" in message


@pytest.mark.parametrize("pause, rules", [(396_000, set()), (396_001, {"frame-split"})])
def test_a_pause_of_over_100_clocks_splits_a_frame(segsim, pause, rules):
    trace = M5450().bits("1" * 18).wait(pause).bits("0" * 18)
    assert set(findings(segsim, trace, "--chip", "m5450")) == rules


def test_enable_splits_a_frame(segsim):
    trace = M5450(EN=0).bits("1" * 8).set("EN", 1, 2000).set("EN", 0, 2000).bits("0" * 28)
    assert "clock 8 of 36" in findings(segsim, trace, "--chip=m5450")["frame-split"]["message"]


@pytest.mark.parametrize("panel, high, rules", [
    ("tsm5052", 3900, {"clock-duty"}), ("tsm5052", 4000, set()), ("tsm5052", 6000, set()),
    ("tsm5052", 6100, {"clock-duty"}), ("ltm-8522", 2000, set())])
def test_clock_duty(segsim, panel, high, rules):
    assert set(findings(segsim, M5450(high, 10_000 - high).frame("1"), "--panel", panel)) == rules


def test_an_unknown_level_counts_only_if_it_is_sampled(segsim):
    assert set(findings(segsim, M5450().frame("1x"), "--chip", "m5450")) == {"unknown-level"}
    assert findings(segsim, M5450().set("DATA", "z", 5000).frame("1"), "--chip", "m5450") == {}


@pytest.mark.parametrize("options, rules", [
    ("--panel ltm-8522 --vdd 4.75 --vled 3.5 --brightness-current 0.75mA", set()),
    ("--panel ltm-8522 --vdd 4.7", {"supply-range"}),
    ("--panel ltm-8522 --vdd 13.3", {"supply-range"}),
    ("--panel ltm-8522 --vled 2.7", {"supply-range"}),
    ("--panel ltm-8522 --brightness-current 0.76mA", {"brightness-current"}),
    ("--panel ltm-8522 --brightness-resistor 1k", {"brightness-current"}),
    ("--panel bd-e522 --brightness-current 0.56mA", {"brightness-current"})])
def test_circuit_limits(segsim, options, rules):
    assert set(findings(segsim, M5450().frame("1"), *options.split())) == rules


def test_the_supply_of_a_pt6961(segsim):
    assert set(findings(segsim, ready(), "--panel", "ltm-0305", "--vdd", "3.3")) == {"supply-range"}
    assert findings(segsim, ready(), "--panel", "ltm-0305", "--vdd", "4.5") == {}


def test_dissipation_names_its_peak(segsim):
    trace = M5450().frame("1").frame("1" * 20).frame("1" * 24).frame("1")
    options = ["--panel", "ltm-8522", "--vled", "3.5", "--brightness-current", "0.4mA"]
    found = findings(segsim, trace, *options)["power-dissipation"]
    assert f"{(3.5 - 1.6) * 25 * 0.4 * 24 + 7 * 5:.0f} mW showing \"8.8.8.\"" in found["message"]
    assert (found["count"], found["first"]["frame"], found["worst"]["frame"]) == (2, 2, 3)
    assert findings(segsim, trace, "--panel", "ltm-8522") == {}


def severities(segsim, trace, *options):
    found = findings(segsim, trace, "--chip", "m5450", *options)
    return {rule: finding["severity"] for rule, finding in found.items()}


def test_another_devices_clocks_finish_a_short_frame(segsim):
    trace = M5450(EN=0).bits("1" * 17).set("EN", 1, 2000).bits("10" * 20)
    assert severities(segsim, trace) == {"frame-split": "error"}


def test_an_early_start_bit_is_a_note_and_a_stray_one_an_error(segsim):
    early, stray = M5450().bits("1").wait(1_000_000), M5450().bits("1").wait(1_000_000)
    for _ in range(3):
        early.bits("011".ljust(35, "0") + "1").wait(1_000_000)
        stray.frame("011")
    assert severities(segsim, early) == {"frame-split": "note", "frame-incomplete": "note"}
    assert severities(segsim, stray) == {"frame-split": "error"}


def test_clock_duty_with_gaps_between_bytes(segsim):
    trace = M5450(1000, 3000)
    for bits in ["1" * 8] * 4 + ["1" * 4]:
        trace.bits(bits).wait(1500)
    assert set(findings(segsim, trace, "--panel", "tsm5052")) == {"clock-duty"}


@pytest.mark.parametrize("before, after", [([], [0x8F]), ([], [0, 0]), ([0x40], [])])
def test_addresses_as_data_among_other_bytes(segsim, before, after):
    trace = ready().send(*before, 0xC0, 6, 0xC2, 0x5B, 0xC4, 0x4F, 0xC6, 0x66, *after)
    assert "0xC2 and 0xC4" in findings(segsim, trace, "--chip=pt6961")["address-as-data"]["message"]


def given(segsim, trace, chip):
    pins = ",".join(f"{name.lower()}={name}" for name in trace.names)
    return findings(segsim, trace, f"--chip={chip}", f"--map={pins}", "--start=running")


@pytest.mark.parametrize("chip, odd_byte, pins", [
    ("pt6961", 0x0C, "SG12,"), ("tm1638", 0xFE, "SG11-16,"), ("tm1638", 0x25, "SG11, SG14,")])
def test_missing_segments_are_named(segsim, chip, odd_byte, pins):
    found = given(segsim, Pt6961().send(0xC0, 6, odd_byte), chip)
    assert f"for {pins} which" in found["missing-segment"]["message"]


@pytest.mark.parametrize("replies, is_corrupt", [
    ([0, 0, 0x0800, 0, 1, 0], True), ([0, 0, 0x0400, 0, 1, 0], False),
    ([0, 0, 0x0800, 0x0800, 0, 0], False)])
def test_a_corrupt_reply_among_good_ones(segsim, replies, is_corrupt):
    trace = Pt6961()
    for reply in replies:
        trace.read(reply, "DIN", 32)
    assert ("corrupt-reply" in given(segsim, trace, "tm1638")) == is_corrupt


@pytest.mark.parametrize("reply, keys", [
    (0xC0C0C0C0C1, ["KS1.K1"]), (0x8080808080, []), (0xC1C1C1C1C1, None), (0x00000000C1, None)])
def test_steady_ones_in_princetons_spare_bits(segsim, reply, keys):
    [report] = segsim.json("check", "-", "--chip=pt6961", "--map=clk=CLK,din=DIN,stb=STB",
                           input=ready().read(reply, "DIN").vcd())
    assert report.get("keys") == keys


def test_a_strobe_round_each_byte_of_a_reply(segsim):
    found = given(segsim, Pt6961().send(0x42).send(0xFF).send(0xFF).send(0xFF).send(0xFF), "tm1638")
    assert "from the read command" in found["strobe-per-byte"]["fix"]
    assert "stuck-line" not in found
    assert "strobe-per-byte" not in given(segsim, Pt6961().send(0x42).send(0).send(0x8F), "tm1628")


def test_an_address_under_the_strobe_of_a_titan_write_command(segsim):
    found = given(segsim, Pt6961().send(0x40, 0xC0, *[0] * 16), "tm1638")
    assert "store it as data" in found["extra-bytes"]["message"] and "ram-overrun" not in found
    assert given(segsim, Pt6961().send(0xC0).send(0x40, 0xC0, *[0] * 13), "tm1628") == {}


def held(trace, name, level):
    trace.changes = [(time, pin, level if pin == name else was) for time, pin, was in trace.changes]
    return trace


@pytest.mark.parametrize("name", ["CLK", "STB"])
def test_a_line_that_never_moves_is_said_first(segsim, name):
    said = segsim("check", "-", "--chip=pt6961", "--map=clk=CLK,din=DIN,stb=STB",
                  input=held(ready(), name, 1).vcd(), status=2).stderr
    assert f": {name} stays high: no PT6961 traffic" in said and "bad joint" in said


@pytest.mark.parametrize("level", [0, 1])
def test_a_data_line_that_never_moves(segsim, level):
    found = given(segsim, held(Pt6961().send(0x40).send(0x8F), "DIN", level), "pt6961")
    assert found["stuck-line"]["severity"] == "error" and "bad joint" in found["stuck-line"]["fix"]


def test_an_m5450s_data_line_that_never_falls(segsim):
    found = given(segsim, held(M5450().show("12"), "DATA", 1), "m5450")
    assert found["stuck-line"]["severity"] == "warning"


@pytest.mark.parametrize("name, model", [("ht1628", "TM1628"), ("PT6965", "PT6964")])
def test_a_clone_is_assumed_to_be_its_model(segsim, tmp_path, name, model):
    panel = tmp_path / "panel.json"
    panel.write_text(segsim("panels", "tofd-5465", "--json").stdout.replace("pt6961", name))
    for option in [f"--chip={name}", f"--panel={panel}"]:
        done = segsim("check", "-", option, input=ready().vcd())
        assert f"is assumed to behave as the {model}" in done.stderr


@pytest.mark.parametrize("name", ["tm1637", "TM1640", "tm1629a", "pt6312"])
def test_a_look_alike_is_not_modelled(segsim, name):
    assert "not modelled" in segsim("check", "-", f"--chip={name}", input="", status=2).stderr


def test_a_missing_segment_that_the_panel_wires_is_a_warning(segsim, tmp_path):
    panel = tmp_path / "panel.json"
    panel.write_text('{"version": 1, "name": "wide", "chip": "pt6961", "grids": 6, '
                     '"digits": ["GR1.SG6-12"]}')
    found = findings(segsim, ready().send(0xC0, 0, 0x08), "--panel", panel)
    assert found["missing-segment"]["severity"] == "warning"
