"""Galois groups of random fields of degree 16 over Q_2, which no rival reaches."""

from collections.abc import Sequence

from local import galois
from model import Answer, Case, Suite, Verdict
from programs import henselian

SIZE = 200


def check(ours: Answer, _: Sequence[Answer | None]) -> Verdict:
    """The answer has checked itself, and must have a label."""
    return Verdict.UNCHECKED if next(henselian.records(ours))["transitive"] else Verdict.DIFFERS


def suite() -> Suite:
    return Suite(
        title="Galois groups in degree 16 over Q_2, whole process",
        cases=[Case(f"field {i + 1:03}", galois.task(2, 16, SIZE, i), [], check) for i in range(SIZE)],
        rivals=[],
        cap=60,
        whole_process=True,
        is_sample=True,
    )
