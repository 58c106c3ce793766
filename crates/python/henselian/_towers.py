"""What the conversions share: an element is a polynomial, or a quotient of two, in the last generator."""

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import Any

from henselian import _native
from henselian.errors import InvalidError
from henselian.values import GF, Element, Field, Polynomial, Zmod

_KEPT_FIELDS = 64


@lru_cache(_KEPT_FIELDS)
def prime_field(p: int) -> Field:
    """`GF` alone would also take a power of a prime, which the ring of the other system is not."""
    field = GF(p)
    if field.kind != "prime":
        raise InvalidError(f"not a field: the modulus is a power of {field.prime()}")
    return field


@lru_cache(_KEPT_FIELDS)
def residues(n: int) -> Field:
    """Z/n, which for a prime is F_n under its own name."""
    ring = Zmod(n)
    return ring if ring.kind == "residues" else prime_field(n)


@lru_cache(_KEPT_FIELDS)
def extension(modulus: Polynomial, name: str) -> Field:
    """It is kept, since the modulus has to be proved irreducible."""
    return modulus.base_ring().extension(modulus, name)


def rational_functions(base: Field, name: str) -> Field:
    """In the other systems a variable may have the name of a number, such as `i`."""
    try:
        return base.rational_functions(name)
    except InvalidError:
        return _native.field_printed_as(f"{base}({name})")


def field_of(value: Element | Polynomial) -> Field:
    """That of an element, or of the coefficients of a polynomial."""
    return value.parent() if isinstance(value, Element) else value.base_ring()


def floors(field: Field | None) -> Iterator[Field]:
    """The field, and each base under it."""
    while field is not None:
        yield field
        field = field.base()


def generator(field: Field, name: str) -> Element | None:
    """The generator with this name, as an element of the whole field."""
    return next((field(floor.gen()) for floor in floors(field) if floor.generator_name() == name), None)


def in_generator(field: Field, name: str, coefficients: Iterable[Any]) -> Element:
    """The value of a polynomial at the generator with this name."""
    f = field.polynomial(list(coefficients))
    if f.degree() < 1:
        return f.coefficient(0)
    if (point := generator(field, name)) is None:
        raise InvalidError(f"the coefficients involve `{name}`, which {field} does not have")
    return f(point)


def rebuilt(a: Element, number: Callable[[int], Any], polynomial: Callable[[list[Any], str], Any]) -> Any:
    """The representative of `a` in another system, which makes integers, and polynomials in a named generator."""
    if a.parent().base() is None:
        numerator, denominator = a.as_integer_ratio()
        return number(numerator) if denominator == 1 else number(numerator) / number(denominator)

    def whole(f: Polynomial) -> Any:
        coefficients = [rebuilt(c, number, polynomial) for c in f.coefficients()]
        return polynomial(coefficients, f.variable_name()) if coefficients else number(0)

    above, below = a.as_quotient()
    return whole(above) if below == 1 else whole(above) / whole(below)
