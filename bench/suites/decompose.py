"""The primes above p in the hard families."""

from model import Suite
from primes import against_pari


def suite() -> Suite:
    return against_pari(
        "Prime ideals, beside nfinit and idealprimedec",
        ["decompose", "--prime"],
        "print(vecsort([[P.e, P.f] | P <- idealprimedec(nfinit([f, [p]], 4), p)], lex))",
        lambda record, _: sorted([prime["e"], prime["f"]] for prime in record["primes"]),
    )
