"""The outside captures in ../shared/cases, against the answers that come with them."""
import json
from pathlib import Path

import pytest

CASES = Path(__file__).resolve().parents[3] / "shared" / "cases"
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
    assert rules("violated") == set(case.get("violated", rules("violated")))
    assert rules("unresolved") >= set(case.get("unresolved", []))
    assert {finding["rule"] for finding in report["findings"]} >= set(case.get("findings", []))
    assert case.get("findings") != [] or not faults
    assert worst == case.get("worst_ns", worst)
