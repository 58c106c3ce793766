"""Our command line."""

import json
import os
import subprocess
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from model import Answer, Command

ROOT = Path(__file__).resolve().parents[2]


@cache
def binary() -> Path:
    """The program that $HENSELIAN names, or else a release build, made now."""
    if given := os.environ.get("HENSELIAN"):
        return Path(given).resolve()
    command = [
        "cargo",
        "build",
        "--release",
        "--bin",
        "henselian",
        "--message-format=json-render-diagnostics",
    ]
    messages = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, check=True).stdout
    return Path(next(path for line in messages.splitlines() if (path := json.loads(line).get("executable"))))


def command(*arguments: str) -> Command:
    """A command on one thread, with JSON output."""
    return Command([str(binary()), *arguments, "--threads", "1", "--json"])


def records(answer: Answer) -> Iterator[Any]:
    """The objects that a command printed."""
    with answer.output.open() as lines:
        yield from map(json.loads, lines)
