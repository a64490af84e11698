"""How someone captures a board: when, how fast, with what else, and under which names."""
import other_buses
import writers
from traces import Trace, lsb

EXACT = 10**9  # a simulator's trace, which states no sample rate
RATES = [n * 10**6 for n in (1, 2, 4, 8, 10, 16, 24, 50, 100)]
SPI_NAMES = {"CLK": "SCK", "DATA": "MOSI", "DIN": "MOSI", "DIO": "MOSI", "DOUT": "MISO",
             "EN": "SS", "STB": "SS"}


def rate_for(rng, bus):
    """Fast enough for two samples in the shortest part of a bit."""
    shortest = min(bus.high, bus.low // 2, 2000)
    return rng.choice([rate for rate in RATES if rate * shortest >= 2 * 10**9][:4] + [EXACT])


def window(rng, board, rate):
    """When a capture opens and closes. It holds two whole rounds of updates, or more."""
    rounds, opens, closes = board.rounds, 0, board.bus.now + 10_000
    if len(rounds) > 5 and not board.needs_power_on and rng.random() < 0.5:
        opens = instant(rng, board, rounds[1], rounds[2])
    if len(rounds) > 3 and rng.random() < 0.5:
        closes = instant(rng, board, rounds[-2], rounds[-1])
    # Within a sample or so of a latch, either picture would be right.
    step = 2 * 10**9 // rate
    while any(abs(closes - moment) <= step for moment in board.moments()):
        closes += step
    return opens, closes


def instant(rng, board, start, end):
    """Any time between two, or as often one in the thick of the traffic."""
    busy = [time for time, _, _ in board.bus.changes if start < time < end]
    return rng.choice(busy) + 1 if busy and rng.getrandbits(1) else rng.randrange(start, end + 1)


def pwm(rng, length):
    period = length // rng.randrange(10, 200) + 20_000
    return other_buses.pwm(period, round(period * rng.uniform(0.1, 0.9)), length)


def button(rng, length):
    line = Trace(BUTTON=1)
    for level in 0, 1, 0, 1:
        line.wait(rng.randrange(length // 3))
        for _ in range(rng.randrange(4)):
            line.put(rng.randrange(5000, 90_000), BUTTON=level).put(9000, BUTTON=1 - level)
        line.put(BUTTON=level)
    return line


def console(rng, length):
    line = Trace(TX=1)
    for _ in range(4):
        line.wait(rng.randrange(length // 4))
        for bit in lsb([512 | letter << 1 for letter in b"t=%d\r\n" % rng.randrange(999)], 10):
            line.put(8681, TX=bit)
    return line


def idle(rng, _):
    return Trace(SPARE=rng.getrandbits(1))


def neighbour(make):
    """Another bus of the board, whose lines get a prefix to tell them from the display's."""
    def traffic(rng, length):
        bus, delay = make(rng), rng.randrange(length // 2)
        bus.names = [f"AUX_{name}" for name in bus.names]
        bus.changes = [(time and time + delay, f"AUX_{name}", level)
                       for time, name, level in bus.changes[:1500]]
        return bus
    return traffic


BYSTANDERS = {"pwm": pwm, "button": button, "uart": console, "idle": idle,
              "i2c": neighbour(other_buses.i2c), "spi": neighbour(other_buses.registers)}


def capture(rng, bus, rate, opens, closes, habits):
    """The file's bytes, and the name there of each line of `bus`. Notes its choices in `habits`."""
    trace = writers.sampled(bus, rate, opens, closes)
    channels = list(zip(trace.names, trace.edges))
    habits["beside"] = rng.sample(list(BYSTANDERS), rng.choice([0, 0, 0, 1, 2, 3]))
    for kind in habits["beside"]:
        other = writers.sampled(BYSTANDERS[kind](rng, closes - opens), rate, 0, closes - opens)
        channels += [(name + "_" * (name in bus.names), edges)
                     for name, edges in zip(other.names, other.edges)]
    rng.shuffle(channels)
    style = habits["names"] = rng.choice(["pins", "pins", "spi", "D{}", "D{}", "Channel_{}"])
    spi_names = {old: new for old, new in SPI_NAMES.items() if new not in bus.names}
    names = {line: {"pins": line, "spi": spi_names.get(line, line)}.get(style, style.format(n))
             for n, (line, _) in enumerate(channels)}
    trace.names, trace.edges = list(names.values()), [edges for _, edges in channels]
    habits["rate"] = "exact" if rate == EXACT else f"{rate // 10**6} MHz"
    # This is how sigrok states the rate in a VCD.
    stated = f"$comment Acquisition with {len(names)}/16 channels at {habits['rate']} $end\n"
    return stated.encode() * (rate != EXACT) + writers.vcd(trace), names
