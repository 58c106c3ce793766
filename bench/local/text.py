"""Writes polynomials as every program reads them."""

from collections.abc import Sequence


def monic(lower: Sequence[int]) -> str:
    """The monic polynomial with these non-negative lower coefficients, from the constant term up."""
    terms = [f"{c}*x^{i}" if i else str(c) for i, c in enumerate(lower) if c]
    return " + ".join([f"x^{len(lower)}", *reversed(terms)])
