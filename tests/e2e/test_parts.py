"""Boards of several chips: their parts are found unaided or mapped, and nothing else is a part."""
import json
import random
import re
import shlex

import pytest

import writers
from traces import FONT, M5450, MS, US, Pt6961
from writers import Trace, save

KEYS = {"m5450": ("clk", "data", "en"), "pt6961": ("clk", "din", "stb")}


class Board:
    """Drives parts, each given as the names of its clock, data and select (or None) lines."""

    def __init__(self, chip, parts, seed=0, spare=()):
        self.chip, self.parts, self.rng = chip, parts, random.Random(seed)
        bus = self.bus = {"m5450": M5450, "pt6961": Pt6961}[chip](parts=parts)
        bus.add(**dict.fromkeys(spare, 1))
        bus.high, bus.low, bus.setup, bus.data_rests = 1500, 1500, US, 0
        bus.lead, bus.tail, bus.gap = 2 * US, 3 * US, 75 * US
        self.state = [None] * len(parts)

    def send(self, parts, rows):
        self.bus.to(*parts).burst(*rows)

    def picture(self):
        """The rows of bits that show four random digits, and the state that they leave."""
        digits = [self.rng.choice(FONT) for _ in range(4)]
        if self.chip == "m5450":
            bits = lsb_first(digits) + "000"
            return ["1" + bits], bits
        ram = bytes(byte for digit in digits for byte in (digit, 0)) + bytes(6)
        return [lsb_first(row) for row in ([3], [0x40], [0xC0, *ram], [0x8F])], ram.hex(" ")

    def write(self, *indexes, fault=lambda row: row):
        pictures = [self.picture() for _ in indexes]
        for rows in zip(*(rows for rows, _ in pictures)):
            self.send([self.parts[index] for index in indexes], [fault(row) for row in rows])
        for index, (_, state) in zip(indexes, pictures):
            self.state[index] = state
        return self

    def write_each(self, rounds=3):
        for index in list(range(len(self.parts))) * rounds:
            self.write(index)
        return self

    def trace(self):
        return writers.sampled(self.bus)


def lsb_first(values):
    return "".join(f"{value:08b}"[::-1] for value in values)


def msb_first(values):
    return "".join(f"{value:08b}" for value in values)


SHARING = {
    "select": lambda n: ("C", "D", f"S{n}"),
    "data": lambda n: ("C", f"P{n}", None),
    "data-one-select": lambda n: ("C", f"P{n}", "S"),
    "both": lambda n: ("C", f"P{n}", f"S{n}"),
    "grid": lambda n: ("C", f"P{n // 2}", f"S{n % 2}"),
    "nothing": lambda n: (f"C{n}", f"P{n}", f"S{n}"),
}


def board_of(chip, sharing, count, seed=0, spare=()):
    return Board(chip, [SHARING[sharing](n) for n in range(count)], seed, spare)


@pytest.fixture
def saved(tmp_path):
    names = (tmp_path / f"capture{n}" for n in range(1000))
    return lambda trace, form=writers.vcd: save(next(names), form(trace))


def using(done):
    return shlex.split(re.search("using (.*)", done.stderr)[1])


def parts_in(options, chip):
    """The channels of each part's clock, data and select pins."""
    entries = [entry.split("=") for entry in options[-1].split(",")]
    pins = [[name for key, name in entries if key == pin] or [None] for pin in KEYS[chip]]
    count = max(map(len, pins))
    return list(zip(*(names * count if len(names) == 1 else names for names in pins)))


def states(done):
    end = json.loads(done.stdout.splitlines()[-1])
    return [part.get("ram", part.get("outputs")) for part in end.get("parts", [end])]


def found(segsim, path, chip, *options):
    return parts_in(using(segsim("replay", path, *options)), chip)


def panel_file(tmp_path, **keys):
    path = tmp_path / "panel.json"
    path.write_text(json.dumps({"version": 2, **keys}))
    return path


@pytest.mark.parametrize("chip, sharing, count", [
    *((chip, "select", count) for chip in KEYS for count in (2, 3, 7, 16)),
    *(("m5450", "data", count) for count in (2, 5, 16)),
    *((chip, sharing, count) for chip in KEYS
      for sharing, count in [("both", 2), ("both", 15), ("nothing", 2), ("nothing", 10)]),
])
@pytest.mark.parametrize("rounds", [1, 4])
def test_parts_that_are_written_in_turn(segsim, saved, chip, sharing, count, rounds):
    board = board_of(chip, sharing, count, seed=count).write_each(rounds)
    path = saved(board.trace())
    done = segsim("replay", path, "--json")
    assert parts_in(using(done), chip) == board.parts
    assert states(done) == board.state
    assert segsim("replay", path, "--json", *using(done)).stdout == done.stdout


