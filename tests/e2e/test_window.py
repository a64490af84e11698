"""The real window under Xvfb, worked with xdotool and judged by its pixels."""
import json
import os
import shutil
import subprocess
import time

import pytest
from PIL import Image, ImageChops, ImageGrab
from test_firmware import PRELUDE, avr_gcc  # noqa: F401 (a fixture)
from traces import M5450, SEGMENTS, Pt6961

MS = 1_000_000
# Places in a window of 1280 x 720, which fills the screen.
STAGE, STRIP, CENTRE = (0, 42, 922, 345), (78, 430, 912, 688), (300, 150, 980, 570)
FIRST_FINDING, KS1_K1, KNOB, OVERVIEW_Y = (1050, 478), (977, 350), (974, 384), 704
CORAL, SKY, PINK, MINT = (255, 97, 102), (108, 182, 255), (240, 144, 200), (91, 214, 138)
WELCOME_BUTTON, WIRE_BUTTON = (640, 489), (226, 21)
FIFTH_ROW, OFFER, SAVE_BUTTON = (400, 316), (461, 362), (944, 626)
LEARN_BUTTON, WIRING_SAVE_BUTTON = (1160, 695), (1232, 695)
SELECTED_TAB = (43, 65, 89)


@pytest.fixture(scope="module")
def viewer(segsim):
    if not segsim.path.with_name("segsim-view").exists():
        pytest.skip("the window was not built")
    return segsim


@pytest.fixture(scope="module")
def display(viewer):
    if not (shutil.which("Xvfb") and shutil.which("xdotool")):
        pytest.skip("no Xvfb or xdotool")
    with subprocess.Popen(["Xvfb", "-displayfd", "1", "-screen", "0", "1280x720x24", "-noreset",
                           "-nolisten", "tcp"], stdout=subprocess.PIPE,
                          stderr=subprocess.DEVNULL, text=True) as server:
        yield ":" + server.stdout.readline().strip()
        server.terminate()


def until(condition):
    deadline = time.monotonic() + 60
    while not (result := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.03)
    return result


class Window:
    def __init__(self, program, display, folder, arguments, variables):
        self.display, self.log = display, folder / "stderr.txt"
        self.environment = {**os.environ, "DISPLAY": display, "SDL_VIDEODRIVER": "x11",
                            "SDL_RENDER_DRIVER": "software", "SDL_FRAMEBUFFER_ACCELERATION": "0",
                            "SEGSIM_SCALE": "1", "XMODIFIERS": "@im=none",
                            # Xlib and D-Bus keep memory that SDL then unloads them with.
                            "ASAN_OPTIONS": "detect_leaks=0", **variables}
        with self.log.open("w") as log:
            self.process = subprocess.Popen([program, "view", *arguments], cwd=folder, stderr=log,
                                            stdin=subprocess.PIPE, env=self.environment)

    def do(self, *words):
        return subprocess.run(["xdotool", *map(str, words)], env=self.environment, timeout=60,
                              capture_output=True, text=True).stdout.strip()

    def find(self):
        until(lambda: self.count((255, 106, 61), (0, 0, 80, 80)))  # the logo has been drawn
        self.id = self.do("search", "--onlyvisible", "--name", "segsim")
        self.do("mousemove", 640, 20, "windowfocus", "--sync", self.id)
        return self

    def wait_read(self, sides):
        """Until the first view of a file, which no longer says that it is reading."""
        self.wait_lit(sides)
        until(lambda: len(self.picture((1100, 5, 1230, 36)).getcolors(1 << 24)) == 1)

    def wait_findings(self, name):
        """The same for a file with no faults, whatever is lit."""
        until(lambda: self.do("getwindowname", self.id) == f"{name} - segsim")
        until(lambda: self.count(MINT, (922, 340, 1280, 720)))
        until(lambda: len(self.picture((1100, 5, 1230, 36)).getcolors(1 << 24)) == 1)

    def picture(self, box=None):
        return ImageGrab.grab(box, xdisplay=self.display).convert("RGB")

    def count(self, colour, box):
        return sum(n for n, found in self.picture(box).getcolors(1 << 24) if found == colour)

    def glow(self):
        red, _, blue = self.picture(STAGE).split()
        return ImageChops.subtract(red, blue).point(lambda value: 255 * (value > 130))

    def wait_lit(self, sides):
        """Until the left half of the panel, the right, "both" or "none" is lit."""
        def lit():
            box = self.glow().getbbox()
            if not box:
                return "none"
            return "left" if box[2] < 461 else "right" if box[0] > 461 else "both"
        until(lambda: lit() == sides)

    def changes(self, box, *words):
        before = self.picture(box)
        self.do(*words)
        until(lambda: self.picture(box) != before)

    def send(self, text):
        self.process.stdin.write(text.encode())
        self.process.stdin.flush()

    def quit(self):
        self.do("key", "q")
        status = self.process.wait(60)
        assert status in (0, 2) and "Sanitizer" not in self.log.read_text(), self.log.read_text()
        return status


