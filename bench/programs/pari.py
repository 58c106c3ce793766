"""PARI's gp: a rival, and the calculator that expands inputs and compares answers."""

import subprocess
import sysconfig
from pathlib import Path

from model import Command

GP = Path(sysconfig.get_path("platlib")) / "sage_wheels/bin/gp"
DEFAULTS = ["nbthreads=1", "parisize=256M", "parisizemax=4G", "debugmem=0", "colors=no", "recover=0"]
ARGUMENTS = [str(GP), "--quiet", "--fast", *(word for default in DEFAULTS for word in ("--default", default))]


def evaluate(script: str) -> str:
    """What gp prints for `script`."""
    return subprocess.run(
        ARGUMENTS, input=script, stdout=subprocess.PIPE, text=True, check=True
    ).stdout.strip()


def name() -> str:
    """The name, with the version."""
    return "PARI " + evaluate('print(strjoin(version()[1..3], "."))\n')


def for_each_line(file: Path, script: str, setup: str = "") -> Command:
    """Runs `setup`, and then `script` with each line of the file as the string `line`."""
    return Command(
        ARGUMENTS, f'{setup}file = fileopen("{file}"); while(line = filereadstr(file), {script})\n'
    )
