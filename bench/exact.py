"""Factoring over exact fields: the rivals print the degrees of their factors, which ours must match."""

import filecmp
import json
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path

from model import Answer, Case, Command, Task, Verdict
from programs import henselian, ntl, pari, python_flint

FOLDERS: list[Path] = []
"""The folders of polynomials that the command line names."""


def files(lines: int) -> list[tuple[str, list[str]]]:
    """The name and the lines of each `*.txt` in those folders that has so many lines."""
    found = [
        (file.stem, file.read_text().strip().splitlines())
        for folder in FOLDERS
        for file in sorted(folder.glob("*.txt"))
    ]
    return [(name, text) for name, text in found if len(text) == lines]


def same_degrees(ours: Answer, rivals: Sequence[Answer | None]) -> Verdict:
    """Whether every rival that finished has our degrees."""
    degrees = [sorted(factor["degree"] for factor in record["factors"]) for record in henselian.records(ours)]
    answers = [list(map(json.loads, rival.output.read_text().splitlines())) for rival in rivals if rival]
    if not answers:
        return Verdict.UNCHECKED
    return Verdict.DEGREES if all(answer == degrees for answer in answers) else Verdict.DIFFERS


def ours(over: str, polynomial: Callable[[], str]) -> Task:
    """Our factoring."""
    return Task(
        lambda file: henselian.command("factor", "--over", over, "--file", str(file)), lambda: [polynomial()]
    )


def same_output(ours: Answer, rivals: Sequence[Answer | None]) -> Verdict:
    """Whether the one rival printed just what we did."""
    if rivals[0] is None:
        return Verdict.UNCHECKED
    return Verdict.AGREES if filecmp.cmp(ours.output, rivals[0].output, shallow=False) else Verdict.DIFFERS


def by_pari(call: str, polynomial: Callable[[], str], setup: str = "") -> Task:
    """PARI's factoring, by an expression in `f`."""
    script = f"f = eval(line); print(vecsort([poldegree(g, 'x) | g <- ({call})[, 1]~]))"
    return Task(lambda file: pari.for_each_line(file, script, setup), lambda: [polynomial()])


def three_rivals() -> list[str]:
    """The heads of the columns of `against_three`."""
    return [python_flint.name(), pari.name(), ntl.name()]


def against_three(name: str, polynomial: Callable[[], str], p: int = 0, modulus: str = "") -> Case:
    """Over Z, F_p, or F_p[a]/(`modulus`). FLINT and NTL read lists of coefficients."""

    def coefficients(text: str) -> str:
        return pari.evaluate(f'[x, a]; print(strjoin(apply(c -> subst(c, a, {p}), Vecrev({text})), " "))\n')

    listed = cache(lambda: [coefficients(polynomial())])
    short = coefficients(modulus.replace("a", "x")) if modulus else ""
    over = "Z" if not p else f"F_{p}[a]/({modulus})" if modulus else f"F_{p}"
    call = "factor(f)" if not p else "factor(f * a^0)" if modulus else f"factormod(f, {p})"
    rivals = [
        Task(lambda file: Command(python_flint.arguments(file, p, short)), listed, "0 1"),
        by_pari(call, polynomial, f"a = ffgen(Mod(1, {p}) * ({modulus}));" if modulus else ""),
        Task(lambda file: Command(ntl.arguments(file, p, short)), listed, "0 1"),
    ]
    return Case(name, ours(over, polynomial), rivals, same_degrees)
