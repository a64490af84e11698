"""A circuit's values against the datasheets' limits: the findings, and the report's table."""
import json

import pytest
from traces import M5450, Pt6961


def check(segsim, trace, *options):
    """The severity of each finding, and the rows of the table by name."""
    [report] = segsim.json("check", "-", *options, input=trace.vcd(), status=(0, 1))
    return ({finding["rule"]: finding["severity"] for finding in report["findings"]},
            {row.pop("name"): row for row in report.get("circuit", [])})


def save_panel(folder, chip, digits, **more):
    path = folder / "panel.json"
    path.write_text(json.dumps({"version": 3, "chip": chip, "digits": digits, **more}))
    return path


@pytest.mark.parametrize("board", ["--chip=m5450", "--chip=m5451", "--panel=ltm-8328"])
@pytest.mark.parametrize("option, rules", [
    ("--vdd=4.75", []), ("--vdd=4.7", ["supply-range"]),
    ("--vdd=13.2", []), ("--vdd=13.3", ["supply-range"]),
    ("--brightness-current=0.75mA", []), ("--brightness-current=0.76mA", ["brightness-current"])])
def test_the_chip_has_limits_of_its_own(segsim, board, option, rules):
    assert list(check(segsim, M5450().frame("1"), board, option)[0]) == rules


@pytest.mark.parametrize("limits, kept", [
    ({"vdd_max_v": 6}, (4.75, 6)), ({"vdd_max_v": 3.6}, (None, 3.6)),
    ({"vdd_min_v": 14}, (14, None)), ({"vdd_min_v": 0}, (None, 13.2))])
def test_a_panel_may_give_one_end_of_the_range(segsim, tmp_path, limits, kept):
    panel = save_panel(tmp_path, "m5450", ["OUT1-8"], version=1, limits=limits)
    row = check(segsim, M5450().frame("1"), "--panel", panel, "--vdd=5")[1]["vdd"]
    assert (row.get("min"), row.get("max")) == kept


def test_the_table_gives_limits_and_margins(segsim):
    trace, options = M5450().frame("1" * 10), ["--chip=m5450", "--vdd=3.3"]
    rows = check(segsim, trace, *options)[1]
    assert rows["vdd"] == {"verdict": "violated", "unit": "V", "value": 3.3, "min": 4.75,
                           "max": 13.2, "margin": -1.45}
    assert (rows["brightness"]["verdict"], rows["brightness"]["margin"]) == ("met", 0.35)
    assert rows["dissipation"] == {"verdict": "no limit", "unit": "mW",
                                   "value": pytest.approx((3 - 1.7) * 8 * 10 + 7 * 3.3)}
    text = " ".join(segsim("check", "-", *options, input=trace.vcd(), status=1).stdout.split())
    assert "vdd 4.75-13.2 V 3.3 V -1.45 V violated" in text and "vled - 3 V - no limit" in text
    assert check(segsim, trace, "--chip=m5450")[1] == {}


@pytest.mark.parametrize("outputs, severity", [(13, None), (14, "note"), (16, "note"),
                                               (17, "error")])
def test_the_spread_could_take_dissipation_over(segsim, outputs, severity):
    """An output makes 19 mW, or 22.8 mW at the top of its spread. The limit leaves them 315 mW."""
    found, _ = check(segsim, M5450().frame("1" * outputs), "--panel=ltm-8522", "--vled=3.5")
    assert found.get("power-dissipation") == severity


def test_dissipation_takes_the_current_that_the_headroom_allows(segsim):
    """With 0.35 V of the 0.7 V that it needs, an output sinks three quarters of its 8 mA."""
    rows = check(segsim, M5450().frame("11"), "--chip=m5450", "--vled=2.05")[1]
    assert rows["dissipation"]["value"] == pytest.approx(2 * 0.35 * 6 + 7 * 5)


@pytest.mark.parametrize("segment_ma, bits, severity, violated", [
    (50, 0x1F, None, []), (51, 0x01, "error", ["segment"]), (40, 0x7F, "warning", ["grid"]),
    (40, 0xFF, "error", ["grid"]), (51, 0xFF, "error", ["segment", "grid", "all-outputs"])])
def test_the_currents_of_a_pt6961(segsim, tmp_path, segment_ma, bits, severity, violated):
    """Both grids are lit, but in turn. SG9 to SG11 are on too, and have no LEDs."""
    panel = save_panel(tmp_path, "pt6961", ["GR1.SG1-8", "GR6.SG1-8"],
                       circuit={"segment_ma": segment_ma})
    trace = Pt6961().set_up().send(0xC0, 0x01, 0x07).send(0xCA, bits, 0x07)
    found, rows = check(segsim, trace, "--panel", panel, "--vdd=5")
    assert found.get("drive-current") == severity
    assert [name for name, row in rows.items() if row["verdict"] == "violated"] == violated


@pytest.mark.parametrize("control, grid_ma, found", [(0x8F, 275, {"drive-current": "warning"}),
                                                     (0x87, 0, {})])
def test_a_lamp_test_loads_a_grid_only_while_the_display_is_on(segsim, control, grid_ma, found):
    """The LTM-0305 has 11 LEDs on GR1, at 25 mA each."""
    trace = Pt6961().set_up().send(control).send(0xC0, *[0xFF] * 14)
    findings, rows = check(segsim, trace, "--panel=ltm-0305", "--vdd=5")
    assert (findings, rows["grid"]["value"]) == (found, grid_ma)


def test_a_segment_current_is_not_assumed(segsim, tmp_path):
    trace = Pt6961().set_up().send(0xC0, 0xFF, 0x07).vcd()
    assert "segment_ma" in segsim("check", "-", "--chip=pt6961", "--vdd=5", input=trace).stdout
    panel = save_panel(tmp_path, "m5450", ["OUT1-8"], circuit={"segment_ma": 10})
    refusal = segsim("check", "-", "--panel", panel, input=trace, status=2)
    assert "segment_ma: does not apply to the M5450" in refusal.stderr


@pytest.mark.parametrize("chip, rate, verdict", [
    ("pt6961", "349k", "violated"), ("pt6961", "350k", "met"), ("pt6961", "650k", "met"),
    ("pt6961", "651k", "violated"), ("tm1628", "651k", "no limit")])
def test_the_range_of_the_oscillator(segsim, chip, rate, verdict):
    found, rows = check(segsim, Pt6961().set_up(), "--chip", chip, "--fosc", rate)
    assert rows["fosc"]["verdict"] == verdict
    assert found == ({"oscillator-range": "warning"} if verdict == "violated" else {})


def test_a_common_on_another_chip_changes_the_load(segsim, tmp_path):
    """The digit is loaded while its common is off. Only the second chip is written after that."""
    path = tmp_path / "panel.json"
    path.write_text(json.dumps({
        "version": 2, "chips": {"a": "m5450", "b": "m5450"}, "limits": {"dissipation_max_mw": 100},
        "digits": [{"outputs": "a:OUT1-8", "common": "b:OUT1"}]}))
    parts = [("CLK", "DA", None), ("CLK", "DB", None)]
    trace = M5450(parts=parts).frame("1" * 8).to(parts[1]).frame("1").wait(100_000_000)
    [report] = segsim.json("check", "-", "--panel", path, "--map=clk=CLK,a.data=DA,b.data=DB",
                           "--vdd=5", input=trace.vcd(), status=1)
    heat = [row["value"] for row in report["circuit"] if row["name"] == "dissipation"]
    assert heat == pytest.approx([8 * 1.3 * 8 + 35, 35])
