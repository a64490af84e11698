"""The three outcomes of working out what a capture is, and the account that segsim gives of it."""
import ctypes
import os
import shlex
import struct
import subprocess

import pytest
from traces import M5450, MS, SEGMENTS, Pt6961, lsb

PLAIN = (("D0", "D1", None),)


def counting(count=8, **options):
    trace = M5450(**options)
    for value in range(count):
        trace.show(str(1230 + value))
    return trace


def lamps():
    """One frame that holds no digits, which any bus could have sent."""
    return M5450(parts=PLAIN).frame("0010100100011000001001001")


def refreshing(trace, *texts):
    trace.set_up()
    for text in texts:
        trace.wait(50 * MS).send(0x40).show(text).send(0x8F)
    return trace.wait(50 * MS)


def faults(report):
    return [finding["rule"] for finding in report["findings"] if finding["severity"] != "note"]


def test_a_sure_run_gives_the_options_that_repeat_it(segsim, tmp_path):
    path = counting(parts=PLAIN).save(tmp_path / "a.vcd")
    [report] = segsim.json("check", path)
    assert report["options"][:4] == ["--chip", "m5450", "--map", "clk=D0,data=D1"]
    assert segsim.json("check", path, *report["options"])[0]["timing"] == report["timing"]


def test_thin_evidence_gives_a_command_to_paste_and_no_verdict(segsim, tmp_path):
    path = lamps().save(tmp_path / "one frame.vcd")
    [report] = segsim.json("check", path, status=2)
    assert report["candidates"][0]["options"][:4] == ["--chip", "m5450", "--map", "clk=D0,data=D1"]
    said = segsim("check", path, status=2).stderr
    command = next(line for line in said.split("\n") if "--chip m5450" in line)
    assert "passed" in segsim(*shlex.split(command, comments=True)[1:]).stdout


def test_the_chip_alone_settles_thin_evidence(segsim):
    [report] = segsim.json("check", "-", "--chip", "m5450", input=lamps().vcd())
    assert "clk=D0,data=D1" in report["options"]


@pytest.mark.parametrize("zeros", [0, 1, 4, 36, 100])
@pytest.mark.parametrize("pause", [0, MS])
def test_frames_are_found_with_any_padding_and_on_a_clock_that_never_pauses(segsim, zeros, pause):
    trace = M5450()
    for value in range(12):
        bits = "".join(f"{SEGMENTS[digit]:08b}"[::-1] for digit in str(1230 + value))
        trace.bits("1" + bits.ljust(35 + zeros, "0")).wait(pause)
    [report] = segsim.json("check", "-", input=trace.vcd())
    assert (report["chip"], faults(report)) == ("m5450", [])


def test_the_account_is_two_lines_and_verbose_adds_the_evidence(segsim, tmp_path):
    path = refreshing(Pt6961(), "1234", "5678").save(tmp_path / "a.vcd")
    notes = segsim("check", path).stderr.splitlines()
    assert len(notes) == 2 and "using --chip pt6961" in notes[0] and "assumed:" in notes[1]
    assert "bits" in segsim("check", path, "-v").stderr


def test_a_pass_names_the_assumption_that_it_rests_on(segsim):
    trace = Pt6961()
    for value in range(8):
        trace.send(0x40).show(str(1230 + value)).wait(MS)
    last = segsim("check", "-", input=trace.vcd()).stdout.splitlines()[-1]
    assert last.startswith("passed") and "already" in last
    segsim("check", "-", "--start", "power-on", "--strict", input=trace.vcd(), status=1)


@pytest.mark.parametrize("line, pin", [("DIN", "din"), ("STB", "stb")])
def test_an_inverted_line_is_the_one_fault_and_its_advice_works(segsim, line, pin):
    trace = refreshing(Pt6961(), "1234", "5678", "9012")
    trace.changes = [(t, name, int(level) ^ (name == line)) for t, name, level in trace.changes]
    given = "check", "-", "--chip", "pt6961", "--map", "clk=CLK,din=DIN,stb=STB"
    [report] = segsim.json(*given, input=trace.vcd(), status=(1, 2))
    first = report.get("findings", [report])[0]  # an inverted strobe leaves nothing to check
    assert "line-inverted" in first.get("rule", first.get("error"))
    assert first["advice"] == [{"options": ["--invert", pin]}]
    segsim(*given, "--invert", pin, input=trace.vcd())


