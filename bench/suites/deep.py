"""Deep types over extensions of Q_p and over Laurent series."""

import math

from local.factoring import Problem, against_pari
from local.families import deep
from local.fields import EXTENSIONS, SERIES, Field
from model import Case, Suite
from programs import pari

DIGITS = 20

SHAPES = [
    ([2, 2, 2, 2], 1),
    ([2, 2, 2], 2),
    ([2, 3, 2, 3], 1),
    ([2, 2, 2, 2], 3),
    ([2, 2, 2, 2, 2, 2], 1),
    ([2, 5, 2, 3], 2),
    ([2, 2, 2, 2, 2, 2, 2], 2),
    ([2, 2, 2, 2, 2, 2, 2, 2], 1),
]
"""The ramification at each level, and the number of factors."""


def case(field: Field, steps: list[int], factors: int) -> Case:
    """Over an extension we give as many digits as PARI does."""
    name = f"{field.name}, {factors} × {math.prod(steps)}, depth {len(steps)}"
    return against_pari(name, Problem(field, DIGITS * field.e, lambda: [deep(field, steps, factors)]))


def suite() -> Suite:
    return Suite(
        title=f"Deep types (field, factors × degree, depth), modulo p^{DIGITS} or t^{DIGITS}",
        cases=[case(field, *shape) for field in EXTENSIONS + SERIES for shape in SHAPES],
        rivals=[f"{pari.name()}, on the norm"],
        cap=30,
    )
