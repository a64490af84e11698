"""Bus traffic as the datasheets describe it, written as VCD. Times are in nanoseconds."""

# Segments A to G, from bit 0.
SEGMENTS = {"0": 0x3F, "1": 0x06, "2": 0x5B, "3": 0x4F, "4": 0x66, "5": 0x6D, "6": 0x7D,
            "7": 0x07, "8": 0x7F, "9": 0x6F, " ": 0}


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
        self.changes.append((self.now, name, level))
        return self.wait(then)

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


class M5450(Trace):
    def __init__(self, high=2000, low=2000, **more):
        super().__init__(CLK=0, DATA=0, **more)
        self.high, self.low = high, low

    def bits(self, bits):
        for bit in bits:
            self.set("DATA", bit, self.low // 2).set("CLK", 1, self.high)
            self.set("CLK", 0, self.low - self.low // 2)
        return self

    def frame(self, bits):
        return self.bits("1" + bits.ljust(35, "0")).wait(1_000_000)

    def show(self, text):
        """As an ltm-8328 is wired: A to G and the point of each digit, from the left."""
        return self.frame("".join(f"{SEGMENTS[digit]:08b}"[::-1] for digit in text))


class Pt6961(Trace):
    def __init__(self, half=1000, gap=2000, **more):
        super().__init__(CLK=1, DIN=0, STB=1, **more)
        self.half, self.gap = half, gap

    def bits(self, value, count=8, pin="DIN"):
        for bit in range(count):
            self.set("CLK", 0, self.half // 2).set(pin, value >> bit & 1, self.half // 2)
            self.set("CLK", 1, self.half)
        return self

    def send(self, *values, extra_bits=0):
        self.set("STB", 0, self.half)
        for value in values:
            self.bits(value)
        return self.bits(0, extra_bits).wait(1000).set("STB", 1, self.gap)

    def read(self, reply=0, pin="DOUT", count=40):
        self.set("STB", 0, self.half).bits(0x42).wait(2000).bits(reply, count, pin)
        return self.wait(1000).set("STB", 1, self.gap)

    def set_up(self, mode=3, control=0x8F):
        return self.send(0x40).send(0xC0, *[0] * 14).send(mode).send(control)

    def show(self, text):
        """As a tofd-5465 is wired: a digit in the first byte of each grid."""
        return self.send(0xC0, *[byte for digit in text for byte in (SEGMENTS[digit], 0)])
