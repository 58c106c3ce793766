"""The files of two lines in the folders of `--folder`: a polynomial in a, and one in x over its field."""

from functools import partial

import exact
from model import Case, Suite
from programs import pari


def case(name: str, modulus: str, polynomial: str) -> Case:
    """Neither program is given an integral basis."""
    text = partial(str, polynomial)
    rival = exact.by_pari("if(f == x, [x, 1; x, 1], nffactor(T, f))", text, f"T = {modulus};")
    return Case(name, exact.ours(f"Q[a]/({modulus})", text), [rival], exact.same_degrees)


def suite() -> Suite:
    return Suite(
        title="Factoring over number fields",
        cases=[case(name, *lines) for name, lines in exact.files(2)],
        rivals=[f"{pari.name()} nffactor"],
        cap=30,
    )
