"""Galois groups, splitting fields and subfields as values."""

import pickle
from fractions import Fraction
from xml.etree import ElementTree

import pytest

import henselian
from henselian import GF, Permutation, Qp

x = Qp(2).polynomial_gen()


def both_forms(result):
    """A result fresh from the library, and read from its JSON."""
    copy = pickle.loads(pickle.dumps(result))
    assert copy == result and type(copy) is type(result) and str(copy) == str(result)
    return result, copy


def test_a_group_has_typed_invariants():
    for G in both_forms((x**4 + 2 * x + 2).galois_group()):
        assert (G.degree, G.order, G.transitive, G.name) == (4, 24, "4T5", "S4")
        assert (G.slopes, G.tame_degree, G.unramified_degree) == ([Fraction(4, 3)] * 2, 3, 2)
        assert (G.mean_slope, G.slope_content, G.orbits) == (Fraction(7, 6), "[4/3, 4/3]_3^2", [[1, 2, 3, 4]])
        assert [2, 1, 4, 3] in G.wild_inertia and Permutation([2, 3, 1, 4]) in G.inertia
        assert [2, 1, 3, 4] in G and [2, 1, 3, 4] not in G.inertia and not G.block_systems()
        assert G.input == x**4 + 2 * x + 2 and "S_{4}" in G._repr_latex_()
        assert pickle.loads(pickle.dumps(G.inertia)) == G.inertia != G.group


@pytest.mark.parametrize("text", ["x^8 + 2*x + 2", "x^6 + 2", "(x^2 + 1)*(x^3 - 2)", "x - 1", "x^8 - 2"])
def test_sympy_finds_the_same_groups(text):
    G = henselian.galois_group(text, "Q_2")
    group, inertia, wild = G.to_sympy(), G.inertia.to_sympy(), G.wild_inertia.to_sympy()
    assert (group.order(), inertia.order(), wild.order()) == (G.order, G.inertia.order, 2 ** len(G.slopes))
    assert inertia.is_normal(group) and wild.is_normal(group)
    assert sorted(sorted(point + 1 for point in orbit) for orbit in group.orbits()) == G.orbits


def test_orbits_follow_the_factors():
    f = (x**3 - 2) * (x**2 + x + 1) * (x - 1)
    parts = f.galois_group(method="splitting").constituents
    assert [part.degree for part in parts] == [factor.degree for factor in f.factor()]
    assert [part.name for part in parts] == ["C1", "C2", "S3"]


def test_permutations_count_from_one():
    (frobenius,) = GF(2).polynomial("x^5 + x^4 + 1").galois_group().generators
    assert (str(frobenius), frobenius(5), frobenius.cycles()) == ("(1,2)(3,4,5)", 3, [(1, 2), (3, 4, 5)])
    for wrong in (
        lambda: frobenius(0),
        lambda: Permutation([0, 1]),
        lambda: henselian.galois_group("x^2 + 1"),
    ):
        with pytest.raises(henselian.InvalidError):
            wrong()


@pytest.mark.parametrize(("over", "degree"), [("Q_2", 6), ("Q", 6), ("F_7", 3), ("Q_7", 3)])
def test_the_roots_lie_in_the_splitting_field(over, degree):
    for N in both_forms(henselian.splitting_field("x^3 - 2", over)):
        assert (N.degree, len(N), N.base, N.input.field) == (degree, 3, over, over)
        assert N.extension == henselian.Field(N.field)
        for found in [*N, pickle.loads(pickle.dumps(N[-1]))]:
            assert found.root.parent() == N.extension and (found.root**3).agrees_with(2) and found.show()


def test_an_embedding_is_a_root_of_its_polynomial():
    f = x**8 + 1
    for lattice in both_forms(f.subfields(prec=30)):
        assert [M.degree for M in lattice] == [2, 2, 2, 4, 4, 4]
        assert sorted(len(M.contains) for M in lattice) == [0, 0, 0, 1, 1, 3]
        for M in [*lattice, pickle.loads(pickle.dumps(lattice[0]))]:
            assert M.precision == 30 and (M.poly(M.embedding) % f).is_zero() and "root" in M.show()
        assert ElementTree.fromstring(lattice._repr_svg_()).tag.endswith("svg")


def test_a_description_has_the_columns_of_a_table():
    for L in both_forms((x**4 + 1).describe()):
        assert (L.visible_slopes, L.indices_of_inseparability, L.roots_of_unity) == ([2, 3], [5, 2, 0], 8)
        assert [g.degree() for g in L.residual_polynomials] == [2, 1] and L.associated_inertia == [1, 1]
        assert L.discriminant_root.degree() == 1 and "Herbrand" in L._repr_html_()
    for L in both_forms(henselian.field("x^2 + t", "F_2((t))")):
        assert L.visible_slopes is L.residual_polynomials is L.discriminant_root is None
