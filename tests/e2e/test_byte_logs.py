"""Logs of bytes replay as their transfers, and nothing is made of the times that they lack."""
import shutil
import subprocess
import time

import pytest

import writers

TRANSFERS = [b"\x03", b"\x40", bytes.fromhex("c0 06 00 5b 00 4f 00 66") + bytes(7), b"\x8c"]
SENT = [transfer.hex(" ") for transfer in TRANSFERS]
TIMED = {"seconds": lambda n, t: f"{n / 4:.3f} {t.hex(' ')}",
         "unit": lambda n, t: f"[{250 * n} ms] {t.hex(' ')}",
         "monitor": lambda n, t: f"09:15:02.{250 * n:03} -> {t.hex(' ')} ",
         "date": lambda n, t: f"2024-05-01 09:15:02.{250 * n:03}: {t.hex(' ')}",
         "trimmed": lambda n, t: f"{n / 4:g},{t.hex(' ')}",
         "comma": lambda n, t: f"{n / 4:g};{t.hex(' ')}".replace(".", ","),
         "comma-space": lambda n, t: f"{n / 4:.2f} {t.hex(' ')}".replace(".", ","),
         "minutes": lambda n, t: f"15:02.{25 * n:02},{t.hex(' ')}",
         "german": lambda n, t: f"1.5.2024 9:15:02,{250 * n:03} {t.hex(' ')}",
         "american": lambda n, t: f"5/1/24 9:15:02.{250 * n:03} PM,{t.hex(' ')}",
         "month": lambda n, t: f"May 1, 2024 09:15:02.{250 * n:03} {t.hex(' ')}",
         "syslog": lambda n, t: f"May  1 09:15:02.{250 * n:03} {t.hex(' ')}",
         "timed-decimal": lambda n, t: f"{n / 4:.2f} " + " ".join(map(str, t))}
FORMS = {"plain": lambda n, t: t.hex(" ").upper(),
         "array": lambda n, t: "{" + ", ".join(f"0x{b:02X}" for b in t) + "}, // step 12",
         "commas": lambda n, t: t.hex(","),
         "decimal": lambda n, t: "".join(f"{b}," for b in t),
         "numbered-decimal": lambda n, t: f"{n + 1} " + " ".join(map(str, t)),
         "binary": lambda n, t: " ".join(f"{b:08b}" for b in t),
         "short-binary": lambda n, t: " ".join(f"{b:b}" for b in t),
         "0b": lambda n, t: ", ".join(f"0b{b:08b}" for b in t),
         "dollar": lambda n, t: ",".join(f"${b:02X}" for b in t),
         "arrow": lambda n, t: f"{t.hex(' ')} => 1234",
         "words": lambda n, t: t.hex(" ") + "  some words" * (n < 3),
         "colons": lambda n, t: t.hex(":"),
         "arduino": lambda n, t: " ".join(f"{b:X}" for b in t),
         "remarks": lambda n, t: f"\r\n# 40 41\r\n{t.hex(' ')} (some words)\r",
         "label": lambda n, t: f"Transfer {n} ({len(t)} bytes): {t.hex(' ')}",
         "index": lambda n, t: f"{n + 1} {t.hex(' ')}",
         "hash": lambda n, t: f"#{n + 1}: {t.hex(' ')}",
         "millis": lambda n, t: f"{40 * n + 12}\t{t.hex(' ')}",
         "brackets": lambda n, t: f"[{t.hex(' ')}]",
         "packed": lambda n, t: t.hex(),
         "dashes": lambda n, t: "TX: " + t.hex("-").upper(),
         "esp-idf": lambda n, t: f"\x1b[0;32m{'ID'[n % 2]} ({n}7) tm1628: {t.hex(' ')}\x1b[0m",
         "esphome": lambda n, t: f"[09:15:0{n}][D][tm1638:42]: Sent {t.hex('.')} ({len(t)})",
         "sigrok": lambda n, t: f"spi-1: {t.hex(' ')}",
         "samples": lambda n, t: f"{n}000-{n}900 spi-1: {t.hex(' ')}", **TIMED}


def log(form="plain", transfers=TRANSFERS):
    return "".join(FORMS[form](n, transfer) + "\n" for n, transfer in enumerate(transfers))


def turned(transfer):
    return bytes(int(f"{byte:08b}"[::-1], 2) for byte in transfer)


def table(transfers=TRANSFERS, miso=b"\xff" * 16):
    rows = ['name,type,start_time,duration,"mosi","miso"']
    for n, transfer in enumerate(transfers, 1):
        rows += [f'"SPI","enable",{n}.0,4e-08,,',
                 *(f'"SPI","result",{n}.{i + 1:03},8e-06,0x{byte:02X},0x{miso[i]:02X}'
                   for i, byte in enumerate(transfer)), f'"SPI","disable",{n}.5,4e-08,,']
    return "\n".join(rows) + "\n"


