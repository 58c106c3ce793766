"""Seeded samples of the extensions of Q_p, and our task for their Galois groups."""

import json
import random
import subprocess
from functools import cache

from model import Task
from programs import henselian


@cache
def sample(p: int, degree: int, size: int) -> list[str]:
    """Polynomials of fields drawn uniformly from all those of this degree over Q_p."""
    listing = henselian.command("extensions", "--over", f"Q_{p}", "--degree", str(degree))
    with subprocess.Popen(listing.arguments, stdout=subprocess.PIPE, text=True) as process:
        polynomials = sorted(json.loads(line)["poly"] for line in process.stdout or ())
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, listing.arguments)
    return random.Random(f"galois {p} {degree}").sample(polynomials, size)


def task(p: int, degree: int, size: int, index: int) -> Task:
    """The group of one field of a sample, which is drawn when it is first needed."""
    return Task(
        lambda file: henselian.command("galois", "--over", f"Q_{p}", "--file", str(file)),
        lambda: [sample(p, degree, size)[index]],
    )
