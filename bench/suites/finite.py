"""Random monic polynomials over finite fields."""

import random
from functools import partial

import exact
from model import Case, Suite


def polynomial(p: int, degree: int, coordinates: int) -> str:
    """Seeded by its shape."""
    rng = random.Random(degree)

    def coefficient() -> str:
        return " + ".join(
            [str(rng.randrange(p)), *(f"a^{j}" for j in range(1, coordinates) if rng.randrange(2))]
        )

    # gp's parser recurses on a long sum, so the terms are bracketed in runs.
    terms = [f"x^{degree}", *(f"({coefficient()})*x^{i}" for i in reversed(range(degree)))]
    return " + ".join(f"({' + '.join(terms[i : i + 100])})" for i in range(0, len(terms), 100))


def case(name: str, p: int, degree: int, modulus: str = "", coordinates: int = 1) -> Case:
    """One field and one degree."""
    return exact.against_three(
        f"{name}, degree {degree}", partial(polynomial, p, degree, coordinates), p, modulus
    )


def suite() -> Suite:
    return Suite(
        title="Factoring over finite fields",
        cases=[
            case("F_2", 2, 10_000),
            case("F_3", 3, 3_000),
            case("F_65537", 65537, 2_000),
            case("a 60-bit p", 2**60 - 93, 1_000),
            case("a 255-bit p", 2**255 - 19, 300),
            case("F_256", 2, 500, "a^8 + a^4 + a^3 + a + 1", 8),
        ],
        rivals=exact.three_rivals(),
        cap=30,
    )
