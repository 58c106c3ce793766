"""PARI's gp: a rival, and the calculator that expands inputs and compares answers."""

import subprocess
import sysconfig
from collections.abc import Iterator
from pathlib import Path

from model import Case, Command

GP = Path(sysconfig.get_path("platlib")) / "sage_wheels/bin/gp"
DEFAULTS = ["nbthreads=1", "parisize=256M", "parisizemax=4G", "debugmem=0", "colors=no", "recover=0"]
ARGUMENTS = [str(GP), "--quiet", "--fast", *(word for default in DEFAULTS for word in ("--default", default))]


def evaluate(script: str) -> str:
    """What gp prints for `script`."""
    return subprocess.run(
        ARGUMENTS, input=script, stdout=subprocess.PIPE, text=True, check=True
    ).stdout.strip()


class Pari:
    """`factorpadic`."""

    def name(self) -> str:
        return "PARI " + evaluate('print(strjoin(version()[1..3], "."))\n')

    def command(self, case: Case, polynomials: Path) -> Command:
        factor = f"F = liftall(factorpadic(eval(line), {case.p}, {case.digits}))"
        show = "print(vector(#F~, i, F[i,]))"
        return Command(
            ARGUMENTS,
            f'file = fileopen("{polynomials}"); while(line = filereadstr(file), {factor}; {show})\n',
        )

    def factorizations(self, output: Path) -> Iterator[str]:
        with output.open() as lines:
            yield from map(str.strip, lines)
