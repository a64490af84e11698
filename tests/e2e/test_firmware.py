"""AVR firmware in the loop. Expected times are sums of cycles from the AVR Instruction Set Manual,
and SPI waveforms follow the ATmega328P datasheet."""
import json
import os
import random
import re
import shutil
import struct
import subprocess

import pytest

CYCLE_NS = 62.5
UNO = ("--cpu-clock", "16MHz")
EXAMPLE = ("--panel", "tofd-5465", *UNO, "--map", "clk=PB0,din=PB1,stb=PB2,dout=PB3")
PINS = "clk=PB0,din=PB1,stb=PB2"

# A PT6961 on PB0 to PB2, for the snippets below.
PRELUDE = r"""
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <util/delay.h>
#define CLK 1
#define DIN 2
#define STB 4
#define CYCLES __builtin_avr_delay_cycles
#define INLINE static inline __attribute__((always_inline))
static void init(void) { PORTB = STB; DDRB = CLK | DIN | STB; PORTB |= CLK; }
static void begin(void) { _delay_us(1); PORTB &= ~STB; }
static void end(void) { _delay_us(1); PORTB |= STB; }
static void send(uint8_t byte) {
    for (uint8_t i = 0; i < 8; i++, byte >>= 1) {
        PORTB &= ~CLK;
        if (byte & 1) PORTB |= DIN; else PORTB &= ~DIN;
        _delay_us(1);
        PORTB |= CLK;
        _delay_us(1);
    }
}
static void tell(uint8_t byte) { begin(); send(0x40); end(); begin(); send(0xC0); send(byte); end();
                                 begin(); send(0x88); end(); }
"""


@pytest.fixture(scope="module")
def avr_gcc(segsim, tmp_path_factory):
    """Compiles files, or a text, and returns the ELF."""
    if not shutil.which("avr-gcc") or not segsim.path.with_name("segsim-avr").exists():
        pytest.skip("needs avr-gcc and segsim-avr")

    def build(source, *flags, mcu="atmega328p", language="c"):
        elf = tmp_path_factory.mktemp("firmware") / "fw.elf"
        is_text = isinstance(source, str)
        subprocess.run(["avr-gcc", f"-mmcu={mcu}", "-DF_CPU=16000000", "-Os", *flags, "-o", elf,
                        *(["-x", language, "-"] if is_text else source)],
                       input=source if is_text else "", text=True, check=True)
        return elf
    return build


@pytest.fixture(scope="module")
def example(segsim, avr_gcc):
    def build(name, *flags):
        files = ("uno", name, "m5450" if name in ("counter", "duplex") else "pt6961")
        return avr_gcc([segsim.examples / "firmware" / f"{file}.c" for file in files],
                       "-Wall", "-Wextra", "-Werror", *flags)
    return build


@pytest.fixture(scope="module")
def counter(example):
    return example("counter")


def options(pins=PINS, duration="20ms", chip="pt6961"):
    return "--chip", chip, *UNO, "--map", pins, "--duration", duration


def texts(events):
    return [event["text"] for event in events if event["type"] == "display"]


def ram(segsim, *arguments):
    return segsim.json("replay", *arguments)[-1]["ram"]


def faults(segsim, *arguments):
    report, = segsim.json("check", *arguments, "--ignore", "uninitialised-ram", status=(0, 1))
    found = [rule for rule in report["timing"] if rule["verdict"] == "violated"]
    return {fault["rule"]: fault for fault in found + report["findings"]}


def edges(segsim, elf, *arguments):
    """For each pin, its changes after time 0 as (CPU cycle, level)."""
    path = elf.with_suffix(".vcd")
    segsim("wave", elf, *arguments, "-o", path)
    header, body = path.read_text().split("$enddefinitions $end")
    names = dict(re.findall(r"\$var wire 1 (\S+) (\S+)", header))
    changes, cycle = {name.upper(): [] for name in names.values()}, 0
    for word in body.split():
        if word[0] == "#":
            cycle = int(word[1:]) / 1000 / CYCLE_NS
        elif cycle and word[0] in "01":
            changes[names[word[1:]].upper()].append((cycle, int(word[0])))
    return changes


def gaps(changes):
    return [later[0] - earlier[0] for earlier, later in zip(changes, changes[1:])]


def to_hex(elf):
    path = elf.with_suffix(".hex")
    subprocess.run(["avr-objcopy", "-O", "ihex", elf, path], check=True)
    return path


def test_a_key_changes_the_display(segsim, example):
    run = (example("clock"), *EXAMPLE, "--duration", "500ms")
    assert texts(segsim.json("replay", *run))[-1] == "12:59"
    for engine in ("fast", "gates"):
        events = segsim.json("replay", *run, "--press", "KS1.K1@300ms..", "--engine", engine)
        assert "12:59" in texts(events) and texts(events)[-1] == "13:59"
    segsim("check", *run, "--strict", "--press", "KS1.K1@300ms..", "--expect", "13:59@400ms")


@pytest.mark.parametrize("flags, function", [
    (["-fno-inline"], "loop > show_number > next_transfer"),
    (["-gdwarf-4"], "loop > show_number > next_transfer"),
    (["-gdwarf-2", "-flto", "-ffunction-sections", "-Wl,--gc-sections"], "next_transfer"),
    ([], "main > loop")])
