"""Exact, certified factoring of polynomials over local, finite and global fields.

>>> [(g.degree, g.e) for g in factor("x^4 + 1", over="Q_2", prec=30)]
[(4, 4)]

The types of the results are in `henselian.results`, and work on a cluster in `henselian.cluster`.
"""

from henselian.commands import (
    basis,
    batch,
    count_extensions,
    decode,
    decompose,
    encode,
    explain,
    export,
    extensions,
    factor,
    factors_in,
    field,
    irreducible,
    isomorphic,
    reducible_primes,
    roots,
    verify,
)
from henselian.errors import Error, InputWarning, InternalError, InvalidError, LimitError, PrecisionError
from henselian.values import Element, Polynomial

__all__ = [
    "Element",
    "Error",
    "InputWarning",
    "InternalError",
    "InvalidError",
    "LimitError",
    "Polynomial",
    "PrecisionError",
    "basis",
    "batch",
    "count_extensions",
    "decode",
    "decompose",
    "encode",
    "explain",
    "export",
    "extensions",
    "factor",
    "factors_in",
    "field",
    "irreducible",
    "isomorphic",
    "reducible_primes",
    "roots",
    "verify",
]
