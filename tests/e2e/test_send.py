"""segsim send"""
import json
import subprocess

import pytest


def shown(segsim, *arguments, **options):
    events = segsim.json("replay", *arguments, **options)
    return [event["text"].strip() for event in events if event["type"] == "display"]


def panel_file(tmp_path, **keys):
    path = tmp_path / "panel.json"
    path.write_text(json.dumps({"version": 3, "name": "mine", **keys}))
    return path


def test_every_built_in_panel_reads_back_what_is_sent(segsim, tmp_path):
    panels = segsim.json("panels")
    assert len(panels) >= 15
    for panel in panels:
        options = ("--panel", panel["name"])
        texts = ["123456789"[:panel["digits"]], "7", "-E"]
        log = segsim("send", *options, "--", *texts).stdout
        assert shown(segsim, "-", *options, input=log) == texts, panel["name"]
        lone = segsim("send", *options, "1").stdout
        assert shown(segsim, "-", *options, input=lone) == ["1"], panel["name"]
        segsim("send", *options, "-o", tmp_path / "sent.vcd", "--", *texts)
        assert shown(segsim, tmp_path / "sent.vcd", *options) == texts, panel["name"]
        segsim("check", tmp_path / "sent.vcd", *options, "--strict")


@pytest.mark.parametrize("panel, text, lines", [
    # The start bit; A-G and DP of "1.", of "2" and of a dark digit; and eleven spare bits.
    ("ltm-8522", "1.2 ", ["1" "01100001" "11011010" "00000000" + "0" * 11]),
    # A TM1638 has no mode command, and 16 bytes of RAM.
    ("led-and-key", "0", ["40", "C0" + " 00" * 14 + " 3F 00", "8F"]),
    # The colon is bit 7 of the first two grids, so the text cannot stand at the right.
    ("tofd-5465", "1:2", ["03", "40", "C0 80 00 86 00 5B" + " 00" * 9, "8F"]),
])
def test_the_bits_are_those_of_the_wiring(segsim, panel, text, lines):
    assert segsim("send", "--panel", panel, text).stdout.splitlines()[1:] == lines


@pytest.mark.parametrize("panel, text, read", [
    ("ltm-8529", "-1.5", "-1.5"), ("ltm-8522", "1..", "1. ."), ("ltm-8522", "oUT", "oUt"),
    ("ltm-8522", "    22°", "22°"), ("ltm-8647", "W*", "W*"),
])
def test_signs_points_and_letters(segsim, panel, text, read):
    log = segsim("send", "--panel", panel, "--", text).stdout
    assert shown(segsim, "-", "--panel", panel, input=log) == [read]


@pytest.mark.parametrize("arguments, words", [
    (["1"], "needs a panel"),
    (["--panel", "ltm-8522"], "either a text"),
    (["--panel", "ltm-8522", "--font", "1"], "either a text"),
    (["--panel", "ltm-8522", "1", "1234"], 'ltm-8522 cannot show "1234": it does not fit 3'),
    (["--panel", "ltm-8522", "123 "], "no room"),
    (["--panel", "tsm5052", "1.2"], 'tsm5052 cannot show "1.2": none of its digits has "."'),
    (["--panel", "examples/duplex.json", "1"], "take turns in banks"),
])
def test_what_cannot_be_sent_is_an_error_with_no_output(segsim, arguments, words):
    done = segsim("send", *arguments, status=2, cwd=segsim.root)
    assert words in done.stderr and not done.stdout


def test_a_panel_of_several_chips_needs_a_vcd(segsim, tmp_path):
    panel = panel_file(tmp_path, chips={"left": "m5451", "right": "pt6961"},
                       digits=["left:OUT1-8", "right:GR1.SG1-8"])
    assert "give -o" in segsim("send", "--panel", panel, "42", status=2).stderr
    segsim("send", "--panel", panel, "42", "-o", tmp_path / "sent.vcd")
    segsim("check", tmp_path / "sent.vcd", "--panel", panel, "--strict", "--expect", "42")


def test_the_clock_slows_to_a_panels_own_limits(segsim, tmp_path):
    panel = panel_file(tmp_path, chip="m5450", digits=["OUT1-8"], timing_ns={"clock-high": 30000})
    segsim("send", "--panel", panel, "4", "-o", tmp_path / "sent.vcd")
    segsim("check", tmp_path / "sent.vcd", "--panel", panel, "--strict", "--expect", "4")


@pytest.mark.parametrize("panel, holds", [
    ("ltm-8529", "FONT_7_SEGMENT['2'] == 0x5B && FONT_HALF_DIGIT['+'] == 0x1C"),
    ("ltm-8647", "FONT_14_SEGMENT['T'] == (1 | 1 << 9 | 1 << 12) && !FONT_14_SEGMENT['~']"),
])
def test_the_font_compiles(segsim, tmp_path, panel, holds):
    source = segsim("send", "--panel", panel, "--font").stdout
    source += f"int main(void) {{ return !({holds}); }}\n"
    subprocess.run(["cc", "-Wall", "-Werror", "-xc", "-", "-o", tmp_path / "font"],
                   input=source.encode(), check=True)
    assert subprocess.run([tmp_path / "font"]).returncode == 0


def test_the_examples_of_the_modules_are_current(segsim):
    modules = [panel["name"] for panel in segsim.json("panels") if panel.get("parts")]
    assert len(modules) >= 9
    for name in modules:
        texts = (segsim.build / "examples" / f"{name}.texts").read_text("utf-8").split(";")
        trace = segsim.examples / f"{name}.vcd"
        fresh = segsim("send", "--panel", name, "-o", "-", "--", *texts).stdout
        # The first line has the program's version.
        assert fresh.splitlines()[1:] == trace.read_text().splitlines()[1:], name
        segsim("check", trace, "--panel", name, "--strict", *(f"--expect={t}" for t in texts))
