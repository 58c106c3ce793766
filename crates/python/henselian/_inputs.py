"""Turns whatever stands for a polynomial or a field into text."""

from collections.abc import Sequence
from typing import Any

from henselian import _sage, _text
from henselian.errors import InvalidError
from henselian.values import Expression


class _NotAPolynomialError(InvalidError, TypeError):
    """A batch takes it for one bad input."""


def _library(value: object) -> str:
    return type(value).__module__.partition(".")[0]


def field_name(over: object) -> str:
    """A name, or a Sage ring."""
    return _sage.field_name(over) if _library(over) == "sage" else str(over)


def read(f: Any) -> tuple[str, str, Any]:
    """The text of a polynomial, its own field, and its Sage ring if it has one."""
    if isinstance(f, Expression):
        return f.text, f.field, None
    match _library(f):
        case "sage":
            return *_sage.read(f), f.parent()
        case "sympy":
            return *_from_sympy(f), None
        case "flint":
            return *_from_flint(f), None
    if isinstance(f, Sequence) and not isinstance(f, str | bytes):
        return f"[{_text.listed(f)}]", "Q", None
    if isinstance(f, str | int):
        return _text.written(f), "Q", None
    raise _NotAPolynomialError(f"a {type(f).__name__} is not a polynomial")


def _from_sympy(f: Any) -> tuple[str, str]:
    if not f.is_Poly:
        return str(f), "Q"
    if not f.is_univariate:
        raise InvalidError("give a Poly in one variable; the others belong in its domain")
    domain, variable = f.domain, str(f.gen)
    if domain.is_AlgebraicField:
        name = "b" if variable == "a" else "a"
        coefficients = [_text.polynomial(reversed(c.to_list()), name) for c in reversed(f.rep.to_list())]
        modulus = _text.polynomial(reversed(domain.mod.to_list()), name)
        return _text.polynomial(coefficients, variable), f"Q[{name}]/({modulus})"
    return _text.polynomial(reversed(f.all_coeffs()), variable), _sympy_field(domain)


def _sympy_field(domain: Any) -> str:
    if domain.is_ZZ or domain.is_QQ:
        return "Z" if domain.is_ZZ else "Q"
    if domain.is_FiniteField:
        return f"F_{domain.mod}"
    if domain.is_GaussianRing or domain.is_GaussianField:
        return "Q[I]/(I^2 + 1)"
    if domain.is_PolynomialRing or domain.is_FractionField:
        return _sympy_field(domain.domain) + "".join(f"({symbol})" for symbol in domain.symbols)
    raise InvalidError(f"polynomials over {domain} cannot be factored")


def _from_flint(f: Any) -> tuple[str, str]:
    match type(f).__name__:
        case "fmpz_poly":
            field = "Z"
        case "fmpq_poly":
            field = "Q"
        case "nmod_poly" | "fmpz_mod_poly":
            field = f"F_{f.modulus()}"
        case "fq_default_poly":
            base = f.context().base_field()
            modulus = _text.polynomial(base.modulus().coeffs(), "a")
            coefficients = (_text.polynomial(c.to_list(), "a") for c in f.coeffs())
            return _text.polynomial(coefficients, "x"), f"F_{base.prime()}[a]/({modulus})"
        case other:
            raise InvalidError(f"a {other} cannot be factored")
    return _text.polynomial(f.coeffs(), "x"), field