@pytest.mark.parametrize("chip, sharing, count", [
    ("m5450", "data", 2), ("m5450", "data", 16), ("m5450", "data-one-select", 3),
    ("pt6961", "data-one-select", 2), ("pt6961", "data-one-select", 16),
    ("m5450", "grid", 4), ("pt6961", "grid", 6), ("pt6961", "both", 3), ("m5450", "nothing", 2),
])
def test_parts_that_are_written_at_once(segsim, saved, chip, sharing, count):
    board = board_of(chip, sharing, count, seed=count)
    groups = [range(0, count, 2), range(1, count, 2)] if sharing == "grid" else [range(count)]
    for group in groups * 3:
        board.write(*group)
    done = segsim("replay", saved(board.trace()), "--json")
    # Clocks or select lines that move as one cannot be told apart, so only the sets are compared.
    parts = parts_in(using(done), chip)
    assert [sorted(pins, key=str) for pins in zip(*parts)] == [
        sorted(pins, key=str) for pins in zip(*board.parts)]
    own = slice(1, None) if sharing == "grid" else 1
    assert dict(zip((part[own] for part in parts), states(done))) == dict(
        zip((part[own] for part in board.parts), board.state))


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("chip, sharing", [
    ("pt6961", "select"), ("pt6961", "both"), ("m5450", "select"), ("m5450", "data")])
def test_shuffled_among_other_traffic(segsim, saved, chip, sharing, seed):
    board = board_of(chip, sharing, 2 + seed % 5, seed).write_each(4)
    mixed, places = writers.hidden(board.trace(), seed, 24)
    place_of = dict(zip(board.bus.names, places))
    order = sorted(range(len(board.parts)),
                   key=lambda index: [place_of.get(line, -1) for line in board.parts[index]])
    assert states(segsim("replay", saved(mixed), "--json")) == [board.state[n] for n in order]


@pytest.mark.parametrize("faulty", range(3))
@pytest.mark.parametrize("chip, sharing, fault", [
    ("m5450", "select", lambda row: row[:-1]),
    ("m5450", "select", lambda row: row[1:] + "0"),
    ("m5450", "data", lambda row: "00" + row[1:-1]),
    ("m5450", "both", lambda row: row + "1"),
    ("m5450", "nothing", lambda row: row[:-1]),
    ("pt6961", "select", lambda row: row + "0"),
    ("pt6961", "select", lambda row: "".join(row[n:n + 8][::-1] for n in range(0, len(row), 8))),
    ("pt6961", "both", lambda row: "" if row == lsb_first([0x8F]) else row),
    ("pt6961", "nothing", lambda row: row + "0"),
])
def test_a_faulty_part_among_good_ones(segsim, saved, chip, sharing, fault, faulty):
    board = board_of(chip, sharing, 3, seed=faulty)
    for index in [0, 1, 2] * 4:
        board.write(index, fault=fault if index == faulty else lambda row: row)
    done = segsim("replay", saved(board.trace()), "--json")
    assert parts_in(using(done), chip) == board.parts
    assert all(states(done)[n] == board.state[n] for n in range(3) if n != faulty)


FOREIGN = {
    "max7219": lambda rng: [[digit, rng.randrange(10)] for digit in (1, 2, 3, 4)],
    "flash": lambda rng: [[3, 0, rng.randrange(256), 0, *[255] * 8]],
    "sd-card": lambda rng: [[0x40, 0, 0, 0, 0, 0x95, 255], [0x51, 0, 0, 2, 0, 1, 255]],
    "shift-register": lambda rng: [[1 << bit] for bit in range(8)],
    "five-bytes": lambda rng: [rng.randbytes(5) for _ in range(2)],
    "anything": lambda rng: [rng.randbytes(rng.randrange(1, 7)) for _ in range(3)],
}


@pytest.mark.parametrize("device", FOREIGN)
@pytest.mark.parametrize("chip", KEYS)
@pytest.mark.parametrize("count", [1, 3])
def test_another_devices_chip_select_is_no_part(segsim, saved, chip, device, count):
    board = board_of(chip, "select", count, seed=10 + count, spare=["X"])
    for _ in range(4):
        board.write_each(1)
        for transfer in FOREIGN[device](board.rng):
            board.send([("C", "D", "X")], [msb_first(transfer)])
    path = saved(board.trace())
    assert found(segsim, path, chip) == found(segsim, path, chip, "--chip", chip) == board.parts


