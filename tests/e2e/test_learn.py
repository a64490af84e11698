"""segsim learn: its files are tried on other traffic for the same board."""
import json
import random

import pytest

from traces import M5450, SEGMENTS, Pt6961

MS = 1_000_000
# From A in bit 0. The 14 segments are A B C D E F G H K M N R S T, as docs/panels.md draws them.
SEVEN = {**SEGMENTS, "E": 0x79, "r": 0x50, "-": 0x40}
FOURTEEN = {"A": "ABCEFGH", "B": "ABCDHMS", "K": "EFGNR", "M": "BCEFKN", "N": "BCEFKR", "T": "AMS",
            "W": "BCEFRT", "X": "KNRT", "Y": "KNS", "Z": "ADNT", "L": "DEF", "P": "ABEFGH",
            "J": "BCDE", "F": "AEFG"}


def matrix(texts, order=(3, 6, 0, 5, 1, 7, 2), grids=(2, 0, 3, 1), stand=300 * MS, font=SEVEN):
    """A digit a grid, written one by one. A point is on SG5, and the colon on GR5.SG2."""
    trace = Pt6961().set_up()
    for text in texts:
        cells = []
        for character in text:
            if character == ".":
                cells[-1] |= 1 << 4
            elif character != ":":
                cells.append(sum(1 << bit for at, bit in enumerate(order)
                                 if font[character] >> at & 1))
        for grid, cell in zip((*grids, 4), (*cells, 2 * (":" in text))):
            trace.send(0xC0 + 2 * grid, cell)
        trace.wait(stand)
    return trace


def scattered(pictures):
    """Each picture is a set of numbers, which stand for outputs in no order."""
    outputs = random.Random(1).sample(range(34), 34)
    trace = M5450()
    for lit in pictures:
        trace.frame("".join(str(int(outputs[at] in lit)) for at in range(34))).wait(100 * MS)
    return trace


def hints(*texts):
    return [f"--shows={text}" for text in texts]


@pytest.fixture
def learn(segsim, tmp_path):
    def run(traces, *options, status=0):
        paths = [trace.save(tmp_path / f"{at}.vcd") for at, trace in enumerate(traces)]
        done = segsim("learn", *paths, *options, "-o", tmp_path / "panel.json", status=status)
        assert (tmp_path / "panel.json").exists() == (status == 0)
        return done.stderr
    return run


@pytest.fixture
def reads(segsim, tmp_path):
    def run(trace):
        path = trace.save(tmp_path / "later.vcd")
        return segsim.json("replay", path, "--panel", tmp_path / "panel.json")[-1]["text"]
    return run


def clock(minutes, form="{:02}{:02}"):
    return [form.format(*divmod(at % 1440, 60)) for at in minutes]


COUNTS = {
    "midnight": clock(range(1425, 1455)),
    "no tens of hours": clock(range(65, 190), "{:2}{:02}"),
    "steps of seven": clock(range(500, 900, 7)),
    "a clock in steps of eleven": clock(range(0, 1440, 11)),
    "a clock that is set": ["8888", "----", *clock(range(720, 745)), *clock(range(395, 490))],
    "a steady leading digit": [str(at) for at in range(4570, 4625)],
    "steps of thirteen": [f"{at:04}" for at in range(0, 3000, 13)],
    "steps of two": [f"{at:4}" for at in range(800, 1300, 2)],
    "down": [f"{at:4}" for at in range(1020, 0, -1)],
}


@pytest.mark.parametrize("name", COUNTS)
def test_a_count_needs_no_hints(learn, reads, name):
    assert "learnt from the count: 4 digits" in learn([matrix(COUNTS[name])])
    assert [reads(matrix([text])) for text in ("2345", "6789")] == ["2345", "6789"]


def test_a_hint_places_a_count_that_a_unit_follows(learn, reads):
    notes = learn([matrix([f"{at} E" for at in range(18, 100)])], *hints("18 E@100ms"))
    assert "believed" not in notes and reads(matrix(["47 E"])).replace(" ", "") == "47E"


def test_the_example_gives_its_wiring_and_its_keys_in_order(segsim):
    learnt = json.loads(segsim("learn", segsim.examples / "oven.vcd", "--shows=10:12@1s").stdout)
    true = json.loads((segsim.examples / "oven.json").read_text())
    assert (learnt["segments"], learnt["digits"]) == (true["segments"], true["digits"])
    assert learnt["keys"] == {"KEY1": true["keys"]["LIGHT"], "KEY2": true["keys"]["FAN"]}


def test_hints_teach_points_colons_and_letters_over_several_captures(learn, reads):
    learn([matrix(["12:34", "0000", "5.678"]), matrix(["901.2", " Err"])],
          *hints("12:34", "5.678", "901.2@100ms", "ERR"))
    assert reads(matrix(["4.3:2.1"])) == "4.3:2.1"


def test_hints_teach_fourteen_segments(learn, reads):
    def words(*texts):
        return scattered({14 * at + "ABCDEFGHKMNRST".index(segment)
                          for at, letter in enumerate(text) for segment in FOURTEEN[letter]}
                         for text in texts)
    letters = list(FOURTEEN)
    texts = [one + other for one, other in zip(letters, letters[3:] + letters[:3])]
    assert "Not decided" not in learn([words(*texts)], *hints(*texts))
    assert reads(words("WB")) == "WB"


