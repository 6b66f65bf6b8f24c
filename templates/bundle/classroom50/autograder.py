"""Classroom 50 runs this in the student's checkout, and then reads result.json."""

import os
import secrets
import subprocess
import sys
import textwrap
from pathlib import Path

BUNDLE = Path(__file__).resolve().parent
TASKS = "@TASKS@"

# GitHub takes a release's text up to 125,000 characters.
MOST_CHARACTERS = 100_000


def grader() -> Path:
    """The grader that the job's image has, or else one that is built now."""
    installed = Path(os.environ.get("SYNCLAB_HOME", "/opt/synclab"))
    if installed.is_dir():
        return installed
    subprocess.run(["tar", "-xzf", "synclab.tar.gz"], cwd=BUNDLE, check=True)
    subprocess.run(["bash", BUNDLE / "synclab/install.sh", *TASKS.split()], check=True)
    return BUNDLE / "synclab"


def publish(feedback: str) -> None:
    """Shows the feedback in the log and in the release, as text in both."""
    token = secrets.token_hex(16)
    print(f"::stop-commands::{token}\n{feedback}::{token}::")
    code_block = textwrap.indent(feedback, "    ", lambda _: True)
    if len(code_block) > MOST_CHARACTERS:
        code_block = (
            code_block[:MOST_CHARACTERS] + "\n\nThe rest is in the job's log.\n"
        )
    body = Path("release-body.md")
    body.unlink(missing_ok=True)
    body.write_text(f"### synclab\n\n{code_block}", encoding="utf-8")


def main() -> int:
    """Fails only if some task got no grade, which Classroom 50 records as an error."""
    checkout = Path.cwd()
    run = subprocess.run(
        ["bash", BUNDLE / "autograde.sh", grader(), checkout, checkout / "result.json"],
        stdout=subprocess.PIPE,
        encoding="utf-8",
        check=False,
    )
    publish(run.stdout)
    return run.returncode


if __name__ == "__main__":
    sys.exit(main())
