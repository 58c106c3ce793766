"""Products of polynomials modulo a word. Each input line is a modulus, a length and a number of products."""

import sys

import exact
from model import Case, Command, Suite, Task
from programs import henselian, python_flint

FLINT = """
import sys, flint, itertools
for line in open(sys.argv[1]):
    n, length, count = map(int, line.split())
    f, g = (flint.nmod_poly([1, -base], n).inverse_series_trunc(length) for base in (3, 5))
    for _ in itertools.repeat(None, count):
        product = f * g
    print(product(1))
"""


def case(name: str, modulus: int, length: int) -> Case:
    """Enough products that making the two polynomials hardly counts."""
    count = max(400_000 // length, 20)
    lines = [f"{modulus} {length} {count}"]
    ours = Task(lambda file: henselian.example("products", str(file)), lambda: lines, "2 1 1")
    theirs = Task(
        lambda file: Command([sys.executable, "-I", "-c", FLINT, str(file)]), lambda: lines, "2 1 1"
    )
    return Case(f"{name}, length {length:,} (×{count:,})", ours, [theirs], exact.same_output)


def suite() -> Suite:
    moduli = {"17 bits": 65537, "60 bits": 2**60 - 93}
    return Suite(
        title="Products of polynomials modulo a word",
        cases=[
            case(*modulus, length)
            for modulus in moduli.items()
            for length in (16, 64, 256, 4096, 65536, 10**6)
        ],
        rivals=[python_flint.name()],
        cap=60,
    )
