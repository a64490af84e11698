"""Every format gives the same replay, the pins are found, and bad files are explained."""
import gzip
import random
import re
import shlex
import shutil
import subprocess
import zipfile

import pytest

import writers
from writers import FORMS, VOLT_FORMS, hidden, m5450_frames, save, strobed_bytes, zipped

TRANSFERS = ["40", "c0 06 00 5b 00 4f 00 66 00", "03", "8f"]
FRAMES = ["01100000110110101111001001100110000", "10110110101111101110000011111110101",
          "00000000000000101011011110111110001"]
PT6961 = strobed_bytes(TRANSFERS)
M5450 = m5450_frames(FRAMES)
NAMED = ("--chip", "pt6961")

needs_sigrok = pytest.mark.skipif(not shutil.which("sigrok-cli"), reason="no sigrok-cli")


def traffic(segsim, *arguments, **options):
    events = segsim.json("replay", *arguments, **options)
    return [e.get("bytes", e.get("bits")) for e in events if e["type"] in ("transfer", "frame")]


def edge_counts(segsim, *arguments):
    return [channel["edges"] for channel in segsim.json("info", *arguments)[0]["channels"]]


def findings(segsim, *arguments):
    report = segsim.json("check", *arguments, status=(0, 1))[0]
    return {finding["rule"] for finding in report["findings"]}


@pytest.fixture
def saved(tmp_path):
    """Saves under a name that says nothing of the format."""
    names = (tmp_path / f"capture{n}" for n in range(1000))
    return lambda content: save(next(names), content)


@pytest.mark.parametrize("form", FORMS)
def test_shuffled_unnamed_channels_among_other_traffic(segsim, saved, form):
    for trace, expected in (PT6961, TRANSFERS), (M5450, FRAMES):
        mixed, _ = hidden(trace, seed=form)
        path = saved(FORMS[form](mixed))
        assert traffic(segsim, path) == expected
        assert edge_counts(segsim, path) == [len(samples) for _, samples in mixed.edges]


@pytest.mark.parametrize("form", VOLT_FORMS)
def test_volts(segsim, saved, form):
    for trace, expected in (PT6961, TRANSFERS), (M5450, FRAMES):
        assert traffic(segsim, saved(VOLT_FORMS[form](trace))) == expected


@pytest.mark.parametrize("form", ["vcd", "csv-logic2", "sr2", "sal1", "dsl", "vcd-gzip", "csv-zip",
                                  "csv-logic1-own-times"])
def test_standard_input(segsim, form):
    assert traffic(segsim, "-", input=FORMS[form](hidden(PT6961, seed=1)[0])) == TRANSFERS


@pytest.mark.parametrize("channels", [3, 16, 32])
def test_raw_samples(segsim, saved, channels):
    mixed, _ = hidden(PT6961, channels, channels)
    options = ["--sample-rate", "4MHz", "--unit-size", writers.unit_bytes(mixed)]
    assert traffic(segsim, saved(writers.raw(mixed)), *options) == TRANSFERS


def test_bits_of_a_vector(segsim, saved):
    mixed, (clk, din, stb) = hidden(PT6961, seed=2, channels=8)
    done = segsim("replay", saved(writers.vcd_port(mixed)))
    assert f"clk=PORT[{clk}],din=PORT[{din}],stb=PORT[{stb}]" in done.stderr


@needs_sigrok
@pytest.mark.parametrize("output", ["srzip", "vcd", "csv", "csv:time=true:label=channel", "binary"])
def test_what_sigrok_writes(segsim, saved, tmp_path, output):
    source, path = saved(writers.sr(hidden(PT6961, seed=3, channels=8)[0])), tmp_path / "out"
    subprocess.run(["sigrok-cli", "-i", source, "-O", output, "-o", path], check=True)
    rate = ["--sample-rate", "4MHz"] if output == "binary" else []
    assert traffic(segsim, path, *rate) == TRANSFERS