@pytest.fixture
def view(viewer, display, tmp_path):
    windows = []

    def start(*arguments, find=True, **variables):
        windows.append(Window(viewer.path, display, tmp_path, arguments, variables))
        return windows[-1].find() if find else windows[-1]
    yield start
    for window in windows:
        window.process.kill()
        window.process.communicate()
        until(lambda: not window.picture().getbbox())


@pytest.fixture
def digits(tmp_path):
    """Left, right, and then dark, all within 4 ms."""
    return M5450().show("8   ").wait(MS).show("   8").show("    ").save(tmp_path / "digits.vcd")


def test_a_short_capture_opens_lit_and_is_stepped_scrubbed_and_played(view, digits):
    window = view(digits, "--panel", "ltm-8328")
    assert window.do("getwindowname", window.id) == "digits.vcd - segsim"
    window.wait_lit("left")
    window.do("key", "shift+Right")
    window.wait_lit("right")
    window.do("key", "Left")
    window.wait_lit("left")
    window.do("mousemove", 900, OVERVIEW_Y, "mousedown", 1)
    window.wait_lit("none")
    window.do("mousemove", 300, OVERVIEW_Y, "mouseup", 1)
    window.wait_lit("left")
    window.changes(STRIP, "mousemove", 400, 560, "click", 4)
    window.do("key", "bracketright", "bracketright", "space")
    window.wait_lit("none")
    assert window.quit() == 0


def test_the_knob_dims_and_an_led_is_named(view, digits):
    window = view(digits, "--panel", "ltm-8328")
    window.wait_lit("left")
    glow = window.glow()
    left, top, right, bottom = glow.getbbox()
    x, y = (left + right) // 2, (top + bottom) // 2  # segment G of an 8
    window.changes((930, 240, 1270, 350), "mousemove", x, y + STAGE[1])  # its latch is ringed
    window.do("mousemove", *KNOB, "mousedown", 1, "mousemove_relative", 0, 200, "mouseup", 1)
    window.wait_lit("none")


def test_a_finding_is_measured_and_keys_light_up(view, tmp_path):
    trace = Pt6961(DOUT=1).set_up().show("1234")
    trace.gap = 200
    trace.send(0x40).read(reply=0x08).wait(MS)
    window = view(trace.save(tmp_path / "keys.vcd"), "--panel", "tofd-5465")
    window.wait_read("both")
    until(lambda: window.count(PINK, (995, 340, 1020, 360)) > 200)  # KS2.K1
    window.do("mousemove", *KS1_K1, "click", 1)
    until(lambda: window.count(SKY, (965, 340, 990, 360)) > 200)
    assert window.count(CORAL, STRIP) < 200
    window.do("mousemove", *FIRST_FINDING, "click", 1)
    until(lambda: window.count(CORAL, STRIP) > 800)  # the tag with the measured time


