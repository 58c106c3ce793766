"""Checks of the answers, outside the timed runs."""

from pathlib import Path

from model import Case, Program
from programs import pari


def save(program: Program, output: Path) -> Path:
    """Rewrites what `program` printed as a file of factorizations that gp reads."""
    path = output.with_suffix(".gp")
    with path.open("w") as file:
        file.writelines(f"{line}\n" for line in program.factorizations(output))
    return path


def _holds_on_every_line(case: Case, first: Path, second: Path, condition: str) -> bool:
    """Whether `condition` holds for the lines `a` and `b` of two files, where `m` is p^digits."""
    files = f'm = {case.p}^{case.digits}; A = readvec("{first}"); B = readvec("{second}");'
    failures = f"sum(i = 1, #A, my(a = A[i], b = B[i]); !({condition}))"
    return pari.evaluate(f"{files}\nprint(#A && #A == #B && !{failures})\n") == "1"


def same_factors(case: Case, ours: Path, theirs: Path) -> bool:
    """Whether the factors and their multiplicities agree, in any order, to all the digits of the case."""
    a, b = (f"vecsort([concat(Vec(g[1]) % m, g[2]) | g <- {name}], lex)" for name in "ab")
    return _holds_on_every_line(case, ours, theirs, f"{a} == {b}")


def multiply_back(case: Case, ours: Path, polynomials: Path) -> bool:
    """Whether the factors multiply to the input, to all the digits of the case."""
    product = "vecprod([(Mod(1, m) * g[1])^g[2] | g <- a])"
    return _holds_on_every_line(case, ours, polynomials, f"{product} == Mod(1, m) * b")
