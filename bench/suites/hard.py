"""The families of test polynomials of J. Guàrdia, E. Nart and S. Pauli, over Q_p."""

from local.factoring import Problem, against_pari
from local.families import FORMULAS
from local.fields import padic
from model import Case, Suite
from programs import pari

DIGITS = 20


def member(family: str, *parameters: int) -> Case:
    """One polynomial of a family, over the Q_p that it is made for."""
    name = f"{family}({','.join(map(str, parameters))})"
    field = padic(parameters[1 if family == "D" else 0])
    return against_pari(name, Problem(field, DIGITS, lambda: [field.expand(f"{FORMULAS}f = {name}")]))


def suite() -> Suite:
    return Suite(
        title=f"Hard families, at {DIGITS} digits",
        cases=[
            member("A", 2, 50, 5001, 0),
            member("A", 7, 20, 101, 3),
            member("A", 101, 100, 1001, 5),
            member("Am", 101, 5, 11, 5),
            member("Am", 1009, 29, 211, 10),
            member("B", 7, 1000),
            member("B", 1009, 5000),
            member("C", 5, 100),
            member("C", 101, 1000),
            member("D", 13, 53, 10, 99),
            member("D", 101, 2, 2, 3),
            *(member("E", 5, j) for j in range(4, 9)),
            member("E", 101, 6),
        ],
        rivals=[pari.name()],
        cap=20,
        mean_from=0.1,
    )