def test_a_key_is_pressed_on_the_board_and_the_flat_view_has_none(view, tmp_path):
    trace = Pt6961(DOUT=1).set_up().show("1234").read(reply=1, count=32).wait(MS)
    window = view(trace.save(tmp_path / "keys.vcd"), "--panel", "led-and-key")

    def caps(pink):
        red, green, blue = window.picture((200, 200, 800, STAGE[3])).split()
        tint = ImageChops.darker(red, blue) if pink else blue
        return ImageChops.subtract(tint, green).point(lambda value: value > 30).getbbox()
    left, top, right, bottom = until(lambda: caps(pink=True))  # S1
    s1 = caps(pink=False)
    window.do("mousemove", 200 + (left + right) // 2 + 54, 200 + (top + bottom) // 2, "click", 1)
    until(lambda: caps(pink=False)[2] > s1[2] + 30)  # S2
    until(lambda: window.count(SKY, (930, 300, 1280, 420)) > 200)  # in the inspector too
    window.do("click", 1, "mousemove", 640, 20)
    until(lambda: caps(pink=False) == s1)
    window.do("key", "f")
    until(lambda: not caps(pink=True))
    window.do("mousemove", 892, 362, "click", 1)  # the button
    until(lambda: caps(pink=True))


def test_a_part_is_selected_by_its_led_and_by_tab(view, tmp_path):
    trace = M5450(EN1=1, EN2=1)
    for enable, text in [("EN1", "1   "), ("EN2", "   8")] * 2:
        trace.set(enable, 0, 2000).show(text).set(enable, 1, 2000)
    window = view(trace.save(tmp_path / "two.vcd"), "--panel", "ltm-8328")
    window.wait_read("both")

    def wait_selected(part):
        until(lambda: [window.picture().getpixel((945 + 96 * i, 90)) == SELECTED_TAB
                       for i in range(2)] == [part == 1, part == 2])
    wait_selected(1)
    right = window.glow().crop((461, 0, 922, 303))
    left, top, end, bottom = right.getbbox()
    window.do("mousemove", 461 + (left + end) // 2, STAGE[1] + (top + bottom) // 2, "click", 1)
    wait_selected(2)
    window.do("key", "Tab")
    wait_selected(1)
    window.do("key", "shift+Tab")
    wait_selected(2)


def test_help_screenshots_and_resizing(view, digits, tmp_path):
    (tmp_path / "segsim-1.png").write_text("mine")
    window = view(digits, "--panel", "ltm-8328")
    window.wait_lit("left")
    shown = window.picture(STAGE)
    window.do("key", "question")
    window.wait_lit("none")
    window.do("key", "Escape", "s")
    until((tmp_path / "segsim-2.png").exists)
    assert (tmp_path / "segsim-1.png").read_text() == "mine"
    with Image.open(tmp_path / "segsim-2.png") as saved:
        assert saved.convert("RGB").crop(STAGE).tobytes() == shown.tobytes()
    window.do("windowsize", window.id, 900, 600)
    until(lambda: window.count(MINT, (780, 360, 900, 400)))  # "no faults" has moved


def test_a_changed_panel_file_is_reloaded(view, digits, tmp_path):
    panel = tmp_path / "board.json"
    board = '{"version": 1, "chip": "m5450", "digits": ["OUT%s", "OUT9-16", "OUT17-24", "OUT%s"]}'
    panel.write_text(board % ("1-8", "25-32"))
    window = view(digits, "--panel", panel)
    window.wait_lit("left")
    panel.write_text("{")
    until(lambda: "board.json" in window.log.read_text())
    panel.write_text(board % ("25-32", "1-8"))
    window.wait_lit("right")


def test_lanes_go_on_while_a_pipe_is_quiet(view):
    trace = M5450()
    for _ in range(20):
        trace.show("8   ")
    window = view("-", "--panel", "ltm-8328", "--nets", "RESET")
    window.send(trace.vcd())
    window.wait_lit("left")
    middle = (500, 470, 600, 610)
    until(lambda: 100 <= window.count(SKY, middle) < 200 and window.count(MINT, middle) == 100)
    window.process.terminate()  # a signal is not asked about the recording
    assert window.process.wait(60) == 0


@pytest.mark.parametrize("dpi, width", [(72, 960), (48, 640)])
def test_the_window_follows_the_scale_of_an_x11_desktop(view, display, dpi, width):
    if not shutil.which("xprop"):
        pytest.skip("no xprop")
    xprop = ["xprop", "-display", display, "-root"]
    subprocess.run([*xprop, "-f", "RESOURCE_MANAGER", "8s", "-set", "RESOURCE_MANAGER",
                    f"Xft.antialias:\t1\nXft.dpi:\t{dpi}\n"], check=True)
    try:
        window = view(SEGSIM_SCALE="", find=False)
        until(lambda: window.picture().getbbox())
    finally:
        subprocess.run([*xprop, "-remove", "RESOURCE_MANAGER"], check=True)
    left, _, right, _ = window.picture().getbbox()
    assert right - left == width


def test_live_input_is_followed_and_paused(view):
    trace = M5450()
    for text in ["8   "] * 20 + ["   8"] * 20 + ["8  8"] * 20:
        trace.show(text)
    lines = trace.vcd().splitlines(keepends=True)
    third = len(lines) // 3
    window = view("-", "--panel", "ltm-8328")
    window.send("".join(lines[:third - 200]))
    window.wait_lit("left")
    window.send("".join(lines[third - 200:2 * third - 200]))
    window.wait_lit("right")
    window.do("key", "space")
    until(lambda: not window.count(MINT, (1100, 0, 1240, 42)))
    window.send("".join(lines[2 * third - 200:]))
    window.do("key", "Home", "shift+Right")
    window.wait_lit("left")
    window.do("key", "End")
    window.wait_lit("both")
    window.do("key", "q", "type", "discard\r")
    assert window.process.wait(60) == 0


@pytest.mark.parametrize("option", [(), ("--deglitch", "50ns"), ("--invert", "data")])
def test_the_header_tells_of_a_filter_or_an_inversion(view, digits, option):
    window = view(digits, "--panel", "ltm-8328", *option)
    until(lambda: len(window.picture((560, 5, 1000, 36)).getcolors(1 << 24)) > 1)  # it is read
    header = window.picture((300, 0, 1100, 40)).getcolors(1 << 24)
    assert any(red > 200 and blue < 100 for _, (red, _, blue) in header) == bool(option)


def scrambled(texts):
    """Segment n of the four digits is on output 11 n, modulo 32."""
    trace = M5450()
    for text in texts:
        lit = {11 * (7 * digit + segment) % 32 for digit, figure in enumerate(text)
               for segment in range(7) if SEGMENTS[figure] >> segment & 1}
        trace.frame("".join("01"[output in lit] for output in range(32))).wait(50 * MS)
    return trace


def test_from_an_empty_window_to_a_learnt_and_saved_panel(view, viewer, tmp_path):
    # No two segments are lit in the same of these.
    texts = ["7646", "5755", "1636", "0483", "1644", "0527", "6207", "2771"]
    scrambled(texts).save(tmp_path / "board.vcd")
    window = view()
    window.do("mousemove", *WELCOME_BUTTON, "click", 1)
    window.do("type", "boa\r")
    window.wait_findings("board.vcd")
    window.do("key", "Home", "mousemove", *WIRE_BUTTON, "click", 1)
    for text in texts:
        window.do("key", "shift+Right", "type", text + "\r")
    window.do("key", "ctrl+s", "Return")
    until((tmp_path / "board.json").exists)
    unseen = ["9034", "8671", "0123"]
    events = viewer.json("replay", scrambled(unseen).save(tmp_path / "unseen.vcd"),
                         "--panel", tmp_path / "board.json")
    assert [event["text"] for event in events if event["type"] == "display"] == unseen
    recent = tmp_path / ".state" / "segsim" / "recent"
    until(lambda: recent.read_text().split("\t")[1:] == ["panel", f"{tmp_path}/board.json\n"])
    assert window.quit() == 0


def test_the_example_of_an_unknown_board_is_learnt_by_the_mouse_alone(view, viewer, tmp_path):
    oven = viewer.path.parents[2] / "examples" / "oven.vcd"
    if not oven.exists():
        pytest.skip("a build outside the checkout has no examples")
    window = view()
    window.do("mousemove", *WELCOME_BUTTON, "click", 1, "mousemove", *FIFTH_ROW, "click", 1)
    window.wait_findings("oven.vcd")
    for button in (OFFER, LEARN_BUTTON, WIRING_SAVE_BUTTON, SAVE_BUTTON):
        window.do("mousemove", *button, "click", 1)
    until((tmp_path / "oven.json").exists)
    assert len(json.loads((tmp_path / "oven.json").read_text())["keys"]) == 2
    events = viewer.json("replay", oven, "--panel", tmp_path / "oven.json")
    texts = [event["text"] for event in events if event["type"] == "display"]
    assert "1012" in texts and " 947" in texts  # as its firmware counts


def test_the_command_line_is_kept_and_copied(view, digits, tmp_path):
    window = view("--deglitch=20ns", digits.name, "--paused", "--panel", "ltm-8328")
    window.wait_lit("left")
    window.do("key", "ctrl+p", "ctrl+c", "ctrl+s", "ctrl+v", "Return")
    until((tmp_path / "segsim view digits.vcd --panel ltm-8328 --deglitch 20ns.vcd").exists)


def test_an_error_is_in_the_window_and_on_stderr(view):
    window = view("missing.vcd")
    until(lambda: "missing.vcd: cannot open" in window.log.read_text())
    until(lambda: any(red > 200 and green < 130 for _, (red, green, _)
                      in window.picture(CENTRE).getcolors(1 << 24)))
    assert window.quit() == 2


def test_without_a_display_it_points_to_render(viewer, digits):
    hidden = ("DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER")
    environment = {k: v for k, v in os.environ.items() if k not in hidden}
    done = viewer("view", digits, env={**environment, "ASAN_OPTIONS": "detect_leaks=0"}, status=2)
    assert "no display" in done.stderr and "segsim render" in done.stderr


def test_a_wayland_compositor_without_input_devices_is_no_crash(viewer, digits, tmp_path):
    if not shutil.which("weston"):
        pytest.skip("no weston")
    environment = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "SDL_VIDEODRIVER")}
    environment.update(XDG_RUNTIME_DIR=str(tmp_path), WAYLAND_DISPLAY="w",
                       ASAN_OPTIONS="detect_leaks=0")
    with subprocess.Popen(["weston", "--backend=headless-backend.so", "--socket=w", "--no-config"],
                          env=environment, stderr=subprocess.DEVNULL) as compositor:
        try:
            until((tmp_path / "w.lock").exists)
            until(lambda: "no keyboard" in viewer("view", digits, env=environment, status=2).stderr)
        finally:
            compositor.terminate()