@needs_sigrok
@pytest.mark.parametrize("rate", [48_000_000, 24_000_000, 3_000_000, 4_000_000, 600_000_000])
@pytest.mark.parametrize("labels", ["units", "channel"])
@pytest.mark.parametrize("header", ["true", "false"])
def test_sigroks_csv_keeps_the_rate(segsim, saved, tmp_path, rate, labels, header):
    source = saved(writers.sr(writers.Trace(M5450.names, M5450.edges, M5450.length, rate),
                              chunk=M5450.length))
    subprocess.run(["sigrok-cli", "-i", source, "-o", tmp_path / "out", "-O",
                    f"csv:time=true:dedup={header}:label={labels}:header={header}"], check=True)
    options = ["--sample-rate", f"{rate}Hz"] if header == "false" else []
    events = segsim.json("replay", tmp_path / "out", "--chip", "m5450", *options)
    times = [event["t_ns"] for event in events if event["type"] == "frame"]
    samples = M5450.edges[0][1][2 * 72] - M5450.edges[0][1][0]
    assert times[2] - times[0] == pytest.approx(samples * 1e9 / rate, abs=0.002)


def test_names_in_a_session_have_key_file_escapes(segsim, saved):
    written = [r"\sCLK", r"a\\sb\tc", "x ;y # z", r"\CS"]
    trace = writers.Trace(written, [(0, [5])] * 4, 10)
    [info] = segsim.json("info", saved(writers.sr(trace)))
    assert [channel["name"] for channel in info["channels"]] == [
        " CLK", "a\\sb\tc", "x ;y # z", r"\CS"]


def test_json_holds_no_control_characters(segsim, saved):
    name = "a\x7fb\x9b2J\xa0\u20ac"
    path = saved(writers.vcd(writers.Trace([name], [(0, [5])], 10)))
    assert '"a\\u007fb\\u009b2J\xa0\u20ac"' in segsim("info", path, "--json").stdout


class TestFindingPins:
    def test_the_choice_can_be_pasted(self, segsim, saved):
        mixed, _ = hidden(PT6961, seed=4)
        mixed.names = [f"it's, {name}" for name in mixed.names]
        path = saved(writers.sr(mixed))
        options = shlex.split(re.search("using (.*)", segsim("replay", path).stderr)[1])
        assert options[:3] == ["--chip", "pt6961", "--map"]
        assert traffic(segsim, path, *options) == TRANSFERS

    @pytest.mark.parametrize("seed", range(6))
    def test_among_32_channels(self, segsim, saved, seed):
        for trace, expected in (PT6961, TRANSFERS), (m5450_frames(FRAMES, seed % 2), FRAMES):
            path = saved(writers.vcd(hidden(trace, seed, 32)[0]))
            assert traffic(segsim, path) == expected

    @pytest.mark.parametrize("seed", range(6))
    def test_unrelated_traffic_alone_fits_nothing(self, segsim, saved, seed):
        noise, _ = hidden(writers.Trace([], [], 6000), seed, 32)
        assert "D0, D1, D2" in segsim("replay", saved(writers.vcd(noise)), status=2).stderr

    def test_a_max7219_fits_nothing(self, segsim, saved):
        trace = strobed_bytes(["09ff", "0a04", "0b07", "0c01", "0105", "0302"], msb_first=True)
        trace.names = ["CLK", "DIN", "CS"]
        assert "CLK, DIN, CS" in segsim("replay", saved(writers.vcd(trace)), status=2).stderr

    def test_one_of_two_displays_can_be_chosen(self, segsim, saved):
        other = strobed_bytes(["44", "c2 7f", "03", "8a"], start=777)
        both = writers.Trace(list("abcdef"), PT6961.edges + other.edges, PT6961.length)
        path = saved(writers.vcd(both))
        assert "clk=a,clk=d,din=b,din=e,stb=c,stb=f" in segsim("replay", path).stderr
        assert traffic(segsim, path, "--map", "stb=c") == TRANSFERS
        assert "pins-crossed" not in segsim("replay", path, *NAMED, "--map",
                                            "clk=d,din=e,stb=f").stderr

    def test_traffic_that_starts_after_the_look_ahead_is_full(self, segsim, saved):
        late = strobed_bytes(TRANSFERS, start=2_400_000)
        idle = bytes([0b0101, 0b1101]) * 1_200_000
        path = saved(idle + writers.raw(late)[len(idle) - 8:])
        assert traffic(segsim, path, "--format", "raw", "--sample-rate", "4MHz") == TRANSFERS

    def test_a_number_finds_a_channel_with_a_unit(self, segsim, saved):
        trace = writers.Trace(["CH1 (V)", "CH2(V)", "Channel 3 [V]"], PT6961.edges, PT6961.length)
        path = saved(writers.scope_csv(trace))
        assert traffic(segsim, path, *NAMED, "--map", "clk=1,din=CH2,stb=3") == TRANSFERS

    def test_swapped_probes_are_pointed_out(self, segsim, saved):
        path = saved(writers.vcd(PT6961))
        done = segsim("replay", path, *NAMED, "--map", "clk=DIN,din=CLK,stb=STB")
        assert "pins-crossed" in done.stderr and "--map clk=CLK,din=DIN,stb=STB" in done.stderr

    def test_inverted_lines(self, segsim, saved):
        edges = [(1 - first, samples) for first, samples in PT6961.edges]
        path = saved(writers.vcd(writers.Trace(list("abc"), edges, PT6961.length)))
        assert "--invert clk,din,stb" in segsim("replay", path, status=2).stderr
        assert traffic(segsim, path, "--invert", "clk,din,stb") == TRANSFERS

    def test_glitches(self, segsim, saved):
        first, samples = PT6961.edges[0]
        spikes = [samples[n] + offset for n in (3, 21, 41) for offset in (2, 3)]
        edges = [(first, sorted(samples + spikes)), *PT6961.edges[1:]]
        path = saved(writers.sr(writers.Trace(PT6961.names, edges, PT6961.length)))
        assert traffic(segsim, path, *NAMED) != TRANSFERS
        assert traffic(segsim, path, "--deglitch", "300ns") == TRANSFERS
        assert "removed 3 pulses" in segsim("replay", path, "--deglitch", "300ns").stderr

    @pytest.mark.parametrize("skipped", [1, 7, 20, 35])
    def test_a_capture_that_begins_inside_a_frame(self, segsim, saved, skipped):
        samples = writers.raw(m5450_frames(FRAMES * 2))[48 + 16 * skipped:]
        assert traffic(segsim, saved(samples), "--format", "raw", "--sample-rate", "4MHz",
                       "--start", "running") == (FRAMES * 2)[1:]


