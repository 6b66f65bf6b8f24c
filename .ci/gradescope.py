"""Runs an autograder on one core, holds it to Gradescope's limits, and checks its results."""

import argparse
import contextlib
import json
import os
import resource
import signal
import subprocess
import time
from pathlib import Path
from typing import Any

MOST_BYTES = 768_000_000
MOST_SECONDS = 600
PERIOD_SECONDS = 0.01
VISIBILITIES = {"visible", "hidden", "after_due_date", "after_published"}


def session(leader: int) -> dict[int, int]:
    """The resident bytes of each process in a session. Shared pages count for each."""
    sizes = {}
    for path in Path("/proc").glob("[0-9]*"):
        with contextlib.suppress(OSError):
            fields = (path / "stat").read_bytes().rpartition(b")")[2].split()
            if int(fields[3]) == leader:
                sizes[int(path.name)] = int(fields[21]) * resource.getpagesize()
    return sizes


def run(command: list[str]) -> None:
    """Runs the command, and ends it if it passes a limit."""
    core = {max(os.sched_getaffinity(0))}
    start, peak = time.monotonic(), 0
    child = subprocess.Popen(
        command,
        start_new_session=True,
        preexec_fn=lambda: os.sched_setaffinity(0, core),
    )
    while child.poll() is None:
        sizes = session(child.pid)
        peak = max(peak, sum(sizes.values()))
        if peak > MOST_BYTES or time.monotonic() - start > MOST_SECONDS:
            for process in sizes:
                with contextlib.suppress(ProcessLookupError):
                    os.kill(process, signal.SIGKILL)
        time.sleep(PERIOD_SECONDS)
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    # The kernel's figure for the largest process catches what falls between two samples.
    peak = max(peak, usage.ru_maxrss * 1024)
    print(
        f"peak memory {peak / 1e6:.0f} MB, CPU {usage.ru_utime + usage.ru_stime:.1f} s, "
        f"elapsed {time.monotonic() - start:.1f} s"
    )
    assert peak <= MOST_BYTES, "too much memory"
    assert child.returncode == 0, f"exit code {child.returncode}"


def check_form(results: dict[str, Any]) -> None:
    """What Gradescope's specification asks of the fields that synclab writes."""
    assert isinstance(results["output"], str) and results["output_format"] == "text"
    assert results["stdout_visibility"] in VISIBILITIES
    assert results["score"] == sum(test["score"] for test in results["tests"])
    for test in results["tests"]:
        for key in ("name", "number", "output"):
            assert isinstance(test[key], str), test
        assert 0 <= test["score"] <= test["max_score"], test
        assert test["status"] in ("passed", "failed"), test
        assert test["output_format"] == "text", test
        assert test["visibility"] in VISIBILITIES, test


def check_grades(results: dict[str, Any], fails: str) -> None:
    """One task has a failure that the student can replay, and the others full marks."""
    wrong = [test for test in results["tests"] if test["name"].startswith(f"{fails}/")]
    right = [test for test in results["tests"] if test not in wrong]
    assert "NOT YOUR GRADE" not in results["output"], results["output"]
    assert right and all(test["score"] == test["max_score"] for test in right), right
    assert wrong[0]["status"] == "failed", wrong
    assert f"cargo xtask replay {fails} " in wrong[0]["output"], wrong


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path)
    parser.add_argument("--fails", required=True, metavar="TASK")
    parser.add_argument("command", nargs="+")
    args = parser.parse_args()
    run(args.command)
    results = json.loads(args.results.read_text(encoding="utf-8"))
    check_form(results)
    check_grades(results, args.fails)
    print(f"results.json is valid: {len(results['tests'])} tests")


if __name__ == "__main__":
    main()
