"""Galois groups over Q_p, beside the decomposition group in a global splitting field."""

import json
from collections.abc import Sequence

from local import galois
from model import Answer, Case, Suite, Task, Verdict
from programs import henselian, pari

SHAPES = [(2, 8), (3, 9)]
"""The prime and the degree."""
SIZE = 12

ORDERS = (
    "nf = nfinit([nfsplitting(eval(line)), [p]]); group = galoisinit(nf);"
    'if(!group, error("galoisinit cannot treat this group"));'
    "filtration = idealramgroups(nf, group, idealprimedec(nf, p)[1]);"
    "print(vector(3, i, if(i <= #filtration, vecprod(Vec(filtration[i][2])), 1)))"
)
"""Prints the orders of the decomposition group, of inertia and of wild inertia."""


def check(ours: Answer, rivals: Sequence[Answer | None]) -> Verdict:
    if rivals[0] is None:
        return Verdict.UNCHECKED
    record = next(henselian.records(ours))
    orders = [int(group["order"]) for group in (record, record["inertia"], record["wild_inertia"])]
    return Verdict.INVARIANTS if orders == json.loads(rivals[0].output.read_text()) else Verdict.DIFFERS


def case(p: int, degree: int, index: int) -> Case:
    ours = galois.task(p, degree, SIZE, index)
    theirs = Task(lambda file: pari.for_each_line(file, ORDERS, f"p = {p};"), ours.lines)
    return Case(f"degree {degree} over Q_{p}, field {index + 1:02}", ours, [theirs], check)


def suite() -> Suite:
    return Suite(
        title="Galois groups, beside nfsplitting, galoisinit and idealramgroups",
        cases=[case(*shape, index) for shape in SHAPES for index in range(SIZE)],
        rivals=[pari.name()],
        cap=20,
    )