def transfers_of(segsim, text, *options):
    return [event for event in segsim.json("replay", "-", *options, input=text)
            if event["type"] == "transfer"]


def sent(segsim, text, *options):
    return [event["bytes"] for event in transfers_of(segsim, text, *options)]


def findings(segsim, text):
    report, = segsim.json("check", "-", "--panel", "tofd-5465", input=text, status=(0, 1))
    return [finding["rule"] for finding in report["findings"]]


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_transfers(segsim, form):
    assert sent(segsim, log(form)) == SENT
    assert sent(segsim, "Sniffer ready\n" + log(form).rstrip()) == SENT
    assert sent(segsim, log(form, map(turned, TRANSFERS))) == SENT


def test_turning_round_is_told(segsim):
    assert "turned round" in segsim("replay", "-", input=table(map(turned, TRANSFERS))).stderr
    assert "turned round" not in segsim("replay", "-", input=table()).stderr


@pytest.mark.parametrize("form", TIMED)
def test_own_times_are_used(segsim, form):
    assert [event["t_ns"] for event in transfers_of(segsim, log(form))] == pytest.approx(
        [0, 250e6, 500e6, 750e6], abs=2e5)


def test_transfers_end_when_a_decoder_says(segsim):
    assert [event["t_ns"] for event in transfers_of(segsim, table())] == [
        1.5e9, 2.5e9, 3.5e9, 4.5e9]
    events = transfers_of(segsim, log("samples"), "--sample-rate", "1MHz")
    assert [event["t_ns"] for event in events] == [0.9e6, 1.9e6, 2.9e6, 3.9e6]


def test_midnight_passes(segsim):
    events = transfers_of(segsim, "23:59:59.5 -> C0 06\n00:00:00.5 -> 8F\n")
    assert events[1]["t_ns"] == pytest.approx(1e9, abs=1e5)


@pytest.mark.skipif(not shutil.which("sigrok-cli"), reason="needs sigrok-cli")
@pytest.mark.parametrize("order", ["lsb-first", "msb-first"])
def test_what_sigrok_decodes(segsim, tmp_path, order):
    trace = writers.strobed_bytes([transfer.hex() for transfer in TRANSFERS])
    (tmp_path / "bus.sr").write_bytes(writers.sr(trace))
    text = subprocess.check_output(
        ["sigrok-cli", "-i", tmp_path / "bus.sr", "-A", "spi=mosi-transfer", "-P",
         f"spi:clk=CLK:mosi=DIN:cs=STB:cpol=1:cpha=1:bitorder={order}",
         "--protocol-decoder-samplenum"])
    assert sent(segsim, text) == SENT


def test_key_replies(segsim):
    reply = b"\x42\x01\0\0\0\0"
    for text in log(transfers=TRANSFERS + [reply]), table(TRANSFERS + [reply]):
        assert transfers_of(segsim, text)[-1]["keys"] == ["KS1.K1"]
    text = table(TRANSFERS + [b"\x42" + b"\xff" * 5], miso=b"\xff\x02" + bytes(14))
    assert transfers_of(segsim, text)[-1]["keys"] == ["KS1.K2"]


@pytest.mark.parametrize("text", [log(), log("seconds"), table()], ids=["plain", "timed", "table"])
def test_timing_rules_are_unused_also_in_a_wave(segsim, tmp_path, text):
    options = ["--panel", "tofd-5465"]
    segsim("wave", "-", *options, "-o", tmp_path / "made.vcd", input=text)
    for source in text, (tmp_path / "made.vcd").read_text():
        report, = segsim.json("check", "-", *options, "--strict", "--expect", "1234", "--limit",
                              "clock-high=1s", input=source)
        assert {rule["verdict"] for rule in report["timing"]} == {"unused"}
    assert "no edges to measure" in segsim("check", "-", input=text).stdout


def test_no_finding_rests_on_made_up_times(segsim):
    on_first = [TRANSFERS[i] for i in (0, 3, 1, 2)]
    assert findings(segsim, log("seconds", on_first)) == ["uninitialised-ram"]
    assert findings(segsim, log("plain", on_first)) == []
    assert findings(segsim, log("monitor", on_first)) == []


def test_made_up_times_are_not_shown_as_measured(segsim):
    text = log() + "CE 01\n42 01 00 00 00 00\n"
    report = segsim("check", "-", input=text, status=1).stdout
    assert "address-invalid" in report and "--> transfer 5" in report
    assert " ms" not in report + segsim("replay", "-", "-v", input=text).stdout
    assert {event["times"] for event in segsim.json("replay", "-", input=text)} == {"invented"}
    assert "no times" in segsim("check", "-", "--panel", "tofd-5465", "--expect", "1234@35ms",
                                input=text, status=2).stderr


