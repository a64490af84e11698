"""Traffic that is meant for no chip of ours. Each function takes a random.Random."""
from traces import FONT, US, Trace, lsb, msb


def bus_of(rest=0, word=0, **levels):
    bus = Trace(**levels)
    bus.rest, bus.word = rest, word
    return bus


def noise(rng, count):
    return [rng.getrandbits(1) for _ in range(count)]


def payload(rng, count):
    """Bytes as devices hold them: random, text, small numbers, counting, blank or constant."""
    first = rng.randrange(256)
    return rng.choice([list(rng.randbytes(count)), rng.choices(range(32, 127), k=count),
                       rng.choices([0, 0, 1, 2, 16], k=count), [255] * count, [first] * count,
                       [(first + n) % 256 for n in range(count)]])


def two_wire(bus, rows, pause):
    """A start, each row of bits with a repeated start before the next, and a stop."""
    clock, data = bus.names
    for n, bits in enumerate(rows, 1):
        bus.set(data, 0, 2 * US).shift(clock, **{data: bits + [int(n < len(rows))]})
    bus.set(data, 1, pause)


def i2c(rng):
    bus, address = bus_of(1, SCL=1, SDA=1), rng.randrange(8, 120)
    size = rng.choice([1, 2, 3, 3, 4, 99])
    for _ in range(rng.randrange(1, 30 if size < 99 else 4)):
        # Each byte is acknowledged, but for the last of a read.
        rows = [msb([2 * value for value in [2 * address + read, *payload(rng, size)]], 9)[:-1]
                + [read] for read in range(rng.choice([1, 1, 2]))]
        two_wire(bus, rows, rng.randrange(5, 750) * US)
    return bus


def tm1637(rng):
    """Our commands, but between starts and stops. The TM1640 has no acknowledge."""
    bus, width = bus_of(1, CLK=1, DIO=1), rng.choice([9, 9, 8])
    for _ in range(rng.randrange(2, 12)):
        for values in [0x40], [0xC0, *rng.choices(FONT, k=4 if width == 9 else 16)], [0x8F]:
            two_wire(bus, [lsb(values, width)], 10 * US)
        bus.wait(2000 * US)
    return bus


def spi(rng, transfers, answers=True):
    """Each transfer is the bytes to send, and how many more to read."""
    rest, word = rng.getrandbits(1), rng.choice([0, 8])
    bus = bus_of(rest, word, SCK=rest, MOSI=0, CS=1, **({"MISO": 1} if answers else {}))
    for sent, count in transfers:
        reply = {"MISO": msb([255] * len(sent) + payload(rng, count))} if answers else {}
        bus.put(2 * US, CS=0).shift("SCK", MOSI=msb(sent + [255 * rest] * count), **reply)
        bus.wait(2 * US).put(rng.randrange(5, 225) * US, CS=1)
    return bus


def memory(rng):
    """A flash memory or an SRAM, whose 2 and 3 read backwards as 0x40 and 0xC0."""
    width, size, flash = rng.randrange(1, 4), rng.randrange(1, 12), rng.getrandbits(1)
    transfers = []
    for _ in range(rng.randrange(2, 20)):
        address = payload(rng, width)
        transfers += [([6], 0)] * flash + [([2, *address, *payload(rng, size)], 0)]
        transfers += [([5], 1)] * flash + [([3, *address], size)]
    return spi(rng, transfers)


def flash_reads(rng):
    size = rng.randrange(1, 6)
    return spi(rng, [([3, *rng.randbytes(3)], size) for _ in range(rng.randrange(2, 40))])


def registers(rng):
    size, answers, top = rng.randrange(1, 8), rng.getrandbits(1), rng.choice([0, 128])
    sent, read = (0, size) if answers else (size, 0)
    return spi(rng, [([rng.randrange(128) + top, *payload(rng, sent)], read)
                     for _ in range(rng.randrange(2, 40))], answers)


def sd_card(rng):
    return spi(rng, [([0x51, 0, 0, rng.randrange(256), 0, 1], 520)] * rng.randrange(1, 3))


def max7219(rng):
    """A chain of them takes a register and its value for each chip under one select."""
    chips, decoded = rng.choice([1, 1, 2, 3, 4]), rng.getrandbits(1)
    set_up = [[15, 0], [9, 255 * decoded], [10, 8], [11, 7], [12, 1]] * rng.getrandbits(1)
    values = range(10) if decoded else msb_values(FONT, 7)
    rows = [[byte for _ in range(chips) for byte in (digit, rng.choice(values))]
            for _ in range(rng.randrange(1, 6)) for digit in range(1, 9)]
    return spi(rng, [(row, 0) for row in [pair * chips for pair in set_up] + rows], False)


def msb_values(values, width):
    return [int(f"{value:0{width}b}"[::-1], 2) for value in values]


