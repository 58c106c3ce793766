"""What a search for the roots of small degree saves over a full factorization."""

from collections.abc import Sequence

import exact
from model import Answer, Case, Suite, Task, Verdict
from programs import henselian
from suites.function_fields import dense, expand, product

ROOT_DEGREE = 4


def same_roots(ours: Answer, rivals: Sequence[Answer | None]) -> Verdict:
    """Whether there are as many roots as linear factors."""
    (found,), (full,) = henselian.records(ours), rivals
    if full is None:
        return Verdict.UNCHECKED
    linear = sum(factor["degree"] == 1 for record in henselian.records(full) for factor in record["factors"])
    return Verdict.DEGREES if len(found["roots"]) == linear else Verdict.DIFFERS


def case(p: int, degree: int) -> Case:
    """A product of the other suite, times two linear factors."""
    script = f"{product(p, degree)} * {dense(p, 1, ROOT_DEGREE)} * {dense(p, 1, ROOT_DEGREE)}"
    flags = ("--over", f"F_{p}(t)", "--max-degree", str(ROOT_DEGREE))
    search = Task(
        lambda file: henselian.command("roots", *flags, "--file", str(file)), lambda: [expand(script)]
    )
    return Case(
        f"F_{p}(t), degree {degree + 2}",
        search,
        [exact.ours(f"F_{p}(t)", lambda: expand(script))],
        same_roots,
    )


def suite() -> Suite:
    return Suite(
        title=f"Roots of degree at most {ROOT_DEGREE} in t",
        cases=[case(p, degree) for p in (2, 7, 65537) for degree in (32, 128)],
        ours="roots --max-degree",
        rivals=["factor"],
        cap=20,
    )
