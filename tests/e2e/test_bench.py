"""The bench, worked by hand in the real window. What it did is read from the run that it saves."""
import pytest
from test_send import panel_file
from test_window import CORAL, MINT, STAGE, display, until, view, viewer  # noqa: F401 (fixtures)

BENCH_BUTTON, FINDINGS = (640, 533), (922, 380, 1280, 720)
VDD_BUTTON, SPEED_BUTTON, SUPPLY_BUTTON = (154, 362), (615, 362), (673, 362)


@pytest.fixture
def bench(view):  # noqa: F811
    def start(*arguments):
        window = view(*arguments)
        if not arguments:
            window.do("mousemove", *BENCH_BUTTON, "click", 1, "type", "ltm-8522\r")
        until(lambda: window.do("getwindowname", window.id) == "bench - segsim")
        until(lambda: window.count(MINT, FINDINGS))
        return window
    return start


def save(window, folder):
    window.do("key", "ctrl+s", "Return")
    until((folder / "bench.vcd").exists)
    return folder / "bench.vcd"


def pictures(segsim, run, panel):
    return [event for event in segsim.json("replay", run, "--panel", panel)
            if event["type"] == "display"]


def test_from_the_empty_window_to_a_text_a_fault_and_a_saved_run(bench, segsim, tmp_path):
    window = bench()
    window.do("type", "t12.5\r")
    until(lambda: window.glow().getbbox())
    assert not window.count(CORAL, FINDINGS)
    # The M5450 takes a clock of 500 kHz at most.
    window.do("mousemove", *SPEED_BUTTON, "click", 1, "type", "4MHz\rkk")
    until(lambda: window.count(CORAL, FINDINGS))
    run = save(window, tmp_path)
    assert pictures(segsim, run, "ltm-8522")[-1]["text"] == "12.5"
    report = segsim("check", run, "--panel", "ltm-8522", status=1).stdout
    assert any("clock-period" in line and "250 ns" in line for line in report.split("\n"))


def test_a_click_puts_a_segment_out_and_so_does_cutting_the_power(bench, segsim, tmp_path):
    window = bench("--panel", "ltm-8522")
    window.do("type", "t7\r")
    left, top, right, _ = until(lambda: window.glow().getbbox())
    # A 7 without its top bar is a 1.
    window.do("mousemove", STAGE[0] + (left + right) // 2, STAGE[1] + top + 4, "click", 1)
    window.do("type", "t2\r")
    window.do("mousemove", *VDD_BUTTON, "click", 1, "click", 1, "type", "y00\r")
    shown = pictures(segsim, save(window, tmp_path), "ltm-8522")
    assert [picture["text"].strip() for picture in shown][-4:] == ["7", "1", "2", ""]


def test_another_supply_keeps_the_run_and_is_checked(bench, segsim, tmp_path):
    window = bench("--panel", "ltm-8522")
    window.do("type", "t42\r")
    window.do("mousemove", *SUPPLY_BUTTON, "click", 1, "type", "15V\r")
    until(lambda: window.count(CORAL, FINDINGS))
    assert pictures(segsim, save(window, tmp_path), "ltm-8522")[-1]["text"].strip() == "42"


def test_bytes_and_named_commands_reach_a_pt6961(bench, segsim, tmp_path):
    window = bench("--panel", "tofd-5465")
    window.do("type", "t1234\r")
    window.do("type", "yC0 zz\r")  # refused, and the dialog stays
    window.do("type", "\b\b3F\rydisplay off\ry40\r")
    shown = pictures(segsim, save(window, tmp_path), "tofd-5465")
    assert [picture["text"].strip() for picture in shown][-3:] == ["1234", "0234", ""]


def test_quitting_asks_about_the_run(bench, segsim, tmp_path):
    window = bench("--panel", "ltm-8522")
    window.do("type", "t42\rqsave\r\r")
    until((tmp_path / "bench.vcd").exists)
    assert pictures(segsim, tmp_path / "bench.vcd", "ltm-8522")[-1]["text"].strip() == "42"
    assert window.quit() == 0


def test_another_panel_asks_about_the_run(bench, segsim, tmp_path):
    window = bench("--panel", "ltm-8522")
    window.do("type", "t42\r")
    window.do("key", "ctrl+o")
    window.do("type", f"{segsim.root / 'panels/builtin/tofd-5465.json'}\rsave\r\r")
    until((tmp_path / "bench.vcd").exists)
    assert pictures(segsim, tmp_path / "bench.vcd", "ltm-8522")[-1]["text"].strip() == "42"


def test_a_text_reaches_each_chip_of_a_board(bench, segsim, tmp_path):
    panel = panel_file(tmp_path, chips={"left": "m5451", "right": "pt6961"},
                       digits=["left:OUT1-8", "right:GR1.SG1-8"])
    window = bench("--panel", panel)
    window.do("type", "t42\r")
    assert pictures(segsim, save(window, tmp_path), panel)[-1]["text"] == "42"
