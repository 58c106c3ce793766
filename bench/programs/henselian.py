"""Our command line."""

import json
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from model import Case, Command

ROOT = Path(__file__).resolve().parents[2]


def build() -> Path:
    """Builds the release binary, and returns its path."""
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


@dataclass(frozen=True)
class Henselian:
    """`henselian factor --json`."""

    binary: Path

    def name(self) -> str:
        return "henselian"

    def command(self, case: Case, polynomials: Path) -> Command:
        options = ["--over", f"Q_{case.p}", "--prec", str(case.digits), "--threads", "1", "--json"]
        return Command([str(self.binary), "factor", *options, "--file", str(polynomials)])

    def factorizations(self, output: Path) -> Iterator[str]:
        with output.open() as lines:
            for line in lines:
                pairs = (f"[{each['poly']}, {each['multiplicity']}]" for each in json.loads(line)["factors"])
                yield f"[{', '.join(pairs)}]"