@pytest.mark.parametrize("skew", [0, 1])
@pytest.mark.parametrize("doubled", [[0], [1], [2], [0, 1, 2]])
@pytest.mark.parametrize("chip", KEYS)
@pytest.mark.parametrize("count", [1, 2])
def test_two_probes_on_one_wire_are_one_part(segsim, saved, chip, count, doubled, skew):
    board = board_of(chip, "select", count).write_each()
    trace = board.trace()
    for channel in doubled:
        first, samples = trace.edges[channel]
        trace.names.append(f"AGAIN{channel}")
        trace.edges.append((first, [sample + skew for sample in samples]))
    assert states(segsim("replay", saved(trace), "--json")) == board.state


@pytest.mark.parametrize("chip", KEYS)
def test_a_lamp_that_blinks_with_the_updates_is_no_part(segsim, saved, chip):
    board = board_of(chip, "select", 1, spare=["LAMP"])
    for update in range(8):
        board.bus.put(1250 * US, LAMP=update % 2)
        board.write(0)
    assert found(segsim, saved(board.trace()), chip) == board.parts


@pytest.mark.parametrize("chip", KEYS)
def test_a_part_that_gets_only_what_all_get(segsim, saved, chip):
    board = board_of(chip, "select", 2)
    for row in board.picture()[0] * 2:
        board.send(board.parts, [row])
    for _ in range(4):
        board.write(0)
    assert found(segsim, saved(board.trace()), chip) == board.parts


@pytest.mark.parametrize("chip, sharing, updates", [
    ("pt6961", "select", 500), ("m5450", "select", 2000), ("m5450", "data", 2000),
    ("pt6961", "nothing", 500)])
def test_a_part_that_is_first_written_late(segsim, saved, chip, sharing, updates):
    board = board_of(chip, sharing, 3)
    for index in [0] * updates + [2] + [0] * updates + [1]:
        board.write(index)
    done = segsim("replay", saved(board.trace()), "--json")
    assert parts_in(using(done), chip) == board.parts
    assert states(done) == board.state


def test_parts_that_long_show_the_same(segsim, saved):
    board = board_of("m5450", "data", 2)
    for row in board.picture()[0] * 1500:
        board.send(board.parts, [row, row])
    board.write(0, 1)
    assert states(segsim("replay", saved(board.trace()), "--json")) == board.state


def test_a_stream(segsim):
    board = board_of("pt6961", "select", 4).write_each()
    trace = board.trace()
    mixed = Trace(["IDLE", *trace.names], [(0, []), *trace.edges], trace.length)
    assert states(segsim("replay", "-", "--json", input=writers.vcd(mixed))) == board.state


def test_volts(segsim, saved):
    board = board_of("pt6961", "select", 2).write_each(1)
    path = saved(board.trace(), writers.scope_csv)
    assert states(segsim("replay", path, "--json")) == board.state


def test_two_designs_are_not_chosen_between(segsim, saved):
    one, other = (board_of(chip, "select", 2).write_each().trace() for chip in KEYS)
    both = Trace(list("abcdefgh"), one.edges + other.edges, other.length)
    message = segsim("replay", saved(both), status=2).stderr
    assert "--chip m5450 --map clk=a,data=b" in message
    assert "--chip pt6961 --map clk=e,din=f" in message


def test_seventeen_parts_are_too_many(segsim, saved):
    path = saved(board_of("pt6961", "select", 17).write_each(1).trace())
    assert "more than 16 parts" in segsim("replay", path, status=2).stderr


@pytest.mark.parametrize("skipped", [5, 20])
def test_each_part_is_aligned_by_itself(segsim, saved, skipped):
    board = board_of("m5450", "data", 2)
    board.write(1, fault=lambda row: "1" + row[skipped + 1:])
    board.write_each(4)
    done = segsim("replay", saved(board.trace()), "--json", "--start", "running")
    assert "inside a frame of part 2" in done.stderr and "of part 1" not in done.stderr
    assert states(done) == board.state


