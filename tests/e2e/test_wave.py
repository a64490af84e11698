"""segsim wave and segsim netlist"""
import shutil
import subprocess

import pytest
import writers
from traces import M5450, Pt6961

SLOT_PS = 256 * 2_000_000


def parse(text):
    """Each signal's changes as (ps, level), by scope and name."""
    words, names, changes, now = iter(text.split()), {}, {}, 0
    for word in words:
        if word.startswith("$"):
            body = list(iter(words.__next__, "$end"))
            if word == "$scope":
                scope = body[1]
            elif word == "$var":
                names[body[2]] = f"{scope}.{body[3]}"
        elif word.startswith("#"):
            assert int(word[1:]) >= now
            now = int(word[1:])
        elif word.startswith("b"):
            changes.setdefault(names[next(words)], []).append((now, word[1:]))
        else:
            changes.setdefault(names[word[1:]], []).append((now, word[0]))
    return changes


def wave(segsim, trace, *options):
    return parse(segsim("wave", "-", *options, input=trace.vcd()).stdout)


def level(changes, time):
    return [value for since, value in changes if since <= time][-1]


@pytest.mark.parametrize("mode, grids", [(2, 6), (3, 7)])
@pytest.mark.parametrize("step, sixteenths", enumerate([1, 2, 4, 10, 11, 12, 13, 14]))
def test_the_duty_of_a_segment(segsim, mode, grids, step, sixteenths):
    trace = Pt6961().set_up(mode, 0x88 + step).send(0xC2, 0x04).wait(20_000_000)
    signals = wave(segsim, trace, "--chip", "pt6961")
    assert wave(segsim, trace, "--chip", "pt6961", "--engine", "gates") == signals
    grid, segment = signals["pt6961.GR2"], signals["pt6961.SG3"]
    start, span = 5_000_000_000, 3 * (grids + 1) * SLOT_PS
    times = sorted({start, start + span}
                   | {time for time, _ in grid + segment if start < time < start + span})
    lit = sum(end - time for time, end in zip(times, times[1:])
              if level(grid, time) == "0" and level(segment, time) == "1")
    assert lit * 16 * (grids + 1) == span * sixteenths


def test_the_oscillator_sets_the_frame(segsim):
    signals = wave(segsim, Pt6961().set_up().wait(20_000_000), "--chip=pt6961", "--fosc=400kHz")
    falls = [time for time, value in signals["pt6961.GR3"] if value == "0"]
    assert falls[2] - falls[1] == 8 * 256 * 2_500_000


@pytest.mark.parametrize("engine", ["fast", "gates"])
def test_a_pressed_key_comes_out_on_dout(segsim, engine):
    trace = Pt6961().wait(20_000_000).read(pin="DIN").wait(30_000_000).read(pin="DIN")
    signals = wave(segsim, trace, "--chip", "pt6961", "--press", "KS4.K2@1ms..25ms",
                   "--engine", engine)
    clock, dout = signals["pt6961.CLK"], signals["pt6961.DOUT"]
    bits = "".join(level(dout, time) for time, value in clock[1:] if value == "1")
    assert bits[8:48] == "0" * 12 + "1" + "0" * 27
    assert bits[56:] == "0" * 40
    falls = [time for time, value in clock if value == "0"]
    assert dout[1:3] == [(falls[8] + 100_000, "0"), (falls[20] + 300_000, "1")]


def test_load_and_reset_follow_the_36th_clock(segsim):
    signals = wave(segsim, M5450().frame("01"), "--chip", "m5450", "--nets", "LOAD,reset")
    rise, fall = (time for time, _ in signals["m5450.CLK"][-2:])
    assert signals["nets.LOAD"] == [(0, "0"), (rise, "1"), (fall, "0")]
    assert signals["nets.RESET"][1] == (fall, "1")
    assert signals["m5450.OUT2"] == [(0, "0"), (rise, "1")]
    assert signals["m5450.OUT1"] == [(0, "0")]
    assert "m5450.OUT35" not in signals


