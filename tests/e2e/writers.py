"""Samples bus traffic, and saves it as analyzers and oscilloscopes do."""
import gzip
import io
import itertools
import json
import random
import struct
import zipfile
from dataclasses import dataclass

from other_buses import unrelated
from traces import M5450, US, Pt6961, lsb, msb

SAMPLE_NS = 250  # unless a trace says otherwise


@dataclass
class Trace:
    """`edges` holds, for each channel, its first level and the samples at which it changes."""

    names: list
    edges: list
    length: int
    rate: int = 10**9 // SAMPLE_NS

    def rows(self):
        """(sample, levels as bits), for the first sample and each that differs."""
        flips = {0: sum(first << bit for bit, (first, _) in enumerate(self.edges))}
        for bit, (_, samples) in enumerate(self.edges):
            for sample in samples:
                flips[sample] = flips.get(sample, 0) ^ 1 << bit
        levels = 0
        for sample in sorted(flips):
            levels ^= flips[sample]
            yield sample, levels

    def runs(self):
        """(levels as bits, how many samples they last)."""
        rows = list(self.rows())
        ends = [sample for sample, _ in rows[1:]] + [self.length]
        return [(levels, end - sample) for (sample, levels), end in zip(rows, ends)]

    def cells(self, levels):
        return [str(levels >> bit & 1) for bit in range(len(self.names))]

    def nanoseconds(self, sample):
        return round(sample * 10**9 / self.rate)


