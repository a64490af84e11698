"""BRT dims an M5450. The LTM-8522's datasheet gives 10 mA a segment for 0.4 mA into that pin."""
import json

import pytest
from traces import M5450, MS, SEGMENTS, US

PANEL = ("--panel", "ltm-8522")


class Dimmed(M5450):
    def __init__(self, level=1, name="BRT"):
        super().__init__(**{name: level})
        self.name = name

    def show(self, text, rest=""):
        bits = "".join(f"{SEGMENTS[digit]:08b}"[::-1] for digit in text)
        return self.bits("1" + (bits.ljust(32, "0") + rest).ljust(35, "0"))

    def pulse(self, high, low, count):
        for _ in range(count):
            self.set(self.name, 1, high).set(self.name, 0, low)
        return self


def replay(segsim, trace, *options):
    events = segsim.json("replay", "-", *(options or PANEL), input=trace.vcd())
    return [event for event in events if event["type"] == "display"], events[-1]


def findings(segsim, trace, *options):
    report = segsim.json("check", "-", *PANEL, *options, input=trace.vcd(), status=(0, 1))[0]
    return [finding["rule"] for finding in report["findings"]]


@pytest.mark.parametrize("engine", ["fast", "gates"])
@pytest.mark.parametrize("percent, count", [(1, 90), (25, 3), (90, 90)])
def test_pwm_dims_by_its_duty_and_the_text_stays(segsim, engine, percent, count):
    trace = Dimmed().show("123").pulse(10 * US * percent, 10 * US * (100 - percent), count)
    shown, end = replay(segsim, trace, *PANEL, "--engine", engine)
    assert [event["text"] for event in shown] == ["123"]
    assert end["current_ma"] == pytest.approx(percent / 10)
    assert not findings(segsim, trace)


def test_the_current_is_the_mean_of_the_latest_pulses(segsim):
    trace = Dimmed().show("123").pulse(900 * US, 100 * US, 100)
    for _ in range(25):
        trace.pulse(100 * US, 900 * US, 1).pulse(500 * US, 500 * US, 1)
    assert replay(segsim, trace)[1]["current_ma"] == pytest.approx(3, abs=0.1)
    assert replay(segsim, trace.set("BRT", 1, 50 * MS))[1]["current_ma"] == 10


def test_a_long_low_blanks_the_display(segsim):
    trace = Dimmed().show("123").wait(MS).set("BRT", 0, 600 * MS)
    rose = trace.now
    assert replay(segsim, trace)[1]["current_ma"] == 0
    shown, _ = replay(segsim, trace.set("BRT", 1, MS))
    assert [event["text"] for event in shown] == ["123", "   ", "123"]
    assert [event["t_ns"] for event in shown[1:]] == [rose - 560 * MS, rose]


def test_pwm_slower_than_the_banks_leaves_their_text_whole(segsim, tmp_path):
    panel = tmp_path / "panel.json"
    panel.write_text(json.dumps({"version": 2, "chip": "m5450", "digits": [
        {"outputs": "OUT1-8", "common": common} for common in ("OUT33", "OUT34")]}))
    trace = Dimmed()
    for turn in range(60):
        trace.set("BRT", int(turn % 5 == 0)).show("12"[turn % 2], ("10", "01")[turn % 2]).wait(MS)
    assert [event["text"] for event in replay(segsim, trace, "--panel", panel)[0]] == ["12"]


@pytest.mark.parametrize("text, high, low, flickers", [
    ("123", 5 * MS, 15 * MS, False), ("123", 5 * MS, 25 * MS, True),
    ("123", 50 * MS, 50 * MS, True), ("123", 500 * MS, 500 * MS, False),
    ("123", 100 * MS, 200 * US, False), ("   ", 5 * MS, 25 * MS, False)])
def test_slow_pwm_flickers(segsim, text, high, low, flickers):
    assert findings(segsim, Dimmed().show(text).pulse(high, low, 6)) == ["flicker"] * flickers


def test_a_pin_that_is_never_high_while_outputs_are_on_leaves_them_dark(segsim):
    trace = Dimmed().set("BRT", 0, 50 * MS).show("123").wait(MS)
    assert findings(segsim, trace) == ["leds-dark"]
    assert not findings(segsim, trace, "--map", "brt=none")
    assert not findings(segsim, trace.set("BRT", 1, MS))


def test_dissipation_follows_the_mean(segsim):
    """21 segments at 15 mA with 1.4 V across each output make 441 mW, and the limit is 350."""
    hot = ("--vled", "3.5", "--brightness-current", "0.6mA")
    trace = Dimmed().show("888").pulse(250 * US, 750 * US, 50)
    assert not findings(segsim, trace, *hot)
    assert findings(segsim, trace.set("BRT", 1, 50 * MS), *hot) == ["power-dissipation"]
    assert findings(segsim, Dimmed().show("888").wait(MS), *hot) == ["power-dissipation"]


@pytest.mark.parametrize("name, current_ma", [("Brightness", 5), ("BRT_PWM", 5), ("BRIGHT_UP", 10)])
def test_it_is_found_by_its_name(segsim, name, current_ma):
    trace = Dimmed(name=name).show("123").pulse(MS, MS, 9)
    assert replay(segsim, trace)[1]["current_ma"] == current_ma


@pytest.mark.parametrize("high_v", [3.3, 5])
def test_a_trace_in_volts_is_read_as_high_or_low(segsim, high_v):
    trace = Dimmed().show("123").pulse(25 * US, 75 * US, 5)
    changes, levels, rows = trace.changes, {}, ["Time (s),CLK (V),DATA (V),BRT (V)"]
    for t_ns in range(0, trace.now, 100):
        while changes and changes[0][0] <= t_ns:
            _, name, level = changes.pop(0)
            levels[name] = int(level) * (high_v if name == "BRT" else 4.9)
        rows.append(f"{t_ns / 1e9:.9f},{levels['CLK']},{levels['DATA']},{levels['BRT']}")
    end = segsim.json("replay", "-", *PANEL, input="\n".join(rows))[-1]
    assert end["current_ma"] == pytest.approx(2.5, abs=0.05)


def test_a_tsm_module_has_no_such_pin(segsim):
    trace = Dimmed(level=0).show("12").wait(MS)
    assert replay(segsim, trace, "--panel", "tsm5052")[1]["text"] == "12"
    assert "preset current" in segsim("replay", "-", "--panel", "tsm5052", "--map", "brt=BRT",
                                      input=trace.vcd(), status=2).stderr