class TestNames:
    @pytest.mark.parametrize("chip, parts", [
        ("m5450", [("CLK", "DATA", "EN1"), ("CLK", "DATA", "EN2")]),
        ("m5450", [("CLK", "DATA0", None), ("CLK", "DATA1", None)]),
        ("m5450", [("CLK", "DATA", "ENA"), ("CLK", "DATA", "ENB")]),
        ("pt6961", [("CLK", "DIO", "STB1"), ("CLK", "DIO", "STB_2"), ("CLK", "DIO", "STB_3")]),
        ("pt6961", [("CLK", "DIN", "STB"), ("CLK", "DIN", "STB2")]),
        ("pt6961", [("CLK", "DIN", "STB"), ("CLK", "DIN", "D3")]),
        ("pt6961", [("CLK", "DIN_A", "STB_A"), ("CLK", "DIN_B", "STB_B")]),
        ("pt6961", [("SCK", "MOSI", "CS0"), ("SCK", "MOSI", "CS1")]),
        ("pt6961", [("CLK", "DIN", "LEFT_STB"), ("CLK", "DIN", "RIGHT_STB")]),
    ])
    def test_each_makes_a_part(self, segsim, saved, chip, parts):
        path = saved(Board(chip, parts).write_each(1).trace())
        assert found(segsim, path, chip) == found(segsim, path, chip, "--chip", chip) == parts

    @pytest.mark.parametrize("chip", KEYS)
    @pytest.mark.parametrize("good", [0, 1, None])
    def test_however_bad_its_traffic(self, segsim, saved, chip, good):
        clk, data, select = (key.upper() for key in KEYS[chip])
        board = Board(chip, [(clk, data, select + "1"), (clk, data, select + "2")])
        for index in [0, 1] * 3:
            board.write(index, fault=lambda row: row if index == good else "1" + row[:20])
        assert found(segsim, saved(board.trace()), chip, "--chip", chip) == board.parts

    def test_a_numbered_chip_select_may_be_anothers(self, segsim, saved):
        board = Board("pt6961", [("SCK", "MOSI", "CS2")], spare=["CS1"]).write_each()
        board.send([("SCK", "MOSI", "CS1")], [msb_first([9, 255])])
        done = segsim("replay", saved(board.trace()), "--chip", "pt6961")
        assert parts_in(using(done), "pt6961") == board.parts
        assert "CS1 is named like a pin" in done.stderr

    def test_an_idle_one_is_pointed_out(self, segsim, saved):
        board = Board("pt6961", [("CLK", "DIN", "STB1")], spare=["STB2"]).write_each()
        assert "STB2 is named like a pin" in segsim("replay", saved(board.trace())).stderr

    def test_a_map_that_merges_them_is_pointed_out(self, segsim, saved):
        board = Board("m5450", [("CLK", "DATA", "EN1"), ("CLK", "DATA", "EN2")]).write_each()
        path, options = saved(board.trace()), ["--chip", "m5450", "--map", "clk=CLK,data=DATA"]
        assert "EN1, EN2 are named like pins" in segsim("replay", path, *options).stderr
        assert segsim("replay", path, *options, "--map", "en=EN2", "--no-guess").stderr == ""

    @pytest.mark.parametrize("name", ["a long name, and number {} of them" + 40 * ".", "a,b={}"])
    def test_awkward_ones_can_be_pasted(self, segsim, saved, name):
        board = board_of("pt6961", "select", 16).write_each(1)
        trace = board.trace()
        trace.names = [name.format(n) for n in range(len(trace.names))]
        path = saved(trace, writers.sr)
        done = segsim("replay", path, "--json", *using(segsim("replay", path)))
        assert states(done) == board.state


