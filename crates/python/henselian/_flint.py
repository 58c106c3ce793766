"""The polynomials of python-flint, in and out."""

from fractions import Fraction
from typing import Any

from henselian import _towers
from henselian.errors import InvalidError
from henselian.values import QQ, ZZ, Element, Field, Polynomial

_WORD = 2**64


def own_field(f: Any) -> Field:
    """The field of the coefficients."""
    match type(f).__name__:
        case "fmpz_poly":
            return ZZ
        case "fmpq_poly":
            return QQ
        case "nmod_poly" | "fmpz_mod_poly":
            return _towers.residues(int(f.modulus()))
        case "fq_default_poly":
            context = f.context().base_field()
            return _towers.extension(read(context.modulus(), _towers.prime_field(int(context.prime()))), "a")
    raise InvalidError(f"a {type(f).__name__} cannot be factored")


def _coefficient(c: Any, field: Field) -> int | Fraction | Element:
    match type(c).__name__:
        case "fmpz" | "nmod" | "fmpz_mod":
            return int(c)
        case "fmpq":
            return Fraction(int(c.p), int(c.q))
        case "fq_default":
            return _towers.in_generator(field, "a", map(int, c.to_list()))
    raise InvalidError(f"a {type(c).__name__} is not an exact number")


def element(c: Any, field: Field) -> Element:
    """A residue stands for its least representative."""
    return field(_coefficient(c, field))


def read(f: Any, field: Field) -> Polynomial:
    """The polynomial with the same coefficients."""
    if not type(f).__name__.endswith("_poly"):
        raise InvalidError(f"a {type(f).__name__} cannot be factored")
    return field.polynomial([_coefficient(c, field) for c in f.coeffs()])


def write(value: Element | Polynomial) -> Any:
    """Over Z, Q or F_q. Over Q_p it is the rational representative."""
    import flint

    def integers(f: Polynomial) -> list[int]:
        return list(map(int, f.coefficients()))

    field = _towers.field_of(value)
    p, modulus = field.characteristic(), field.modulus()
    coefficients = [value] if isinstance(value, Element) else value.coefficients()
    if field.kind == "integers":
        numbers, polynomial = [flint.fmpz(int(c)) for c in coefficients], flint.fmpz_poly
    elif field.kind in ("rationals", "padic"):
        numbers, polynomial = [flint.fmpq(*c.as_integer_ratio()) for c in coefficients], flint.fmpq_poly
    elif field.kind in ("prime", "residues") and p < _WORD:
        numbers, polynomial = [flint.nmod(int(c), p) for c in coefficients], lambda c: flint.nmod_poly(c, p)
    elif field.kind in ("prime", "residues"):
        residues = flint.fmpz_mod_ctx(p)
        numbers, polynomial = [residues(int(c)) for c in coefficients], flint.fmpz_mod_poly_ctx(residues)
    elif modulus is not None and modulus.base_ring().kind == "prime":
        lifted = flint.fmpz_mod_poly_ctx(p)(integers(modulus))
        context = flint.fq_default_ctx(modulus=lifted, var=field.generator_name())
        numbers = [context(integers(c.as_quotient()[0])) for c in coefficients]
        polynomial = flint.fq_default_poly_ctx(context)
    else:
        raise InvalidError(f"python-flint has no polynomials over {field}")
    return numbers[0] if isinstance(value, Element) else polynomial(numbers)
