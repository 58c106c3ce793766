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
    """The program that $HENSELIAN names, or else a release build, made now. The examples lie beside it."""
    if given := os.environ.get("HENSELIAN"):
        return Path(given).resolve()
    command = [
        "cargo",
        "build",
        "--release",
        "--bins",
        "--examples",
        "--message-format=json-render-diagnostics",
    ]
    messages = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, check=True).stdout
    built = (Path(path) for line in messages.splitlines() if (path := json.loads(line).get("executable")))
    return next(path for path in built if path.stem == "henselian")


def example(name: str, *arguments: str) -> Command:
    """One of the examples of the crates."""
    return Command([str(binary().parent / "examples" / name), *arguments])


def command(*arguments: str, threads: int = 1) -> Command:
    """A command with JSON output."""
    return Command([str(binary()), *arguments, "--threads", str(threads), "--json"])


def records(answer: Answer) -> Iterator[Any]:
    """The objects that a command printed."""
    with answer.output.open() as lines:
        yield from map(json.loads, lines)