@pytest.mark.parametrize("line", ["C0 06 5G 00", "CO 06 5B", "C0 06 5B then 4F", "C0 065B", "192",
                                  "40 | C0 06", "[40] [C0 06]", "Sent: 8F", "0.5 8F", "8F on",
                                  "C0 06 (4)", "C0065B0", "C0" + "00" * 240,
                                  "C0 06 ... 00", "C0" + " 00" * 240])
def test_a_doubtful_line_is_named(segsim, line):
    assert "line 5" in segsim("replay", "-", input=log() + line + "\n" + log(), status=2).stderr


@pytest.mark.parametrize("text, cause", [
    ("".join(f"spi-1: {byte:02X}\n" for byte in b"".join(TRANSFERS)), "where transfers end"),
    ("".join(row for row in table().splitlines(True) if "able" not in row), "where transfers end"),
    (log("sigrok") + "spi-2: 40\n", "two decoders"),
    (table().replace("0x5B", "0x5B00"), "not a byte"),
    (log("seconds") + "0.100 8F\n", "time goes back")], ids=lambda value: value[:19])
def test_refusals(segsim, text, cause):
    assert cause in segsim("replay", "-", input=text, status=2).stderr


@pytest.mark.parametrize("to, back", [("TX:", "RX:"), ("> ", "< "), ("MOSI:", "MISO:"), ("", "")])
def test_a_reply_on_its_own_line(segsim, to, back):
    text = "".join(f"{to}{line}\n" for line in SENT) + f"{to}42\n{back}00 01 00 00 00\n{to}42\n"
    assert sent(segsim, text + f"{to}8c\n{to}42") == SENT + ["42 00 01 00 00 00", "42", "8c", "42"]


@pytest.mark.parametrize("form", ["plain", "sigrok", "seconds"])
def test_a_log_that_begins_inside_a_line(segsim, form):
    text = "0 4f 00 66 00\n" + log(form)
    assert sent(segsim, text) == SENT
    assert "line 1" in segsim("replay", "-", input=text).stderr


def test_commands_are_no_frames_of_an_m5450(segsim):
    assert "start bit" in segsim("replay", "-", "--chip", "m5450", input=log(), status=2).stderr


FRAMES = ["1" + f"{outputs:035b}" for outputs in (0x3F065B4F3, 0x066D7D071, 0x7F6F3F062)]
FRAME_FORMS = {
    "bits": lambda bits: bits,
    "spaced": " ".join,
    "groups": lambda bits: f"frame: 1 {bits[1:9]} {bits[9:17]} {bits[17:]}",
    "bytes": lambda bits: int(bits + "0000", 2).to_bytes(5, "big").hex(" "),
    "lsb-first": lambda bits: turned(int(bits + "0000", 2).to_bytes(5, "big")).hex(" "),
    "binary": lambda bits: " ".join(f"{bits}0000"[i:i + 8] for i in range(0, 40, 8))}


@pytest.mark.parametrize("form", FRAME_FORMS)
def test_frames_of_an_m5450(segsim, form):
    text = "".join(FRAME_FORMS[form](bits) + "\n" for bits in FRAMES)
    events = segsim.json("replay", "-", input=text)
    assert [event["bits"] for event in events if event["type"] == "frame"] == [
        bits[1:] for bits in FRAMES]


def test_frames_with_no_start_bit(segsim):
    text = "".join(bits[1:] + "\n" for bits in FRAMES)
    assert "start bit" in segsim("replay", "-", input=text, status=2).stderr


BOOT = """ets Jun  8 2016 00:22:57
rst:0x1 (POWERON_RESET),boot:0x13 (SPI_FAST_FLASH_BOOT)
configsip: 0, SPIWP:0xee
clk_drv:0x00,q_drv:0x00,d_drv:0x00
mode:DIO, clock div:1
load:0x3fff0030,len:1344
entry 0x400805e4
"""


@pytest.mark.parametrize("form", ["plain", "decimal", "seconds", "dashes", "esp-idf"])
@pytest.mark.parametrize("words", [BOOT, "Oven, capture 2,,\n", "Total: 12 transfers\n",
                                   "=~=~= log 2024.05.01 09:15:00 =~=~=\n"], ids=lambda s: s[:4])
def test_words_around_the_bytes(segsim, form, words):
    assert sent(segsim, words + log(form) + words) == SENT