class TestVolts:
    def test_low_logic_on_a_5_volt_chip(self, segsim, saved):
        path = saved(writers.scope_csv(PT6961, high=3.3))
        assert traffic(segsim, path) == TRANSFERS
        assert "input-level" in findings(segsim, path, *NAMED)
        assert "input-level" not in findings(segsim, path, *NAMED, "--vdd", "3.3")
        assert "input-level" not in findings(segsim, saved(writers.scope_csv(PT6961)), *NAMED)

    @pytest.mark.parametrize("slope, too_slow", [(1, False), (4, True)])
    def test_clock_edges(self, segsim, saved, slope, too_slow):
        path = saved(writers.scope_csv(M5450, slope=slope))
        assert ("clock-edge" in findings(segsim, path, "--chip", "m5450")) == too_slow

    def test_the_threshold_moves_the_crossings(self, segsim, saved):
        path = saved(writers.scope_csv(M5450, slope=4))
        times = [next(event["t_ns"] for event in segsim.json("replay", path, "--threshold", volts)
                      if event["type"] == "frame") for volts in ("1", "4")]
        assert abs(times[1] - times[0]) == pytest.approx(600)  # 3 V at 5 V a microsecond


class TestBadFiles:
    @pytest.mark.parametrize("content, cause", [
        (b"", "empty"),
        (b"\x7f\x01\x05\x01\x09Data save\x01\x00", "export CSV"),
        (b"\x7f\x01\x0a\x01\x0aData save2\x01\x00", "Logic 1"),
        (b'<?xml version="1.0"?>\n<settings>\n</settings>\n\0\0\0\0', "kvdat"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "picture"),
        (b"Time [s],Packet ID,MOSI,MISO\n0.1,0,0x40,0xff\n", "decoded table"),
        (b"Dear all,\nthe display is dark.\n", "no table"),
        (random.Random(1).randbytes(999), "--sample-rate"),
        (zipped({"a.csv": "", "b.csv": ""}), "holds a.csv, b.csv; unpack it"),
        (zipped({"a.sr": writers.sr(M5450)}), "unpack it, and give a.sr"),
        (zipped({"[Content_Types].xml": ""}), "spreadsheet"),
        (zipped(writers.dsl_members(M5450, mode=1)), "oscilloscope"),
        (zipped({**writers.sr_members(M5450), "version": "3"}), 'version "3"'),
        (zipped({k: v for k, v in writers.sr_members(M5450).items() if k != "logic-1-2"}),
         '"logic-1-2"'),
        (writers.sr(M5450)[:90], 'cut short at offset 90: its member "metadata" is incomplete'),
        (writers.sal(M5450, version=3), "Export Raw Data"),
        (writers.sal_members(M5450)["digital-0.bin"], "part of a .sal"),
        ({"readme": b""}, "folder"),
    ], ids=lambda value: value if isinstance(value, str) else "")
    def test_the_cause_is_named(self, segsim, saved, content, cause):
        path = saved(content)
        message = segsim("info", path, status=2).stderr
        assert str(path) in message and cause in message

    @pytest.mark.parametrize("method", [zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED])
    def test_a_wrong_checksum(self, segsim, saved, method):
        whole = zipped(writers.sr_members(PT6961, version=1), method)
        checksum = zipfile.crc32(writers.raw(PT6961)).to_bytes(4, "little")
        message = segsim("replay", saved(whole.replace(checksum, bytes(4))), status=2).stderr
        assert '"logic-1" is damaged' in message

    @pytest.mark.parametrize("form", ["vcd", "vcd-gzip", "vcd-utf16", "csv-logic2", "csv-sigrok",
                                      "csv-logic1-own-times", "sr1", "sr2", "sr-stored", "sal1",
                                      "sal2", "dsl"])
    def test_a_file_that_is_cut_short(self, segsim, saved, form):
        rng = random.Random(5)
        sent = [f"c0 {rng.randbytes(rng.randrange(1, 9)).hex(' ')}" for _ in range(40)]
        trace = strobed_bytes(sent)
        trace = writers.Trace(["STB", "CLK", "DIN"], [trace.edges[n] for n in (2, 0, 1)],
                              trace.length)
        whole = FORMS[form](trace)
        cut = whole.find(b"\n", len(whole) * 3 // 4) + 2 + 2 * (form == "vcd-utf16")
        if form == "vcd-gzip":
            cut = len(whole) * 3 // 4
        if whole.startswith(b"PK"):  # inside the last channel's data
            members = zipfile.ZipFile(saved(whole)).infolist()
            last = [member for member in members if member.filename != "meta.json"][-1]
            cut = last.header_offset + 30 + len(last.filename) + last.compress_size * 3 // 4
        path = saved(whole[:cut])
        warning = segsim("replay", path, *NAMED).stderr
        assert re.search(r"cut short (in line|at offset) \d+", warning)
        got = traffic(segsim, path, *NAMED)
        assert len(got) > 10 and got == sent[:len(got)]

    def test_a_saleae_export_ends_where_its_shortest_file_does(self, segsim, saved):
        files = writers.saleae_digital(PT6961)
        files["digital_0.bin"] = files["digital_0.bin"][:-8 * 20 - 3]
        path = saved(files)
        assert traffic(segsim, path) == TRANSFERS[:2]
        assert "of digital_0.bin" in segsim("replay", path).stderr

    def test_a_chunk_with_a_damaged_name(self, segsim, saved):
        whole = FORMS["sr-stored"](PT6961)
        last = zipfile.ZipFile(saved(whole)).namelist()[-1].encode()
        done = segsim("info", saved(whole.replace(last, b"x" + last[1:])))
        assert f'"x{last[1:].decode()}" is not read' in done.stderr

    def test_damaged_gzip(self, segsim, saved):
        packed = bytearray(gzip.compress(writers.vcd(PT6961)))
        packed[-6] ^= 1
        assert "gzip data is damaged" in segsim("replay", saved(packed), status=2).stderr


class TestSal:
    def test_time_counts_from_the_trigger(self, segsim, saved):
        def end_ns(**options):
            return segsim.json("replay", saved(writers.sal(PT6961, **options)))[-1]["t_ns"]

        assert end_ns() == 250 * PT6961.length
        assert end_ns(trigger_s=0.0001) == 250 * PT6961.length - 100_000

    def test_only_the_trimmed_part_counts(self, segsim, saved):
        strobes = PT6961.edges[2][1]
        path = saved(writers.sal(PT6961, trim=(strobes[1] + 5, strobes[5] + 5)))
        assert traffic(segsim, path, *NAMED) == TRANSFERS[1:3]

    def test_chunks_of_any_size(self, segsim, saved):
        busy = writers.Trace(["A"], [(1, range(1, 600_000))], 600_000)
        path = saved(writers.sal(busy, version=1, chunk=280_001))
        assert edge_counts(segsim, path) == [599_999]
