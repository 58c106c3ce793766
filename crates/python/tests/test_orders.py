"""Orders, relative primes, completions and residue rings as typed values."""

import pickle

import pytest

import henselian
from henselian import QQ, Field, Zmod

HARD = (10**59 + 19) * (3 * 10**60 + 311)


def test_a_hard_factor_of_the_index_is_never_split():
    x = QQ.polynomial_gen()
    order = (x**2 - 5 * HARD**2).integral_basis()
    assert (order.discriminant, order.index, order.maximal, order.cofactor) == (5, 2 * HARD, True, None)


def test_a_cofactor_that_resists_is_an_error_or_a_condition():
    f = QQ.polynomial([-12 * HARD, 0, 1])
    with pytest.raises(henselian.LimitError, match="other primes are 2,3"):
        f.integral_basis(timeout=3)
    order = f.integral_basis(partial=True, timeout=3)
    assert (order.cofactor, order.maximal) == (HARD, False)


def test_relative_primes_have_absolute_degrees():
    K = Field("Q[a]/(a^4+a+1)")
    x, a = K.polynomial_gen(), K.gen()
    primes = (x**2 - a * x + 1).decompose(11).primes
    assert sorted(prime.absolute_f for prime in primes) == [1, 1, 6]
    assert [prime.f for prime in (x**2 - a * x + 1).decompose([11, a + 4]).primes] == [1, 1]


def test_an_unramified_extension_has_the_unit_discriminant():
    order = henselian.basis("x^2 + 1", over="Q[a]/(a^2+5)")
    assert (order.discriminant_norm, order.discriminant_ideal, len(order.ideals)) == (1, [1], 2)


def test_a_completion_keeps_the_generators():
    K = Field("Q(i)")
    L = K.completion(K.gen() + 2)
    assert [(L.gen() + c).valuation() for c in (2, -2, 7)] == [1, 0, 2]
    assert pickle.loads(pickle.dumps(L)) == L
    assert len((L.polynomial_gen() ** 2 - 1 - L.gen()).roots()) == 2


@pytest.mark.parametrize("n", [8, 36, 360])
def test_the_classes_hold_exactly_the_roots(n):
    x = Zmod(n).polynomial_gen()
    f = 2 * x**3 - 2 * x**2
    result = f.roots()
    listed = sorted(c for r in result for c in range(int(r.root), n, r.modulus))
    assert listed == [c for c in range(n) if (2 * c**3 - 2 * c**2) % n == 0]
    assert result.count == len(listed)
    with pytest.raises(henselian.InvalidError, match="not unique"):
        f.factor()
