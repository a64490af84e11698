"""LEDs that take turns: the text is what the eye would see, and the light follows the duty."""
import json

import pytest
from PIL import Image
from traces import M5450, SEGMENTS

US, MS = 1000, 1_000_000
BANKS = ["BANK1", "BANK2", "BANK3"]


def save_panel(folder, commons, **more):
    """Two digits a bank, on outputs 1 to 16."""
    digits = [{"outputs": outputs, "common": common}
              for common in commons for outputs in ("OUT1-8", "OUT9-16")]
    path = folder / "panel.json"
    path.write_text(json.dumps({"version": 2, "chip": "m5450", "digits": digits, **more}))
    return path


class Scanner(M5450):
    """A frame takes 144 us."""

    def load(self, text, rest=""):
        bits = "".join(f"{SEGMENTS[digit]:08b}"[::-1] for digit in text)
        return self.bits("1" + (bits.ljust(32, "0") + rest).ljust(35, "0"))

    def by_outputs(self, text, rounds, turn=2 * MS, picks=("10", "01")):
        for _ in range(rounds):
            for bank, pick in enumerate(picks):
                self.load(text[2 * bank:2 * bank + 2], pick).wait(turn - 144 * US)
        return self

    def pick(self, bank):
        for index, name in enumerate(BANKS):
            self.set(name, int(index == bank))
        return self

    def by_wires(self, text, rounds, order, banks=(0, 1, 2)):
        for _ in range(rounds):
            for bank in banks:
                steps = {"blank": lambda: self.pick(None), "pick": lambda: self.pick(bank),
                         "load": lambda: self.load(text[2 * bank:2 * bank + 2]),
                         "clear": lambda: self.load("  "), "wait": lambda: self.wait(MS),
                         "glimpse": lambda: self.wait(50 * US)}
                for step in order.split():
                    steps[step]()
        return self


def wired():
    return Scanner(**dict.fromkeys(BANKS, 0))


def texts(segsim, trace, panel, *options):
    events = segsim.json("replay", "-", "--panel", panel, *options, input=trace.vcd())
    times = [event["t_ns"] for event in events]
    assert times == sorted(times)
    return [event["text"] for event in events if event["type"] == "display"]


def report(segsim, trace, panel, *options, status=0):
    return segsim.json("check", "-", "--panel", panel, *options, input=trace.vcd(),
                       status=status)[0]


@pytest.mark.parametrize("engine", ["fast", "gates"])
@pytest.mark.parametrize("commons, picks", [(["OUT33", "OUT34"], ("10", "01")),
                                            (["!OUT33", "OUT33"], ("0", "1"))])
def test_each_number_is_one_change_of_the_display(segsim, tmp_path, engine, commons, picks):
    trace = Scanner().by_outputs("1234", 9, picks=picks).by_outputs("5678", 9, picks=picks)
    shown = texts(segsim, trace, save_panel(tmp_path, commons), "--engine", engine)
    # An inverted common is on from power-on, so its first round has a turn more.
    assert shown[-2:] == ["1234", "5678"] and len(shown) <= 2 + commons[0].startswith("!")


@pytest.mark.parametrize("order", ["blank load pick wait", "load pick wait", "pick load wait",
                                   "pick load glimpse clear wait"])
def test_ghosts_are_not_read_and_dimmed_digits_are(segsim, tmp_path, order):
    trace = wired().by_wires("18  74", 9, order).by_wires("  8811", 9, order)
    panel = save_panel(tmp_path, BANKS, wires=BANKS)
    assert texts(segsim, trace, panel) == ["18  74", "  8811"]


def test_a_bank_that_is_left_out_goes_dark_within_the_round(segsim, tmp_path):
    order = "blank load pick wait"
    trace = wired().by_wires("123456", 9, order).by_wires("  7890", 4, order, banks=(1, 2))
    assert texts(segsim, trace, save_panel(tmp_path, BANKS, wires=BANKS)) == ["123456", "  7890"]


def test_uneven_rounds_are_steady(segsim, tmp_path):
    trace = wired().by_wires("123456", 20, "blank load pick wait", banks=(0, 1, 0, 2))
    shown = texts(segsim, trace, save_panel(tmp_path, BANKS, wires=BANKS))
    assert shown[-1] == "123456" and len(shown) <= 2


def test_when_the_rounds_stop_only_the_bank_left_on_stays(segsim, tmp_path):
    panel = save_panel(tmp_path, ["OUT33", "OUT34"])
    assert texts(segsim, Scanner().by_outputs("1234", 9).wait(30 * MS), panel) == ["1234"]
    trace = Scanner().by_outputs("1234", 9).wait(50 * MS)
    assert texts(segsim, trace, panel) == ["1234", "  34"]
    trace = Scanner().by_outputs("1234", 9).load("  ").wait(50 * MS)
    assert texts(segsim, trace, panel) == ["1234", "    "]


