"""How the first form of a cluster's `job.json` names the inputs that come from other systems.

A folder with that form must still be known as the same job. These texts are only hashed and compared; none is read.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from henselian import _text
from henselian.errors import InvalidError
from henselian.values import Expression


def _library(value: object) -> str:
    return type(value).__module__.partition(".")[0]


def field_name(over: object) -> str:
    """Of a name, or of a Sage ring."""
    return _sage_field(over) if _library(over) == "sage" else str(over)


def text_and_field(f: Any) -> tuple[str, str]:
    """Of one input."""
    if isinstance(f, Expression):
        return f.text, f.field
    if read := {"sage": _from_sage, "sympy": _from_sympy, "flint": _from_flint}.get(_library(f)):
        return read(f)
    if isinstance(f, Sequence) and not isinstance(f, str | bytes):
        return f"[{_text.listed(f)}]", "Q"
    if isinstance(f, str | int):
        return _text.written(f), "Q"
    raise InvalidError(f"a {type(f).__name__} is not a polynomial")


def _polynomial(coefficients: Iterable[object], variable: str) -> str:
    return " + ".join(f"({_text.written(c)})*{variable}^{i}" for i, c in enumerate(coefficients)) or "0"


def _is(ring: Any, *classes: str) -> bool:
    return any(base.__name__ in classes for base in type(ring).__mro__)


def _generator(ring: Any) -> str:
    return str(ring.variable_names()[0])


def _extension(ring: Any, below: Any, modulus: Any) -> str:
    name = _generator(ring)
    return f"{_sage_field(below)}[{name}]/({_polynomial(map(_element, modulus.list()), name)})"


def _sage_field(ring: Any) -> str:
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
        return f"{_sage_field(ring.base_ring())}(({_generator(ring)}))"
    if _is(ring, "RationalFunctionField"):
        return f"{_sage_field(ring.constant_field())}({_generator(ring)})"
    if _is(ring, "FractionField_generic"):
        return _sage_field(ring.ring())
    if _is(ring, "PolynomialRing_generic", "PolynomialRing_general"):
        return f"{_sage_field(ring.base_ring())}({_generator(ring)})"
    raise InvalidError(f"polynomials over {ring} cannot be factored")


def _element(c: Any) -> str:
    return str(c.str(mode="series") if _is(c, "pAdicGenericElement") else c)


def _from_sage(f: Any) -> tuple[str, str]:
    if not _is(f, "Polynomial"):
        raise InvalidError("give a Sage polynomial in one variable, from a PolynomialRing")
    return _polynomial(map(_element, f.list()), _generator(f.parent())), _sage_field(f.base_ring())


def _from_sympy(f: Any) -> tuple[str, str]:
    if not f.is_Poly:
        return str(f), "Q"
    if not f.is_univariate:
        raise InvalidError("give a Poly in one variable; the others belong in its domain")
    domain, variable = f.domain, str(f.gen)
    if domain.is_AlgebraicField:
        name = "b" if variable == "a" else "a"
        coefficients = [_polynomial(reversed(c.to_list()), name) for c in reversed(f.rep.to_list())]
        modulus = _polynomial(reversed(domain.mod.to_list()), name)
        return _polynomial(coefficients, variable), f"Q[{name}]/({modulus})"
    return _polynomial(reversed(f.all_coeffs()), variable), _sympy_field(domain)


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
            modulus = _polynomial(base.modulus().coeffs(), "a")
            coefficients = (_polynomial(c.to_list(), "a") for c in f.coeffs())
            return _polynomial(coefficients, "x"), f"F_{base.prime()}[a]/({modulus})"
        case other:
            raise InvalidError(f"a {other} cannot be factored")
    return _polynomial(f.coeffs(), "x"), field
