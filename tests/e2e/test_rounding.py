"""Times that printf or a spreadsheet rounded may leave a verdict open, but never turn it round."""
import struct

import pytest
import writers
from traces import Trace

RATE = 24_000_000
BITS = "01100000110110101111001001100110000"


def frames(high, starts_s):
    """M5450 frames whose clock is high for so many samples; 950 ns, its limit, are 22.8."""
    bus = Trace(CLK=0, DATA=0)  # whose time counts in samples here
    for start_s in starts_s:
        bus.now = round(start_s * RATE) + 241
        for n, bit in enumerate("1" + BITS):
            bus.put(15 + n % 2, DATA=bit).put(high + n % 3, CLK=1).put(17, CLK=0)
    trace = writers.sampled(bus.wait(40), 10**9)
    trace.rate = RATE
    return trace


def spreadsheet(seconds):
    return f"{seconds:.2E}" if 0 < seconds < 1e-4 else f"{seconds:.9f}".rstrip("0")


def single(number):
    return struct.unpack("f", struct.pack("f", number))[0]


WRITINGS = {
    "float": lambda seconds: f"{single(seconds):.9f}",
    "float-repr": lambda seconds: repr(single(seconds)),
    "%g": "{:g}".format,
    "%.4g": "{:.4g}".format,
    "%.3e": "{:.3e}".format,
    "%.7f": "{:.7f}".format,
    "%f": "{:f}".format,
    "%.5f": "{:.5f}".format,
    "%.2f": "{:.2f}".format,
    "spreadsheet": spreadsheet,
    "unix-double": lambda seconds: f"{1.7e9 + seconds:.9f}",
    "unix-repr": lambda seconds: repr(1.7e9 + seconds),
    "unix-%f": lambda seconds: f"{1.7e9 + seconds:f}",
}


def check(segsim, trace, write, *options):
    text = writers.csv(trace, time=lambda ns: write(ns / 1e9))
    done = segsim("check", "-", "--chip", "m5450", *options, input=text, status=None)
    [report] = segsim.json("check", "-", "--chip", "m5450", *options, input=text, status=None)
    return done, report, {rule["rule"]: rule["verdict"] for rule in report.get("timing", [])}


@pytest.mark.parametrize("options", [[], ["--sample-rate", "24MHz"]], ids=["inferred", "given"])
@pytest.mark.parametrize("starts_s", [[0, 0.002], [0, 0.02, 0.3], [0.5, 1.5], [0, 70]], ids=str)
@pytest.mark.parametrize("writing", WRITINGS)
def test_no_verdict_is_turned_round(segsim, writing, starts_s, options):
    done, report, _ = check(segsim, frames(25, starts_s), WRITINGS[writing], *options)
    assert done.returncode == 0 or "rounded" in report["error"], done.stdout
    assert not report.get("findings") and "[" not in done.stdout
    done, report, verdicts = check(segsim, frames(20, starts_s), WRITINGS[writing], *options)
    assert verdicts.get("clock-high") != "met" and (verdicts or "rounded" in report["error"])


@pytest.mark.parametrize("writing", ["{:.8f}".format, "{:.7f}".format, spreadsheet])
@pytest.mark.parametrize("rate, high", [(8_000_000, 7), (12_000_000, 11), (24_000_000, 22)])
def test_a_last_digit_is_not_taken_for_the_sample(segsim, writing, rate, high):
    """So many samples may be all that a pulse of the full 950 ns covers."""
    trace = frames(high, [0, 0.001, 0.002])
    trace.rate = rate
    done, _, verdicts = check(segsim, trace, writing)
    assert verdicts["clock-high"] == "unresolved", done.stdout


def test_rounding_that_loses_the_order_of_channels_is_refused(segsim):
    text = "Time[s], CLK, Time[s], DATA\n0, 0, 0, 0\n1.5, 1, 1.5, 1\n1.5, 0, 1.6, 0\n"
    done = segsim("replay", "-", "--chip", "m5450", input=text.encode(), status=2)
    assert "line 4: CLK changes twice at 1.5 s" in done.stderr


def test_early_digits_prove_a_fault_that_later_ones_hide(segsim):
    done, report, verdicts = check(segsim, frames(12, [0, 2]), WRITINGS["%g"])
    assert done.returncode == 1 and "rounded" in done.stderr
    assert [rule for rule in verdicts if verdicts[rule] == "violated"] == ["clock-high",
                                                                           "clock-period"]
    assert report["timing"][0]["count"] == 36
    assert report["timing"][0]["worst_ns"] == pytest.approx(500, abs=1)
    assert (report["resolution_ns"], report["rounding_ns"]) == (41.667, 10_000)


def test_a_fault_that_is_rounded_away_is_no_pass(segsim):
    done, _, _ = check(segsim, frames(12, [2, 3]), WRITINGS["%g"])
    assert done.returncode == 2 and "more digits" in done.stderr and "passed" not in done.stdout


def test_a_slow_bus_passes_with_few_digits(segsim):
    trace = frames(25, [0, 0.01])
    trace.rate //= 50
    done, _, verdicts = check(segsim, trace, WRITINGS["%g"])
    assert done.returncode == 0 and set(verdicts.values()) == {"met", "unused"}


@pytest.mark.parametrize("write", ["{:.9f}".format, "{:.15g}".format, "{:.9e}".format, repr,
                                   lambda seconds: f"1700000000{seconds:.9f}"[1:]])
@pytest.mark.parametrize("rate", [RATE, 4_000_000, 1_000_000])
def test_enough_digits_draw_no_warning(segsim, write, rate):
    trace = frames(25, [0, 0.02, 0.3])
    trace.rate, trace.length = rate, 8 * rate
    done, report, verdicts = check(segsim, trace, write)
    assert "rounded" not in done.stderr and "rounding_ns" not in report
    assert report["resolution_ns"] == round(1e9 / rate, 3) and verdicts["clock-high"] == "met"


def test_a_vcd_whose_ticks_are_longer_than_its_samples(segsim):
    head, *changes = writers.vcd(frames(25, [0])).decode().split("\n#")
    ticks = [f"{round(int(change.split()[0]) / 100)} {change.partition(chr(10))[2]}"
             for change in changes]
    text = "\n#".join([head.replace("1 ns", "100 ns"), *ticks])
    [report] = segsim.json("check", "-", "--chip", "m5450", "--sample-rate", "24MHz", input=text)
    assert report["rounding_ns"] == 100 and report["timing"][0]["verdict"] == "unresolved"