def test_a_common_that_stays_on_is_plain_wiring(segsim, tmp_path):
    trace = Scanner().load("12", "1").wait(100 * MS).load("34", "1").wait(MS)
    panel = save_panel(tmp_path, ["OUT33"])
    assert texts(segsim, trace, panel) == ["12", "34"]
    early = Scanner().wait(MS).load("12", "0")
    assert texts(segsim, early, save_panel(tmp_path, ["!OUT33"])) == ["12"]
    panel = save_panel(tmp_path, ["OUT33"])
    assert report(segsim, trace, panel, "--expect", "12@1ms")["passed"]


def test_expect_takes_the_whole_number_and_not_one_bank(segsim, tmp_path):
    panel, trace = save_panel(tmp_path, ["OUT33", "OUT34"]), Scanner().by_outputs("1234", 9)
    assert report(segsim, trace, panel, "--expect", "1234@20ms")["passed"]
    assert not report(segsim, trace, panel, "--expect", "12", status=1)["passed"]


@pytest.mark.parametrize("turn, flickers", [(2 * MS, False), (10 * MS, False), (12 * MS, True),
                                            (100 * MS, True), (500 * MS, False)])
def test_a_round_under_50_hz_flickers(segsim, tmp_path, turn, flickers):
    found = report(segsim, Scanner().by_outputs("1234", 6, turn),
                   save_panel(tmp_path, ["OUT33", "OUT34"]))["findings"]
    assert [finding["rule"] for finding in found] == ["flicker"] * flickers
    assert all(f"every {2 * turn // MS} ms" in finding["message"] for finding in found)


def test_one_stall_is_no_flicker(segsim, tmp_path):
    trace = Scanner().by_outputs("1234", 5).wait(30 * MS).by_outputs("1234", 5)
    assert not report(segsim, trace, save_panel(tmp_path, ["OUT33", "OUT34"]))["findings"]


def test_dissipation_counts_what_conducts(segsim, tmp_path):
    """Each output sinks 8 mA across 4.7 V - 1.7 V, and the chip itself takes 7 mA at 5 V."""
    panel = save_panel(tmp_path, ["OUT33", "OUT34"], limits={"dissipation_max_mw": 300})
    # 88 lights 14 outputs and 11 lights 4, so the mean is 9.
    found = report(segsim, Scanner().by_outputs("8811", 9), panel, "--vled", "4.7")
    assert found["peak_mw"] == 14 * 24 + 35 and not found["findings"]
    for trace in Scanner().by_outputs("8888", 9), Scanner().load("88", "1").wait(100 * MS):
        found = report(segsim, trace, panel, "--vled", "4.7", status=1)
        assert "371 mW" in found["findings"][0]["message"]


def halves(segsim, trace, panel, folder, *options):
    """The red in the left and right halves of a picture."""
    segsim("render", trace.save(folder / "in.vcd"), "--panel", panel, "--width", 300,
           "-o", folder / "out.png", *options)
    red = Image.open(folder / "out.png").getchannel("R")
    return [sum(red.crop((x, 0, x + 150, red.height)).getdata()) for x in (0, 150)]


def test_light_follows_the_duty_and_a_short_exposure_shows_one_bank(segsim, tmp_path):
    panel = save_panel(tmp_path, ["OUT33", "OUT34"])
    even, uneven = Scanner().by_outputs("8888", 20), Scanner()
    for _ in range(20):
        uneven.load("88", "10").wait(3500 * US).load("88", "01").wait(212 * US)
    for options in [], ["--exposure", "40ms"]:
        left, right = halves(segsim, even, panel, tmp_path, *options)
        more, less = halves(segsim, uneven, panel, tmp_path, *options)
        assert more > 1.1 * left and less < right / 1.1
    for at, lit in ("41ms", 0), ("43ms", 1):
        light = halves(segsim, even, panel, tmp_path, "--at", at, "--exposure", "100us")
        assert light[lit] > 1.5 * light[1 - lit]


@pytest.mark.parametrize("options", [[], ["--exposure", "40ms"]])
@pytest.mark.parametrize("picks, like", [(["11", "11"], "0.2mA"), (["11", "00"], "0.1mA")])
def test_banks_that_are_on_at_once_share_the_current(segsim, tmp_path, picks, like, options):
    """They look like digits with outputs of their own, at a fraction of the usual 0.4 mA."""
    trace = Scanner().by_outputs("8888", 30, picks=picks)
    shared = halves(segsim, trace, save_panel(tmp_path, ["OUT33", "OUT34"]), tmp_path, *options)
    own = save_panel(tmp_path, [], digits=[f"OUT{i + 1}-{i + 8}" for i in range(0, 32, 8)])
    alone = halves(segsim, Scanner().load("8888").wait(120 * MS), own, tmp_path,
                   "--brightness-current", like)
    assert shared == pytest.approx(alone, rel=0.01)
