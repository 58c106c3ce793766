"""NTL, through a small program that is compiled on first use."""

import re
import subprocess
from functools import cache
from pathlib import Path

from programs.henselian import ROOT


@cache
def _binary() -> Path:
    binary = ROOT / "target/bench-ntl"
    subprocess.run(
        ["g++", "-O2", Path(__file__).with_suffix(".cpp"), "-o", binary, "-lntl", "-pthread"], check=True
    )
    return binary


def arguments(file: Path, p: int = 0, modulus: str = "") -> list[str]:
    """As for FLINT; a modulus needs p = 2."""
    return [str(_binary()), str(file), str(p), modulus]


def name() -> str:
    """The name, with the version."""
    source = "#include <NTL/version.h>\nNTL_VERSION\n"
    text = subprocess.run(
        ["g++", "-E", "-P", "-x", "c++", "-"], input=source, capture_output=True, text=True, check=True
    )
    return "NTL " + str(re.findall(r'"(.*)"', text.stdout)[-1])
