"""The order that is maximal at p in the hard families."""

import math
from typing import Any

from model import Suite
from primes import against_pari


def exponent(record: Any, p: int) -> int:
    """Of the index, from its leading digits and their number: it is too long to read as an `int`."""
    index: str = record["index"]
    return round((math.log10(int(index[:15])) + len(index[15:])) / math.log10(p))


def suite() -> Suite:
    return against_pari(
        "Orders maximal at p, beside nfbasis",
        ["basis", "--primes"],
        "B = nfbasis([f, [p]]); print(-vecsum([valuation(pollead(w), p) | w <- B]))",
        exponent,
    )