def test_the_bug_is_found_in_its_function(segsim, example, flags, function):
    if any("dwarf" in flag for flag in flags):
        if b"libdw.so" not in segsim.path.with_name("segsim-avr").read_bytes():
            pytest.skip("needs libdw")
    report = segsim("check", example("bug", *flags), *EXAMPLE, "--duration", "260ms", status=1)
    # An SBI and then a CBI, which takes two cycles.
    assert re.search(rf"\[strobe-high\]: STB is high for 125 ns.*\n.*{function}\(\)", report.stdout)


def test_cpp_names_are_as_in_the_source(segsim, avr_gcc):
    elf = avr_gcc(PRELUDE + """
        struct Display { void pulse(int) __attribute__((noinline)); };
        void Display::pulse(int) { PORTB |= STB; PORTB &= ~STB; }
        int main() { init(); begin(); send(0x80); Display().pulse(0); for (;;); }
        """, language="c++")
    assert "main > Display::pulse()" in segsim("check", elf, *options(), status=1).stdout


def test_an_interrupt_handler_has_no_caller(segsim, avr_gcc):
    elf = avr_gcc(PRELUDE + """
        ISR(TIMER0_OVF_vect) { PORTB |= STB; PORTB &= ~STB; }
        __attribute__((noinline)) void idle(void) { sleep_mode(); GPIOR0 = 1; }
        int main(void) { init(); begin(); send(0x80); TCCR0B = 2; TIMSK0 = 1; sei();
                         for (;;) idle(); }""")
    assert ", in __vector_16()" in segsim("check", elf, *options(), status=1).stdout


def test_elf_and_hex_and_uno_pins_agree(segsim, counter):
    run = ("--panel", "ltm-8328", *UNO, "--duration", "600ms")
    events = segsim.json("replay", counter, *run, "--map", "clk=PB0,data=PB1")
    assert texts(events)[-2:] == ["000.0", "000.1"] and events[-1]["t_ns"] == 600e6
    saved = to_hex(counter)
    saved.write_bytes(b"\xef\xbb\xbf" + saved.read_bytes().lower() + b"\r\n")
    assert events == segsim.json("replay", saved, *run, "--map", "clk=8,data=D9",
                                 "--mcu", "ATmega328P")


@pytest.mark.parametrize("name, port, bit", [("0", "D", 0), ("D2", "D", 2), ("7", "D", 7),
                                             ("13", "B", 5), ("14", "C", 0), ("a5", "C", 5)])
def test_uno_pin_numbers(segsim, avr_gcc, name, port, bit):
    elf = avr_gcc(PRELUDE + f"""
        int main(void) {{ DDR{port} = 1 << {bit}; PORT{port} = 1 << {bit}; for (;;); }}""")
    assert edges(segsim, elf, *options(f"clk={name},din=8,stb=9"))["CLK"][-1][1] == 1


def test_a_pin_moves_as_its_instruction_ends(segsim, avr_gcc):
    elf = avr_gcc(PRELUDE + r"""
        int main(void) {
            init();
            asm volatile("ldi r16, 4 \n ldi r17, 5 \n out 5, r16 \n out 5, r17 \n cbi 5, 0 \n"
                         "nop \n out 5, r17 \n sts 0x25, r16 \n sbi 3, 0 \n cbi 3, 0");
            for (;;);
        }""")
    pins = edges(segsim, elf, *options())
    assert gaps(pins["CLK"])[-5:] == [1, 2, 2, 2, 2]
    assert len(pins["STB"]) == 1  # SBI on PINB toggles just one pin, and CBI none


def test_an_interrupt_takes_its_cycles(segsim, avr_gcc):
    elf = avr_gcc(PRELUDE + r"""
        ISR(TIMER0_OVF_vect, ISR_NAKED) { reti(); }
        int main(void) {
            init(); TCCR0B = 1; TIMSK0 = 1; sei();
            PORTB &= ~CLK; CYCLES(400); PORTB |= CLK;
            for (;;);
        }""")
    response, jmp, reti, sbi = 4, 3, 4, 2
    assert gaps(edges(segsim, elf, *options())["CLK"])[-1] == 400 + response + jmp + reti + sbi


SPI = PRELUDE + """
    static uint8_t spi(uint8_t byte) { SPDR = byte; while (!(SPSR & 1 << SPIF)); return SPDR; }
    static void spi_init(uint8_t control, uint8_t status) {
        PORTB = STB; SPSR = status; DDRB = STB; SPCR = 1 << SPE | 1 << MSTR | control;
        DDRB = STB | 1 << PB3 | 1 << PB5;
    }"""
SPI_PINS = "clk=13,din=11,stb=10,dout=12"
DORD = 0x20


@pytest.mark.parametrize("mode", range(4))
@pytest.mark.parametrize("order", [0, DORD])
def test_spi_modes_and_dividers(segsim, avr_gcc, mode, order):
    elf = avr_gcc(SPI + f"""
        int main(void) {{
            for (uint8_t rate = 0; rate < 8; rate++) {{
                spi_init({order | mode << 2} | (rate & 3), rate >> 2); spi(0x4D);
            }}
            for (;;);
        }}""")
    pins = edges(segsim, elf, *options(SPI_PINS))
    idle, phase = mode >> 1, mode & 1
    # Setting the unit up again lets go of SCK, which is then pulled up.
    clock = pins["CLK"]
    for divider in (4, 16, 64, 128, 2, 8, 32, 64):
        start = next(i for i in range(len(clock)) if gaps(clock[i:i + 16]) == [divider / 2] * 15
                     and clock[i][1] != idle)
        byte, clock = clock[start:start + 16], clock[start + 16:]
        samples = [cycle for cycle, _ in byte[phase::2]]
        bits = [[level for at, level in pins["DIN"] if at < cycle][-1] for cycle in samples]
        assert bits[::-1 if order else 1] == [0, 1, 0, 0, 1, 1, 0, 1]
        assert not {at for at, _ in pins["DIN"]} & set(samples)


