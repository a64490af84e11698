"""Tables whose times or levels are easy to misread."""
import pytest
from traces import Pt6961


def table(heading, time_text, low=0, high=1):
    """A row for each change. `time_text` words a time in nanoseconds."""
    levels, rows = {}, {}
    for time, name, level in Pt6961(gap=375).set_up().changes:
        levels[name] = high if level else low
        rows[time] = ",".join([time_text(time), *map(str, levels.values())])
    return "\n".join([f"{heading},CLK,DIN,STB", *rows.values(), ""])


@pytest.mark.parametrize("heading, time_text", [
    ("Time (usec)", lambda ns: f"{ns / 1e3:.3f}"),
    ("timeUs", lambda ns: f"{ns / 1e3:.3f}"),
    ("millis", lambda ns: f"{ns / 1e6:.6f}"),
    ("Time", lambda ns: f"10:00:01.{ns:09}"),
    ("Bench 3\n2024,5,17\n\nTime [s]", lambda ns: f"0.{ns:09}")])
def test_times(segsim, heading, time_text):
    [info] = segsim.json("info", "-", input=table(heading, time_text))
    assert [channel["shortest_ns"] for channel in info["channels"]][::2] == [1000, 375]


@pytest.mark.parametrize("heading, start, cause", [
    ("Time [min]", 0, '"min", is none of'), ("Time [s]", 1700000000, "count from 1970")])
def test_times_that_are_refused(segsim, heading, start, cause):
    text = table(heading, lambda ns: f"{start}.{ns:09}")
    assert cause in segsim("info", "-", input=text, status=2).stderr


@pytest.mark.parametrize("low, high, wrong", [(0.1, 1.2, 1.2), (4.2, 5.0, 4.2), (0.1, 4.9, None)])
def test_a_swing_that_misses_an_input_level(segsim, low, high, wrong):
    text = table("Time [s]", lambda ns: f"0.{ns:09}", low, high)
    [report] = segsim.json("check", "-", "--chip", "pt6961", input=text, status=(0, 1))
    found = [item["message"] for item in report["findings"] if item["rule"] == "input-level"]
    assert [f"{wrong:.2f} V" in message for message in found] == ([True] if wrong else [])
