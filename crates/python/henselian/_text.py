"""Numbers and expressions as text."""

import re
from collections.abc import Callable, Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any

from henselian.errors import InvalidError

_TOKEN = re.compile(r"[0-9]+|\w+|\S")


def written(value: object) -> str:
    """`str`, without Python's limit on the digits of an integer."""
    if isinstance(value, int):
        return format(Decimal(value), "f")
    if isinstance(value, Fraction):
        return f"{written(value.numerator)}/{written(value.denominator)}"
    if isinstance(value, float | complex):
        raise InvalidError(f"{value} is not exact; give an integer or a Fraction")
    return str(value)


def integer(text: str) -> int:
    """`int`, without that limit."""
    return int(Decimal(text))


def listed(values: str | Iterable[object]) -> str:
    """Entries with commas between them."""
    return values if isinstance(values, str) else ", ".join(map(written, values))


def polynomial(coefficients: Iterable[object], variable: str) -> str:
    """From the constant term up."""
    return " + ".join(f"({written(c)})*{variable}^{i}" for i, c in enumerate(coefficients)) or "0"


def evaluate(text: str, number: Callable[[int], Any], name: Callable[[str], Any]) -> Any:
    """The value of an expression as the library prints it, in any arithmetic."""
    tokens = [")", *reversed(_TOKEN.findall(text))]

    def power() -> Any:
        token = tokens.pop()
        base = total() if token == "(" else number(integer(token)) if token.isdigit() else name(token)
        if tokens[-1] == "^":
            tokens.pop()
            return base ** int(tokens.pop())
        return base

    def total() -> Any:
        terms = []
        while tokens[-1] != ")":
            is_negated = tokens[-1] in "+-" and tokens.pop() == "-"
            term = power()
            while tokens[-1] in "*/":
                term = term * power() if tokens.pop() == "*" else term / power()
            terms.append(-term if is_negated else term)
        tokens.pop()
        # Adding in pairs keeps a long sum from taking quadratic time.
        while len(terms) > 1:
            terms = [sum(terms[i + 1 : i + 2], terms[i]) for i in range(0, len(terms), 2)]
        return terms[0]

    return total()