@pytest.mark.parametrize("control, status, early", [(1, 0, False), (1, 1, True)])
def test_spi_reads_keys(segsim, avr_gcc, control, status, early):
    elf = avr_gcc(SPI + f"""
        int main(void) {{
            spi_init({DORD | 3 << 2 | control}, {status}); _delay_ms(10);
            begin(); spi(0x42); _delay_us(1); spi(0xFF); uint8_t keys = spi(0xFF); end();
            begin(); spi(0x40); end(); begin(); spi(0xC0); spi(keys); end();
            for (;;);
        }}""")
    run = (elf, *options(SPI_PINS), "--press", "KS4.K2")
    # At 2 MHz MISO is sampled 250 ns after the fall, before a 1 has risen.
    assert ("early-read" in faults(segsim, *run)) == early
    assert ram(segsim, *run).startswith("00" if early else "10")


def test_spi_flags_and_interrupt(segsim, avr_gcc):
    elf = avr_gcc(SPI + f"""
        volatile uint8_t done;
        ISR(SPI_STC_vect) {{ done++; }}
        int main(void) {{
            spi_init({DORD | 3 << 2 | 2}, 0);
            begin(); SPDR = 0xC0; SPDR = 0x55; _delay_us(50); uint8_t flags = SPSR;
            spi(flags); spi(SPSR);
            SPCR |= 1 << SPIE; sei(); SPDR = 0x12; sleep_mode(); SPDR = done; sleep_mode(); end();
            for (;;);
        }}""")
    assert ram(segsim, elf, *options(SPI_PINS)).startswith("c0 00 12 01 ??")  # SPIF and WCOL


@pytest.mark.parametrize("mcu, sck, mosi", [
    ("atmega8", 5, 3), ("atmega168", 5, 3), ("atmega32", 7, 5),
    ("atmega644p", 7, 5), ("atmega1284p", 7, 5), ("atmega128", 1, 2), ("atmega2560", 1, 2),
    ("atmega32u4", 1, 2), ("at90usb162", 1, 2)])
def test_spi_pins_of_other_mcus(segsim, avr_gcc, mcu, sck, mosi):
    elf = avr_gcc("""
        #include <avr/io.h>
        int main(void) {
            PORTB = 1; DDRB = 0xFF; SPCR = 0x73; PORTB = 0; SPDR = 0x8B;
            while (!(SPSR & 0x80));
            PORTB = 1;
            for (;;);
        }""", mcu=mcu)
    events = segsim.json("replay", elf, *options(f"clk=PB{sck},din=PB{mosi},stb=PB0", "1ms"))
    assert events[0]["bytes"] == "8b"


def key_reader(avr_gcc, read, before="", after=""):
    """Firmware that reads a byte of keys, running `read` after each fall, and stores it in RAM."""
    return avr_gcc(PRELUDE + f"""
        int main(void) {{
            uint8_t keys = 0;
            init(); PORTB |= 8; _delay_ms(10); begin(); send(0x42); {before}; _delay_us(1);
            for (uint8_t bit = 1; bit; bit <<= 1) {{
                PORTB &= ~CLK; {read}; _delay_us(1); PORTB |= CLK; _delay_us(1);
            }}
            end(); {after}; tell(keys);
            for (;;);
        }}""")


@pytest.mark.parametrize("wait, early, keys", [(0, True, "04"), (5, True, "00"), (6, False, "02")])
def test_reading_dout_too_soon(segsim, avr_gcc, wait, early, keys):
    # The synchroniser takes half a cycle, so five cycles are 281 ns. At once is the bit before.
    elf = key_reader(avr_gcc, f"CYCLES({wait}); if (PINB & 8) keys |= bit", after="keys &= 0xFE")
    run = (elf, *options(PINS + ",dout=PB3"), "--press", "KS1.K2")
    assert set(faults(segsim, *run)) == ({"early-read"} if early else set())
    assert ram(segsim, *run).startswith(keys)


@pytest.mark.parametrize("read", ["if (PINB & 16) keys++", "keys += PINB & 48", "keys += PIND"])
def test_reading_another_pin_is_no_fault(segsim, avr_gcc, read):
    assert not faults(segsim, key_reader(avr_gcc, read), *options(PINS + ",dout=PB3"))


LET_GO = "DDRB &= ~DIN"


@pytest.mark.parametrize("before, read, dout, is_blind", [
    ("", "if (PINB & DIN) keys++", ",dout=PB1", True), ("", "if (PINB & DIN) keys++", "", True),
    (LET_GO, "if (PINB & DIN) keys++", ",dout=PB1", False),
    ("if (PINB & DIN) GPIOR0++; " + LET_GO, "if (PINB & DIN) keys++", ",dout=PB1", False),
    ("", "if (PINB & DIN) keys++", ",dout=PB3", False), ("", "if (PINB & 8) keys++", "", False),
    ("", "GPIOR0 = PINB", ",dout=PB1", False)])
