"""SymPy's polynomials and expressions, in and out."""

import math
from fractions import Fraction
from typing import Any

from henselian import _towers
from henselian.errors import InvalidError
from henselian.values import QQ, ZZ, Element, Field, Polynomial

_LISTED_DEGREE = 10**6
"""A higher power is left to the library, which knows its limits."""


def _rationals(numbers: Any) -> list[Fraction]:
    """From the constant term up."""
    return [Fraction(int(c.numerator), int(c.denominator)) for c in reversed(numbers.to_list())]


def _algebraic_name(f: Any) -> str:
    return "b" if str(f.gen) == "a" else "a"


def own_field(f: Any) -> Field:
    """The domain of a `Poly`. An expression is over Q."""
    if not f.is_Poly:
        return QQ
    if f.is_univariate and f.domain.is_AlgebraicField:
        return _towers.extension(QQ.polynomial(_rationals(f.domain.mod)), _algebraic_name(f))
    return _field(f.domain)


def _field(domain: Any) -> Field:
    if domain.is_ZZ or domain.is_QQ:
        return ZZ if domain.is_ZZ else QQ
    if domain.is_FiniteField:
        return _towers.prime_field(int(domain.mod))
    if domain.is_GaussianRing or domain.is_GaussianField:
        return _towers.extension(QQ.polynomial([1, 0, 1]), "I")
    if domain.is_PolynomialRing or domain.is_FractionField:
        field = _field(domain.domain)
        for symbol in domain.symbols:
            field = _towers.rational_functions(field, str(symbol))
        return field
    raise InvalidError(f"polynomials over {domain} cannot be factored")


def _value(node: Any, field: Field) -> Any:
    """An element, or a polynomial in the symbol that is not a generator of the field."""
    if node.is_Rational:
        return field(Fraction(node.p, node.q))
    if node.is_Symbol:
        return _towers.generator(field, node.name) or field.polynomial_gen(node.name)
    if node.is_Add:
        return _sum(node.args, field)
    if node.is_Mul:
        return math.prod(_value(factor, field) for factor in node.args)
    if node.is_Pow and node.exp.is_Integer:
        return _value(node.base, field) ** node.exp.p
    # A number such as I or sqrt(2) has a name, and no coefficients.
    return field(str(node))


def _sum(terms: Any, field: Field) -> Any:
    """Monomials are gathered into lists, since adding them one by one takes quadratic time."""
    total: Any = field.zero()
    monomials: dict[Any, dict[int, Fraction]] = {}
    for term in terms:
        c, power = term.as_coeff_Mul()
        base, exponent = power.as_base_exp()
        if c.is_Rational and base.is_Symbol and exponent.is_Integer and 0 < exponent.p <= _LISTED_DEGREE:
            by_degree = monomials.setdefault(base, {})
            by_degree[exponent.p] = by_degree.get(exponent.p, 0) + Fraction(c.p, c.q)
        else:
            total += _value(term, field)
    for base, by_degree in monomials.items():
        f = field.polynomial([by_degree.get(degree, 0) for degree in range(max(by_degree) + 1)])
        point = _towers.generator(field, base.name)
        total += f.with_variable(base.name) if point is None else f(point)
    return total


def element(c: Any, field: Field) -> Element:
    """Its symbols are generators of the field."""
    return field(_value(c, field))


def read(f: Any, field: Field) -> Polynomial:
    """The polynomial with the same coefficients."""
    if not f.is_Poly:
        return field.polynomial(_value(f, field))
    if not f.is_univariate:
        raise InvalidError("give a Poly in one variable; the others belong in its domain")
    if f.domain.is_AlgebraicField:
        coefficients = [
            _towers.in_generator(field, _algebraic_name(f), _rationals(c)) for c in f.rep.to_list()
        ]
    else:
        coefficients = [element(c, field) for c in f.all_coeffs()]
    return field.polynomial(coefficients[::-1], str(f.gen))


def write(value: Element | Polynomial) -> Any:
    """The generators are symbols, but for an `i` or `I` that is a complex square root of -1."""
    import sympy

    field = _towers.field_of(value)
    gaussian = {
        floor.generator_name()
        for floor in _towers.floors(field)
        if (modulus := floor.modulus())
        and field.prime() is None
        and modulus == modulus.base_ring().polynomial([1, 0, 1], modulus.variable_name())
    } & {"i", "I"}

    def polynomial(coefficients: list[Any], name: str) -> Any:
        x = sympy.I if name in gaussian else sympy.Symbol(name)
        return sympy.Add(*(c * x**degree for degree, c in enumerate(coefficients)))

    if isinstance(value, Element):
        return _towers.rebuilt(value, sympy.Integer, polynomial)
    coefficients = [_towers.rebuilt(c, sympy.Integer, polynomial) for c in value.coefficients()]
    return polynomial(coefficients, value.variable_name())