def mcp3008(rng):
    """An ADC that is asked for each of its channels with a start bit."""
    channels = rng.randrange(1, 5)
    return spi(rng, [([1, 0x80 | n % channels << 4], 1) for n in range(rng.randrange(4, 40))])


def dac(rng):
    step, top = rng.randrange(1, 300), rng.choice([0x3000, 0x7000, 0xB000])
    return spi(rng, [(list((top | n * step % 4096).to_bytes(2, "big")), 0)
                     for n in range(rng.randrange(8, 60))], False)


def hx711(rng):
    """An ADC whose data line falls when a reading of 24 bits is ready."""
    bus, level = bus_of(PD_SCK=0, DOUT=1), rng.randrange(1 << 23)
    more = rng.choice([1, 1, 2, 3])
    for _ in range(rng.randrange(4, 30)):
        bus.put(20 * US, DOUT=0)
        bus.shift("PD_SCK", DOUT=msb([level + rng.randrange(300)], 24) + [1] * more)
        bus.wait(12_500 * US)
    return bus


def shift_registers(rng):
    """74HC595s, whose latch is pulsed after the bits or held low round them."""
    count, held, order = rng.randrange(1, 7), rng.getrandbits(1), rng.choice([msb, lsb])
    bus = bus_of(0, rng.choice([0, 8]), SRCLK=0, SER=0, RCLK=held)
    kind, flip = rng.choice(["digits", "scanned", "anything"]), rng.choice([0, 255])
    for n in range(rng.randrange(4, 40)):
        values = {"digits": rng.choices(FONT, k=count), "anything": payload(rng, count),
                  "scanned": [rng.choice(FONT), 1 << n % 4]}[kind]
        bus.put(2 * US, RCLK=0).shift("SRCLK", SER=order([value ^ flip for value in values]))
        bus.put(2 * US, RCLK=1).put(1000 * US, RCLK=held)
    return bus


def apa102(rng):
    """A strip of lamps: 32 zeros, then 32 bits a lamp that begin with three ones."""
    bus, lamps = bus_of(0, rng.choice([0, 8]), CI=0, DI=0), rng.randrange(1, 12)
    first, end = 0xE0 | rng.choice([31, 31, 8, 1]), rng.choice([0, 255])
    for _ in range(rng.randrange(3, 10)):
        colours = [byte for _ in range(lamps) for byte in (first, *payload(rng, 3))]
        bus.shift("CI", DI=msb([0] * 4 + colours + [end] * 4)).wait(3000 * US)
    return bus


def ht1621(rng):
    """An LCD driver: 100 and a command of nine bits, or 101, an address of six, and data."""
    bus, size = bus_of(1, WR=1, DATA=1, CS=1), rng.choice([1, 1, 3, 4, 6, 16])
    rows = [[1, 0, 0, *msb([command]), 0] for command in (0x29, 0x18, 0x01, 0x03)]
    rows = rows * rng.getrandbits(1) + [
        [1, 0, 1, *msb([2 * n * size % 12], 6), *msb(rng.choices(FONT, k=size))]
        for n in range(rng.randrange(4, 24))]
    for row in rows:
        bus.put(2 * US, CS=0).shift("WR", DATA=row).wait(2 * US).put(200 * US, CS=1)
    return bus


def ds1302(rng):
    """A clock chip that takes bytes least significant bit first, while its select is high."""
    bus = bus_of(SCLK=0, IO=0, CE=0)
    for n in range(rng.randrange(6, 40)):
        values = [0x81 + 2 * (n % 7), int(str(rng.randrange(60)), 16)]
        bus.put(4 * US, CE=1).shift("SCLK", IO=lsb(values)).put(50 * US, CE=0)
    return bus


def lcd(rng):
    bus = bus_of(0, rng.choice([0, 9]), SCK=0, SDA=0, CS=1)
    for _ in range(rng.randrange(1, 6)):
        pixels = [256 + value for _ in range(8) for value in payload(rng, 12)]
        bus.put(2 * US, CS=0).shift("SCK", SDA=msb([0xB0, 0x10, 0] + pixels, 9))
        bus.put(500 * US, CS=1)
    return bus


def jtag(rng):
    bus, length = bus_of(TCK=0, TMS=1, TDI=0, TDO=1), rng.choice([32, 33, 35, 38, 40])
    answer, polled = noise(rng, length), rng.getrandbits(1)
    for _ in range(rng.randrange(2, 40)):
        sent = [0] * (length - 1) + [1] if polled else noise(rng, length)
        bus.shift("TCK", TMS=[1, 0, 0] + [0] * (length - 1) + [1, 1, 0],
                  TDI=[0] * 3 + sent + [0, 0], TDO=[1] * 3 + answer + [1, 1]).wait(225 * US)
    return bus