def test_reading_a_reply_from_a_pin_that_is_held_low(segsim, avr_gcc, before, read, dout, is_blind):
    """The last bit of 0x42 leaves DIN low."""
    elf = key_reader(avr_gcc, "_delay_us(1); " + read, before, "DDRB |= DIN")
    found = faults(segsim, elf, *options(PINS + dout))
    assert {rule: found[rule]["count"] for rule in found} == ({"blind-read": 1} if is_blind else {})


@pytest.mark.parametrize("code, restarts", [
    ("_delay_ms(5); TCCR0B = 1; TIMSK0 = 1; sei()", 3), ("WDTCSR = 0x18; WDTCSR = 8", 0)])
def test_a_jump_to_0_is_a_finding_and_the_watchdog_is_not(segsim, avr_gcc, code, restarts):
    elf = avr_gcc(PRELUDE + f"int main(void) {{ init(); tell(1); {code}; for (;;); }}")
    assert faults(segsim, elf, *options()).get("restart", {}).get("count", 0) == restarts
    run = ("check", elf, *options(), "--strict", "--ignore", "uninitialised-ram")
    segsim(*run, status=1 if restarts else 0)
    segsim(*run, "--ignore", "restart")


def test_a_strobe_that_floated_falls_for_both_models(segsim, avr_gcc):
    """The runner's chip answers the read, and segsim's sees it."""
    elf = avr_gcc(PRELUDE + """
        int main(void) {
            uint8_t keys = 0;
            PORTB = CLK; DDRB = CLK | DIN; _delay_ms(10); DDRB |= STB; send(0x42); _delay_us(1);
            for (uint8_t bit = 1; bit; bit <<= 1) {
                PORTB &= ~CLK; _delay_us(1); if (PINB & 8) keys |= bit; PORTB |= CLK; _delay_us(1);
            }
            end(); tell(keys);
            for (;;);
        }""")
    events = segsim.json("replay", elf, *options(PINS + ",dout=PB3"), "--press", "KS1.K2")
    assert events[0]["bytes"].startswith("42") and events[-1]["ram"].startswith("02")


READ_DIN = "_delay_us(0.5); if (PINB & DIN) keys |= bit"


@pytest.mark.parametrize("dout", ["", ",dout=PB1"])
def test_a_joined_data_line(segsim, avr_gcc, dout):
    run = (*options(PINS + dout), "--press", "KS2.K3")
    released = key_reader(avr_gcc, READ_DIN, "DDRB &= ~DIN; PORTB |= DIN", "DDRB |= DIN")
    assert not faults(segsim, released, *run)
    assert ram(segsim, released, *run).startswith("20")
    assert set(faults(segsim, key_reader(avr_gcc, READ_DIN, "PORTB |= DIN"), *run)) == {
        "bus-contention"}


@pytest.mark.parametrize("clash, severity, length", [
    ("DDRB |= DIN; DDRB &= ~DIN", "warning", "125 ns"),
    ("DDRB |= DIN; CYCLES(798); DDRB &= ~DIN", "warning", "50 \u00b5s"),
    ("DDRB |= DIN; CYCLES(1598); DDRB &= ~DIN", "error", "100 \u00b5s"),
    ("DDRB |= DIN; GPIOR0 = PINB; DDRB &= ~DIN", "error", "250 ns"),
    ("DDRB |= DIN; PORTB |= CLK; DDRB &= ~DIN", "error", "250 ns"),
    ("DDRB |= DIN; for (;;)", "error", " ms")])
def test_contention_is_a_warning_if_brief_and_unsampled(segsim, avr_gcc, clash, severity, length):
    elf = key_reader(avr_gcc, f"_delay_us(1); {clash}", "DDRB &= ~DIN; PORTB |= DIN", "DDRB |= DIN")
    found = faults(segsim, elf, *options(PINS + ",dout=PB1"))["bus-contention"]
    assert found["severity"] == severity and f"{length} while" in found["message"]


@pytest.mark.parametrize("chip, pins", [("pt6961", PINS), ("m5450", "clk=8,data=9,en=10")])
def test_the_avr_reads_the_pull_ups(segsim, avr_gcc, chip, pins):
    """From power-on, after a pin is let go, and as a pin change. PB3 is on no wire."""
    elf = avr_gcc(PRELUDE + """
        int main(void) {
            if (PINB != 7) for (;;);
            DDRB = 7; _delay_us(1); PCMSK0 = CLK; PCICR = 1; DDRB = 6; _delay_us(1);
            if (PINB == 1 && PCIFR == 1) PORTB = DIN;
            for (;;);
        }""")
    found = edges(segsim, elf, *options(pins, chip=chip))
    assert [level for _, level in found["CLK"]] == [0, 1]
    assert [level for _, level in found["DIN" if "DIN" in found else "DATA"]] == [0, 1]


def test_pins_that_are_taken_up_one_by_one_are_no_fault(segsim, avr_gcc):
    elf = avr_gcc(PRELUDE + """
        int main(void) { DDRB |= STB; DDRB |= CLK; PORTB |= CLK; PORTB |= STB; DDRB |= DIN;
                         tell(1); for (;;); }""")
    assert not faults(segsim, elf, *options())
    assert not faults(segsim, to_hex(elf), *options(), "--mcu", "atmega328p")
    elf = avr_gcc(FRAMES + "int main(void) { DDRB = 3; PORTB = CLK; _delay_us(1); frame(2, 5); }")
    assert not faults(segsim, elf, *options("clk=8,data=9", chip="m5450"))


