"""What a reader of the manual would have of their own: captures, programs and analyzers."""
import contextlib
import os
import threading
import tty

import writers
from traces import MS, SEGMENTS, Pt6961


def sampled(trace):
    """As an analyzer records it, on channels that have only numbers."""
    recorded = writers.sampled(trace)
    recorded.names = [*map(str, range(len(trace.names)))]
    return recorded


def showing(*texts, each_ms=50):
    """On a tofd-5465, whose eighth segments are its points and its colon."""
    font = {**SEGMENTS, "E": 0x79, "r": 0x50}
    trace = Pt6961(half=2000).set_up()
    for text in texts:
        cells = []
        for character in text:
            cells += [font[character], 0] if character in font else []
            cells[-2] |= 0x80 * (character == ".")
        trace.send(0xC0, *cells, *[0] * (8 - len(cells)), 2 * (":" in text)).wait(each_ms * MS)
    return trace


def two_modules():
    trace = Pt6961(half=2000, parts=[("CLK", "DIN", "STB"), ("CLK", "DIN", "STB2")])
    for part in trace.parts:
        trace.to(part).send(0x40).send(0xC0, *[SEGMENTS["2"], 0] * 8).send(0x8F)
    return trace


def write(folder):
    counting = showing(*map(str, range(1234, 1264)))
    for name, trace in {"capture": counting, "pair": two_modules(), "one": showing("1234"),
                        "two": showing("5678"),
                        "menu": showing("12:34", "56.78", " Err", each_ms=1000)}.items():
        (folder / f"{name}.sr").write_bytes(writers.sr(sampled(trace)))
    (folder / "sketch.ino.elf").symlink_to("build/examples/clock.elf")
    (folder / "bin").mkdir()
    for program in "simulation", "bin/sigrok-cli":
        (folder / program).write_text('#!/bin/sh\ncat examples/clock.vcd\n'
                                      'case "$*" in *--continuous*) exec sleep 60 ;; esac\n')
        (folder / program).chmod(0o755)


@contextlib.contextmanager
def serial_port():
    """The path of a port on which raw samples keep coming."""
    ours, theirs = os.openpty()
    tty.setraw(theirs)
    os.set_blocking(ours, False)
    samples, done = writers.raw(sampled(showing("1234", each_ms=1))), threading.Event()

    def send():
        at = 0
        while not done.wait(0.02):
            with contextlib.suppress(BlockingIOError):
                at = (at + os.write(ours, samples[at:])) % len(samples)

    sender = threading.Thread(target=send)
    sender.start()
    try:
        yield os.ttyname(theirs)
    finally:
        done.set()
        sender.join()
        os.close(theirs)
        os.close(ours)