def swd(rng):
    bus, idle = bus_of(SWCLK=0, SWDIO=1), rng.choice([0, 2, 8])
    bus.shift("SWCLK", SWDIO=[1] * 56 + lsb([0xE79E], 16) + [1] * 56 + [0] * 4)
    for _ in range(rng.randrange(2, 40)):
        data = lsb(payload(rng, 4))
        bus.shift("SWCLK", SWDIO=lsb([rng.choice([0xA5, 0x8D, 0x9F, 0xBD])]) + [1, 1, 0, 0] + data
                  + [sum(data) % 2, 1] + [0] * idle).wait(225 * US)
    return bus


def audio(rng):
    bus, width, slots = bus_of(BCLK=0, DATA=0, FS=0), rng.choice([16, 32]), rng.choice([2, 2, 4, 8])
    level, spread = rng.randrange(1 << 16), rng.choice([1, 16, 1 << 16])
    sync = [1] * rng.choice([1, width * slots // 2]) + [0] * width * slots
    frames = [msb([(level + rng.randrange(spread)) % 65536 << width - 16 for _ in range(slots)],
                  width) for _ in range(40)]
    return bus.shift("BCLK", DATA=sum(frames, []), FS=sync[:width * slots] * 40)


def framed(values, stops):
    """Each byte between a start bit, and its parity and stop bits."""
    return [bit for value in values
            for bit in [0, *lsb([value]), (bin(value).count("1") + stops) % 2] + [1] * stops]


def pdi(rng):
    bits = []
    for _ in range(10):
        bits += [1] * rng.randrange(400) + framed(payload(rng, 6), 2)
    return bus_of(CLK=0, DATA=1).shift("CLK", DATA=bits)


def ps2(rng):
    bus, size = bus_of(1, 11, CLOCK=1, DATA=1), rng.choice([1, 3, 3, 4])
    for _ in range(rng.randrange(3, 30)):
        bus.shift("CLOCK", DATA=framed(payload(rng, size), 1)).wait(1250 * US)
    return bus


def uart(rng):
    bus = bus_of(RX=1, TX=1)
    for _ in range(20):
        for rx, tx in zip(framed(payload(rng, 9), 1), framed(payload(rng, 9), 1)):
            bus.put(1250, RX=rx).put(1750, TX=tx)
        bus.wait(rng.randrange(225) * US)
    return bus


def parallel(rng):
    bus = bus_of(1, WR=1, **{f"DB{n}": 0 for n in range(8)})
    for _ in range(rng.randrange(1, 6)):
        values = payload(rng, rng.randrange(8, 80))
        bus.shift("WR", **{f"DB{n}": [value >> n & 1 for value in values] for n in range(8)})
        bus.wait(750 * US)
    return bus


def periodic(rng):
    """A clock, and a PWM signal that knows nothing of it."""
    bus, period = bus_of(A=0, B=0), rng.uniform(25, 900)
    high = period * rng.uniform(0.1, 0.9)
    for now in range(12_000):
        bus.put(250, A=now // 6 % 2, B=int(now % period < high))
    return bus


def pwm(period, high, length):
    line = Trace(PWM=0)
    line.now = high // 3
    while line.now < length:
        line.put(high, PWM=1).put(period - high, PWM=0)
    return line


def unrelated(rng, length):
    """A UART, an SPI bus, an I2C bus and a PWM signal that are all busy, and two idle lines."""
    def quarters(*limits):
        return rng.randrange(*limits) * US // 4

    serial = Trace(TX=1)
    serial.now = quarters(1, 99)
    while serial.now < length:
        for bit in [0, *noise(rng, 8), 1]:
            serial.put(8750, TX=bit)
        serial.wait(quarters(200))
    selected = Trace(SCK=0, MOSI=0, CS=1)
    selected.now, selected.high, selected.low, selected.setup = quarters(1, 99), 750, 750, 750
    while selected.now < length:
        selected.put(1250, CS=0).shift("SCK", MOSI=noise(rng, 8 * rng.randrange(1, 6)))
        selected.wait(1250).put(quarters(50, 900), CS=1)
    addressed = bus_of(1, SCL=1, SDA=1)
    addressed.now, addressed.high, addressed.low = quarters(1, 99), 2500, 2500
    addressed.setup = 1500
    while addressed.now < length:
        bits = [bit for _ in range(rng.randrange(2, 5)) for bit in [0, *noise(rng, 7), 0]]
        addressed.put(2500, SDA=0).shift("SCL", SDA=bits + [0]).put(quarters(100, 1500), SDA=1)
    return serial, selected, addressed, pwm(22_500, 5750, length), Trace(LOW=0, HIGH=1)


BUSES = [i2c, tm1637, memory, flash_reads, registers, sd_card, max7219, mcp3008, dac, hx711,
         shift_registers, apa102, ht1621, ds1302, lcd, jtag, swd, audio, pdi, ps2, uart, parallel,
         periodic]