@pytest.mark.parametrize("code, arguments, rule", [
    ("init(); begin(); send(0xC0); send(1); end()", options(), "display-left-off"),
    ("init(); begin(); send(0x42); _delay_us(1); send(0); end()", options(), "keys"),
    ("init(); tell(1)", options(PINS + ",stb=PB4"), "no-traffic"),
    ("init(); send(0x55); _delay_ms(5)", options("clk=8,data=9", chip="m5450"), "frame-incomplete"),
    ("init(); send(1); for (uint8_t i = 30; i--;) send(0)", options("clk=8,data=9", chip="m5450"),
     "stuck-line")])
def test_no_advice_is_about_captures(segsim, avr_gcc, code, arguments, rule):
    elf = avr_gcc(PRELUDE + f"int main(void) {{ {code}; for (;;); }}")
    done = segsim("check", elf, *arguments, status=(0, 1))
    assert rule in done.stdout
    assert not re.search("captur|--start|loose wire", done.stdout + done.stderr, re.I)


@pytest.mark.parametrize("first, is_input", [("DDRB &= ~DIN; ", True), ("", False)])
def test_a_data_pin_that_is_still_an_input(segsim, avr_gcc, first, is_input):
    start = "PORTB = CLK | DIN | STB; DDRB = CLK | DIN | STB; " + first
    elf = avr_gcc(PRELUDE + f"int main(void) {{ {start} begin(); send(0x40); end(); DDRB |= DIN; "
                            "tell(1); for (;;); }")
    found = faults(segsim, elf, *options())
    assert ("stuck-line" in found) == is_input
    assert not is_input or "still an input" in found["stuck-line"]["message"]


def test_a_frame_that_the_duration_cuts_off_is_no_fault(segsim, avr_gcc):
    elf = avr_gcc(PRELUDE + "int main(void) { init(); for (;;) send(0xFD); }")
    found = faults(segsim, elf, *options("clk=8,data=9", "150us", "m5450"))
    assert found["frame-incomplete"]["severity"] == "note"


def test_an_unmapped_dout_is_no_contention(segsim, avr_gcc):
    elf = key_reader(avr_gcc, "_delay_us(0.5); if (PINB & 8) keys |= bit", "PORTB |= DIN")
    assert "does not say where DOUT is" in segsim("check", elf, *options()).stderr
    assert not segsim("check", elf, *options(PINS + ",dout=PB3")).stderr


def test_dout_raises_an_interrupt_despite_the_pull_up(segsim, avr_gcc):
    elf = key_reader(avr_gcc, "", "PORTD = 4; EICRA = 2", "keys = EIFR")
    assert ram(segsim, elf, *options(PINS + ",dout=PD2")).startswith("01")
    assert ram(segsim, elf, *options(PINS + ",dout=PD4")).startswith("00")


def test_inverted_pins(segsim, avr_gcc):
    elf = key_reader(avr_gcc, "_delay_us(0.5); if (PINB & 8) keys |= bit")
    run = (elf, *options(PINS + ",dout=PB3"), "--press", "KS1.K1", "--invert", "dout")
    assert ram(segsim, *run).startswith("fe")


# Two PT6961s. `strobe` and `data` are masks of port B, and say which lines are meant.
BOARD = PRELUDE + """
    static uint8_t strobe, data;
    static void put(uint8_t byte) {
        for (uint8_t i = 0; i < 8; i++, byte >>= 1) {
            PORTB &= ~CLK;
            if (byte & 1) PORTB |= data; else PORTB &= ~data;
            _delay_us(1); PORTB |= CLK; _delay_us(1);
        }
    }
    static void start(uint8_t byte) { _delay_us(1); PORTB &= ~strobe; put(byte); _delay_us(1); }
    static void stop(void) { _delay_us(1); PORTB |= strobe; }
    static void store(uint8_t byte) { start(0x40); stop(); start(0xC0); put(byte); stop();
                                      start(0x88); stop(); }
    INLINE uint8_t get(volatile uint8_t *pins, uint8_t mask, uint8_t waits) {
        uint8_t byte = 0;
        for (uint8_t bit = 1; bit; bit <<= 1) {
            PORTB &= ~CLK;
            if (waits) _delay_us(1);
            if (*pins & mask) byte |= bit;
            _delay_us(1); PORTB |= CLK; _delay_us(1);
        }
        stop();
        return byte;
    }
    #define MAIN(outputs) int main(void) { PORTB = 0xFE; DDRB = outputs; _delay_ms(10);
    """
KEYS = ("--press", "1:KS1.K2", "--press", "2:KS2.K1", "--press", "KS2.K3", "--press", "2:KS2.K3")


def first_bytes(segsim, *arguments):
    return [part["ram"][:2] for part in segsim.json("replay", *arguments)[-1]["parts"]]


def parts_at_fault(segsim, *arguments):
    report, = segsim.json("check", *arguments, "--ignore", "uninitialised-ram", status=(0, 1))
    return [(fault["rule"], fault["first"]["part"]) for fault in report["findings"]]


@pytest.mark.parametrize("engine", ["fast", "gates"])
@pytest.mark.parametrize("douts, first, second", [
    ("dout=PB4", "&PINB, 16", "&PINB, 16"), ("dout=PB4,dout=12", "&PINB, 16", "&PINB, 16"),
    ("dout=PB4,dout=PB5", "&PINB, 16", "&PINB, 32"),
    ("dout=PB4,dout=PD2", "&PINB, 16", "&PIND, 4")])
