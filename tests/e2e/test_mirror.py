"""The M5450's currents against the datasheets, and what becomes of LEDs that cannot conduct."""
import json

import pytest
from traces import M5450

EIGHT = M5450().frame("1" * 7).vcd()


def end(segsim, *options):
    return segsim.json("replay", "-", *options, input=EIGHT)[-1]


def dark_findings(segsim, *options, trace=EIGHT):
    report = segsim.json("check", "-", *options, input=trace, status=(0, 1))[0]
    return [finding for finding in report["findings"] if finding["rule"] == "leds-dark"]


def save_panel(folder, **more):
    path = folder / "panel.json"
    path.write_text(json.dumps({"version": 2, "chip": "m5450", **more}))
    return path


@pytest.mark.parametrize("options, current_ma, tolerance", [
    # The TSM modules' table: 10 mA a segment at 400 uA and a VLED of 3.5 V.
    *[(f"--panel {name} --vled 3.5", 10, 0) for name in ("tsm5052", "tsm5252", "tsm5752")],
    # Lite-On's text: 25 times the brightness current, over the whole range of VLED.
    *[(f"--panel {name} --vled {vled}", 10, 0)
      for name in ("ltm-8522", "ltm-8529g", "ltm-8530y", "ltm-8647") for vled in (2.8, 3.5)],
    # Lite-On's tables: 3 mA at 100 uA and 6 mA at 200 uA, with outputs that match within 20%.
    *[(f"--panel {name} --brightness-current {ua}uA", ma, 0.2)
      for name in ("ltm-8522", "ltm-8647") for ua, ma in ((100, 3), (200, 6))],
    # Bright LED's text: 36 times.
    ("--panel bd-e522 --vled 4.5 --brightness-current 0.5mA", 18, 0),
    # The bare chip: 20 times, and 25 mA at most.
    ("--chip m5450 --brightness-current 0.75mA", 15, 0),
    ("--chip m5451 --brightness-current 2mA", 25, 0)])
def test_the_current_is_the_datasheets(segsim, options, current_ma, tolerance):
    found = end(segsim, *options.split())["current_ma"]
    assert found == pytest.approx(current_ma, rel=tolerance + 1e-6)


def test_the_brightness_pin_drops_3_to_4_3_volts_at_750_ua(segsim):
    """So from 12 V, 750 uA needs a resistor of between 10.3k and 12k."""
    most, least = (end(segsim, "--chip", "m5450", "--vdd", 12, "--brightness-resistor", ohms)
                   for ohms in ("10.3k", "12k"))
    assert least["current_ma"] < 20 * 0.75 < most["current_ma"]


def test_the_current_falls_with_the_headroom(segsim):
    """This module's LEDs have a forward voltage of 1.6 V."""
    currents = [end(segsim, "--panel", "tsm5052", "--vled", vled)["current_ma"]
                for vled in (0, 1.6, 1.7, 1.95, 2.2, 2.3, 5)]
    assert currents == sorted(currents) and 0 < currents[2] < currents[4] < 10
    assert currents[:2] + currents[3:4] + currents[5:] == [0, 0, 7.5, 10, 10]


@pytest.mark.parametrize("options, cause", [
    ("--vled 0.5", "no headroom"), ("--vled 1.7", "no headroom"),
    ("--brightness-current 0", "brightness current is 0 mA"),
    ("--vdd 3.3 --brightness-resistor 1k", "brightness current is 0 mA")])
def test_leds_that_cannot_conduct_are_dark_everywhere(segsim, tmp_path, options, cause):
    options = ["--panel", "ltm-8328", *options.split()]
    last = end(segsim, *options)
    assert (last["text"].strip(), last["lit"], last["current_ma"]) == ("", [], 0)
    assert last["outputs"].startswith("1111111")
    assert cause in dark_findings(segsim, *options)[0]["message"]
    segsim("check", "-", *options, "--expect", "8   ", "--ignore", "leds-dark", "--ignore",
           "supply-range", input=EIGHT, status=1)
    blank = M5450().frame("0" * 7).vcd()
    assert not dark_findings(segsim, *options, trace=blank)
    for name, trace in ("on.png", EIGHT), ("off.png", blank):
        segsim("render", "-", *options, "--width", 200, "-o", tmp_path / name, input=trace)
    assert (tmp_path / "on.png").read_bytes() == (tmp_path / "off.png").read_bytes()


def test_only_the_colour_without_headroom_is_dark(segsim, tmp_path):
    lamps = [{"names": "RED", "outputs": "OUT1"},
             {"names": "BLUE", "outputs": "OUT2", "led": {"peak_nm": 470}}]
    panel = save_panel(tmp_path, lamps=lamps, circuit={"vled_v": 2.8})
    assert end(segsim, "--panel", panel)["lit"] == ["RED"]
    assert "BLUE" in dark_findings(segsim, "--panel", panel)[0]["message"]
    assert not dark_findings(segsim, "--panel", panel, trace=M5450().frame("1").vcd())
    # With no VLED given, there is no supply to blame.
    panel = save_panel(tmp_path, lamps=lamps)
    assert end(segsim, "--panel", panel)["lit"] == ["RED", "BLUE"]
    assert not dark_findings(segsim, "--panel", panel)