@pytest.mark.parametrize("heading, row", [("Time [ms],Bytes", "{0},{1}"),
                                          ("Time (ms)  Bytes", "{0}  {1}"),
                                          ("Data;Time [ms];Note", "{1};{0},0;step 12"),
                                          ("No,t_ms,Bytes,Length", '7,{0},"{1}",14')])
def test_columns_under_a_heading(segsim, heading, row):
    text = heading + "\n" + "".join(row.format(30 * n, t) + "\n" for n, t in enumerate(SENT, 1))
    events = transfers_of(segsim, text)
    assert [event["bytes"] for event in events] == SENT
    assert [event["t_ns"] for event in events] == pytest.approx([3e7, 6e7, 9e7, 12e7], abs=2e5)


def test_a_decoders_table_with_a_title_and_units(segsim):
    text = "Capture 2,,\n" + table().replace("start_time", "start_time [ms]")
    assert [event["t_ns"] for event in transfers_of(segsim, text)] == [1.5e6, 2.5e6, 3.5e6, 4.5e6]


@pytest.mark.parametrize("form, width", [("plain", 8), ("sigrok", 4), ("seconds", 14)])
def test_a_transfer_that_wraps(segsim, form, width):
    ram = TRANSFERS[2]
    lines = log(form, [*TRANSFERS[:2], ram[:width], TRANSFERS[3]]).splitlines()
    lines[3:3] = [ram[i:i + width].hex(" ") for i in range(width, len(ram), width)]
    assert sent(segsim, "\n".join(lines)) == SENT


def test_an_indented_line_goes_on(segsim):
    assert sent(segsim, "40\nC0 06\n   00 5B\n   00\n8F\n") == ["40", "c0 06 00 5b 00", "8f"]


def test_noise_above_a_log(segsim):
    assert sent(segsim, b"\0\1\xfe\3\x84l\0\x9c\2\r\n" + log().encode()) == SENT


def test_a_refresh_on_each_line(segsim):
    text = log(transfers=[b"".join(TRANSFERS)] * 2)
    assert sent(segsim, text) == SENT * 2
    assert "if STB really stays low" in segsim("replay", "-", input=text).stderr


@pytest.mark.parametrize("form", ["arrow", "decimal", "seconds"])
def test_lines_of_ram(segsim, form):
    text = log(form, [TRANSFERS[2][1:]] * 2)
    assert sent(segsim, text) == [SENT[2]] * 2
    assert segsim.json("replay", "-", "--panel", "tofd-5465", input=text)[-1]["text"] == "1234"


@pytest.mark.parametrize("end", ["", "\n"])
def test_a_last_byte_that_is_cut_short(segsim, end):
    text = log() + "C0 06 00 5" + end
    assert sent(segsim, text) == SENT + ["c0 06 00"]
    assert "cut short" in segsim("replay", "-", input=text).stderr


@pytest.mark.parametrize("text", ["Time [s],A,B\n0.1,0,1\n0.2,1,0\n", "0.1,40\n0.2,42\n0.3,88\n",
                                  "Time [us],A,B\n40,0,1\n42,1,0\n44,1,1\n",
                                  "Time [s],Bus,A\n0.1,C0,1\n0.2,C1,0\n",
                                  "Time [s],C0,D1\n0.1,0,1\n"])
def test_a_table_of_samples_stays_one(segsim, text):
    assert segsim.json("info", "-", input=text)[0]["format"] == "csv"


def test_a_slow_sniffer_that_greets_first(segsim):
    with subprocess.Popen([segsim.path, "replay", "-", "--panel", "tofd-5465"], text=True,
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE) as run:
        for line in ["Sniffer ready\n", *log("seconds", map(turned, TRANSFERS)).splitlines(True)]:
            run.stdin.write(line)
            run.stdin.flush()
            time.sleep(0.15)
        assert '"1234"' in run.communicate(timeout=60)[0]


def test_a_log_may_begin_after_the_set_up(segsim):
    text = log(transfers=TRANSFERS[1:3] * 8)
    assert segsim.json("replay", "-", "--panel", "tofd-5465", input=text)[-1]["text"] == "1234"


def test_a_spreadsheets_error_in_place_of_a_time_is_no_comment(segsim):
    log = "0.1,40\n#DIV/0!,C0,06,00,5B\n0.3,8F\n0.4,C0,06,00\n0.5,40\n"
    assert "line 2" in segsim("replay", "-", "--chip=pt6961", input=log, status=(0, 2)).stderr
    assert "line 3" in segsim("replay", "-", input="Time,Bytes\n" + log, status=2).stderr


def test_numbers_that_make_no_sense_get_both_readings(segsim):
    said = segsim("replay", "-", input="12 55 200 13\n99 1 2 3\n7 8 9 10\n", status=2).stderr
    assert "counts in samples" in said and "log of bytes" in said
