"""Firmware for the M5450 and M5451, with the habits and the faults that real drivers have."""
from other_buses import payload
from population_board import Board
from traces import M5450, MS, US, lsb, msb


class M5450Board(Board):
    TIMING_FAULTS = {"fast clock": "clock-high clock-low clock-period data-setup data-hold",
                     "short pulse": "clock-high", "late data": "data-setup",
                     "ringing": "glitch"}
    FRAME_FAULTS = dict.fromkeys(["35 clocks", "32 clocks", "no start bit",
                                  "reset in mid-frame", "EN falls late"], "frame-split")
    FAULTS = {**TIMING_FAULTS, **FRAME_FAULTS}

    def __init__(self, rng):
        super().__init__(rng)
        self.style = self.habit("style", *["bit-banged"] * 4, *["spi"] * 3, *(
            [] if self.fault else ["timer", "endless", "endless", "start bit early"]))
        self.wire()
        self.choose_frames()
        self.bursts, self.meant = [], [[] for _ in self.parts]
        self.run()
        self.frames = [self.latched(part) for part in self.parts]
        for frames, meant in zip(self.frames, self.meant):
            assert self.fault in self.FRAME_FAULTS or [bits for _, _, bits in frames] == meant
        if self.fault in self.FRAME_FAULTS:
            self.slips = [(start, end) for start, end, bits in self.frames[0] if bits not in
                          self.meant[0] and any(start < time < end for time in self.bursts)]
        elif self.fault == "ringing":
            self.ring("CLK")
        elif self.fault:
            self.slips = [(start, end) for start, end, _ in self.frames[0]]

    def wire(self):
        count = self.habit("chips", *[1] * 7, 2, 2, 3) if self.style in ("bit-banged", "spi") else 1
        sharing = self.habit("own", "en", "data") if count > 1 else None
        if sharing == "en" or self.fault == "EN falls late":
            self.enable = self.habit("en", "frame")
        else:
            framing = [] if self.style == "start bit early" else ["frame"] * 3 + ["several"]
            self.enable = self.habit("en", None, None, None, "tied low", "falls once", *framing)
        self.chip = "m5450" if self.enable else self.habit("chip", "m5450", "m5451")
        rest = self.habit("clock_rests", 0, 0, 1)
        for n in range(count):
            part = {"clk": "CLK", "data": "DATA", **({"en": "EN"} if self.enable else {})}
            self.parts.append({**part, sharing: f"{part[sharing]}{n + 1}"} if sharing else part)
        # The driver works EN by itself only where that goes round each frame.
        self.bus = M5450(CLK=rest, parts=[
            ("CLK", part["data"], part["en"] if self.enable == "frame" else None)
            for part in self.parts], **({"EN": int(self.enable != "tied low")}
                                        if self.enable and sharing != "en" else {}))
        self.bus.rest = rest
        self.at_once = sharing == "data" and self.style != "spi" and self.habit("at_once", 0, 1)
        self.shared = (self.enable == "frame" and self.style in ("bit-banged", "spi")
                       and sharing != "data" and not self.fault
                       and self.habit("shared_bus", 0, 0, 1))
        if self.shared:
            self.bus.add(CS=1)
        self.choose_pace()

    def choose_pace(self):
        bus = self.bus
        if self.style in ("timer", "endless"):
            bus.high = bus.low = self.habit("half_ns", *(
                [50 * US, 250 * US, 500 * US] if self.style == "timer" else [2 * US, 5 * US]))
            bus.setup = self.rng.choice([bus.low, bus.low // 2])
        elif self.style == "spi":
            self.set_pace(self.habit("word", 8, 8, 16), [1250, 2 * US, 4 * US, 8 * US])
        else:
            self.set_pace(0, [1500, 2 * US, 4 * US, 5 * US, 12 * US, 50 * US])
        if self.fault == "fast clock":
            bus.high = bus.low = self.rng.choice([125, 250, 500])
            bus.setup, bus.word_gap = bus.low, bus.low
        elif self.fault == "short pulse":
            bus.high, bus.low, bus.setup = self.rng.choice([375, 500]), 4 * US, 2 * US
        elif self.fault == "late data":
            bus.setup = self.rng.choice([65, 125])
        # An endless clock leaves no time for EN, which then moves along with the data.
        bus.lead = bus.tail = bus.gap = 0 if self.style == "endless" else max(bus.high, US)

    def choose_frames(self):
        self.data_rests = self.habit("data_rests", 0, 0, 1, None, None)
        # Chips that share a clock and have no EN of their own must see zeros in between.
        self.bus.data_rests = 0 if self.habits.get("own") == "data" else self.data_rests
        self.content = self.habit("content", *["digits"] * 5, "banks", "lamps", "bar")
        self.habit("shows", "still", "count", "slow", "any", "any")
        self.width, self.order = self.habit("digit_bits", 8, 8, 7), self.habit("a_first", 1, 1, 0)
        self.digits = self.habit("digits", 2, 3, 4, 4, 4 if self.width == 8 else 5)
        self.before = self.after = self.zero_burst = 0
        if self.fault in self.FRAME_FAULTS:
            return
        if self.style == "spi":
            spare = -36 % self.bus.word
            self.before = self.habit("zeros_before", 0, spare, spare, spare - 1, 7 % spare)
            self.after = spare - self.before + self.bus.word * self.habit("zero_words", 0, 0, 0, 1)
        elif self.style == "endless":
            self.after = self.habit("zeros_after", 0, 1, 4, 12, 28, 64, 150)
        elif self.style != "start bit early":
            self.after = self.habit("zeros_after", 0, 0, 0, 0, 0, 1, 2, 4, 36, 100)
            self.zero_burst = 0 if self.after else self.habit("zero_burst", *[0] * 6, 4, 36)

    def pictures(self):
        """The 35 bits of each frame in turn."""
        rng, outputs = self.rng, 35 if self.chip == "m5451" or self.width == 7 else 34
        lamps, point = [rng.random() < 0.2 for _ in range(3)], rng.randrange(2 * self.digits)
        for n, digits in enumerate(self.numbers(self.digits)):
            digits = [digit | 128 * (place == point) for place, digit in enumerate(digits)]
            bits = (lsb if self.order else msb)(digits, self.width)
            if self.content == "banks":
                bits = (digits[::-1] if n % 2 else digits)[:4]
                bits = (lsb(bits) + [0] * 32)[:32] + [n % 2, 1 - n % 2]
            elif self.content == "lamps":
                bits = [rng.random() < 0.4 for _ in range(outputs)]
            elif self.content == "bar":
                bits = [1] * rng.randrange(1, outputs)
            yield ([int(bit) for bit in bits + lamps][:outputs] + [0] * 35)[:35]

    def spoilt(self, frame, update):
        if self.fault == "reset in mid-frame" and update == 3:
            return frame[:self.rng.randrange(8, 28)]
        return {"35 clocks": frame[:35], "32 clocks": frame[:32],
                "no start bit": frame[1:]}.get(self.fault, frame)

    def burst(self, parts, rows):
        bus = self.bus.to(*parts)
        self.bursts.append(bus.now)
        if self.fault == "EN falls late":
            bus.rows(*[[row.pop(0)] for row in rows])
        bus.burst(*rows)

    def send(self, indexes, pictures, update):
        parts, rows = [self.bus.parts[n] for n in indexes], []
        for n in indexes:
            self.meant[n].append(pictures[n])
            frame = pictures[n] + [1] if self.style == "start bit early" else [1] + pictures[n]
            frame = self.spoilt(frame, update) if n == 0 else frame
            rows.append([0] * self.before + frame + [0] * self.after * (not self.idles_deselected))
        length = max(map(len, rows))
        self.burst(parts, [[0] * (length - len(row)) + row for row in rows])
        if self.idles_deselected:
            self.bus.shift("CLK", DATA=[self.data_rests or 0] * max(self.after, 1))
        if self.zero_burst:
            self.bus.wait(20 * self.bus.low)
            self.burst(parts, [[0] * self.zero_burst for _ in parts])

    def start(self):
        bus = self.bus.wait(self.rng.choice([50 * US, MS, 20 * MS]))
        if self.enable == "falls once":
            bus.put(bus.lead, EN=0)
        flush = self.habit("flush", 0, 0, 0, 36, 40, 72) if self.fault != "EN falls late" else 0
        if flush:
            self.burst(bus.parts, [[0] * flush for _ in self.parts])
            bus.wait(0 if self.style == "endless" else 30 * bus.low)
        if self.style == "start bit early":
            self.burst(bus.parts, [[1]])
            bus.wait(MS)

    def run(self):
        bus, rng, count = self.bus, self.rng, len(self.parts)
        self.idles_deselected = self.style == "endless" and self.enable == "frame"
        sources = [self.pictures() for _ in self.parts]
        plain = self.fault in self.FRAME_FAULTS or self.style == "start bit early"
        copies = 1 if plain else self.habit("copies", 1, 1, 1, 1, 2)
        frame_time = 36 * (bus.high + bus.low)
        pause = 0 if self.style == "endless" else frame_time * self.habit(
            "pause_frames", *([] if plain else [0, 0.3]), 2, 5, 30, 200)
        updates = self.habit("updates", *([] if self.fault else [2, 3]), 5, 8, 12, 24 // count)
        self.start()
        for update in range(updates):
            self.rounds.append(bus.now)
            pictures = [next(source) for source in sources]
            if self.enable == "several":
                bus.put(bus.lead, EN=0)
            for indexes in [range(count)] if self.at_once else [[n] for n in range(count)]:
                for _ in range(copies):
                    self.send(indexes, pictures, update)
                bus.wait(frame_time * (count > 1 and plain))
            if self.enable == "several":
                bus.put(bus.gap, EN=1)
            if self.shared:
                sent = msb(payload(rng, rng.choice([2, 3])))
                bus.put(2 * US, CS=0).shift("CLK", DATA=sent).put(US, CS=1)
            bus.wait(round(pause * rng.uniform(1, 1.1)))
        self.rounds.append(bus.now)
        # Where nothing marks the frames, any output that stays lit would do for a start bit.
        self.needs_power_on = not pause and self.enable != "frame" and self.is_ambiguous()
        # If output 1 stays lit, bursts that end on a start bit look as if they began with one.
        if self.style == "start bit early":
            self.needs_power_on = all(bits[0] for bits in self.meant[0][2:-1])

    def is_ambiguous(self):
        zeros = self.before + self.after
        rows = [([1] + bits + [0] * zeros) * 2 for bits in self.meant[0][-3:]]
        return any(all(row[at] and not any(row[at + 36:at + 36 + zeros]) for row in rows)
                   for at in range(1, 36))

    def latched(self, part):
        """(start, end, bits) of each frame, by the datasheet: a 1, and the 35 bits after it."""
        levels, frames, bits, start = {}, [], None, 0
        for time, name, level in self.bus.changes:
            if name == "CLK" and level and levels.get(name) == 0:
                bit = levels[part["data"]] and not levels.get(part.get("en"))
                if bits is not None:
                    bits.append(int(bit))
                    if len(bits) == 35:
                        frames.append((start, time, bits))
                        bits = None
                elif bit:
                    start, bits = time, []
            levels[name] = level
        return frames

    def moments(self):
        """When the picture may change."""
        return [end for frames in self.frames for _, end, _ in frames]

    def picture(self, opens, closes):
        """For each part, the level of each output that a capture must end on."""
        last = [[bits for _, end, bits in frames if end < closes][-1] for frames in self.frames]
        return [dict(enumerate(map(str, bits[:34]))) for bits in last]