def test_counters_registers_and_ram_bytes_are_vectors_too(segsim):
    trace = Pt6961().set_up(3, 0x8D).send(0xCA, 0x5B, 0x86).wait(1_000_000)
    signals = wave(segsim, trace, "--chip", "pt6961", "--nets", "RAM[AB]*,ADDR,DIM,WRITTEN,DIV")
    last = {name: changes[-1][1] for name, changes in signals.items()}
    assert (last["nets.RAMA"], last["nets.RAMB"]) == ("01011011", "10000110")
    assert [last[f"nets.RAMA_{bit}"] for bit in range(8)] == list("11011010")
    assert (last["nets.ADDR"], last["nets.DIM"]) == ("01100", "101")
    assert len(last["nets.WRITTEN"]) == 14
    counts = [int(value, 2) for _, value in signals["nets.DIV"]]
    assert counts[:300] == [count % 256 for count in range(300)]
    assert "nets.ADDR0" not in signals


def test_a_vector_is_numbered_as_its_nets_are(segsim):
    text = segsim("wave", "-", "--chip", "m5450", "--nets", "SR,OUT",
                  input=M5450().frame("01").vcd()).stdout
    assert " SR [35:1] $end" in text and " OUT [34:1] $end" in text
    assert int(parse(text)["nets.OUT"][-1][1], 2) == 2


def test_a_range(segsim):
    signals = wave(segsim, M5450().frame("1").frame("01").frame("001"), "--chip", "m5450",
                   "--from", "1ms", "--to", "2ms")
    assert signals["m5450.OUT1"][0] == (1_000_000_000, "1")
    assert [signals[f"m5450.OUT{n}"][-1][1] for n in (1, 2, 3)] == ["0", "1", "0"]


def test_a_wave_replays_like_its_capture(segsim):
    capture = Pt6961().set_up().show("42").vcd()
    written = segsim("wave", "-", "--panel", "tofd-5465", input=capture).stdout
    assert (segsim.json("replay", "-", "--panel", "tofd-5465", input=written)
            == segsim.json("replay", "-", "--panel", "tofd-5465", input=capture))


@pytest.mark.parametrize("options, cause", [
    (["--nets", "NOPE*"], "no net matches"), (["--from", "1s"], "leave nothing")])
