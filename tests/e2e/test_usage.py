"""What a newcomer gets wrong, and what goes wrong around them."""
import os
import resource
import struct
import subprocess

import pytest
from traces import M5450, Pt6961

VERBS = ["replay", "check", "view", "render", "wave", "send", "info", "panels", "netlist"]


@pytest.fixture
def capture(tmp_path):
    return Pt6961().set_up().show("1234").wait(9_000_000).save(tmp_path / "my capture é.vcd")


def test_no_arguments(segsim):
    done = segsim(status=2)
    assert all(verb in done.stderr for verb in VERBS)


@pytest.mark.parametrize("verb", VERBS)
def test_help_has_an_example_and_fits_a_terminal(segsim, verb):
    text = segsim(verb, "--help").stdout
    assert f"  segsim {verb}" in text.split("Example")[1]
    assert max(len(line) for line in text.splitlines()) <= 80


@pytest.mark.parametrize("arguments, advice", [
    ("reply @", "did you mean replay"),
    ("@", "the command comes first"),
    ("replay", "needs a capture"),
    ("replay @ @", "one argument too many"),
    ("replay @ --pannel x", "did you mean --panel"),
    ("replay @ --pane x", "did you mean --panel"),
    ("replay @ -x", "unknown option -x"),
    ("replay @ --panel", "--panel takes NAME|FILE"),
    ("replay @ --json=yes", "takes no value"),
    ("replay @ --strict", "an option of check"),
    ("replay @ --panel tofd5456", "tofd-5465"),
    ("replay @ --chip max7219", "m5450, m5451, pt6961"),
    ("replay @ --chip m5450 --panel tofd-5465", "driven by the PT6961"),
    ("replay @ --map clk=CLCK", "did you mean CLK"),
    ("replay @ --map clock=CLK", "is no pin"),
    ("replay @ --engine slow", "fast or gates"),
    ("replay @ --deglitch 50", "with its unit"),
    ("replay @ --brightness-current 0.4", "with its unit"),
    ("replay @ --chip pt6961 --press KS11.K1", "KS10"),
    ("replay missing.vcd", "missing.vcd: cannot open"),
    ("check @ --limit clock-lo=1us", "did you mean clock-low"),
    ("check @ --limit enable-setup=1us", "has no rule enable-setup"),
    ("check @ --margin 0.2", "percentage"),
    ("check @ --ignore partial-bite", "did you mean partial-byte"),
    ("wave @ --from 2ms --to 1ms", "--from must come before --to"),
    ("netlist", "--chip"),
    ("panels ltm-8523", "ltm-8522"),
])
def test_a_mistake_gets_advice(segsim, capture, arguments, advice):
    done = segsim(*[capture if word == "@" else word for word in arguments.split()], status=2)
    assert advice in done.stderr
    assert done.stdout == ""


def test_the_wrong_chip_or_swapped_pins_get_the_right_options(segsim, capture):
    done = segsim("check", capture, "--chip", "m5450", status=None)
    assert "give --chip pt6961" in done.stdout
    done = segsim("check", capture, "--chip", "pt6961", "--map", "clk=DIN,din=CLK,stb=STB",
                  status=None)
    assert "--map clk=CLK,din=DIN,stb=STB" in done.stdout


@pytest.mark.parametrize("verb", ["replay", "check", "info", "wave"])
def test_an_empty_file_and_a_folder(segsim, tmp_path, verb):
    (tmp_path / "empty").touch()
    assert "is empty" in segsim(verb, tmp_path / "empty", status=2).stderr
    assert "folder" in segsim(verb, tmp_path, status=2).stderr


def test_the_locale_changes_nothing(segsim, tmp_path):
    arguments = ["check", M5450().show("88").save(tmp_path / "a.vcd"), "--panel", "ltm-8522",
                 "--vdd", "5.5", "--vled", "3.3", "--json"]
    # The build compiles this one, which has decimal commas.
    turkish = {**os.environ, "LC_ALL": "tr_TR", "LOCPATH": segsim.build / "tests" / "panels"}
    assert segsim(*arguments, env=turkish).stdout == segsim(*arguments).stdout


