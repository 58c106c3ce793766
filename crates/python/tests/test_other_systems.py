"""The polynomials of SymPy, python-flint and Sage, in and out."""

import flint
import passagemath_pari as sage
import pytest
import sympy
from sage.repl.preparse import preparse
from sage.rings.number_field.number_field import NumberField

import henselian


def in_sage(script):
    names = {**vars(sage), "NumberField": NumberField}
    exec(preparse(script), names)  # noqa: S102
    return names


def test_sympy():
    x, t = sympy.symbols("x t")
    assert henselian.factor(x**2 / 2 - 2).to_sympy() == (sympy.Rational(1, 2), [(x - 2, 1), (x + 2, 1)])
    for f, field, count in [
        (sympy.Poly(6 * x**2 - 6), "Z", 2),
        (sympy.Poly(x**4 + 1, modulus=17), "F_17", 4),
        (sympy.Poly(x**4 + 1, extension=sympy.sqrt(2)), "Q[a]/(a^2 - 2)", 2),
        (sympy.Poly(x**2 - t**2, x), "Q(t)", 2),
    ]:
        result = henselian.factor(f)
        assert (result.field, len(result)) == (field, count)
    unit, factors = henselian.factor(sympy.Poly(x**2 + 1, gaussian=True)).to_sympy()
    assert (unit, set(factors)) == (1, {(x + sympy.I, 1), (x - sympy.I, 1)})


@pytest.mark.parametrize(
    "x",
    [
        flint.fmpz_poly([0, 1]),
        flint.fmpq_poly([0, 1]) / 3,
        flint.nmod_poly([0, 1], 7),
        flint.fmpz_mod_poly_ctx(2**127 - 1).gen(),
        flint.fq_default_poly_ctx(flint.fq_default_ctx(5, 2, "a")).gen(),
    ],
)
def test_flint(x):
    f = 2 * (3 * x**2 - 1) ** 2 * (x**6 - 1)
    product, factors = henselian.factor(f).to_flint()
    for g, multiplicity in factors:
        product = g**multiplicity * product
    assert product == f and len(factors) == len(f.factor()[1])


@pytest.mark.parametrize(
    ("ring", "text", "degrees"),
    [
        ("ZZ", "6*x^2 - 6", [1, 1]),
        ("QQ", "x^3/2 - 4", [1, 2]),
        ("GF(7)", "x^3 - 1", [1, 1, 1]),
        ("GF(9, 'g')", "x^2 - g^2", [1, 1]),
        ("NumberField(QQ['y'].gen()^2 + 1, 'g')", "x^4 + 1", [2, 2]),
        ("Qp(3, 10)", "x^3 - 7*x", [1, 1, 1]),
        ("Zp(5, 8, print_mode='terse')", "x^4 - 6", [1, 1, 1, 1]),
        ("Qq(9, 6, names='g')", "x^2 + 1", [1, 1]),
        ("Qp(2, 12).extension(QQ['y'].gen()^2 - 2, names='g')", "x^4 + 1", [2, 2]),
        ("LaurentSeriesRing(GF(5), 'g')", "(x^2 - 1 - g)*(x^2 - 1/g)", [1, 1, 2]),
        ("FunctionField(GF(5), 'g')", "x^4 - 1/g^2", [2, 2]),
        ("GF(3)['g']", "x^2 - g^2", [1, 1]),
    ],
)
def test_sage(ring, text, degrees):
    f = in_sage(f"K = {ring}; g = K.gen(); x = K['x'].gen(); f = {text}")["f"]
    result = henselian.factor(f)
    assert sorted(factor.degree for factor in result) == degrees
    assert all(c == 0 for c in (result.to_sage().prod() - f).list())


def test_sage_precision_goes_both_ways():
    x = sage.Qp(3, 20)["x"].gen()
    roots = henselian.roots(x**2 - sage.Qp(3, 20)(9, 10))
    assert [root.root.to_sage().precision_absolute() for root in roots] == [9, 9]
    assert henselian.factor("x^2 + 1", "Q_5", 7)[0].poly.to_sage()[0].precision_absolute() == 7


def test_sage_precision_in_a_quotient_ring():
    root = henselian.roots("x - 1", "Q_2[i]/(i^2 + 1)", 6)[0].root.to_sage()
    assert [c.precision_absolute() for c in root.list()] == [3, 3]


def test_long_numbers_cross_by_coefficients():
    n, x = 7**9000, sympy.Symbol("x")
    f = henselian.QQ.polynomial([n, 1])
    for foreign in x + n, sympy.Poly(x + n), flint.fmpq_poly([n, 1]), sage.QQ["x"]([n, 1]):
        assert henselian.QQ.polynomial(foreign) == f == henselian.factor(foreign, "Q")[0].poly
    assert (f.to_sympy(), f.to_flint(), f.to_sage()) == (x + n, flint.fmpq_poly([n, 1]), sage.QQ["x"]([n, 1]))


@pytest.mark.parametrize(
    "over",
    [
        "Z",
        "Q",
        "F_9",
        "Q(i)",
        "F_5(t)",
        "Q_5",
        "Q_9",
        "Q_3[a]/(a^2 - 3)",
        "Q_2(i)",
        "F_9((t))",
        "F_5((t))[b]/(b^2 - t)",
    ],
)
def test_values_go_to_sage_and_back(over):
    field = henselian.Field(over)
    a, x = sum(field.gens(), field(2)), field.polynomial_gen("y")
    if field.is_local():
        a = (a / field.uniformizer() ** 30).with_precision(6)
    f = x**2 + a * x + a**2
    there = f.to_sage()
    assert henselian.Field(there.base_ring()) == field and field(a.to_sage()) == a
    back = field.polynomial(there)
    assert back.agrees_with(f) and back.coefficients()[:2] == f.coefficients()[:2]


def test_numbers_of_other_systems_are_operands_and_elements():
    field = henselian.GF(9)
    a, half = field.gen(), field(1) / 2
    assert sage.ZZ(2) * a == a * sympy.Integer(2) == a + a and a ** sage.ZZ(2) == -1
    assert field(sage.QQ(1) / 2) == field(sympy.Rational(1, 2)) == field(flint.fmpq(1, 2)) == half
    assert field(sympy.Symbol("a") + 1) == field((a + 1).to_flint()) == a + 1
    assert henselian.Qp(sage.ZZ(5))(sage.Qp(5)(7, 3)) == henselian.Qp(5)(7, 3)


def test_a_symbol_named_i_stays_a_variable():
    x, i = sympy.symbols("x i")
    assert henselian.factor(sympy.Poly(x**2 + i**2, x)).to_sympy() == (1, [(x**2 + i**2, 1)])


def test_residues_modulo_a_power_are_not_a_finite_field():
    f = flint.nmod_poly([8, 0, 1], 9)
    assert henselian.factor(f, "Q_3") == henselian.factor("x^2 + 8", "Q_3")
    with pytest.raises(henselian.InvalidError, match="not a field"):
        henselian.factor(f)