def test_a_chip_that_starts_late_in_a_pipe_is_checked_or_reported(segsim):
    parts = ("D0", "D1", "D2"), ("D0", "D1", "D3")
    trace = refreshing(Pt6961(parts=parts), *["1234", "5678"] * 100)
    refreshing(trace.to(parts[1]), "4321", "8765", "2109")
    [report] = segsim.json("check", "-", "--strict", input=trace.vcd(), status=1)
    [finding] = [row for row in report["findings"] if row["rule"] == "chip-left-out"]
    told = segsim("check", "-", "--strict", *finding["advice"][0]["options"], input=trace.vcd())
    assert "stb=D2,stb=D3" in " ".join(finding["advice"][0]["options"]) and "passed" in told.stdout


@pytest.mark.parametrize("chip", ["tm1668", "fd628"])
def test_its_own_vcd_is_judged_as_the_chip_that_it_states(segsim, tmp_path, chip):
    path = tmp_path / "own.vcd"
    segsim("wave", "-", "--chip", chip, "-o", path, input=refreshing(Pt6961(), "1234").vcd())
    assert segsim.json("check", path)[0]["chip"] == chip


@pytest.mark.parametrize("name, acknowledge", [("TM1637", [0]), ("TM1640", [])])
def test_two_wire_relatives_are_named_and_not_judged(segsim, name, acknowledge):
    trace = M5450(parts=PLAIN).put(5000, D0=1, D1=1)
    for value in range(8):
        for message in [0x40], [0xC0, *(SEGMENTS[digit] for digit in str(1230 + value))], [0x8F]:
            trace.set("D1", 0, 2000).set("D0", 0, 1000)
            trace.bits([bit for byte in message for bit in lsb([byte]) + acknowledge])
            trace.set("D1", 0, 1000).set("D0", 1, 2000).set("D1", 1, 20_000)
    assert name in segsim("check", "-", input=trace.vcd(), status=2).stderr


def test_a_plain_replay_opens_its_file_four_times_at_most(segsim, tmp_path):
    """The kernel tells of each opening. It merges like events in a row, so closings come too."""
    in_open, in_close = 0x20, 0x10
    path = counting().save(tmp_path / "a.vcd")
    libc = ctypes.CDLL(None)
    watch = libc.inotify_init1(os.O_NONBLOCK)
    assert libc.inotify_add_watch(watch, bytes(path), in_open | in_close) >= 0
    subprocess.run([segsim.path, "replay", path], check=True, capture_output=True)
    masks = [mask for _, mask, _, _ in struct.iter_unpack("iIII", os.read(watch, 4096))]
    os.close(watch)
    assert 1 <= masks.count(in_open) <= 4


@pytest.mark.parametrize("bits", ["", "1", "1" * 32, "1" * 35])
def test_a_blank_display_or_a_lamp_test_is_found(segsim, bits):
    named, unnamed = M5450(), M5450(parts=PLAIN)
    for _ in range(20):
        named.frame(bits), unnamed.frame(bits)
    assert segsim.json("check", "-", input=named.vcd())[0]["chip"] == "m5450"
    [report] = segsim.json("check", "-", "--chip", "m5450", input=unnamed.vcd())
    assert "clk=D0,data=D1" in report["options"]


def test_inverted_data_does_not_pass_for_early_start_bits(segsim):
    trace = counting()
    trace.changes = [(t, name, int(level) ^ (name == "DATA")) for t, name, level in trace.changes]
    [report] = segsim.json("check", "-", input=trace.vcd(), status=2)
    assert "--invert" in report["candidates"][0]["options"]
    assert report["candidates"][0]["text"] == "1237"


def test_a_chip_select_is_not_taken_for_a_clock(segsim):
    trace = M5450(parts=(("D0", "D1", "D2"),))
    for value in range(40):
        trace.burst(lsb([value * 37 % 256, 0x55])).wait(MS)
    assert "D0 and D1 looks like SPI" in segsim("check", "-", input=trace.vcd(), status=2).stderr
