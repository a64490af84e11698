"""Captures from outside the project, against the answers that come with them.

They are in the folder `cases` under $SEGSIM_OUTSIDE. Without that variable these tests are skipped.
"""
import json
import os
import re
from pathlib import Path

import pytest

OUTSIDE = os.environ.get("SEGSIM_OUTSIDE")
CASES = Path(OUTSIDE or "/nonexistent") / "cases"
pytestmark = pytest.mark.skipif(not OUTSIDE, reason="SEGSIM_OUTSIDE is not set")

END_KEYS = ["outputs", "ram", "on", "pulse_width", "grids", "text"]
REPLAY_KEYS = END_KEYS + ["frames", "transfers", "shows"]
CHECK_KEYS = ["violated", "unresolved", "findings", "worst_ns"]


def cases_with(keys=None):
    for listing in sorted(CASES.glob("*/expected.json")):
        for name, case in json.loads(listing.read_text()).items():
            if keys is None or any(key in case for key in keys):
                arguments = [listing.parent / name, *case.get("options", [])]
                yield pytest.param(arguments, case, id=f"{listing.parent.name}/{name}")


def values(events, kind, key):
    return [event[key] for event in events if event["type"] == kind]


def test_there_are_cases_and_every_answer_is_understood():
    keys = {key for param in cases_with() for key in param.values[1]}
    assert keys and keys <= {*REPLAY_KEYS, *CHECK_KEYS, "edges", "refuse", "options", "story"}


@pytest.mark.parametrize("arguments, case", list(cases_with()))
def test_info(segsim, arguments, case):
    if "refuse" in case:
        message = segsim("info", *arguments, status=2).stderr
        assert ("decoded table" if "decoded" in case["refuse"] else "CSV") in message
        return
    [info] = segsim.json("info", *arguments)
    edges = {channel["name"]: channel["edges"] for channel in info["channels"]}
    assert edges
    assert case.get("edges", {}).items() <= edges.items()


@pytest.mark.parametrize("arguments, case", list(cases_with(REPLAY_KEYS)))
def test_replay(segsim, arguments, case):
    events = segsim.json("replay", *arguments)
    assert segsim.json("replay", *arguments, "--engine", "gates") == events
    assert events[-1]["type"] == "end"
    found = {**events[-1], "frames": values(events, "frame", "bits"),
             "transfers": values(events, "transfer", "bytes")}
    wanted = {key: case[key] for key in END_KEYS + ["frames", "transfers"] if key in case}
    assert {key: found[key] for key in wanted} == wanted
    assert set(case.get("shows", [])) <= set(values(events, "display", "text"))


@pytest.mark.parametrize("arguments, case", list(cases_with(CHECK_KEYS)))
def test_check(segsim, arguments, case):
    [report] = segsim.json("check", *arguments, status=(0, 1))

    def rules(verdict):
        return {rule["rule"] for rule in report["timing"] if rule["verdict"] == verdict}

    faults = {finding["rule"] for finding in report["findings"] if finding["severity"] != "note"}
    worst = {rule["rule"]: rule["worst_ns"] for rule in report["timing"] if "worst_ns" in rule}
    # A case that lists no violation must have none.
    assert rules("violated") == set(case.get("violated", []))
    assert rules("unresolved") >= set(case.get("unresolved", []))
    assert {finding["rule"] for finding in report["findings"]} >= set(case.get("findings", []))
    assert case.get("findings") != [] or not faults
    assert "worst_ns" not in case or worst == case["worst_ns"]


def test_the_four_forms_of_one_saleae_capture_agree(segsim):
    def edges(name):
        text = segsim("wave", CASES / "formats/saleae" / name, "--chip", "m5450",
                      "--map", "clk=0,data=1", "-o", "-").stdout
        pins = dict(re.findall(r"\$var \w+ 1 (\S+) (clk|data) ", text, re.IGNORECASE))
        found, now = [], None
        for word in text.split("$enddefinitions")[1].split():
            now = word if word[0] == "#" else now
            if word[0] in "01" and word[1:] in pins:
                found.append((now, pins[word[1:]], word[0]))
        return found

    exported = edges("cap1_digital.csv")
    assert len(exported) == 2 + 925 + 926
    assert edges("cap1_digital_iso8601.csv") == edges("cap1_bin") == exported
    assert edges("cap1.sal")[:len(exported)] == exported


@pytest.mark.parametrize("arguments, case", [
    param for param in cases_with()
    if param.id.startswith("formats/") and "tm1638" not in param.id
    and "refuse" not in param.values[1]])
def test_another_protocol_is_read_and_not_taken_for_a_display(segsim, arguments, case):
    message = segsim("replay", *arguments, status=2).stderr
    assert "its channels are" in message and "--invert" not in message
