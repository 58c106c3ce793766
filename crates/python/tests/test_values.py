"""Fields, elements and polynomials as values to compute with."""

import copy
import math
import os
import pickle
import signal
import threading
from fractions import Fraction

import pytest

import henselian
from henselian import GF, QQ, ZZ, Element, Field, InvalidError, Polynomial, PrecisionError, Qp, Zp


def ramified():
    return Qp(2).extension([-2, 0, 1], "a")


FIELDS = [
    QQ,
    GF(7),
    GF(9),
    GF(2**127 - 1),
    Qp(3),
    Qp(9),
    ramified(),
    QQ.extension([1, 0, 1], "i").rational_functions(),
    GF(9, "g").laurent_series(),
    GF(5).rational_functions().extension("y^2 - t^3 - 1", "y"),
]


def some_element(field):
    return sum((g * (g + 2) for g in field.gens()), field(2))


def test_constructors_give_the_fields_of_their_names():
    assert [QQ, ZZ, GF(9), Qp(9), ramified()] == list(map(Field, ["Q", "Z", "F_9", "Q_9", "Q_2[a]/(a^2-2)"]))
    assert GF(9, "a") == GF(9, conway=True) == Field("F_9", conway=True) != GF(9)
    assert GF(5).laurent_series("u") == Field("F_5((u))") != GF(5).rational_functions("u")
    tower = ramified()
    assert (tower.base(), tower.kind, tower.prime(), tower.characteristic()) == (Qp(2), "extension", 2, 0)
    assert str(tower.modulus()) == "a^2 - 2" and tower.residue_field() == GF(2) and tower.is_local()
    assert str(GF(5).rational_functions("x").polynomial_gen()) == "x1"
    for each in Zp(7, 3), pickle.loads(pickle.dumps(Zp(7, 3))):
        for f in each.polynomial([-1, 7]), pickle.loads(pickle.dumps(each.polynomial([-1, 7]))):
            assert [(root.precision, root.integral) for root in f.roots()] == [(3, False)]


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_the_operators(field):
    a, x, half = some_element(field), field.polynomial_gen(), Fraction(1, 2)
    assert (1 - a) + a == (2 / a) * a / 2 == a**-3 * a**3 == (half + a) - (a - half) == 1
    assert -a == 0 - a != a == +a and half * a == a / 2 and bool(a) and not a - a
    f, g = (x - a) ** 2 * (x + 3) + half, 2 * x**2 - a
    quotient, remainder = divmod(f, g)
    assert f == quotient * g + remainder and (f // g, f % g) == (quotient, remainder) and f * g / g == f
    assert divmod(3, g) == (0, 3) and a - x == -(x - a) and pow(f, 5, g) == f**5 % g
    assert f(a) == half and f(g)(a) == f.compose(g)(a) == f(g(a)) and f(-3) == half
    assert (f * g).derivative() == f.derivative() * g + f * g.derivative()
    assert (f - half).gcd((x - a) * g) == x - a and (x - a).resultant(g) == g(a) and g.discriminant() == 8 * a
    assert g.coefficients() == [-a, 0, 2] and field.polynomial(g.coefficients()) == g == 2 * g.monic()
    assert (g.degree(), (g - g).degree(), g.coefficient(9), g.leading_coefficient()) == (2, -1, 0, 2)
    assert ((x - a) * (x + 1) ** 2).factor().product().agrees_with((x - a) * (x + 1) ** 2)


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_values_pickle_hash_and_show(field):
    a = some_element(field) / 11
    values = [field, a, a * field.polynomial_gen("T") ** 2 - 1]
    if field.is_local():
        values += [a.with_precision(4), values[2] + a.with_precision(-2), a.with_precision(5) * values[2]]
    assert len(set(values)) == len(values)
    for value in values:
        for twin in pickle.loads(pickle.dumps(value)), copy.deepcopy(value):
            assert twin == value and hash(twin) == hash(value) and repr(twin) == repr(value)
        latex = value._repr_latex_()
        assert latex[0] == latex[-1] == "$" and latex.count("{") == latex.count("}") and len(latex) > 2
        assert "&" not in latex and ("O(" in latex) == ("O(" in str(value))


def test_latex():
    x, a = Qp(5).polynomial_gen(), Qp(5)(Fraction(1, 5), 3)
    assert Qp(5)._repr_latex_() == r"$\mathbb{Q}_{5}$" and a._repr_latex_() == r"$\frac{1}{5} + O(5^{3})$"
    assert (x**2 + a * x)._repr_latex_() == r"$x^{2} + \left(\frac{1}{5} + O(5^{3})\right) x$"


def test_equality_with_numbers():
    for field in QQ, Qp(3), GF(7), ramified():
        assert field(3) == 3 == field.polynomial([3]) and {3: "found"}[field(3)] == "found"
    assert {QQ(Fraction(-1, 2)), QQ(10**30)} == {Fraction(-1, 2), 10**30}
    assert GF(9).gen() ** 2 == -1 and GF(7)(1) != Fraction(1, 7) and GF(7)(3) != GF(5)(3)
    inexact = Qp(5)(-1, 3)
    assert inexact != -1 and inexact != 124 and inexact.agrees_with(-1) and not inexact.agrees_with(24)
    assert {inexact, Qp(5)("-1 + O(5^3)"), Element("124", "Q_5", 3)} == {inexact} != {Qp(5)(-1, 4)}
    assert Polynomial("x +", "Q") == Polynomial("x +", "Q") != Polynomial("x", "no field")


def test_huge_integers_never_meet_the_limit_on_digits():
    for n in 7**9000, -(2**16384), 2**63, -(2**63) - 1, 255 << 120:
        assert (
            int(QQ(n)) == n and hash(ZZ(n)) == hash(n) and QQ(Fraction(3, n)).to_fraction() == Fraction(3, n)
        )
        assert int(QQ.polynomial([-n, 1]).roots()[0].root) == n
        assert pickle.loads(pickle.dumps(QQ(n))) == n
    p = 2**521 - 1
    assert GF(p)(3) ** ((p - 1) // 2) == pow(3, (p - 1) // 2, p) and GF(p)(3) ** (1 - p) == 1
    x = GF(p).polynomial_gen()
    assert pow(x, p, x**2 + 1) == -x


def test_a_large_factorization_goes_through_no_text():
    coefficients = [pow(7, i * i, 101) for i in range(1000)] + [1]
    f = GF(101).polynomial(coefficients)
    result = f.factor()
    assert sum(factor.degree * factor.multiplicity for factor in result) == 1000
    product = result.unit * math.prod(
        GF(101).polynomial(list(map(int, factor.poly.coefficients()))) ** factor.multiplicity
        for factor in result
    )
    assert product == f == result.product() == result.input and result.field == result[0].field == "F_101"
    assert not {"_json", "_data"} & set(vars(result)) and not result[0].poly._is_written
    assert henselian.factor(coefficients, "F_101", order="asc") == result


def test_a_factor_knows_its_precision():
    for result in (Qp(2).polynomial([-2, 0, 1]).factor(1), henselian.factor("x^2 - 2", "Q_2", 1)):
        for g in result[0].poly, pickle.loads(pickle.dumps(result))[0].poly, Polynomial("x^2", "Q_2", 1):
            assert (str(g), g.precisions(), g.is_exact()) == ("x^2", [1, 1], False)
            assert len(henselian.roots(g)) == len(henselian.roots(g, "Q_2[a]/(a^2 - 2)")) == 1
            for question in g.factor, g.is_irreducible, g.newton_polygon, g(0).valuation:
                with pytest.raises(PrecisionError):
                    question()
            with pytest.raises(PrecisionError):
                henselian.factor(g * 1)


def test_values_from_the_functions_can_be_computed_with():
    result = henselian.factor("x^2 + 1", "Q_5", 4)
    for each in result, pickle.loads(pickle.dumps(result)):
        g, h = (factor.poly for factor in each)
        assert g.degree() == 1 and list(map(str, g.coefficients())) == ["182 + O(5^4)", "1"]
        assert g * h == each.product() and (g * h).agrees_with(each.input) and (g * h).precision == 4
    root = henselian.roots("x^2 - 2", "Q_7", 5)[0].root
    assert (int(root), str(root**2), root.show("series")) == (
        4567,
        "2 + O(7^5)",
        "3 + 7 + 2*7^2 + 6*7^3 + 7^4 + O(7^5)",
    )
    inexact = henselian.factor("(3 + O(5^4))*x - 3", "Q_5")
    assert inexact.unit == pickle.loads(pickle.dumps(inexact)).unit == Qp(5)(3, 4)
    order = henselian.basis("x^2 + 3", "Z")
    for each in order, pickle.loads(pickle.dumps(order)):
        assert 2 * each.basis[1] - each.basis[0] == QQ.polynomial_gen() and int(each.discriminant) == -3
    for row in henselian.extensions("Q_3", 4, f=2):
        for each in row, pickle.loads(pickle.dumps(row)):
            assert each.eisenstein.newton_polygon().slopes == [Fraction(-1, 2)]


def test_a_stored_variable_named_i_stays_a_variable():
    stored = henselian.factor("x^2 + t^2", "Q(t)").json().replace("t^", "i^").replace("(t)", "(i)")
    result = henselian.results.Factorization(stored)
    for g in result[0].poly, pickle.loads(pickle.dumps(result[0].poly)):
        assert g.degree() == 2 and g == result[0].poly and g.is_irreducible() and henselian.irreducible(g)
    assert not pickle.loads(pickle.dumps(Polynomial("x^2 + 1", "Q(i)"))).is_irreducible()


def test_local_operations():
    field = ramified()
    a, y = field.gen(), field.polynomial_gen()
    g = (y**4 + 1).factor()[0].poly
    assert (g.degree(), len(g.coefficients()), field.zero().valuation(), (a**3).valuation()) == (
        2,
        3,
        math.inf,
        3,
    )
    assert {(factor.poly)(a).valuation() for factor in (y**4 + 1).factor()} == {0}
    assert ((1 + a).norm(), (1 + a).trace(), (1 + a).residue(), field([1, 1])) == (-1, 2, 1, 1 + a)
    assert [sigma(a, 9) for sigma in field.automorphisms()] == [field(a, 9), field(-a, 9)]
    there, back = Qp(2).extension([1, 0, 1], "i").standard_form()
    assert back(there(there.domain().gen(), 12)).agrees_with(there.domain().gen())
    x = Qp(7).polynomial_gen()
    assert (x**2 - 2).lift_root(3, 5) == (x**2 - 2).lift_root(GF(7)(3), 5) == Qp(7)(4567, 5)
    lifted = (x**3 - 1).lift_factors([factor.poly for factor in (x**3 - 1).reduction().factor()], 6)
    assert math.prod(lifted).agrees_with(x**3 - 1) and {g.precision for g in lifted} == {6}
    assert Qp(7).teichmuller(3, 8) == Qp(7)(10).teichmuller(8) and (Qp(7).teichmuller(3) ** 6).agrees_with(1)
    polygon = (x**3 + 7 * x + 7**3).newton_polygon()
    assert (polygon.vertices, polygon.slopes) == ([(0, 3), (1, 1), (3, 0)], [-2, Fraction(-1, 2)])
    assert polygon.root_valuations == [(2, 1), (Fraction(1, 2), 2)]


def test_the_questions_as_methods():
    x, functions = QQ.polynomial_gen(), GF(5).rational_functions()
    assert (x**2 + 1).decompose(5) == henselian.decompose("x^2 + 1", "5")
    assert [prime.e for prime in (x**2 + 1).decompose(2)] == [2]
    assert (x**2 - 45).integral_basis(primes=[3]) == henselian.basis("x^2 - 45", primes="3")
    f, g = (x**2 + 1).over(Qp(2)), (x**2 - 7).over(Qp(2))
    assert f.is_isomorphic(g) and f.describe() == henselian.field("x^2 + 1", "Q_2") and f.explain().svg
    assert (
        Qp(2).count_extensions(2).classes == len(list(Qp(2).extensions(2))) == 7 and Qp(9).describe().f == 2
    )
    t, y = functions.gen(), functions.polynomial_gen()
    curve = (y - t) * (y - t**2)
    assert [root.root for root in curve.roots(span=[t**2])] == [t**2]
    assert [factor.poly for factor in curve.factors_in(degree=1, spans=[[t]])] == [y - t]
    assert (y**2 - t).decompose(1 / t).primes[0].e == 2 and (y**2 - t).is_irreducible(absolute=True)
    assert QQ.rational_functions().polynomial("x^2 - t^2 - 15").reducible_primes().primes == [2, 3, 5]
    message = GF(7).polynomial([1, 1])
    word = henselian.encode(message, GF(7), dimension=2, points=map(GF(7), range(5)))
    assert [each.poly for each in henselian.decode(word, GF(7), dimension=2)] == [message]


def test_a_field_mixes_only_with_those_that_it_is_built_on():
    a, x = ramified().gen(), Qp(2).polynomial_gen()
    assert (
        (x - a).base_ring() == a.parent() and (x**2)(a) == 2 and ZZ(1) + QQ(Fraction(1, 2)) == Fraction(3, 2)
    )
    for mix in (
        lambda: GF(5)(1) + GF(7)(1),
        lambda: x * Qp(3)(1),
        lambda: x.gcd(QQ.polynomial_gen()),
        lambda: x.is_isomorphic(Qp(3).polynomial_gen()),
    ):
        with pytest.raises(InvalidError, match="cannot be mixed"):
            mix()


@pytest.mark.parametrize(
    ("error", "source"),
    [
        (ZeroDivisionError, "K(1) / 0"),
        (ZeroDivisionError, "x % K(0)"),
        (ZeroDivisionError, "K(0) ** -1"),
        (PrecisionError, "1 / K(0, 5)"),
        (InvalidError, "x + K.polynomial_gen('y')"),
        (InvalidError, "x / (x + 1)"),
        (InvalidError, "x ** -1"),
        (InvalidError, "ZZ(1) / 2"),
        (InvalidError, "K(0.5)"),
        (InvalidError, "K(x)"),
        (InvalidError, "K(GF(3)(1))"),
        (InvalidError, "x(GF(3)(1))"),
        (InvalidError, "QQ(1, 5)"),
        (InvalidError, "int(K(1) / 2)"),
        (InvalidError, "int(GF(9).gen())"),
        (InvalidError, "K.gen()"),
        (InvalidError, "K.extension(x**2 - 1)"),
        (InvalidError, "GF(6)"),
        (InvalidError, "Qp(-3)"),
        (InvalidError, "Qp(3, 0)"),
        (InvalidError, "x.lift_root(0, -1)"),
        (InvalidError, "(x - x).factor()"),
        (henselian.LimitError, "x ** 10**30"),
        (henselian.LimitError, "QQ(3) ** 10**30"),
        (henselian.LimitError, "K(1, 10**17)"),
        (TypeError, "x + 0.5"),
        (TypeError, "x + 'x'"),
        (TypeError, "K(1) % 2"),
        (TypeError, "K(4) ** Fraction(1, 2)"),
        (TypeError, "K(None)"),
        (TypeError, "x.factor(colour='red')"),
        (TypeError, "Polynomial().degree()"),
        (TypeError, "x.__setstate__(vars(x))"),
    ],
)
def test_errors(error, source):
    with pytest.raises(error):
        eval(source, {**globals(), "K": Qp(3), "x": Qp(3).polynomial_gen()})


def test_ctrl_c_stops_arithmetic():
    x = GF(3).polynomial_gen()
    modulus = x**30000 + x + 2
    # The timer's thread can only run because the operator has released the GIL.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        pow(x, 3**100000 + 1, modulus)
    signal.signal(signal.SIGINT, previous)
    assert (x + 1) ** 3 == x**3 + 1


def test_a_zero_root_from_a_method_is_false():
    x = henselian.GF(5).polynomial_gen()
    assert [bool(root.root) for root in (x**2 - x).roots()] == [False, True]


def test_the_habits_of_sage_work_or_get_a_hint():
    x = QQ.polynomial_gen()
    f = (2 * x - 1) ** 2 * (x**2 + 1)
    assert 4 * math.prod(g**m for g, m in f.factor()) == f
    assert [(Fraction(*root.as_integer_ratio()), m) for root, m in f.roots()] == [(Fraction(1, 2), 2)]
    assert (GF(9).order(), Qp(3).order()) == (9, None)
    with pytest.raises(TypeError, match="written with"):
        x ^ 2
