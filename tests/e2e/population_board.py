"""What the made-up firmware for both families of chips has in common."""
from traces import SEGMENTS, US


class Board:
    """A board that has run its firmware. A subclass drives `bus`, and knows what came of it.

    `parts` holds the line of each pin of each chip, and `rounds` the times between which the
    firmware brought every chip up to date once. `causes` are the findings that rightly name its
    fault, and `slips` the spans of time in which that fault shows.
    """

    needs_power_on = False  # whether the truth can be told only from a capture of the start

    def __init__(self, rng):
        self.rng, self.habits = rng, {}
        self.parts, self.rounds, self.slips = [], [], []
        self.fault = self.habit("fault", *self.FAULTS) if rng.random() < 0.3 else None
        self.causes = self.FAULTS.get(self.fault, "").split()

    def habit(self, name, *choices):
        """Draws one of the choices, and notes it. One that is given twice is twice as likely."""
        self.habits[name] = self.rng.choice(choices)
        return self.habits[name]

    def set_pace(self, spi, halves):
        """An SPI unit is even but for gaps between words. Software is uneven, and interrupted."""
        bus, rng = self.bus, self.rng
        bus.high = bus.low = self.habit("half_ns", *halves)
        if spi:
            bus.setup, bus.word = bus.low, spi
            bus.word_gap = bus.low * self.habit("word_gap", 0, 1, 3, 10)
            return
        bus.low *= self.habit("low_times", 1, 2, 2, 3)
        uneven, interrupts = self.habit("uneven", 0, 0, 0.2, 1), self.habit("irq", 0, 0, 0, 0.004)
        if self.fault not in self.TIMING_FAULTS:
            stall = bus.high * rng.choice([4, 10, 25])
            bus.lag = lambda time: time and round(
                time * (1 + uneven * rng.random()) + stall * (rng.random() < interrupts))

    def ring(self, line):
        """Makes a few of a line's rises bounce."""
        rises = [time for time, name, level in self.bus.changes if name == line and level and time]
        for time in self.rng.sample(rises, 2 + len(rises) // 150):
            self.bus.changes += [(time + 60, line, 0), (time + 120, line, 1)]
            self.slips.append((time - 40 * (self.bus.high + self.bus.low), time + US))
        self.bus.changes.sort(key=lambda change: change[0])

    def numbers(self, digits):
        """The segments of each picture in turn, with A in bit 0."""
        rng, kind = self.rng, self.habits["shows"]
        value, blank = rng.randrange(10**digits), rng.choice("0 ")
        while True:
            yield [SEGMENTS[digit] for digit in str(value % 10**digits).rjust(digits, blank)]
            value = {"still": value, "count": value + 1, "slow": value + (rng.random() < 0.3),
                     "any": rng.randrange(10**digits)}[kind]