def test_each_part_answers(segsim, avr_gcc, douts, first, second, engine):
    elf = avr_gcc(BOARD + f"""MAIN(15) data = DIN;
        strobe = 4; start(0x42); store(get({first}, 1));
        strobe = 8; start(0x42); store(get({second}, 1)); for (;;); }}""")
    run = (elf, *options(f"{PINS},stb=PB3,{douts}"), *KEYS, "--engine", engine)
    assert first_bytes(segsim, *run) == ["22", "28"]
    assert not parts_at_fault(segsim, *run)


def test_a_shared_dout_is_low_if_any_part_pulls(segsim, avr_gcc):
    elf = avr_gcc(BOARD + """MAIN(15) data = DIN;
        strobe = 12; start(0x42); store(get(&PINB, 16, 1)); for (;;); }""")
    assert first_bytes(segsim, elf, *options(f"{PINS},stb=PB3,dout=PB4"), *KEYS) == ["20", "20"]


@pytest.mark.parametrize("part", [1, 2])
def test_an_early_read_names_its_part(segsim, avr_gcc, part):
    elf = avr_gcc(BOARD + f"""MAIN(15) data = DIN;
        strobe = 4; start(0x42); store(get(&PINB, 16, {int(part != 1)}));
        strobe = 8; start(0x42); store(get(&PINB, 16, {int(part != 2)})); for (;;); }}""")
    run = (elf, *options(f"{PINS},stb=PB3,dout=PB4"))
    assert parts_at_fault(segsim, *run) == [("early-read", part)]


@pytest.mark.parametrize("released, guilty", [(10, []), (2, [2]), (8, [1]), (0, [1, 2])])
def test_contention_names_its_part_under_a_shared_strobe(segsim, avr_gcc, released, guilty):
    elf = avr_gcc(BOARD + f"""MAIN(15) strobe = STB; data = 10;
        start(0x42); DDRB &= ~{released}; PORTB |= data; uint8_t keys = get(&PINB, 8, 1);
        DDRB = 15; store(keys); for (;;); }}""")
    run = (elf, *options(f"{PINS},din=PB3,dout=PB1,dout=PB3"), *KEYS)
    assert parts_at_fault(segsim, *run) == [("bus-contention", part) for part in guilty]
    assert first_bytes(segsim, *run) == ["28" if released & 8 else "ff"] * 2


FRAMES = PRELUDE + """
    static void frame(uint8_t data, uint32_t outputs) {
        outputs = outputs << 1 | 1;
        for (uint8_t i = 0; i < 36; i++, outputs >>= 1) {
            PORTB = outputs & 1 ? data : 0;
            _delay_us(1); PORTB |= CLK; _delay_us(1); PORTB &= ~CLK;
        }
    }"""


def panel_file(folder, **keys):
    path = folder / "panel.json"
    path.write_text(json.dumps({"version": 2, **keys}))
    return path


@pytest.mark.parametrize("engine", ["fast", "gates"])
def test_named_parts_and_further_wires(segsim, avr_gcc, tmp_path, engine):
    panel = panel_file(tmp_path, chips={"score": "m5450", "credit": "m5451"}, wires=["BANK1", "B2"],
                       digits=[{"outputs": "score:OUT1-8", "common": "BANK1"},
                               {"outputs": "score:OUT1-8", "common": "B2"}, "credit:OUT1-8"])
    elf = avr_gcc(FRAMES + """
        int main(void) {
            DDRB = 7; DDRD = 0x30; frame(4, 0x07);
            for (;;) {
                frame(2, 0x66); PORTD = 0x10; _delay_ms(2); PORTD = 0;
                frame(2, 0x5B); PORTD = 0x20; _delay_ms(2); PORTD = 0;
            }
        }""")
    run = ("replay", elf, "--panel", panel, *UNO, "--duration", "100ms", "--engine", engine)
    pins = "clk=8,credit.data=10,score.data=9,BANK1=PD4"
    shown = texts(segsim.json(*run, "--map", pins + ",B2=5"))
    assert shown[-1] == "427" and len(shown) < 6
    assert "give --map B2=PIN with" in segsim(*run, "--map", pins, status=2).stderr
    assert "both BANK1 and B2 on PD4" in segsim(*run, "--map", pins + ",B2=4", status=2).stderr
    said = segsim(*run, "--map", "clk=8,score.data=9", status=2).stderr
    assert "give --map credit.data=PIN,BANK1=PIN,B2=PIN with" in said
    assert texts(segsim.json(*run, "--map", "score.data=9,credit.data=10,BANK1=4,B2=5")) == shown


@pytest.mark.parametrize("engine", ["fast", "gates"])
def test_the_duplex_example(segsim, example, engine):
    run = (example("duplex"), "--panel", segsim.examples / "duplex.json", *UNO, "--map",
           "clk=8,data=9", "--duration", "280ms", "--engine", engine)
    shown = texts(segsim.json("replay", *run))
    assert shown[-1] == "1234568.0" and len(shown) < 9
    segsim("check", *run, "--strict", "--expect", "1234567.8@50ms", "--expect", "1234567.9@150ms")


