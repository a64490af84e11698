"""Other protocols are not taken for a display, and a display is found in spite of its faults."""
import random
import re

import pytest

import other_buses as buses
import writers
from traces import FONT, M5450, US, Pt6961, lsb
from writers import Trace, sampled, save

SEEDS = range(6)
OTHERS = {buses.i2c: "I2C", buses.memory: "SPI", buses.flash_reads: "SPI", buses.registers: "SPI",
          buses.sd_card: "SPI", buses.lcd: "9 bits", buses.jtag: "JTAG", buses.swd: "SWD",
          buses.audio: "I2S", buses.pdi: "never pauses", buses.ps2: "PS/2", buses.uart: "UART",
          buses.parallel: "parallel", buses.periodic: "periodic"}


def unnamed(trace):
    return Trace([f"D{n}" for n in range(len(trace.names))], trace.edges, trace.length)


def pt6961(rng, fault=lambda bits, update: bits, bus=None):
    bus = bus or Pt6961()
    bus.high, bus.low, bus.setup, bus.word, bus.gap = 1500, 1500, US, rng.choice([0, 8]), 15 * US
    for update in range(rng.randrange(4, 12)):
        digits = [byte for _ in range(4) for byte in (rng.choice(FONT), 0)]
        for transfer in [3], [0x40], [0xC0, *digits], [0x8F]:
            bus.burst(fault(lsb(transfer), update))
        bus.wait(750 * US)
    return sampled(bus)


def m5450(rng, fault=lambda bits, update: bits, bus=None):
    bus = bus or M5450()
    bus.high, bus.low, bus.setup, bus.data_rests, bus.gap = 1500, 1500, US, 0, 750 * US
    for update in range(rng.randrange(6, 12)):
        bus.burst(fault([1, *lsb(rng.choices(FONT, k=4)), 0, 0, 0], update))
    return sampled(bus)


def rung(trace, rng, share):
    """That share of the edges bounces back for a sample. Each sample becomes four."""
    edges = [(first, [4 * sample + n for sample in samples
                      for n in range(3 if rng.random() < share else 1)])
             for first, samples in trace.edges]
    return Trace(trace.names, edges, 4 * trace.length, 4 * trace.rate)


def floating(rng, bus, **rest):
    """The lines wander from 0, until the firmware sets them to these levels."""
    for _ in range(rng.randrange(1, 60)):
        bus.put(rng.randrange(1, 400) * 250, **{line: rng.getrandbits(1) for line in rest})
    return bus.put(1000 * US, **rest)


def bytewise(change):
    return lambda bits, _: [bit for n in range(0, len(bits), 8) for bit in change(bits[n:n + 8])]


FAULTS = {
    "all ones": lambda bits, update: [1] * len(bits) if update else bits,
    "all zeros": lambda bits, update: [0] * len(bits) if update else bits,
    "a clock short": lambda bits, _: bits[:-1],
    "a clock more": lambda bits, _: bits + [0],
    "7 clocks": bytewise(lambda byte: byte[:7]),
    "9 clocks": bytewise(lambda byte: byte + [0]),
    "backwards": bytewise(lambda byte: byte[::-1]),
}
MAPS = {m5450: "clk=D0,data=D1", pt6961: "clk=D0,din=D1,stb=D2"}


@pytest.fixture
def run(segsim, tmp_path):
    def replay(trace, *options, status=0):
        path = save(tmp_path / "capture", writers.vcd(trace))
        return segsim("replay", path, *options, status=status).stderr.replace(str(path), "")
    return replay


def chosen(message):
    return re.search(r"using (--chip \S+ )?--map (.*)", message)[2]


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("named", [True, False])
@pytest.mark.parametrize("protocol", OTHERS)
def test_another_protocol_is_refused(run, protocol, named, seed):
    trace = sampled(protocol(random.Random(seed)))
    message = run(trace if named else unnamed(trace), status=2)
    assert re.search("no channels behave like|other buses can look the same", message)
    assert "--invert" not in message


@pytest.mark.parametrize("protocol", OTHERS)
def test_it_is_called_by_its_name(run, protocol):
    assert OTHERS[protocol] in run(sampled(protocol(random.Random(0))), status=2)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("names", [["SCK", "MOSI", "CS"], ["SCL", "SDA", "STB"], list("ABC")])
@pytest.mark.parametrize("chip, fault", [
    (pt6961, lambda bits, _: bits), (m5450, lambda bits, _: bits),
    (m5450, lambda bits, _: bits + [0] * 4), (m5450, lambda bits, _: [0] * 4 + bits)])
def test_clear_traffic_wins_over_names(run, chip, fault, names, seed):
    trace = chip(random.Random(seed), fault)
    trace.names = names[:len(trace.names)]
    assert re.findall(r"=(\w+)", chosen(run(trace))) == trace.names


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("share", [0.03, 0.1, 0.33])
@pytest.mark.parametrize("chip", MAPS)
def test_ringing_hides_nothing(run, chip, share, seed):
    rng = random.Random(seed)
    message = run(unnamed(rung(chip(rng), rng, share)))
    assert f"--chip {chip.__name__} --map {MAPS[chip]}\n" in message


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("chip, fault", [
    *((pt6961, fault) for fault in FAULTS if fault != "a clock short"),
    *((m5450, fault) for fault in list(FAULTS)[:4])])
def test_faults_do_not_hide_a_given_chips_pins(run, chip, fault, seed):
    trace = unnamed(chip(random.Random(seed), FAULTS[fault]))
    assert chosen(run(trace, "--chip", chip.__name__)) == MAPS[chip]


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("chip, driver, rest", [
    (m5450, M5450, {"CLK": 0, "DATA": 0}), (pt6961, Pt6961, {"CLK": 1, "DIN": 0, "STB": 1})])
def test_pins_that_float_at_power_up(run, chip, driver, rest, seed):
    rng = random.Random(seed)
    bus = floating(rng, driver(**dict.fromkeys(rest, 0)), **rest)
    assert chosen(run(unnamed(chip(rng, bus=bus)))) == MAPS[chip]


@pytest.mark.parametrize("seed", SEEDS)
def test_an_enable_that_falls_once(run, seed):
    rng = random.Random(seed)
    bus = floating(rng, M5450(EN=1), CLK=1, DATA=1)
    bus.put(3 * US, CLK=0, DATA=0).put(1000 * US, EN=0)
    assert chosen(run(unnamed(m5450(rng, bus=bus)))) == MAPS[m5450] + ",en=D2"


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("options", [[], ["--chip", "tm1628"]])
def test_a_strobe_that_was_not_probed(run, options, seed):
    trace = pt6961(random.Random(seed))
    trace = Trace(trace.names[:2], trace.edges[:2], trace.length)
    assert "STB was not captured, and is needed" in run(trace, *options, status=2)
