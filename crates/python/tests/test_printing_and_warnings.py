"""What `print` shows, the spellings of fields, and the warnings about them."""

import ast
import pickle
import subprocess
import sys
from pathlib import Path

import pytest
import sympy

import henselian
from henselian import InputWarning, results

pytestmark = pytest.mark.filterwarnings("error::henselian.InputWarning")


@pytest.mark.parametrize("digits", ["balanced", "positive", "series"])
@pytest.mark.parametrize(
    ("command", "f", "over"),
    [
        ("factor", "(x^3 - x)*(x^2 + 5)", "Q_5"),
        ("factor", "x^2 - 1 + O(3^6)", "Q_3"),
        ("factor", "x^2 - t", "F_2((t))"),
        ("roots", "(5x - 1)*(x + 1)", "Z_5"),
        ("field", "x^4 - 3", "Q_9"),
        ("basis", "x^2 - t^3 + 1", "F_5(t)"),
        ("explain", "x^4 + 1", "Q_3"),
    ],
)
def test_a_result_prints_as_on_the_terminal(command, f, over, digits):
    words = [sys.executable, "-m", "henselian", command, f, "--over", over, "--digits", digits]
    expected = subprocess.check_output(words, encoding="utf-8").removesuffix("\n")
    result = getattr(henselian, command)(f, over)
    for each in result, pickle.loads(pickle.dumps(result)):
        assert each.show(digits) == f"{each:{digits}}" == expected
        assert (str(each) == expected) or digits != "balanced"
    if command in ("factor", "roots"):
        assert all(pickle.loads(pickle.dumps(part)).show(digits) in expected for part in result)


def test_parts_print_and_values_stay_as_released():
    factor = henselian.factor("x^3 - x", "Q_5", 5)[2]
    assert (str(factor), str(factor.poly)) == ("x - 1 + O(5^5)", "x + 3124")
    assert repr(factor).startswith("Factor(poly='x + 3124'")
    assert str(henselian.decompose("x^2 + 1", 2).primes[0]) == "(2, x + 1)  e = 2, f = 1"
    assert str(henselian.decode([6, 0, 1], "F_7", dimension=2).messages[0]) == "x - 1  (distance 0)"
    with pytest.raises(henselian.InvalidError, match="balanced"):
        factor.show("roman")


def test_old_pickles_print():
    stored = ast.literal_eval(Path(__file__).with_name("release_pickles.txt").read_text(encoding="utf-8"))
    assert str(pickle.loads(stored["part"])) == "x + 1"
    assert str(pickle.loads(stored["roots"])).startswith("x^2 - 2 over Q_7: 2 roots\n")


def test_conway_is_not_confused_with_the_default_in_the_cache():
    for _ in range(2):
        assert henselian.factor("x", "F_9").field == "F_3[a]/(a^2 + 1)"
        assert henselian.factor("x", "F_9", conway=True).field == "F_3[a]/(a^2 + 2*a + 2)"
    assert henselian.encode("x", "F_9", dimension=2, length=2, conway=True)[0].field.endswith("2*a + 2)")
    assert henselian.decode([0, 1], "F_9", dimension=2, conway=True).field.endswith("2*a + 2)")
    count, row = (
        henselian.count_extensions("Q_9", 2, conway=True),
        next(henselian.extensions("Q_9", 2, conway=True)),
    )
    assert count.field == row.field == "Q_3[a]/(a^2 + 2*a + 2)"


def test_warnings_point_at_the_caller_each_time():
    for _ in range(2):
        with pytest.warns(InputWarning, match="omega") as caught:
            henselian.factor("x^2 + x + 1", "Q(omega)")
        assert caught[0].filename == __file__
    with pytest.warns(InputWarning, match=r"a\^2 \+ 1"):
        henselian.roots("x - a", "F_9")
    assert len(henselian.roots("x - a", "F_3[a]/(a^2 + 1)")) == 1


def test_roots_use_their_method_or_warn():
    assert henselian.roots("x^2 - 1", "F_7", method="berlekamp").warning is None
    with pytest.warns(InputWarning, match="round4"):
        assert len(henselian.roots("x^2 - 1", "F_7", method="round4")) == 2


def test_roots_over_a_ring_say_whether_they_are_integral():
    roots = henselian.roots("(5x - 1)*(x - 1)", "Z_5")
    for each in roots, results.Roots(roots.json()):
        assert {str(root.root): root.integral for root in each} == {"1": True, "1/5": False}
    assert henselian.roots("x - 1", "Q_5")[0].integral is None


@pytest.mark.parametrize(
    ("over", "count"),
    [("Q(i)", 2), ("Q(ζ_8)", 4), ("Q(sqrt(2))", 2), ("F_3(i)", 4), ("GF(9,'g')", 4), (r"\mathbb{Q}_{17}", 4)],
)
def test_new_spellings(over, count):
    result = henselian.factor("x^4 + 1", over)
    assert len(result) == len(result.to_sympy()[1]) == count and str(result) and result._repr_latex_()
    assert len(henselian.factor(result[0].poly)) == 1


def test_what_a_spelling_says_beside_its_field():
    assert [henselian.roots("x", f"Qp(2,{digits})")[0].precision for digits in (7, 9)] == [7, 9]
    x, t = sympy.symbols("x t")
    assert {g for g, _ in henselian.factor("x^2 + 1", "Q(i)").to_sympy()[1]} == {x + sympy.I, x - sympy.I}
    assert henselian.roots("x - i*t", "Q(i)(t)")[0].root.to_sympy() == sympy.I * t
    assert henselian.roots("x - i", "F_3(i)")[0].root.to_flint() ** 2 == -1
