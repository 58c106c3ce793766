"""Tables of small ramified polynomials."""

from collections.abc import Iterator
from random import Random

from local.factoring import Problem, against_pari
from local.fields import padic
from local.text import monic
from model import Case, Suite
from programs import pari

COUNT = 20_000
DIGITS = 20


def batch(p: int) -> Case:
    """The roots have positive valuations that add up to at most 3, so some factor is ramified."""

    def polynomials() -> Iterator[str]:
        random = Random(p)
        for _ in range(COUNT):
            unit = p * random.randrange(100) + random.randrange(1, p)
            multipliers = [unit, *(random.randrange(100) for _ in range(random.randint(4, 16) - 1))]
            yield monic([c * p ** random.randint(1, 3) for c in multipliers])

    return against_pari(f"Q_{p}", Problem(padic(p), DIGITS, polynomials))


def suite() -> Suite:
    return Suite(
        title=f"{COUNT:,} ramified polynomials of degree 4 to 16, at {DIGITS} digits, whole process",
        cases=[batch(2), batch(3)],
        rivals=[pari.name()],
        cap=120,
        whole_process=True,
    )
