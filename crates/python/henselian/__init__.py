"""Exact, certified factoring of polynomials over local, finite and global fields.

>>> x = Qp(2).polynomial_gen()
>>> [(g.degree, g.e) for g in (x**4 + 1).factor()]
[(4, 4)]
>>> len(factor("x^4 + 1", over="F_17"))
4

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
    galois_group,
    irreducible,
    isomorphic,
    reducible_primes,
    roots,
    splitting_field,
    subfields,
    verify,
)
from henselian.errors import (
    DivisionByZeroError,
    Error,
    InputWarning,
    InternalError,
    InvalidError,
    LimitError,
    PrecisionError,
)
from henselian.groups import Permutation, PermutationGroup
from henselian.values import GF, QQ, ZZ, Element, Field, FieldMap, Polynomial, Qp, Zmod, Zp

__all__ = [
    "GF",
    "QQ",
    "ZZ",
    "DivisionByZeroError",
    "Element",
    "Error",
    "Field",
    "FieldMap",
    "InputWarning",
    "InternalError",
    "InvalidError",
    "LimitError",
    "Permutation",
    "PermutationGroup",
    "Polynomial",
    "PrecisionError",
    "Qp",
    "Zmod",
    "Zp",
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
    "galois_group",
    "irreducible",
    "isomorphic",
    "reducible_primes",
    "roots",
    "splitting_field",
    "subfields",
    "verify",
]
