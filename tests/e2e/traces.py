"""Bus traffic as the datasheets describe it, written as VCD. Times are in nanoseconds."""

# Segments A to G, from bit 0.
SEGMENTS = {"0": 0x3F, "1": 0x06, "2": 0x5B, "3": 0x4F, "4": 0x66, "5": 0x6D, "6": 0x7D,
            "7": 0x07, "8": 0x7F, "9": 0x6F, " ": 0}
FONT = [SEGMENTS[digit] for digit in "0123456789"]
US, MS = 1000, 1_000_000


def msb(values, width=8):
    return [value >> bit & 1 for value in values for bit in reversed(range(width))]


def lsb(values, width=8):
    return [value >> bit & 1 for value in values for bit in range(width)]


class Trace:
    """Records what a driver does to its pins. These attributes say how it works a clock."""

    high = low = 1500
    rest = 0  # the clock's level between bits
    setup = None  # from a change of data to the rise; by default half of `low`
    word, word_gap = 0, 7500  # the clock pauses after every so many bits, as an SPI unit's does

    def __init__(self, **levels):
        self.now = 0
        self.names = list(levels)
        self.changes = [(0, name, level) for name, level in levels.items()]
        self.wait(10_000)

    def wait(self, time):
        self.now += self.lag(time)
        return self

    def lag(self, time):
        """How long a wait really takes. Firmware with interrupts puts its own in this place."""
        return time

    def add(self, **levels):
        """More lines, at these levels from the start."""
        new = [(0, name, level) for name, level in levels.items() if name not in self.names]
        self.changes[len(self.names):len(self.names)] = new
        self.names += [name for _, name, _ in new]
        return self

    def set(self, name, level, then=0):
        return self.put(then, **{name: level})

    def put(self, then=0, **levels):
        """Sets several lines at the same instant."""
        self.changes += [(self.now, name, level) for name, level in levels.items()]
        return self.wait(then)

    def shift(self, *clocks, **rows):
        """Clocks out a row of bits on each line, to be taken as the clocks rise."""
        setup = self.low // 2 if self.setup is None else self.setup
        fall, rise = dict.fromkeys(clocks, 0), dict.fromkeys(clocks, 1)
        for count, bits in enumerate(zip(*rows.values()), 1):
            if self.rest:
                self.put(self.low - setup, **fall)
            self.put(setup, **dict(zip(rows, bits))).put(self.high, **rise)
            if not self.rest:
                self.put(self.low - setup, **fall)
            if self.word and count % self.word == 0:
                self.wait(self.word_gap)
        return self

    def vcd(self):
        codes = {name: chr(ord("a") + i) for i, name in enumerate(self.names)}
        lines = ["$timescale 1ns $end"]
        lines += [f"$var wire 1 {code} {name} $end" for name, code in codes.items()]
        lines.append("$enddefinitions $end")
        lines += [f"#{time} {level}{codes[name]}" for time, name, level in self.changes]
        return "\n".join(lines + [f"#{self.now}", ""])

    def save(self, path):
        path.write_text(self.vcd())
        return path


class Driver(Trace):
    """Drives one chip or several. A part is the names of its clock, data and select (or None)."""

    lead = tail = gap = 2000  # after the select falls, before it rises, and after it has risen
    data_rests = None  # the level that data takes after a burst, unless it stays as it was

    def __init__(self, parts, **more):
        levels = {part[pin]: level for pin, level in enumerate([self.rest, 0, 1])
                  for part in parts if part[pin]}
        super().__init__(**{**levels, **more})
        self.parts = parts
        self.to(parts[0])

    def to(self, *parts):
        """What follows goes to these parts, all at once."""
        self.clocks, self.lines, self.selects = (
            [part[pin] for part in parts if part[pin]] for pin in range(3))
        return self

    def select(self, level, then):
        return self.put(then, **dict.fromkeys(self.selects, level))

    def rows(self, *rows):
        return self.shift(*self.clocks, **dict(zip(self.lines, rows)))

    def burst(self, *rows):
        """Selects the parts, and sends a row of bits to each."""
        self.select(0, self.lead).rows(*rows)
        if self.data_rests is not None:
            self.put(**dict.fromkeys(self.lines, self.data_rests))
        return self.wait(self.tail).select(1, self.gap)


class M5450(Driver):
    def __init__(self, high=2000, low=2000, parts=(("CLK", "DATA", None),), **more):
        super().__init__(parts, **more)
        self.high, self.low = high, low

    def bits(self, bits):
        return self.rows(bits)

    def frame(self, bits):
        return self.bits("1" + bits.ljust(35, "0")).wait(1_000_000)

    def show(self, text):
        """As an ltm-8328 is wired: A to G and the point of each digit, from the left."""
        return self.frame("".join(f"{SEGMENTS[digit]:08b}"[::-1] for digit in text))


class Pt6961(Driver):
    rest, tail = 1, 1000
    read_wait = 2000

    def __init__(self, half=1000, gap=2000, parts=(("CLK", "DIN", "STB"),), **more):
        super().__init__(parts, **more)
        self.high = self.low = self.lead = half
        self.gap = gap

    def bits(self, value, count=8, pin=None):
        return self.shift(*self.clocks, **{pin or self.lines[0]: lsb([value], count)})

    def send(self, *values, extra_bits=0):
        return self.burst(lsb(values) + [0] * extra_bits)

    def read(self, reply=0, pin="DOUT", count=40):
        self.select(0, self.lead).bits(0x42).wait(self.read_wait).bits(reply, count, pin)
        return self.wait(self.tail).select(1, self.gap)

    def set_up(self, mode=3, control=0x8F):
        return self.send(0x40).send(0xC0, *[0] * 14).send(mode).send(control)

    def show(self, text):
        """As a tofd-5465 is wired: a digit in the first byte of each grid."""
        return self.send(0xC0, *[byte for digit in text for byte in (SEGMENTS[digit], 0)])