def test_twenty_wires_fit(segsim, avr_gcc):
    elf = avr_gcc(FRAMES + """
        int main(void) {
            DDRA = DDRB = DDRC = DDRD = 0xFF;
            for (uint8_t part = 0; part < 16; part++) {
                uint16_t enables = ~(1U << part);
                PORTA = enables; PORTC = enables >> 8; frame(2, 1UL << part);
            }
            for (;;);
        }""", mcu="atmega644p")
    pins = "clk=PB0,data=PB1," + ",".join(f"en=P{port}{bit}" for port in "AC" for bit in range(8))
    pins += ",1.reset=PD0,2.reset=PD1"
    end = segsim.json("replay", elf, *options(pins, chip="m5450"))[-1]
    assert end["lit"] == [f"{part}:OUT{part}" for part in range(1, 17)]
    said = segsim("replay", elf, *options(pins + ",3.reset=PD2", chip="m5450"), status=2).stderr
    assert "at most 20 wires" in said


@pytest.mark.parametrize("own_functions, named", [(False, True), (True, False)])
def test_a_fault_after_a_thousand_places(segsim, avr_gcc, own_functions, named):
    """Places in one function share a name. Past 1023 names, a fault has none, not a wrong one."""
    kind = "__attribute__((noinline)) void" if own_functions else "INLINE void"
    places = "".join(f"{kind} f{i}(void) {{ PINB = DIN; }}" for i in range(1100))
    calls = "".join(f"f{i}();" for i in range(1100))
    elf = avr_gcc(PRELUDE + places + f"""
        __attribute__((noinline)) void hurry(void) {{ PORTB |= STB; PORTB &= ~STB; }}
        int main(void) {{ init(); begin(); send(0x80); {calls} hurry(); for (;;); }}""")
    report = segsim("check", elf, *options(), status=1).stdout
    place = re.search(r"\[strobe-high\].*\n(.*)", report)[1]
    assert "main > hurry()" in place if named else "()" not in place


def test_data_and_eeprom_are_loaded(segsim, avr_gcc):
    elf = avr_gcc(PRELUDE + r"""
        #include <avr/eeprom.h>
        uint8_t EEMEM saved = 0x50;
        volatile uint8_t variable = 0x0A;
        FUSES = {0xFF, 0xDE, 0xFD};
        int main(void) {
            init(); tell(eeprom_read_byte(&saved) + variable);
            for (;;);
        }""")
    for path in (elf, to_hex(elf)):
        done = segsim("replay", path, *options(), "--mcu", "atmega328p")
        assert "RAM: 5a" in done.stdout


@pytest.mark.parametrize("code, duration, status, words", [
    ("sei(); for (;;) sleep_mode()", "600s", 0, ""),
    ("cli(); sleep_mode()", "600s", 0, "went to sleep with interrupts off"),
    ("WDTCSR = 0x18; WDTCSR = 8; for (;;)", "20ms", 0, "the watchdog reset it"),
    ("WDTCSR = 0x18; WDTCSR = 8; sleep_mode()", "20ms", 0, "the watchdog reset it"),
    ("_delay_ms(1); TCCR0B = 1; TIMSK0 = 1; sei(); for (;;)", "2ms", 0, "jumped to address 0"),
    ("*(volatile char *)0xF000 = 1", "1s", 2, "wrote outside its RAM, at address 0xF000"),
    ('for (;;) asm volatile("push r0")', "1s", 2, "overflowed its stack"),
    ("GPIOR0 = *(volatile char *)0xF000", "1s", 2, "read outside its RAM"),
    ('asm volatile(".word 0x0001")', "1s", 2, "invalid instruction"),
    ('asm volatile("jmp 0x7FFFFE")', "1s", 2, "ran off the end of its flash")])
def test_a_cpu_that_sleeps_restarts_or_crashes(segsim, avr_gcc, code, duration, status, words):
    elf = avr_gcc(PRELUDE + f"int main(void) {{ init(); tell(1); {code}; }}")
    done = segsim("replay", elf, *options(duration=duration), "--json", status=status)
    assert words in done.stderr and bool(words) == bool(done.stderr)
    assert done.stdout.count('"c0 01"') == (2 if "watchdog" in words or "jumped" in words else 1)


def test_an_elf_may_state_its_mcu_and_clock(segsim, avr_gcc):
    elf = avr_gcc(PRELUDE + """
        const struct { uint8_t tag, size; uint32_t hz; } clock __attribute__((section(".mmcu")))
            = {2, 4, 8000000};
        int main(void) { init(); PORTB &= ~CLK; PORTB |= CLK; for (;;); }""",
                  "-Wl,--section-start=.mmcu=0x910000")
    run = ("--chip", "pt6961", "--map", PINS, "--duration", "1ms")
    assert gaps(edges(segsim, elf, *run)["CLK"])[-1] * CYCLE_NS == 250
    said = segsim("replay", elf, *run, *UNO, "--mcu", "atmega644").stderr
    assert "built for 8 MHz" in said and "built for the atmega328p" in said


