"""Sage's polynomials, in and out."""

from typing import Any

from henselian import _text
from henselian.errors import InvalidError


def _is(ring: Any, *classes: str) -> bool:
    """By the names of classes, since a modular Sage may lack the modules that define them."""
    return any(base.__name__ in classes for base in type(ring).__mro__)


def _generator(ring: Any) -> str:
    return str(ring.variable_names()[0])


def _extension(ring: Any, below: Any, modulus: Any) -> str:
    name = _generator(ring)
    return f"{field_name(below)}[{name}]/({_text.polynomial(map(_element, modulus.list()), name)})"


def field_name(ring: Any) -> str:
    """The field of a ring of coefficients. A ring of integers, of polynomials or of series stands for its fractions."""
    if _is(ring, "IntegerRing_class"):
        return "Z"
    if _is(ring, "RationalField"):
        return "Q"
    if _is(ring, "IntegerModRing_generic") and ring.is_field():
        return f"F_{ring.order()}"
    if _is(ring, "FiniteField"):
        return _extension(ring, ring.prime_subfield(), ring.modulus())
    if _is(ring, "pAdicExtensionGeneric"):
        return _extension(ring, ring.base_ring(), ring.defining_polynomial(exact=True))
    if _is(ring, "pAdicGeneric"):
        return f"Q_{ring.prime()}"
    if _is(ring, "NumberField_generic"):
        return _extension(ring, ring.base_ring(), ring.defining_polynomial())
    if _is(ring, "FunctionField_polymod"):
        return _extension(ring, ring.base_field(), ring.polynomial())
    if _is(ring, "PolynomialQuotientRing_generic"):
        return _extension(ring, ring.base_ring(), ring.modulus())
    if _is(ring, "LaurentSeriesRing", "PowerSeriesRing_generic"):
        return f"{field_name(ring.base_ring())}(({_generator(ring)}))"
    if _is(ring, "RationalFunctionField"):
        return f"{field_name(ring.constant_field())}({_generator(ring)})"
    if _is(ring, "FractionField_generic"):
        return field_name(ring.ring())
    if _is(ring, "PolynomialRing_generic", "PolynomialRing_general"):
        return f"{field_name(ring.base_ring())}({_generator(ring)})"
    raise InvalidError(f"polynomials over {ring} cannot be factored")


def _element(c: Any) -> str:
    """A p-adic number is written as a series, which shows its precision whatever its ring prints."""
    return str(c.str(mode="series") if _is(c, "pAdicGenericElement") else c)


def read(f: Any) -> tuple[str, str]:
    """The text and the field of a polynomial."""
    if not _is(f, "Polynomial"):
        raise InvalidError("give a Sage polynomial in one variable, from a PolynomialRing")
    return _text.polynomial(map(_element, f.list()), _generator(f.parent())), field_name(f.base_ring())


def _below(ring: Any) -> Any:
    """The field that the last generator extends; for a ground field, itself."""
    if _is(ring, "RationalFunctionField"):
        return ring.constant_field()
    return ring.base_field() if _is(ring, "FunctionField_polymod") else ring.base_ring()


def build(text: str, ring: Any, precision: int | None, *, is_element: bool) -> Any:
    """A polynomial in `ring`, or an element of its field, with its precision."""
    field = ring.base_ring()
    if not _is(field, "IntegerRing_class") and not _is(field, "PolynomialQuotientRing_generic"):
        field = field.fraction_field()
    ring = ring.change_ring(field)
    names, floor = {}, field
    while (below := _below(floor)) is not floor:
        names[_generator(floor)] = field(floor.gen())
        floor = below
    value = _text.evaluate(text, field, lambda name: names[name] if name in names else ring.gen())
    coefficients = [field(value)] if is_element else ring(value).list()
    if precision is not None and hasattr(coefficients[0], "add_bigoh"):
        inexact = len(coefficients) - (not is_element)
        coefficients[:inexact] = [c.add_bigoh(precision) for c in coefficients[:inexact]]
    return coefficients[0] if is_element else ring(coefficients)


def value_of(script: str, key: str) -> Any:
    """The one value in an exported script. The exporter lets through only numbers, signs and harmless names."""
    from sage.repl.preparse import preparse
    from sage.rings.finite_rings.finite_field_constructor import GF
    from sage.rings.function_field.constructor import FunctionField
    from sage.rings.integer import Integer
    from sage.rings.integer_ring import ZZ
    from sage.rings.laurent_series_ring import LaurentSeriesRing
    from sage.rings.padics.factory import Qp
    from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
    from sage.rings.rational_field import QQ

    names = {
        "FunctionField": FunctionField,
        "GF": GF,
        "Integer": Integer,
        "LaurentSeriesRing": LaurentSeriesRing,
        "PolynomialRing": PolynomialRing,
        "QQ": QQ,
        "Qp": Qp,
        "ZZ": ZZ,
    }
    exec(preparse(script), names)  # noqa: S102
    value = names["result"]["roots"][0][key]
    is_constant = key == "poly" and names["ring"] is names["field"]
    return PolynomialRing(names["field"], "x")(value) if is_constant else value
