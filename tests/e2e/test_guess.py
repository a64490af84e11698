"""With no panel, the usual wirings read as text, and others are not guessed at."""
import random

import pytest
from PIL import Image
from traces import M5450, SEGMENTS, Pt6961

FONT = {**SEGMENTS, "-": 0x40, "E": 0x79, "r": 0x50, "P": 0x73, "L": 0x38, "A": 0x77, "y": 0x6E}


def outputs_of(text, place):
    return {place(digit, segment) for digit, character in enumerate(text)
            for segment in range(7) if FONT[character] >> segment & 1}


def trace_of(chip, pictures):
    """Each picture is a set of bits: of the frame, or of the RAM."""
    trace = M5450() if chip == "m5450" else Pt6961().set_up()
    for lit in pictures:
        if chip == "m5450":
            trace.frame("".join("01"[bit in lit] for bit in range(34)))
        else:
            trace.send(0xC0, *sum(1 << bit for bit in lit).to_bytes(14, "little"))
        trace.wait(20_000_000)
    return trace


def guesses(segsim, source, chip, **how):
    events = segsim.json("replay", source, "--chip", chip, **how)
    return [event["guessed_text"] for event in events if event["type"] == "display"]


USUAL = {
    "a digit a grid": ("pt6961", lambda digit, segment: 16 * digit + segment),
    "from GR3 and SG3": ("pt6961", lambda digit, segment: 16 * digit + 34 + segment),
    "G first": ("pt6961", lambda digit, segment: 16 * digit + 6 - segment),
    "point first": ("pt6961", lambda digit, segment: 16 * digit + 7 - segment),
    "a segment a grid": ("pt6961", lambda digit, segment: 16 * segment + digit),
    "G on GR1": ("pt6961", lambda digit, segment: 16 * (6 - segment) + digit + 5),
    "a DVD player's": ("pt6961", lambda digit, segment: 16 * "EBCFDAG".index("ABCDEFG"[segment])
                       + digit + 1),
    "upside down": ("pt6961", lambda digit, segment: 16 * [3, 4, 5, 0, 1, 2, 6][segment]
                    + 3 - digit),
    "eights": ("m5450", lambda digit, segment: 8 * digit + segment),
    "sevens": ("m5450", lambda digit, segment: 7 * digit + segment),
    "sevens from OUT4": ("m5450", lambda digit, segment: 7 * digit + 3 + segment),
    "eights, high bit first": ("m5450", lambda digit, segment: 8 * digit + 7 - segment)}


@pytest.mark.parametrize("texts", [["1234"], ["PLAy", "Err ", "0947"], ["  59", "7 60", "-123"]])
@pytest.mark.parametrize("name", USUAL)
def test_a_usual_wiring_reads(segsim, tmp_path, name, texts):
    chip, place = USUAL[name]
    path = trace_of(chip, [outputs_of(text, place) for text in texts]).save(tmp_path / "t.vcd")
    assert guesses(segsim, path, chip) == texts


@pytest.mark.parametrize("chip, stride", [("pt6961", 16), ("m5450", 8)])
def test_the_digit_that_changes_most_is_the_last(segsim, tmp_path, chip, stride):
    texts = [str(number) for number in range(1280, 1320)]
    pictures = [outputs_of(text[::-1], lambda digit, bit: stride * digit + bit) for text in texts]
    assert guesses(segsim, trace_of(chip, pictures).save(tmp_path / "t.vcd"), chip) == texts


def test_an_animation_at_start_up_hides_no_digit(segsim):
    events = segsim.json("replay", segsim.examples / "counter.vcd")
    assert events[-1]["guessed_text"] == "003.9"


def scrambled(rng, chip):
    if chip == "m5450":
        outputs = rng.sample(range(34), 28)
        return lambda digit, segment: outputs[7 * digit + segment]
    pins = rng.sample(range(10), 7)
    return lambda digit, segment: 16 * digit + pins[segment]


@pytest.mark.parametrize("chip", ["pt6961", "m5450"])
@pytest.mark.parametrize("count, most", [(1, 2), (12, 0), (40, 0)])
def test_a_scrambled_wiring_is_seldom_guessed_at(segsim, tmp_path, chip, count, most):
    wrong = []
    for seed in range(100):
        rng = random.Random(seed)
        place = scrambled(rng, chip)
        texts = [str(text) for text in rng.sample(range(1000, 10000), count)]
        path = trace_of(chip, [outputs_of(text, place) for text in texts]).save(tmp_path / "t.vcd")
        wrong += [text for text in guesses(segsim, path, chip)[-1:] if text not in ("", texts[-1])]
    assert len(wrong) <= most, wrong


