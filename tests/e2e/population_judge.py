"""Runs segsim on a draw, and says how good its answer is.

    right    A healthy board passes with no warning and ends on the true picture, a faulty one is
             told its cause first, and another bus is refused.
    asks     A refusal whose first candidate leads to the right answer.
    refused  Any other refusal of a display.
    wrong    A false pass, a false alarm, a wrong cause or a misread picture.
"""
import itertools
import json
import subprocess

VERDICTS = ["right", "asks", "refused", "wrong"]


def ask(segsim, command, path, options):
    """The exit status, and the last object that was printed."""
    done = subprocess.run([segsim, command, path, "--json", *options], capture_output=True,
                          stdin=subprocess.DEVNULL, timeout=60)
    assert done.returncode in (0, 1, 2) and b"runtime error" not in done.stderr, (path, done.stderr)
    return done.returncode, json.loads((done.stdout.splitlines() or ["{}"])[-1])


def complaints(report):
    """The names of all that is held against a capture, the gravest first."""
    def findings(severity):
        return [found["rule"] for found in report["findings"] if found["severity"] == severity]

    violated = [rule["rule"] for rule in report["timing"] if rule["verdict"] == "violated"]
    return findings("error") + violated + findings("warning")


def holds(part, truth):
    state = part["ram"].split() if "ram" in part else part["outputs"]
    return part.get("on", True) and truth.items() <= dict(enumerate(state)).items()


def shows(end, picture):
    """Parts may come in any order, since a capture does not say which is the first."""
    parts = end.get("parts", [end])
    return len(parts) == len(picture) and any(
        all(map(holds, order, picture)) for order in itertools.permutations(parts))


def judge(segsim, draw, path, options, may_ask=True):
    """One of VERDICTS, and why."""
    status, report = ask(segsim, "check", path, options)
    if not draw.chip:
        return ("right", "") if status == 2 else (
            "wrong", f"{'blamed' if status else 'passed'} as {report.get('chip')}")
    if status == 2:
        first = [candidate["options"] for candidate in report.get("candidates", [])[:may_ask]]
        if first and judge(segsim, draw, path, first[0], False)[0] == "right":
            return "asks", " ".join(first[0])
        return "refused", report.get("error", "").replace(f"{path}: ", "").split("\n")[0][:100]
    said = complaints(report)
    taken = f"as {report.get('chip')}: {', '.join(said) or 'no complaint'}"
    if draw.causes:
        if said and said[0] in draw.causes:
            return "right", ""
        return "wrong", f"{'wrong cause' if said else 'false pass'} {taken}"
    if said or status:
        return "wrong", f"false alarm {taken}"
    status, end = ask(segsim, "replay", path, options)
    if status == 0 and shows(end, draw.picture):
        return "right", ""
    return "wrong", f"misread {taken}"
