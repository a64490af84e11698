"""Firmware for the PT6961 and its relatives, with the habits and faults of real drivers."""
from collections import namedtuple

from other_buses import payload
from population_board import Board
from traces import MS, US, Pt6961, lsb, msb

# `modes` gives the grids that each mode scans, and `keys` the bits of each byte of a reply.
Chip = namedtuple("Chip", "ram modes keys")
TM1628 = Chip(14, {0: 4, 1: 5, 2: 6, 3: 7}, [0x1B] * 5)
CHIPS = {"pt6961": Chip(14, {2: 6, 3: 7}, [0x3F] * 5), "pt6964": TM1628, "tm1628": TM1628,
         "tm1668": TM1628, "fd628": TM1628, "aip1628": TM1628,
         "tm1618": Chip(14, {0: 4}, [0x12, 0x12, 0x02]),
         "tm1620": Chip(12, {0: 4, 1: 5, 2: 6}, []), "tm1638": Chip(16, {None: 8}, [0x77] * 4)}


class Pt6961Board(Board):
    TIMING_FAULTS = {"fast clock": "clock-high clock-low clock-period data-setup data-hold",
                     "late data": "data-setup", "short strobe": "strobe-high",
                     "early strobe": "clock-to-strobe", "no read wait": "read-wait",
                     "ringing": "glitch"}
    FAULTS = {**TIMING_FAULTS, "a clock short": "partial-byte", "a clock more": "partial-byte",
              "backwards": "bit-order", "never on": "display-left-off",
              "mode after on": "display-left-off", "bad address": "address-invalid",
              "overrun": "ram-overrun", "one strobe": "address-as-data",
              "stays in read mode": "write-in-read-mode", "test mode": "test-mode",
              "data sticks": "stuck-line", "no reply": "no-reply",
              "too few grids": "unscanned-grid"}

    def __init__(self, rng):
        super().__init__(rng)
        # Some faults are none on a TM1638, which has more RAM and no modes. A capture can rule
        # that chip out only by a mode command, so it must include the set-up.
        own = self.fault in ("mode after on", "bad address", "overrun", "too few grids")
        self.chip = self.habit("chip", *["pt6961"] * 5, *(
            [] if own or self.fault == "no reply" else ["tm1628", "tm1638", "tm1638", *CHIPS]))
        self.needs_power_on = own or self.fault == "never on"
        self.model = CHIPS[self.chip]
        self.choose_commands()
        self.wire()
        self.writes = [[] for _ in self.parts]
        self.run()
        if self.fault == "ringing":
            self.ring("CLK")
        elif self.fault:
            self.slips = list(zip(self.rounds, self.rounds[1:]))[-3:]

    def choose_commands(self):
        modes, fault = self.model.modes, self.fault
        self.mode = self.habit("mode", *(
            [2] if fault in ("mode after on", "too few grids") else modes))
        self.grids = 7 if fault == "too few grids" else modes[self.mode]
        self.digits = self.grids if fault == "too few grids" else self.habit(
            "digits", 4, self.grids)
        titan = ["address first"] * (self.chip in ("tm1628", "fd628") and not fault)
        self.style = self.habit("writes", *{
            "overrun": ["whole"], "one strobe": ["fixed"], "bad address": ["fixed"]}.get(
                fault, ["whole", "whole", "used", "fixed", *titan * 2] + ["changes"] * (not fault)))
        self.repeats = self.habit("set_up", "control", "always", "always",
                                  *["once"] * 2 * (fault != "short strobe"))
        self.order = self.habit("order", "mwc", "mwc", "wmc", "mcw")
        self.fades = self.habit("fades", 0, 0, 0, 1) and not fault
        self.level = self.rng.randrange(8)
        self.habit("shows", "still", "count", "slow", "any", "any")
        self.layout = self.habit("layout", "digits", "digits", "lamps", *(
            ["a segment a grid"] if self.grids > 6 and not fault else []))
        reads = fault in ("no read wait", "stays in read mode", "no reply")
        if reads and not self.model.keys:
            self.fault, self.causes = self.habit("fault", None), []
        lines = ["joined", "own line", "own line"] if self.chip == "pt6961" else ["joined"] * 2
        # All ones on a joined line look just like a DOUT that was not captured.
        lines = ["own line"] if fault == "no reply" else lines
        self.keys = self.model.keys and fault != "data sticks" and self.habit(
            "keys", *[0] * (not reads) * 3, *lines)

    def wire(self):
        count = self.habit("chips", *[1] * 7, 2, 2, 3)
        rest, data = self.habit("clock_rests", 1, 1, 0), "DIO" if self.keys == "joined" else "DIN"
        strobes = [f"STB{n + 1}" for n in range(count)] if count > 1 else ["STB"]
        dout = {"dout": "DOUT"} if self.keys == "own line" else {}
        self.parts = [{"clk": "CLK", "din": data, "stb": strobe, **dout} for strobe in strobes]
        bus = self.bus = Pt6961(parts=[("CLK", data, strobe) for strobe in strobes], CLK=rest,
                                **{data: self.rng.getrandbits(1)})
        bus.add(**dict.fromkeys(dout.values(), 1)).rest = rest
        self.shared = not self.fault and self.habit("shared_bus", 0, 0, 0, 0, 1)
        if self.shared:
            bus.add(CS=1)
        self.set_pace(self.habit("spi", 0, 0, 8), [750, US, 2 * US, 4 * US, 5 * US, 20 * US])
        bus.lead = bus.tail = bus.gap = max(bus.high, 2 * US) * self.rng.choice([1, 2])
        bus.read_wait = 3 * US + bus.high
        if self.fault == "fast clock":
            bus.high = bus.low = bus.setup = self.rng.choice([125, 250])
        elif self.fault == "late data":
            bus.setup = 40
        elif self.fault == "short strobe":
            bus.gap = self.rng.choice([250, 500])
        elif self.fault in ("early strobe", "no read wait"):
            bus.high = bus.low = 625
            bus.setup, bus.word_gap, bus.rest = 625, 0, 1
            bus.tail, bus.read_wait = (0, 3 * US) if self.fault == "early strobe" else (2 * US, 0)

    def send(self, *values):
        """One transfer to the current part. Returns the time of each byte's last clock."""
        bus, start = self.bus, len(self.bus.changes)
        bits = (msb if self.fault == "backwards" else lsb)(values)
        if self.fault == "data sticks" and len(self.rounds) > 2:
            bits = [self.level % 2] * len(bits)
        if len(values) > 1 and self.index == 0:
            bits = {"a clock short": bits[:-1], "a clock more": bits + [0]}.get(self.fault, bits)
        bus.burst(bits)
        return [time for time, name, level in bus.changes[start:] if name == "CLK" and level][7::8]

    def store(self, address, values):
        began = self.bus.now
        if self.style == "address first":
            self.send(0xC0 | address)
        ends = self.send(0x40 if self.style == "address first" else 0xC0 | address, *values)
        self.writes[self.index] += [(began, end, at, value) for at, (value, end)
                                    in enumerate(zip(values, ends[1:]), address)]

    def read_keys(self):
        bus, part, reply = self.bus, self.parts[self.index], [0] * len(self.model.keys)
        if self.rng.random() < 0.3:
            at = self.rng.randrange(len(reply))
            reply[at] = self.rng.choice([1 << n for n in range(8) if self.model.keys[at] >> n & 1])
        line = part.get("dout", part["din"])
        value = -1 if self.fault == "no reply" else int.from_bytes(reply, "little")
        # The wait after the command runs until the clock falls, so the clock must stay high.
        # The chip moves its output as the clock falls.
        rest, setup, bus.rest, bus.setup = bus.rest, bus.setup, 1, bus.low
        bus.read(value, line, 8 * len(reply)).put(bus.gap, CLK=rest, **{line: 1})
        bus.rest, bus.setup = rest, setup

    def ram_of(self, digits):
        if self.layout == "a segment a grid":
            words = [sum((digit >> grid & 1) << n for n, digit in enumerate(digits))
                     for grid in range(7)]
        else:
            lamps = self.layout == "lamps" and self.chip != "tm1620"
            words = [digit | (lamps and self.rng.random() < 0.3) << 8 for digit in digits]
        if self.chip == "tm1618":
            words = [word & 0x1F | (word & 0xE0) << 6 for word in words]
        return [byte for word in words for byte in (word & 255, word >> 8)]

    def write(self, ram, shown):
        fixed = self.style in ("fixed", "changes")
        if self.style != "address first" and (self.fault != "stays in read mode" or not shown):
            if self.keys or self.repeats != "once" or not shown or self.fault == "test mode":
                self.send(0x40 | 4 * fixed | 8 * (self.fault == "test mode"))
        places = range(0, len(ram), 1 if any(ram[1::2] + shown[1::2]) else 2)
        if self.fault == "one strobe":
            self.send(*[byte for at in range(0, len(ram), 2) for byte in (0xC0 | at, ram[at])])
        elif fixed:
            for at in [*places, *[14] * (self.fault == "bad address")]:
                if self.style == "fixed" or not shown or ram[at] != shown[at]:
                    self.store(at, ram[at:at + 1] or [0x3F])
        else:
            size = 16 if self.fault == "overrun" else self.model.ram
            self.store(0, ram if self.style == "used" else (ram + [0] * 16)[:size])

    def update(self, ram, shown):
        """A mode, a write and a control command, as many as are due, in the driver's order."""
        first = not shown
        if first and (self.style not in ("whole", "address first") or self.order == "mcw"):
            self.send(0x40)
            self.store(0, [0] * self.model.ram)
        for step in "wcm" if self.fault == "mode after on" else self.order:
            if step == "w":
                self.write(ram, shown)
            elif step == "m" and self.mode is not None and (first or self.repeats == "always"):
                self.send(self.mode)
            elif step == "c" and self.fault != "never on" and (first or (
                    self.fault != "mode after on" and (self.fades or self.repeats != "once"))):
                self.send(0x88 | (self.level + self.fades * len(self.rounds)) % 8)

    def run(self):
        bus, rng = self.bus, self.rng
        sources, shown = [self.numbers(self.digits) for _ in self.parts], [[] for _ in self.parts]
        # A fault in the scan shows only once the scan has come round.
        pause = self.habit("pause_ms", *([] if self.fault else [0, 1]), 10, 20, 100) * MS
        bus.wait(rng.choice([50 * US, MS, 250 * MS]))
        for _ in range(self.habit("updates", *([] if self.fault else [2, 3]), 5, 6, 9)):
            self.rounds.append(bus.now)
            for self.index, source in enumerate(sources):
                bus.to(bus.parts[self.index])
                ram = self.ram_of(next(source))
                self.update(ram, shown[self.index])
                shown[self.index] = ram
                if self.keys:
                    self.read_keys()
            if self.shared:
                sent = msb(payload(rng, rng.choice([2, 3])))
                bus.put(2 * US, CS=0).shift("CLK", **{self.parts[0]["din"]: sent}).put(US, CS=1)
            bus.wait(pause)
        self.rounds.append(bus.now)

    def moments(self):
        """When the picture may change."""
        return [end for writes in self.writes for _, end, _, _ in writes]

    def picture(self, opens, closes):
        """For each part, the bytes of RAM that a capture saw written last."""
        last = [{at: (began, value) for began, end, at, value in writes if end < closes}
                for writes in self.writes]
        return [{at: f"{value:02x}" for at, (began, value) in ram.items() if began > opens}
                for ram in last]
