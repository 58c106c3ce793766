"""Singular."""

import subprocess
from pathlib import Path

from model import Command

DEGREES = """
proc degrees(poly f) {
  ideal factors = factorize(f, 1); intvec found; int i;
  for (i = 1; i <= size(factors); i++) { found[i] = deg(factors[i], intvec(1, 0)); }
  return("[" + string(sort(found)[1]) + "]");
}
"""


def name() -> str:
    """The name, with the version."""
    version = subprocess.run(["Singular", "--dump-versiontuple"], capture_output=True, text=True, check=True)
    return f"Singular {version.stdout.strip()}"


def command(file: Path, p: int) -> Command:
    """Prints the degrees in x of the factors of each line, a polynomial in x and t over F_p."""
    calls = "".join(f"degrees({line});\n" for line in file.read_text().splitlines())
    script = f'LIB "general.lib"; ring r = {p}, (x, t), lp;{DEGREES}{calls}quit;\n'
    return Command(["Singular", "--quiet", "--no-rc", "--cpus=1"], script)