@pytest.mark.parametrize("verb", ["replay", "check", "info", "wave"])
def test_a_full_disk(segsim, capture, verb):
    with open("/dev/full", "w") as full:
        assert "No space left" in segsim(verb, capture, stdout=full, status=2).stderr


def test_a_closed_pipe_ends_the_run_quietly(segsim, capture):
    reader, writer = os.pipe()
    os.close(reader)
    done = segsim("wave", capture, "--chip", "pt6961", "--map", "clk=CLK,din=DIN,stb=STB",
                  "--nets", "*", stdout=writer)
    os.close(writer)
    assert done.stderr == ""


def test_a_failed_write_keeps_the_old_file(segsim, capture, tmp_path):
    old = tmp_path / "old.vcd"
    old.write_text("precious")
    done = segsim("wave", capture, "-o", old, status=2,
                  preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
    assert f"cannot write {old}" in done.stderr
    assert old.read_text() == "precious"
    assert set(tmp_path.iterdir()) == {capture, old}


def test_an_input_is_never_overwritten(segsim, capture, tmp_path):
    before = capture.read_bytes()
    link = tmp_path / "link.png"
    link.symlink_to(capture)
    other = Pt6961().set_up().save(tmp_path / "other.vcd")
    for arguments in [("wave", capture, "-o", capture), ("wave", capture, "-o", link),
                      ("render", capture, "-o", link), ("check", capture, "--junit", capture),
                      ("check", "--junit", capture, other)]:
        segsim(*arguments, status=2)
    with capture.open() as stdin:
        segsim("wave", "-", "-o", capture, stdin=stdin, status=2)
    assert capture.read_bytes() == before


def test_output_through_a_link_keeps_the_link_and_the_mode(segsim, tmp_path):
    target, link = tmp_path / "chip.v", tmp_path / "link.v"
    target.touch(0o600)
    link.symlink_to(target)
    segsim("netlist", "--chip", "m5450", "-o", link)
    assert link.is_symlink() and "module m5450" in target.read_text()
    assert target.stat().st_mode & 0o777 == 0o600


def test_a_channel_name_stays_text(segsim):
    text = M5450().frame("1").vcd().replace("DATA", "\x7f\"<\u202e\x9b2J")
    assert "\\x7f\"<\\u202e\\x9b2J" in segsim("info", "-", input=text).stdout
    assert segsim.json("info", "-", input=text)[0]["channels"][1]["name"] == "\x7f\"<\u202e\x9b2J"


@pytest.mark.parametrize("words, wanted", [
    ("re", "replay render"), ("check --ju", "--junit"), ("replay --panel tofd", "tofd-5465"),
    ("wave --chip m", "m5450 m5451"), ("replay --engine g", "gates")])
def test_bash_completion(segsim, words, wanted):
    script = '. "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _segsim "$1"; '
    done = subprocess.run(["bash", "-c", script + 'echo "${COMPREPLY[@]}"', "bash",
                           segsim.root / "sim/cli/segsim.bash", segsim.path, *words.split()],
                          capture_output=True, text=True)
    assert done.stdout.split() == wanted.split()


def test_a_channel_of_an_exported_folder_is_an_input(segsim, tmp_path):
    header = b"<SALEAE>" + struct.pack("<iiIddQ", 0, 0, 0, 0.0, 1.0, 0)
    for number in range(2):
        (tmp_path / f"digital_{number}.bin").write_bytes(header)
    done = segsim("wave", tmp_path, "--chip", "m5450", "--map", "clk=0,data=1",
                  "-o", tmp_path / "digital_1.bin", status=2)
    assert "is an input" in done.stderr and (tmp_path / "digital_1.bin").read_bytes() == header


def test_options_that_change_nothing_are_pointed_out(segsim, capture):
    assert "--duration change nothing" in segsim("check", capture, "--duration=1ms").stderr


@pytest.mark.parametrize("body", ["", "#0 b z\n"])
def test_info_lists_a_dump_with_no_levels(segsim, body):
    text = "$timescale 1ns $end $var wire 0 z nothing $end $enddefinitions $end\n" + body
    assert segsim.json("info", "-", input=text)[0]["channels"][0]["name"] == "nothing"