def test_following_the_advice_settles_everything(learn, reads, tmp_path):
    def figures(*texts):
        return scattered({7 * at + bit for at, figure in enumerate(text) for bit in range(7)
                          if SEGMENTS[figure] >> bit & 1} for text in texts)
    texts = ["123"]
    while "to settle more" in (notes := learn([figures(*texts)], "--chip=m5450", *hints(*texts))):
        assert json.loads((tmp_path / "panel.json").read_text())["assumed"] and len(texts) < 10
        texts.append(notes.split()[-1])
    assert len(texts) > 3 and reads(figures("470")) == "470"


@pytest.mark.parametrize("texts, message", [
    (["1234@100ms", "5678@400ms", "1243@200ms"], 'each other: "1234@100ms", "1243@200ms"\n'),
    (["8888@100ms"], 'no picture can read "8888@100ms"'),
    (["1234@9s"], "outside the trace"),
    (["12€4"], 'no digit can show "€"'),
    (["1234@soon"], "expected a time"),
    ([" "], "blank"),
    (["1" * 33], "at most 32 digits")])
def test_bad_hints_leave_no_file(learn, texts, message):
    assert message in learn([matrix(["1234", "5678"])], *hints(*texts), status=2)


def test_with_no_count_and_no_hints_it_keeps_the_guess(learn, reads, tmp_path):
    assert "guessed: 4 digits" in learn([Pt6961().set_up().show("2345").wait(50 * MS)])
    assert "a guess" in json.loads((tmp_path / "panel.json").read_text())["assumed"][0]
    assert reads(Pt6961().set_up().show("6789")) == "6789"


def test_a_usual_wiring_breaks_the_ties_of_one_hint(learn, reads):
    assert "Not decided" in learn([M5450().show("2045").show("2045")], "--shows=2045")
    assert reads(M5450().show("6789").show("6789")) == "6789"


@pytest.mark.parametrize("ram", ["{}0", "0{}", "7{}8"])
def test_a_figure_that_no_hint_names_is_lamps(learn, reads, ram):
    notes = learn([Pt6961().set_up().show(ram.format("1234")).wait(50 * MS)], "--shows=1234")
    assert "4 digits" in notes and reads(Pt6961().set_up().show(ram.format("5678"))) == "5678"


def test_a_hint_turns_the_guess_round(learn, reads):
    learn([Pt6961().set_up().show("2345").wait(50 * MS)], "--shows=5432")
    assert reads(Pt6961().set_up().show("6789")) == "9876"


def test_a_hint_orders_the_digits_of_a_count_in_large_steps(learn, reads):
    def figures(*values):
        return scattered({7 * at + bit for at, figure in enumerate(f"{value % 10000:04}")
                          for bit in range(7) if SEVEN[figure] >> bit & 1} for value in values)
    learn([figures(*range(1234, 130000, 1317))], "--chip=m5450", "--shows=1234@50ms")
    assert reads(figures(5678, 5678)) == "5678"


def test_a_space_stays_on_outputs_in_no_order(learn, reads):
    def figures(text):
        return scattered([{7 * at + bit for at, figure in enumerate(text) for bit in range(7)
                           if SEVEN[figure] >> bit & 1}] * 2)
    learn([figures("8 E")], "--chip=m5450", "--shows=8 E")
    assert reads(figures("8 E")) == "8 E"


@pytest.mark.parametrize("texts, given", [(clock(range(590, 730)), []),
                                          (["1234", "5678", "9012"], ["1234", "5678", "9012"])])
@pytest.mark.parametrize("six, version", [(0x7C, 3), (0x7D, 1)])
def test_a_six_is_read_as_it_was_learnt(learn, reads, tmp_path, texts, given, six, version):
    font = {**SEVEN, "6": six, "b": 0x7C}
    learn([matrix(texts, font=font)], *hints(*given))
    assert json.loads((tmp_path / "panel.json").read_text())["version"] == version
    assert reads(matrix(["0616"], font=font)) == "0616"
    assert reads(matrix(["0b1b"], font=font)) == ("0616" if version == 3 else "0b1b")


@pytest.mark.parametrize("version", [1, 2, 3])
def test_a_panel_that_prefers_nothing_reads_a_b(reads, tmp_path, version):
    (tmp_path / "panel.json").write_text(
        json.dumps({"version": version, "chip": "pt6961", "digits": ["GR1.SG1-7"]}))
    assert reads(Pt6961().set_up().send(0xC0, 0x7C)) == "b"


def test_a_clock_is_asked_for_a_time(learn):
    hours, minutes = divmod(int(learn([matrix(COUNTS["midnight"])]).split()[-1]), 100)
    assert 1 <= hours <= 12 and minutes < 60


def test_fourteen_segments_are_asked_for_figures(learn):
    picture = {14 * at + "ABCDEFGHKMNRST".index(segment)
               for at, letter in enumerate("WM") for segment in FOURTEEN[letter]}
    notes = learn([scattered([picture] * 2)], "--chip=m5450", "--shows=WM")
    assert "14 segments" in notes and notes.split()[-1].isdigit()


def test_with_nothing_to_go_by_it_asks_for_hints(learn):
    assert "--shows" in learn([scattered([{1}, {2}, {3}])], "--chip=m5450", status=2)


def test_captures_must_be_of_one_board(learn):
    assert "one board" in learn([matrix(["1234"]), M5450().show("1234").show("5678")], status=2)


def test_no_capture_is_overwritten(segsim, tmp_path):
    paths = [matrix(["1234"]).save(tmp_path / name) for name in ("a.vcd", "b.vcd")]
    before = paths[1].read_text()
    assert "is an input" in segsim("learn", *paths, "--shows=1234", "-o", paths[1], status=2).stderr
    assert paths[1].read_text() == before