def sampled(trace, rate=Trace.rate, opens=0, closes=None):
    """What an analyzer keeps of a `traces.Trace` between two times, in nanoseconds."""
    def sample(time):
        return max(0, -((opens - time) * rate // 10**9))

    length = sample(trace.now if closes is None else closes)
    seen = {name: {} for name in trace.names}
    for time, name, level in trace.changes:
        seen[name][sample(time)] = int(level)
    edges = []
    for levels in seen.values():
        steps = sorted(levels.items())
        edges.append((levels[0], [at for (_, old), (at, new) in zip(steps, steps[1:])
                                  if new != old and at < length]))
    return Trace(list(trace.names), edges, length, rate)


def strobed_bytes(transfers, msb_first=False, start=40):
    """PT6961 transfers, given as hex, from sample `start` on."""
    bus = Pt6961(half=1500, gap=15 * US)
    bus.now, bus.setup, bus.lead, bus.tail = start * SAMPLE_NS, US, 2 * US, 2 * US
    for transfer in transfers:
        bus.burst((msb if msb_first else lsb)(bytes.fromhex(transfer)))
    return sampled(bus.wait(10 * US))


def m5450_frames(frames, enable=False):
    bus = M5450(parts=[("CLK", "DATA", "EN" if enable else None)])
    bus.data_rests, bus.tail, bus.gap = 0, US, 300 * US
    for frame in frames:
        bus.burst("1" + frame)
    return sampled(bus.wait(10 * US))


def hidden(trace, seed, channels=12):
    """The trace among unrelated traffic, shuffled and unnamed, and where its channels went."""
    rng = random.Random(seed)
    edges = list(trace.edges)
    while len(edges) < channels:
        for bus in unrelated(rng, trace.length * SAMPLE_NS):
            edges += sampled(bus, closes=trace.length * SAMPLE_NS).edges
    order = rng.sample(range(channels), channels)
    mixed = Trace([f"D{n}" for n in range(channels)], [edges[n] for n in order], trace.length,
                  trace.rate)
    return mixed, [order.index(n) for n in range(len(trace.edges))]


def zipped(members, method=zipfile.ZIP_DEFLATED, streamed=False):
    """`streamed` puts each member's sizes after its data, as Logic 2 does."""
    class Pipe(io.BytesIO):
        def seek(self, *_):
            raise OSError

    out = Pipe() if streamed else io.BytesIO()
    with zipfile.ZipFile(out, "w", method) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return out.getvalue()


def pieces(data, size):
    return [data[at:at + size] for at in range(0, len(data), size)]


def unit_bytes(trace):
    return (len(trace.names) + 7) // 8


def raw(trace, unit=None):
    unit = unit or unit_bytes(trace)
    return b"".join(levels.to_bytes(unit, "little") * count for levels, count in trace.runs())


def sr_members(trace, version=2, unit=None, chunk=1000):
    unit = unit or unit_bytes(trace)
    lines = ["[device 1]", "capturefile=logic-1", f"total probes={8 * unit}",
             f"samplerate={trace.rate} Hz", f"unitsize={unit}"]
    lines += [f"probe{n + 1}={name}" for n, name in enumerate(trace.names)]
    members = {"version": str(version), "metadata": "\n".join(lines) + "\n"}
    if version == 1:
        return {**members, "logic-1": raw(trace, unit)}
    chunks = pieces(raw(trace, unit), chunk * unit)
    return {**members, **{f"logic-1-{n + 1}": data for n, data in enumerate(chunks)}}


def sr(trace, **options):
    return zipped(sr_members(trace, **options))


def volts(trace, channel, high=5.0, slope=1):
    """A sample at a time. A full swing takes `slope` samples."""
    samples, value = [], trace.edges[channel][0] * high
    for levels, count in trace.runs():
        step = high / slope if levels >> channel & 1 else -high / slope
        for _ in range(count):
            value = min(high, max(0.0, value + step))
            samples.append(value)
    return samples


def floats(values):
    return struct.pack(f"<{len(values)}f", *values)


def sr_analog(trace, logic=0):
    """All but the first `logic` channels are in volts."""
    digital = Trace(trace.names[:logic], trace.edges[:logic], trace.length, trace.rate)
    members = sr_members(digital, unit=1) if logic else {
        "version": "2", "metadata": f"[device 1]\nsamplerate={trace.rate}\n"}
    for n in range(logic, len(trace.names)):
        members["metadata"] += f"analog{n + 1}={trace.names[n]}\n"
        for part, data in enumerate(pieces(floats(volts(trace, n)), 4000)):
            members[f"analog-1-{n + 1}-{part + 1}"] = data
    return zipped(members)


def dsl_members(trace, block=100, mode=0):
    lines = ["[version]", "version = 3", "[header]", f"device mode = {mode}",
             f"total samples = {trace.length}", f"samplerate = {trace.rate} Hz"]
    lines += [f"probe{n} = {name}" for n, name in enumerate(trace.names)]
    members = {"header": "\n".join(lines) + "\n"}
    runs = trace.runs()
    for n in range(len(trace.names)):
        bits = "".join(str(levels >> n & 1) * count for levels, count in runs)
        data = int(bits[::-1], 2).to_bytes((trace.length + 7) // 8, "little")
        members.update({f"L-{n}/{b}": part for b, part in enumerate(pieces(data, block))})
    return members


def sal_run(length):
    groups, rest = [], length - 1
    while rest >= 64:
        groups.insert(0, rest & 127 | (128 if groups else 0))
        rest >>= 7
    return bytes([rest | (64 if groups else 0), *groups])


def sal_channel(trace, channel, version, chunk, trim):
    first, edges = trace.edges[channel]
    starts = range(0, trace.length, chunk + channel)
    out = b"<SALEAE>" + struct.pack("<IIBdQd", version, 100, 1, trace.rate, 0, 0)
    out += struct.pack("<BQBQ", 1, trim[0], 1, trim[1]) if trim else bytes(2)
    out += struct.pack("<Q", len(starts))
    for begin, end in zip(starts, [*starts[1:], trace.length]):
        level = first ^ sum(edge <= begin for edge in edges) & 1
        cuts = [begin, *(edge for edge in edges if begin < edge < end), end]
        runs = b"".join(sal_run(b - a) for a, b in zip(cuts, cuts[1:]))
        if version == 1:
            out += struct.pack("<6Q", begin, end, end - begin, trace.rate, 1, len(runs)) + runs
            out += struct.pack("<QQQI", 1, 0, 0, level)
        else:
            out += struct.pack("<QQHQ", begin, end, level, len(runs)) + runs
    return out


def sal_members(trace, version=2, chunk=1500, trim=None, trigger_s=None):
    rows = [{"name": name, "channel": {"type": "Digital", "deviceChannel": n}}
            for n, name in enumerate(trace.names)]
    zero = {"t0": {"type": "trigger" if trigger_s else "startOfCapture"}}
    data = {"rowsSettings": rows, "digitalTriggerTime": trigger_s or -1, "timeManager": zero}
    members = {f"digital-{n}.bin": sal_channel(trace, n, version, chunk, trim)
               for n in range(len(trace.names))}
    return {**members, "meta.json": json.dumps({"data": data})}


def sal(trace, **options):
    return zipped(sal_members(trace, **options), streamed=True)


def saleae_digital(trace, version=0):
    """The files of a binary export. Version 1 is written in two chunks."""
    files = {}
    cuts = [0, trace.length // 2, trace.length] if version else [0, trace.length]
    for n, (first, edges) in enumerate(trace.edges):
        out = b"<SALEAE>" + struct.pack("<ii", version, 0) + struct.pack("<Q", 2) * version
        for begin, end in zip(cuts, cuts[1:]):
            times = [edge / trace.rate for edge in edges if begin < edge < end]
            out += struct.pack("<I", first ^ sum(edge <= begin for edge in edges) & 1)
            out += struct.pack("<d", trace.rate) * version
            out += struct.pack(f"<ddQ{len(times)}d", begin / trace.rate, end / trace.rate,
                               len(times), *times)
        files[f"digital_{n}.bin"] = out
    return files


def saleae_analog(trace, version=0):
    head = b"<SALEAE>" + struct.pack("<ii", version, 1) + (
        struct.pack("<QdddqQ", 1, 0, 0, 2 * trace.rate, 2, trace.length) if version
        else struct.pack("<dQQQ", 0, 2 * trace.rate, 2, trace.length))
    return {f"analog_{n}.bin": head + floats(volts(trace, n)) for n in range(len(trace.names))}


def vcd(trace):
    ids = [chr(33 + n) for n in range(len(trace.names))]
    lines = ["$timescale 1 ns $end", "$scope module top $end"]
    lines += [f"$var wire 1 {i} {name} $end" for i, name in zip(ids, trace.names)]
    lines += ["$upscope $end", "$enddefinitions $end"]
    before = None
    for sample, levels in trace.rows():
        lines.append(f"#{trace.nanoseconds(sample)}")
        lines += [f"{levels >> n & 1}{i}" for n, i in enumerate(ids)
                  if before is None or (levels ^ before) >> n & 1]
        before = levels
    return "\n".join([*lines, f"#{trace.nanoseconds(trace.length)}", ""]).encode()


def vcd_port(trace):
    """All channels as one vector."""
    lines = [f"$timescale 1ns $end $var wire {len(trace.names)} ! PORT $end $enddefinitions $end"]
    lines += [f"#{trace.nanoseconds(sample)}\nb{levels:b} !" for sample, levels in trace.rows()]
    return "\n".join([*lines, ""]).encode()


def csv(trace, heading="Time [s]", time=lambda ns: f"{ns / 1e9:.9f}", delimiter=",", above=()):
    """A row at each change, and one to mark the end."""
    rows = list(trace.rows())
    lines = [*above, delimiter.join([heading, *trace.names])]
    lines += [delimiter.join([time(trace.nanoseconds(sample)), *trace.cells(levels)])
              for sample, levels in [*rows, (trace.length, rows[-1][1])]]
    return "\n".join([*lines, ""]).encode()


def logic1_own_times(trace):
    """Each channel lists its own changes, and has empty cells once it runs out of them."""
    columns = [[f"{sample / trace.rate:.15f}, {first ^ n & 1}"
                for n, sample in enumerate([0, *samples])] for first, samples in trace.edges]
    lines = [", ".join(f"Time[s], {name}" for name in trace.names)]
    lines += [", ".join(row) for row in itertools.zip_longest(*columns, fillvalue=", ")]
    return "\n".join([*lines, ""]).encode()


def logic1_one_column(trace, radix="Hex", form="{:X}"):
    lines = [f"Time[s], Data[{radix}]"]
    lines += [f"{sample / trace.rate:.15f}, {form.format(bits)}" for sample, bits in trace.rows()]
    return "\n".join([*lines, ""]).encode()


def sigrok_csv(trace):
    count = len(trace.names)
    head = (f"; Channels ({count}/{count}): {', '.join(trace.names)}\n"
            f"; Samplerate: {trace.rate} Hz\n{','.join(['logic'] * count)}\n")
    rows = ((",".join(trace.cells(levels)) + "\n") * repeat for levels, repeat in trace.runs())
    return (head + "".join(rows)).encode()


def scope_csv(trace, **shape):
    columns = [volts(trace, n, **shape) for n in range(len(trace.names))]
    lines = [",".join(["x-axis", *trace.names]), ",".join(["second"] + ["Volt"] * len(columns))]
    lines += [f"{sample / trace.rate:.7E}," + ",".join(f"{value:.3f}" for value in row)
              for sample, row in enumerate(zip(*columns))]
    return "\n".join([*lines, ""]).encode()


def save(path, content):
    """Bytes make a file, and a dict of them a folder."""
    if isinstance(content, dict):
        path.mkdir()
        for name, data in content.items():
            (path / name).write_bytes(data)
    else:
        path.write_bytes(content)
    return path


# Every form that holds logic levels, and needs no option to be read.
FORMS = {
    "vcd": vcd,
    "vcd-gzip": lambda trace: gzip.compress(vcd(trace)),
    "vcd-utf16": lambda trace: vcd(trace).decode().encode("utf-16"),
    "csv-logic2": csv,
    "csv-logic1": lambda trace: csv(trace, "Time[s]", lambda ns: f"{ns / 1e9:.15f}", ", "),
    "csv-logic1-own-times": logic1_own_times,
    "csv-unix": lambda trace: csv(trace, time=lambda ns: f"1700000000.{ns:09}"),
    "csv-zip": lambda trace: zipped({"run 7/": "", "run 7/digital.csv": csv(trace), "notes.txt": "",
                                     "__MACOSX/run 7/._digital.csv": "\0"}),
    "csv-negative": lambda trace: csv(trace, time=lambda ns: f"{(ns - 300_000) / 1e9:.9f}"),
    "csv-iso": lambda trace: csv(trace, time=lambda ns: f"2024-02-29T23:59:59.{ns:09}+01:00"),
    "csv-dsview": lambda trace: csv(trace, "Time(s)", lambda ns: f"{ns / 1e9:.15g}",
                                    above=["; CSV", f"; Sample rate: {trace.rate} Hz"]),
    "csv-ikalogic": lambda trace: csv(trace, "Times", lambda ns: (
        f"{ns // 10**6}.{ns // 1000 % 1000:03} {ns % 1000:03} ms" if ns else "0 ns"), ";"),
    "csv-decimal-comma": lambda trace: csv(trace, delimiter=";").replace(b".", b","),
    "csv-tabs-crlf": lambda trace: csv(trace, delimiter="\t").replace(b"\n", b"\r\n"),
    "csv-bom-title": lambda trace: csv(trace, above=["\ufeffBench 2, run 7", ""]),
    "csv-sigrok": sigrok_csv,
    "sr1": lambda trace: sr(trace, version=1),
    "sr2": sr,
    "sr-unit5": lambda trace: sr(trace, unit=5),
    "sr-stored": lambda trace: zipped(sr_members(trace), zipfile.ZIP_STORED),
    "sr-gzip": lambda trace: gzip.compress(sr(trace)),
    "dsl": lambda trace: zipped(dsl_members(trace)),
    "sal1": lambda trace: sal(trace, version=1),
    "sal2": sal,
    "saleae0": saleae_digital,
    "saleae1": lambda trace: saleae_digital(trace, 1),
}

VOLT_FORMS = {
    "scope-csv": scope_csv,
    "sr-analog": sr_analog,
    "sr-mixed": lambda trace: sr_analog(trace, logic=1),
    "saleae-analog0": saleae_analog,
    "saleae-analog1": lambda trace: saleae_analog(trace, 1),
}
