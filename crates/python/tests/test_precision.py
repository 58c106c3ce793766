"""Every digit of an inexact result has to hold for every choice of the digits that its operands leave open."""

import pickle
import random
from fractions import Fraction

import pytest

from henselian import GF, Element, Polynomial, PrecisionError, Qp

ROUNDS, COMPLETIONS = 24, 3

FIELDS = [
    Qp(2),
    Qp(5),
    Qp(9),
    Qp(3).extension([-3, 0, 1], "a"),
    Qp(2).extension([1, 0, 1], "i"),
    GF(3).laurent_series(),
]

OPERATIONS = {
    "sum": lambda f, g, a, b: f + g - a,
    "product": lambda f, g, a, b: f * g * a,
    "with numbers": lambda f, g, a, b: (6 * f - Fraction(1, 4)) * (1 - a),
    "powers": lambda f, g, a, b: f**3 + a**-2,
    "quotient of elements": lambda f, g, a, b: a / b,
    "quotient": lambda f, g, a, b: (f * f) // g,
    "remainder": lambda f, g, a, b: pow(f, 3, g),
    "value": lambda f, g, a, b: f(a),
    "composition": lambda f, g, a, b: f(g),
    "derivative": lambda f, g, a, b: f.derivative(),
    "monic": lambda f, g, a, b: f.monic(),
    "resultant": lambda f, g, a, b: f.resultant(g),
    "discriminant": lambda f, g, a, b: f.discriminant(),
    "pickle": lambda f, g, a, b: pickle.loads(pickle.dumps(f * a)),
}


def integral(field, chance):
    """An exact element of valuation at least 0."""
    pi, unit = field.uniformizer(), field.lift(k.gen()) if (k := field.residue_field()).base() else 1
    return sum((chance.randrange(7) + chance.randrange(7) * unit) * pi**power for power in range(4))


def inexact(field, chance):
    shift = chance.randint(-2, 2)
    a = (1 + integral(field, chance) * field.uniformizer()) * field.uniformizer() ** shift
    return a if chance.random() < 0.2 else a.with_precision(shift + chance.randint(0, 9))


def completion(value, chance):
    if isinstance(value, Polynomial):
        return value.base_ring().polynomial([completion(c, chance) for c in value.coefficients()])
    if value.is_exact():
        return value
    field = value.parent()
    return value.representative() + integral(field, chance) * field.uniformizer() ** value.precision


@pytest.mark.parametrize("name", OPERATIONS)
@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_no_digit_is_claimed_that_a_completion_changes(field, name):
    chance, operation, informative = random.Random(f"{field} {name}"), OPERATIONS[name], 0
    for _ in range(ROUNDS):
        f, g = (field.polynomial([inexact(field, chance) for _ in range(chance.randint(2, 4))]) for _ in "fg")
        operands = f, g, inexact(field, chance), inexact(field, chance)
        try:
            claimed = operation(*operands)
        except PrecisionError:
            continue
        informative += not claimed.is_zero() and not claimed.is_exact()
        for _ in range(COMPLETIONS):
            truth = operation(*(completion(value, chance) for value in operands))
            assert truth.is_exact() and holds(claimed, truth), (operands, claimed, truth)
    assert informative >= ROUNDS // 4


def holds(claimed, truth):
    """By exact arithmetic alone."""
    if isinstance(claimed, Element):
        error = (truth - claimed.representative()).valuation()
        return error >= (float("inf") if claimed.is_exact() else claimed.precision)
    degrees = range(max(claimed.degree(), truth.degree()) + 1)
    return all(holds(claimed.coefficient(degree), truth.coefficient(degree)) for degree in degrees)


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_few_digits_of_a_factor_agree_with_many(field):
    chance = random.Random(str(field))
    for _ in range(ROUNDS // 4):
        f = field.polynomial([integral(field, chance) for _ in range(4)] + [1])
        fine = [factor.poly for factor in f.factor(40)]
        coarse = f.factor(6)
        assert holds(coarse.product(), f)
        for factor in coarse:
            assert any(holds(factor.poly, g.representative()) for g in fine)