@pytest.mark.parametrize("arguments, words", [
    ("--chip m5450 --map clk=8,data=9", "give --cpu-clock"),
    ("--chip m5450 --cpu-clock 16 --map clk=8,data=9", "no AVR runs at 16 Hz"),
    ("--cpu-clock 16MHz --map clk=PX1", "--map clk: the atmega328p has no pin PX1"),
    ("--cpu-clock 16MHz --map clk=8,data=9 --deglitch 1us", "does not suit firmware"),
    ("--cpu-clock 16MHz --hold 2", "--hold 2: expected PIN=low"),
    ("--cpu-clock 16MHz --hold 2=low@2s..1s", "with FROM before TO"),
    ("--cpu-clock 16MHz --hold 99=low", "the Uno has no pin 99"),
    ("--cpu-clock 16MHz --chip m5450 --map clk=8,data=9 --hold PB0=low", "only a spare pin"),
    ("--cpu-clock 16MHz --serial me@home", "to type an @"),
    ("--cpu-clock 16MHz --serial a\\q", "a backslash starts"),
    ("--cpu-clock 16MHz --serial a\\", "a backslash starts"),
    ("--cpu-clock 16MHz --serial @1s", "nothing to type"),
    ("--chip m5450 --cpu-clock 16MHz --map clk=8,data=PB0", "both clk and data on PB0"),
    ("--chip m5450 --cpu-clock 16MHz --map clk=8,data=PA0", "its ports are B C D"),
    ("--chip m5450 --cpu-clock 16MHz --map clk=8,data=A6", "the Uno has no pin A6"),
    ("--chip m5450 --cpu-clock 16MHz --map clk=8,data=PB8", "is no AVR pin"),
    ("--chip m5450 --cpu-clock 16MHz --map clk=8,data=9 --mcu atmega644", "Uno, Mega and Leonardo"),
    ("--chip m5450 --cpu-clock 16MHz --map clk=8,data=9 --mcu atmega328pb", "cannot run the MCU"),
    ("--chip m5450 --cpu-clock 16MHz --map clk=8,data=9 --mcu atmga328p", "mean atmega328p"),
    ("--chip m5450 --cpu-clock 16MHz --map clk=8,data=9 --mcu atmega16m1", "cannot run the MCU"),
    ("--chip m5450 --cpu-clock 16MHz --map clk=2,data=3 --duration 1ms", "no M5450 traffic")])
def test_bad_options(segsim, counter, arguments, words):
    assert words in segsim("check", counter, *arguments.split(), status=2).stderr


def patched(data, offset, value):
    return data[:offset] + value + data[offset + len(value):]


def test_bad_files(segsim, avr_gcc, counter, tmp_path):
    elf, text = counter.read_bytes(), to_hex(counter).read_bytes()
    for content, words in [
            (segsim.path.read_bytes(), "only AVR firmware"),
            (patched(elf, 18, struct.pack("<H", 40)), "for an ARM"),
            (avr_gcc("int x;", "-c").read_bytes(), "object file"),
            (elf[:4], "damaged or cut short"),
            (elf[:len(elf) // 2], "damaged or cut short"),
            (patched(elf, 52 + 16, b"\xff" * 4), "damaged or cut short"),
            (patched(text, 9, b"FF"), "line 1: the checksum is wrong"),
            (patched(text, 60, b"?"), "line 2: column 16"),
            (text[:100], "line 3: not a whole"),
            (text[:text.rindex(b":")], "cut short"),
            (text + text, "more follows the end"),
            (b":00000001FF\n", "no code"),
            (b":020000040800F2\n:0100000000FF\n:00000001FF\n", "another processor"),
            (b":01900000006F\n:00000001FF\n", "the atmega328p has 32768")]:
        path = tmp_path / "-a $(file)"
        path.write_bytes(content)
        done = segsim("check", path, *options(), "--mcu", "atmega328p", status=2)
        assert words in done.stderr and not done.stdout
    refusal, = segsim.json("check", to_hex(counter), *options(), status=2)
    assert "--mcu" in refusal["error"] and refusal["advice"] == [{"options": ["--mcu"]}]


def test_the_runner_is_found_on_the_path_or_named(segsim, counter, tmp_path):
    command = [shutil.copy(segsim.path, tmp_path), "check", counter,
               *options("clk=8,data=9", chip="m5450")]
    found = subprocess.run(command, env={"PATH": segsim.path.parent}, capture_output=True)
    missing = subprocess.run(command, env={"PATH": tmp_path}, capture_output=True)
    assert found.returncode == 0
    assert missing.returncode == 2 and b"install libsimavr-dev" in missing.stderr


def test_only_the_runner_links_simavr(segsim):
    for path in (segsim.path, segsim.build / "lib" / "libsegsim.so"):
        assert b"libsimavr.so" not in path.read_bytes()


def test_damaged_elf_files_never_crash_the_runner(segsim, example, tmp_path):
    elf, path = example("bug", "-gdwarf-4", "-UF_CPU", "-DF_CPU=1000").read_bytes(), tmp_path / "fw"
    for seed in range(int(os.environ.get("SEGSIM_FUZZ_RUNS", 25))):
        chance, data = random.Random(seed), bytearray(elf)
        for _ in range(chance.choice([3, 30, 300])):
            data[chance.randrange(4, len(data))] = chance.choice([0, 255, chance.randrange(256)])
        path.write_bytes(data)
        said = segsim("check", path, *options(duration="2ms"), status=(0, 1, 2)).stderr
        assert "segsim-avr" not in said, seed


@pytest.mark.parametrize("code", [
    "020030758107",  # 8051: LJMP 0x0030
    "000005288316",  # PIC16: NOP, GOTO 5
    "80EF00F01200",  # PIC18: GOTO 0x100
    "00200020C100",  # Cortex-M: the stack pointer, and the reset vector
])
def test_hex_for_another_processor_is_refused(segsim, tmp_path, code):
    record = bytes([len(code) // 2, 0, 0, 0]) + bytes.fromhex(code)
    path = tmp_path / "other.hex"
    path.write_text(f":{record.hex()}{-sum(record) & 255:02x}\n:00000001FF\n")
    assert "only AVR firmware" in segsim("check", path, status=2).stderr