class TestMaps:
    @pytest.mark.parametrize("text, order", [
        ("clk=C,din=D,stb=S2,stb=S0", [2, 0]),
        ("stb=S1,stb=S2,stb=S0", [1, 2, 0]),
        ("clk=C,dio=D", [0, 1, 2]),
        ("stb=S1", [1]),
        ("2.stb=S0,1.stb=S2", [2, 0]),
        ("3.stb=S0", [1, 2, 0]),
        ("stb=S1,2.stb=S2", [1, 2]),
    ])
    @pytest.mark.parametrize("chip", [[], ["--chip", "pt6961"]])
    def test_the_map_picks_and_orders_the_parts(self, segsim, saved, chip, text, order):
        board = board_of("pt6961", "select", 3).write_each()
        done = segsim("replay", saved(board.trace()), "--json", "--map", text, *chip)
        assert states(done) == [board.state[index] for index in order]

    def test_a_mapped_part_may_be_silent(self, segsim, saved):
        board = board_of("pt6961", "select", 2).write(1)
        path = saved(board.trace())
        assert found(segsim, path, "pt6961", "--map", "stb=S0,stb=S1") == board.parts

    def test_a_pin_is_inverted_for_every_part(self, segsim, saved):
        board = board_of("pt6961", "select", 3).write_each()
        trace = board.trace()
        trace.edges[2:] = [(1 - first, samples) for first, samples in trace.edges[2:]]
        assert states(segsim("replay", saved(trace), "--json", "--invert", "stb")) == board.state

    @pytest.mark.parametrize("text, words", [
        ("din=D,din=D,stb=S0,stb=S1,stb=S2", "din is given 2 times for 3 parts"),
        ("clk=C,din=D,stb=S0,stb=S0", "part 2 on the same channels"),
        ("clk=C,din=D,stb=S0,stb=C", "both clk and stb"),
        ("2.stb=S0,2.stb=S1", "2.stb is mapped twice"),
        ("score.stb=S0", '"score" is no part'),
        ("17.stb=S0", "from 1 to 16"),
        ("BANK1=S0", '"BANK1" is no pin'),
        ("en=S0,en=S1", 'has no pin "en"'),
        (",".join(["stb=S0"] * 17), "at most 16 parts"),
        ("4.stb=S0", "has 4 parts, and the capture shows 3"),
    ])
    def test_a_mistake_is_named(self, segsim, saved, text, words):
        path = saved(board_of("pt6961", "select", 3).write_each().trace())
        assert words in segsim("replay", path, "--chip", "pt6961", "--map", text, status=2).stderr

    def test_too_many_wires(self, segsim, saved):
        board = board_of("pt6961", "nothing", 11).write_each(1)
        text = ",".join(f"clk={clk},din={din},stb={stb}" for clk, din, stb in board.parts)
        done = segsim("replay", saved(board.trace()), "--chip", "pt6961", "--map", text, status=2)
        assert "more than 32 wires" in done.stderr


class TestPanels:
    @pytest.fixture
    def two_chips(self, tmp_path):
        return panel_file(tmp_path, chips={"score": "m5450", "credit": "m5450"},
                          digits=[{"outputs": "score:OUT1-8"}, {"outputs": "credit:OUT1-8"}])

    @pytest.mark.parametrize("options, order", [
        ([], [0, 1]), (["--map", "credit.data=P0"], [1, 0]), (["--map", "clk=C"], [0, 1]),
        (["--map", "clk=C,score.data=P1,2.data=P0"], [1, 0])])
    def test_named_chips(self, segsim, saved, two_chips, options, order):
        board = board_of("m5450", "data", 2).write_each()
        run = ["replay", saved(board.trace()), "--json", "--panel", two_chips]
        done = segsim(*run, *options)
        assert states(done) == [board.state[index] for index in order]
        assert "using" not in done.stderr or segsim(*run, *using(done)).stdout == done.stdout

    @pytest.mark.parametrize("count", [1, 3])
    def test_another_number_of_chips(self, segsim, saved, two_chips, count):
        path = saved(board_of("m5450", "data", count).write_each().trace())
        done = segsim("replay", path, "--panel", two_chips, status=2)
        assert f"has 2 parts, and the capture shows {count}" in done.stderr

    def test_chips_of_two_designs(self, segsim, saved, tmp_path):
        panel = panel_file(tmp_path, chips={"big": "m5450", "small": "pt6961"},
                           digits=[{"outputs": "big:OUT1-8"}, {"outputs": "small:GR1.SG1-8"}])
        big, small = (board_of(chip, "select", 1).write_each() for chip in KEYS)
        both = Trace(list("abcdef"), small.trace().edges + big.trace().edges, small.trace().length)
        run = ["replay", saved(both), "--json", "--panel", panel]
        done = segsim(*run)
        assert states(done) == big.state + small.state
        assert segsim(*run, *using(done)).stdout == done.stdout

    @pytest.mark.parametrize("name, options", [("bank1", []), ("X", ["--map", "BANK1=X"])])
    @pytest.mark.parametrize("level, text", [(0, "8"), (1, "")])
    def test_a_wire(self, segsim, saved, tmp_path, name, options, level, text):
        panel = panel_file(tmp_path, chip="m5450", wires=["BANK1"],
                           digits=[{"outputs": "OUT1-8", "common": "!BANK1"}])
        board = board_of("m5450", "data", 1, spare=[name])
        board.bus.put(25 * US, **{name: level})
        board.send(board.parts, ["1" + lsb_first([FONT[8], 0, 0, 0]) + "000"])
        board.bus.wait(100 * MS)
        path = saved(board.trace())
        assert segsim.json("replay", path, "--panel", panel, *options)[-1]["text"].strip() == text
        if options:
            assert "wire BANK1" in segsim("replay", path, "--panel", panel, status=2).stderr
            done = segsim("replay", path, "--panel", panel, "--map", "BANK2=X", status=2)
            assert "the panel's wires are BANK1" in done.stderr