def test_a_failure_leaves_no_file(segsim, tmp_path, options, cause):
    done = segsim("wave", "-", "--chip", "m5450", "-o", tmp_path / "a.vcd", *options,
                  input=M5450().frame("1").vcd(), status=2)
    assert cause in done.stderr
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("chip", ["m5450", "m5451", "pt6961", "pt6964", "tm1628", "tm1638"])
def test_icarus_takes_the_netlist(segsim, tmp_path, chip):
    segsim("netlist", "--chip", chip, "-o", tmp_path / "chip.v")
    done = subprocess.run(["iverilog", "-s", chip, "-o", "chip.vvp", "chip.v"], cwd=tmp_path,
                          capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")


def outcome(segsim, capture, *options):
    """All that a capture comes to, but for its name."""
    [report] = segsim.json("check", "-", *options, input=capture, status=None)
    report.pop("options", None)  # they name the channels, which a wave renames
    return report, segsim.json("replay", "-", *options, input=capture)


def at_rate(trace, rate):
    return writers.Trace(trace.names, trace.edges, trace.length, rate)


def with_a_late_short_pulse():
    """Only its last edges show that it was sampled at 4 MHz."""
    trace = writers.m5450_frames(BITS * 200)
    trace.edges[1][1].extend([trace.length - 9, trace.length - 8])
    return trace


BITS = ["01100000110110101111001001100110000", "10110110101111101110000011111110101"]
FRAMES = writers.m5450_frames(BITS)
BYTES = writers.strobed_bytes(["40", "c0 06 00 5b", "03", "8f"])
CAPTURES = {
    "inferred-rate": lambda: writers.csv(at_rate(FRAMES, 24_000_000)),
    "rate-of-no-whole-hertz": lambda: writers.csv(FRAMES, time=lambda ns: f"{ns * 3e-9:.9f}"),
    "rate-found-late": lambda: writers.csv(with_a_late_short_pulse()),
    "negative-times": lambda: writers.FORMS["csv-negative"](BYTES),
    "rounded-times": lambda: writers.csv(at_rate(FRAMES, 7_000_000),
                                         time=lambda ns: f"{ns / 1e9:.4g}"),
    "keys-on-dout": lambda: Pt6961(DOUT=1).set_up().read(0x10).vcd(),
    "keys-on-din": lambda: Pt6961().set_up().read(0x10, pin="DIN").vcd(),
}


@pytest.mark.parametrize("kind", CAPTURES)
def test_a_wave_is_judged_as_its_capture_was(segsim, kind):
    capture = CAPTURES[kind]()
    written = segsim("wave", "-", input=capture).stdout
    report, events = outcome(segsim, written)
    assert (report, events) == outcome(segsim, capture)
    assert report["timing"] and bool(report.get("keys")) == kind.startswith("keys")


def test_rows_that_share_a_time_keep_their_order(segsim):
    capture = writers.csv(FRAMES, time=lambda ns: f"{ns / 1e9:.5f}")
    written = segsim("wave", "-", "--chip", "m5450", input=capture).stdout
    report, events = outcome(segsim, written, "--chip", "m5450")
    assert [event["bits"] for event in events if "bits" in event] == BITS
    assert "rounded" in report["error"]


@pytest.mark.parametrize("timescale", ["100ps", "1ns", "10ns"])
def test_a_timescale_that_loses_nothing(segsim, timescale):
    capture = CAPTURES["negative-times"]()
    done = segsim("wave", "-", "--timescale", timescale, input=capture)
    assert f"$timescale {timescale[:-2]} {timescale[-2:]} $end" in done.stdout
    assert outcome(segsim, done.stdout) == outcome(segsim, capture)
    assert "warning" not in done.stderr


def test_a_timescale_that_rounds_makes_no_false_fault(segsim):
    capture = M5450(high=1400, low=1400).frame("01" * 17).vcd()
    written = segsim("wave", "-", "--chip", "m5450", "--timescale", "1us", input=capture)
    assert "joins changes of the pins" in written.stderr
    written = segsim("wave", "-", "--chip", "m5450", "--timescale", "100ns",
                     input=M5450(high=955, low=1200).frame("01" * 17).vcd()).stdout
    [report] = segsim.json("check", "-", "--chip", "m5450", input=written)
    assert report["rounding_ns"] == 100 and report["timing"][0]["verdict"] == "unresolved"


def test_a_timescale_is_a_power_of_ten(segsim):
    assert "1, 10 or 100" in segsim("wave", "-", "--timescale", "25ns", status=2).stderr


@pytest.mark.skipif(not shutil.which("sigrok-cli"), reason="no sigrok-cli")
@pytest.mark.parametrize("capture", [
    CAPTURES["negative-times"](), writers.csv(at_rate(BYTES, 3_000_000)),
    writers.vcd(at_rate(BYTES, 3_000_000))], ids=["whole ticks", "sampled", "exact"])
def test_sigrok_decodes_a_wave(segsim, tmp_path, capture):
    segsim("wave", "-", "--timescale", "100ns", "-o", tmp_path / "a.vcd", input=capture)
    decoded = subprocess.check_output(
        ["sigrok-cli", "-I", "vcd", "-i", tmp_path / "a.vcd", "-A", "spi=mosi-data", "-P",
         "spi:clk=CLK:mosi=DIN:cs=STB:cpol=1:cpha=1:bitorder=lsb-first"], text=True)
    assert decoded.split()[1::2] == "40 C0 06 00 5B 03 8F".split()