@pytest.mark.parametrize("chip", ["pt6961", "m5450"])
@pytest.mark.parametrize("pictures", [
    [set(range(count)) for count in range(1, 11)], [{bit} for bit in range(10)],
    [{bit, bit + 1} for bit in range(9)], [{1, 2}],
    [{bit for bit in range(4) if number >> bit & 1} for number in range(1, 16)]],
    ids=["bar", "chaser", "pair", "two", "binary"])
def test_lamps_are_no_digits(segsim, tmp_path, chip, pictures):
    assert set(guesses(segsim, trace_of(chip, pictures).save(tmp_path / "t.vcd"), chip)) == {""}


def colour_bars(rng):
    """Ten RGB lamps on GR4 to GR6, all of one colour: red, green, blue or white."""
    colours = rng.choice([{0}, {1}, {2}, {0, 1, 2}])
    return {48 + 16 * (die // 10) + die % 10 for die in range(30) if die % 3 in colours}


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("has_digits", [True, False])
def test_digits_are_found_beside_colour_bars(segsim, tmp_path, seed, has_digits):
    rng = random.Random(seed)
    texts = [str(text) if has_digits else "" for text in rng.sample(range(100, 1000), 12)]
    pictures = [outputs_of(text, USUAL["a digit a grid"][1]) | colour_bars(rng) for text in texts]
    read = guesses(segsim, trace_of("pt6961", pictures).save(tmp_path / "t.vcd"), "pt6961")
    assert read == texts if has_digits else set(read) == {""}


def banked(texts, commons, first=0, inverted=False, blanks=False, turn_ns=2_000_000):
    """Each text stands for six rounds, and is shared out evenly among the commons."""
    trace, size = M5450(), len(texts[0]) // len(commons)
    idle = set(commons) if inverted else set()
    for text in texts:
        for bank, common in list(enumerate(commons)) * 6:
            lit = outputs_of(text[bank * size:][:size], lambda digit, bit: first + 8 * digit + bit)
            for frame in [lit | idle] * blanks + [lit | idle ^ {common}]:
                trace.frame("".join("01"[bit in frame] for bit in range(34)))
            trace.wait(turn_ns)
    return trace


COUNT = [str(number) for number in range(12345670, 12345690)]
BANKED = {
    "two": (COUNT, [32, 33], {}),
    "standing still": (["12345678"], [32, 33], {}),
    "the right one first": (COUNT, [33, 32], {}),
    "blanked between turns": (COUNT, [32, 33], {"blanks": True}),
    "commons first": (COUNT, [0, 1], {"first": 2}),
    "three": (["120534", "120535"], [16, 17, 18], {}),
    "four, inverted": (COUNT, [30, 31, 32, 33], {"inverted": True}),
    "a digit each": (["1234"], [8, 9, 10, 11], {}),
    "eight": (COUNT, list(range(8, 16)), {})}


@pytest.mark.parametrize("name", BANKED)
def test_banks_that_take_turns_are_one_display(segsim, tmp_path, name):
    texts, commons, how = BANKED[name]
    trace = banked(texts, commons, **how)
    path = trace.save(tmp_path / "t.vcd")
    assert set(texts) <= set(guesses(segsim, path, "m5450"))
    assert guesses(segsim, "-", "m5450", input=trace.vcd())[-1] == texts[-1]
    segsim("learn", path, "-o", tmp_path / "p.json")
    assert segsim.json("replay", path, "--panel", tmp_path / "p.json")[-1]["text"] == texts[-1]


def test_the_duplex_example_reads_as_with_its_panel(segsim):
    path = segsim.examples / "duplex.vcd"
    segsim("check", path, "--expect", "1234567.8", "--expect", "1234567.9")
    early = segsim("check", path, "--expect", "1234567.9@50ms", status=1).stdout
    assert 'shows "1234567.8"' in " ".join(early.split())
    assert segsim("replay", path).stdout.count('"1234567.9"') == 1


def test_hints_on_banks_are_of_the_whole_display(segsim):
    path = segsim.examples / "duplex.vcd"
    assert '"common": "OUT34"' in segsim("learn", path, "--shows", "1234567.9").stdout
    assert "take turns" in segsim("learn", path, "--shows", "8765432.1", status=2).stderr


def test_lamps_that_take_turns_are_no_commons(segsim, tmp_path):
    slow = banked(["12345678"], [32, 33], turn_ns=500_000_000).save(tmp_path / "slow.vcd")
    assert set(guesses(segsim, slow, "m5450")) == {"1234", "5678"}
    chase = banked([text * 2 for text in ["1234", "5678"]], [32, 33]).save(tmp_path / "chase.vcd")
    assert set(guesses(segsim, chase, "m5450")) == {"1234", "5678"}


@pytest.fixture
def with_lamp(tmp_path):
    lit = outputs_of("1234", USUAL["a digit a grid"][1]) | {16 + 7, 16 * 5 + 2}
    return trace_of("pt6961", [lit]).save(tmp_path / "lamp.vcd")


def test_replay_says_that_it_guesses_and_keeps_the_lamps(segsim, with_lamp):
    done = segsim("replay", with_lamp)
    assert '"12.34" GR6.SG3' in done.stdout
    assert "is a guess" in done.stderr and "segsim learn" in done.stderr
    end = segsim.json("replay", with_lamp)[-1]
    assert (end["text"], end["lit"][:2]) == ("", ["GR1.SG2", "GR1.SG3"])
    assert "GR1=006" in segsim("replay", with_lamp, "--no-guess").stdout


@pytest.mark.parametrize("piped", [False, True])
@pytest.mark.parametrize("text, status", [
    ("12.34", 0), ("12:34", 0), ("1234", 0), ("1.234", 1), ("4321", 1), ("12345", 1)])
def test_expect_reads_the_guess(segsim, with_lamp, text, status, piped):
    report = segsim("check", "-" if piped else with_lamp, "--expect", text, status=status,
                    input=with_lamp.read_text() if piped else None).stdout
    assert "guessed wiring" in " ".join(report.split())


def test_expect_with_nothing_to_read(segsim, tmp_path):
    path = trace_of("pt6961", [{0}]).save(tmp_path / "t.vcd")
    assert "give --panel" in segsim("check", path, "--expect", "1", status=2).stderr


def test_a_stream_is_guessed_as_it_comes(segsim):
    texts = ["  42", "1042"]
    trace = trace_of("m5450", [outputs_of(text, USUAL["eights"][1]) for text in texts])
    assert guesses(segsim, "-", "m5450", input=trace.vcd()) == ["42", "1042"]


@pytest.mark.parametrize("count", range(36, 53, 4))
def test_a_pipe_ends_with_the_guess_of_the_file(segsim, tmp_path, count):
    """An animation hides the first digit until enough numbers have followed it."""
    pictures = [{0, 3, 8 * (step % 3) + 8 + step // 3} for step in range(12)]
    pictures += [outputs_of(f"{number:04}", USUAL["eights"][1]) for number in range(count)]
    trace = trace_of("m5450", pictures)
    ends = [segsim.json("replay", source, input=trace.vcd())[-1]["guessed_text"]
            for source in ("-", trace.save(tmp_path / "t.vcd"))]
    assert ends == [f"{count - 1:04}"] * 2


def test_render_pictures_the_guess_as_its_panel_file(segsim, tmp_path):
    path = Pt6961().set_up().show("1234").wait(50_000_000).save(tmp_path / "t.vcd")
    (tmp_path / "p.json").write_text('{"version": 2, "chip": "pt6961", "digits": '
                                     '["GR1.SG1-7", "GR2.SG1-7", "GR3.SG1-7", "GR4.SG1-7"]}')
    sizes = []
    for options in [[], ["--panel", tmp_path / "p.json"], ["--no-guess"]]:
        segsim("render", path, "-o", tmp_path / "out.png", *options)
        with Image.open(tmp_path / "out.png") as image:
            sizes.append(image.size)
    assert sizes[0] == sizes[1] != sizes[2]


def test_a_panel_that_reads_badly_is_doubted(segsim, tmp_path):
    pictures = [outputs_of("7402", USUAL["G first"][1])]
    path = trace_of("pt6961", pictures).save(tmp_path / "t.vcd")
    warning = segsim("check", path, "--panel", "tofd-5465").stderr
    assert "no characters on tofd-5465" in warning and '"7402"' in warning and "G to A" in warning
    assert "no characters" not in segsim("check", "-", "--panel", "tofd-5465",
                                         input=Pt6961().set_up().show("2345").vcd()).stderr