def test_without_a_font_it_says_what_to_install(viewer, tmp_path):
    (tmp_path / "fonts.conf").write_text(
        f"<fontconfig><dir>{tmp_path}</dir><cachedir>{tmp_path}</cachedir></fontconfig>")
    done = viewer("view", status=2, env={
        **os.environ, "FONTCONFIG_FILE": str(tmp_path / "fonts.conf"), "SDL_VIDEODRIVER": "dummy",
        "ASAN_OPTIONS": "detect_leaks=0"})
    assert "install fonts-" in done.stderr


def test_firmware_opens_with_its_digits_and_what_it_prints(view, avr_gcc):  # noqa: F811
    elf = avr_gcc(PRELUDE + r"""
        int main(void) {
            init(); begin(); send(0x40); end(); begin(); send(0xC0);
            for (uint8_t i = 0; i < 14; i++) send(i & 1 ? 0 : 0x5B);
            end(); begin(); send(0x8F); end();
            UCSR0B = 1 << TXEN0; UDR0 = 'W';
            for (;;) sleep_mode();
        }""")
    window = view(elf, "--cpu-clock", "1MHz")
    window.wait_lit("both")
    until(lambda: window.count((0x15, 0x18, 0x20), (700, 150, 900, 250)) == 200 * 100)  # the pane
    until(lambda: len(window.picture((700, 76, 900, 98)).getcolors(1 << 24)) > 1)
    assert window.quit() == 0 and "the wiring is a guess" in window.log.read_text()
