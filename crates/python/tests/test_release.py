"""A program written against release 0.1.0. It names all of that interface, and has to keep passing.

Values, JSON, pickles and the text of polynomials and elements are fixed. The wording of whole results and
of errors may change. Add to this file only for a new release, and change nothing in it.
"""

import ast
import copy
import dataclasses
import inspect
import json
import pickle
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import distributed
import flint
import passagemath_pari as sage
import pytest
import sympy

import henselian
from henselian import Element, Polynomial, cluster, commands, errors, results, values

SETTINGS = {"var": "x", "order": None, "input_prec": None, "seed": 1, "threads": 1, "timeout": 600.0}
FILTERS = {"e": 2, "f": 2, "disc": 2, "max_disc": 2, "galois": True, "timeout": 600.0}

# Each function, and one with its released parameters.
SIGNATURES = {
    henselian.basis: lambda f, over=None, *, primes=None, **settings: 0,
    henselian.batch: lambda command, inputs, *, workers=None, **arguments: 0,
    henselian.count_extensions: lambda over, degree, **filters: 0,
    henselian.decode: lambda word, over, *, dimension, errors=None, points=None, timeout=None: 0,
    henselian.decompose: lambda f, prime, over=None, **settings: 0,
    henselian.encode: lambda message, over, *, dimension, length=0, points=None: 0,
    henselian.explain: lambda f, over=None, prec=None, *, method=None, **settings: 0,
    henselian.export: lambda records, format: 0,
    henselian.extensions: lambda over, degree, *, shard=None, force=False, **filters: 0,
    henselian.factor: lambda f, over=None, prec=None, *, method=None, certify=False, basis=False, **settings: (
        0
    ),
    henselian.factors_in: lambda f, over=None, *, degree, spans=(), max_degree=None, method=None, **settings: (
        0
    ),
    henselian.field: lambda f=None, over=None, **settings: 0,
    henselian.irreducible: lambda f, over=None, *, absolute=False, **settings: 0,
    henselian.isomorphic: lambda f, g, over=None, **settings: 0,
    henselian.reducible_primes: lambda f, over="Q(t)", **settings: 0,
    henselian.roots: lambda f, over=None, prec=None, *, span=None, max_degree=None, method=None, **settings: (
        0
    ),
    henselian.verify: lambda stored, *, timeout=None: 0,
    cluster.batch: lambda command, inputs, folder, *, shard_size=1000, client=None, **arguments: 0,
    cluster.extensions: lambda over, degree, folder, *, shards=64, client=None, **filters: 0,
}

# Each result: the call that makes it, its type, and its attributes as `plain` gives them.
RESULTS = {
    "factor": (
        lambda: henselian.factor("3x^2 - 24", "Q_2", 5, certify=True, basis=True, **SETTINGS),
        results.Factorization,
        {"factors": [{"basis": ["P 1", "P 1/2*x"], "certificate": {"gamma": "P 1", "modulus": "P x^2 + 248",
         "pi": "P 1/2*x"}, "degree": 2, "disc_exponent": 3, "e": 2, "f": 1, "field": "Q_2", "index": 1,
         "multiplicity": 1, "poly": "P x^2 + 24", "precision": 5}], "field": "Q_2", "input": "P 3*x^2 - 24",
         "unit": "E 3"},
    ),
    "factor over F_9": (
        lambda: henselian.factor("(x - a)^2", "GF(9)"),
        results.Factorization,
        {"factors": [{"basis": None, "certificate": None, "degree": 1, "disc_exponent": None, "e": None,
         "f": None, "field": "F_3[a]/(a^2 + 1)", "index": None, "multiplicity": 2, "poly": "P x + 2*a",
         "precision": None}], "field": "F_3[a]/(a^2 + 1)", "input": "P x^2 + a*x + 2", "unit": "E 1"},
    ),
    "factors_in": (
        lambda: henselian.factors_in("x^3 - t*x", "F_5(t)", degree=2, max_degree=1, **SETTINGS),
        results.Factors,
        {"factors": [{"basis": None, "certificate": None, "degree": 2, "disc_exponent": None, "e": None,
         "f": None, "field": "F_5(t)", "index": None, "multiplicity": 1, "poly": "P x^2 + 4*t",
         "precision": None}], "field": "F_5(t)", "input": "P x^3 + 4*t*x"},
    ),
    "explain": (
        lambda: henselian.explain("x^2 + 2", "Q_2", 4, method="om", **SETTINGS),
        results.Explanation,
        {"factors": [{"basis": None, "certificate": None, "degree": 2, "disc_exponent": 3, "e": 2, "f": 1,
         "field": "Q_2", "index": 0, "multiplicity": 1, "poly": "P x^2 + 2", "precision": 4}],
         "field": "Q_2", "input": "P x^2 + 2", "unit": "E 1"},
    ),
    "roots": (
        lambda: henselian.roots("x^2 - 2", "Q_7", 5, **SETTINGS),
        results.Roots,
        {"complete": True, "field": "Q_7", "input": "P x^2 - 2", "roots": [{"field": "Q_7",
         "multiplicity": 1, "precision": 5, "root": "E 4567"}, {"field": "Q_7", "multiplicity": 1,
         "precision": 5, "root": "E 12240"}]},
    ),
    "verify": (
        lambda: henselian.verify(henselian.factor("x^2 + x", "F_2"), timeout=600),
        results.Verdict,
        {"field": "Q", "reason": None, "valid": True},
    ),
    "field": (
        lambda: henselian.field("x^4 + 1", "Q_2", **SETTINGS),
        results.Description,
        {"automorphisms": 4, "degree": 4, "disc_exponent": 8, "e": 4,
         "eisenstein": "P x^4 + 2*x^2 + 4*x + 2", "f": 1, "field": "Q_2", "galois": True,
         "poly": "P x^4 + 2*x^2 + 4*x + 2", "ramification_polygon": [(1, 5), (2, 2), (4, 0)],
         "unramified": "P z"},
    ),
    "extensions": (
        lambda: next(henselian.extensions("Q_3", 4, **FILTERS)),
        results.Extension,
        {"automorphisms": 4, "disc_exponent": 2, "e": 2, "eisenstein": "P x^2 + 3", "f": 2, "field": "Q_3",
         "poly": "P x^4 + 2*x^2 + 4", "unramified": "P z^2 + 1"},
    ),
    "count_extensions": (
        lambda: henselian.count_extensions("Q_2", 4, timeout=600),
        results.Count,
        {"classes": 59, "extensions": 107, "field": "Q_2"},
    ),
    "decompose": (
        lambda: henselian.decompose("x^2 - 45", 5, **SETTINGS),
        results.Decomposition,
        {"field": "Q", "input": "P x^2 - 45", "primes": [{"e": 2, "f": 1, "field": "Q",
         "generators": ["P 5", "P x"]}]},
    ),
    "basis": (
        lambda: henselian.basis("x^2 - t^3 - 1", "F_5(t)", **SETTINGS),
        results.IntegralBasis,
        {"basis": ["P 1", "P x"], "constant_degree": 1, "discriminant": "E 4*t^3 + 4", "field": "F_5(t)",
         "genus": 1, "index": "E 1", "input": "P x^2 + 4*t^3 + 4", "maximal": True, "probable_primes": []},
    ),
    "reducible_primes": (
        lambda: henselian.reducible_primes("x^2 - t^2 - 15", **SETTINGS),
        results.ReduciblePrimes,
        {"field": "Q(t)", "input": "P x^2 - t^2 - 15", "primes": [2, 3, 5]},
    ),
    "decode": (
        lambda: henselian.decode([1, 2, 3, 4, 0, 0, 0], "F_7", dimension=2, errors=2, timeout=600),
        results.Decoding,
        {"errors": 2, "field": "F_7", "messages": [{"distance": 2, "field": "F_7", "poly": "P x + 1"}]},
    ),
}  # fmt: skip

# The pickles that the release made of `RESULTS` and of some values. A result's pickle holds its JSON.
PICKLES = ast.literal_eval(Path(__file__).with_name("release_pickles.txt").read_text(encoding="utf-8"))


def plain(value, like):
    """A value as data, with the attributes that `like` has. P marks a polynomial, and E an element."""
    if isinstance(like, dict):
        return {name: plain(getattr(value, name), part) for name, part in like.items()}
    if isinstance(like, list):
        assert isinstance(value, list)
        return [plain(item, part) for item, part in zip(value, like, strict=True)]
    if isinstance(value, Polynomial | Element):
        return f"{'P' if isinstance(value, Polynomial) else 'E'} {value}"
    assert type(value) is type(like)
    return value


def test_the_names_of_the_package():
    homes = {
        commands: [function.__name__ for function in SIGNATURES if function.__module__ == commands.__name__],
        errors: ["Error", "InternalError", "InvalidError", "LimitError", "PrecisionError"],
        values: ["Element", "Polynomial"],
    }
    for module, names in homes.items():
        assert all(
            name in henselian.__all__ and getattr(henselian, name) is getattr(module, name) for name in names
        )
    assert set(SETTINGS) <= commands.Settings.__optional_keys__ and commands.Settings(seed=1) == {"seed": 1}
    assert set(FILTERS) <= commands.Filters.__optional_keys__ and commands.Filters(e=2) == {"e": 2}
    assert issubclass(results.Explanation, results.Factorization)
    assert issubclass(results.Factorization, results.Factors)
    for kind in (
        results.Factors,
        results.Roots,
        results.Decomposition,
        results.IntegralBasis,
        results.ReduciblePrimes,
    ):
        assert issubclass(kind, results.Answer)


@pytest.mark.parametrize("function", SIGNATURES, ids=lambda function: function.__qualname__)
def test_parameters_keep_their_names_places_and_defaults(function):
    released = inspect.signature(SIGNATURES[function]).parameters
    now = inspect.signature(function).parameters
    for place, (name, old) in enumerate(released.items()):
        if old.kind is old.VAR_KEYWORD:
            assert any(new.kind is new.VAR_KEYWORD for new in now.values())
            continue
        assert old.default is old.empty or now[name].default == old.default
        if old.kind is old.POSITIONAL_OR_KEYWORD:
            assert (list(now)[place], now[name].kind) == (name, old.kind)
        else:
            assert now[name].kind in (old.KEYWORD_ONLY, old.POSITIONAL_OR_KEYWORD)
    added = [new for name, new in now.items() if name not in released]
    assert all(new.default is not new.empty or new.kind is new.VAR_KEYWORD for new in added)


@pytest.mark.parametrize("name", RESULTS)
def test_results_and_their_old_pickles(name):
    call, kind, attributes = RESULTS[name]
    result, stored = call(), pickle.loads(PICKLES[name])
    for each in result, stored, pickle.loads(pickle.dumps(result)), copy.deepcopy(result):
        assert type(each) is kind and plain(each, attributes) == attributes
        assert str(each) and repr(each)
    if kind is results.Explanation:
        assert all(each.svg.startswith("<svg") and each._repr_svg_() == each.svg for each in (result, stored))
        assert kind(json=result.json(), sage_ring=None, text="steps", svg="<svg/>") == result
        return
    # A description has gained keys, which come after the stored ones.
    has_grown = kind is results.Description
    assert result.json().startswith(stored.json()[:-1] + ("," if has_grown else "}"))
    assert json.loads(result.json())["schema"] == 1
    assert result == stored == kind(result.json()) == kind(json=result.json(), sage_ring=None)
    assert hash(result) == hash(stored) and result != result.json()
    assert result._repr_latex_().startswith("$$")
    for format in "gp", "sage", "magma", "latex", "csv":
        assert (
            (stored if has_grown else result).export(format=format)
            == henselian.export([stored], format)
            != ""
        )


def test_results_as_sequences_and_truths():
    factors, roots = henselian.factor("x^3 - x", "F_5"), henselian.roots("x^3 - x", "F_5")
    for result, items, kind in (factors, factors.factors, results.Factor), (roots, roots.roots, results.Root):
        assert (
            len(result) == len(set(result)) == 3
            and list(result) == items
            and list(reversed(result)) == items[::-1]
        )
        assert result[-1] == items[2] != items[0] and items[1] in result and type(result[0]) is kind
        assert pickle.loads(pickle.dumps(result[0])) == result[0]
        with pytest.raises(IndexError):
            result[3]
    assert results.Root(whole=roots, data={"root": "0", "multiplicity": 1}) == roots[0]
    assert pickle.loads(PICKLES["part"]) == factors[1]
    assert type(henselian.decompose("x^2 + 1", 5).primes[0]) is results.PrimeIdeal
    assert type(RESULTS["decode"][0]().messages[0]) is results.Message
    assert not henselian.roots("x^2 + 1") and henselian.verify(factors) and henselian.verify(factors.json())
    refuted = henselian.verify(factors.json().replace("x + 4", "x + 3"))
    assert not refuted and refuted.valid is False and refuted.reason


@pytest.mark.parametrize("kind", [Polynomial, Element])
def test_values_are_frozen_dataclasses(kind):
    value = kind("7", "Q_5", 3)
    assert isinstance(value, values.Expression) and str(value) == f"{value}" == "7"
    assert repr(value) == f"{kind.__name__}(text='7', field='Q_5', precision=3)"
    assert dataclasses.asdict(value) == {"text": "7", "sage_ring": None, "field": "Q_5", "precision": 3}
    assert dataclasses.astuple(value) == ("7", None, "Q_5", 3)
    assert kind.__match_args__ == ("text", "field", "precision")
    assert dataclasses.replace(value, precision=None) == kind("7", "Q_5") != value
    assert str(dataclasses.replace(value, text="8")) == "8"
    equals = [
        kind(text="7", field="Q_5", precision=3, sage_ring=sage.Qp(5)["x"]),
        pickle.loads(PICKLES[kind.__name__]),
        pickle.loads(pickle.dumps(value)),
        copy.copy(value),
    ]
    assert all(other == value and hash(other) == hash(value) and str(other) == "7" for other in equals)
    assert value != "7" and value != kind("7", "Q_7", 3) and Polynomial("7", "Q") != Element("7", "Q")
    assert value._repr_latex_().startswith("$7")
    with pytest.raises(dataclasses.FrozenInstanceError):
        value.text = "8"


def test_values_in_results_equal_those_that_are_built():
    assert henselian.factor("x^3 - x", "Q_5", 3)[2].poly == Polynomial("x + 124", "Q_5", 3)
    assert henselian.roots("x + 1", "Q_5", 3)[0].root == Element("124", "Q_5", 3)
    certificate = RESULTS["factor"][0]()[0].certificate
    modulus, gamma, pi = certificate.modulus, certificate.gamma, certificate.pi
    built = results.Certificate(modulus, gamma, pi)
    assert certificate == built == pickle.loads(PICKLES["Certificate"]) and hash(certificate) == hash(built)
    assert dataclasses.replace(built, pi=gamma) == results.Certificate(modulus=modulus, gamma=gamma, pi=gamma)
    assert list(dataclasses.asdict(built)) == ["modulus", "gamma", "pi"]


def test_a_factor_passed_back_is_exact():
    g = henselian.factor("x^3 - x", "Q_5", 3)[2].poly
    assert henselian.factor(g, prec=6) == henselian.factor("x + 124", "Q_5", 6)
    assert henselian.roots(g, prec=6)[0].root == Element("15501", "Q_5", 6)
    # To one digit the factor x^2 - 2 is x^2, whose double root only an exact polynomial can have.
    square = henselian.factor("x^2 - 2", "Q_2", 1)[0].poly
    assert henselian.roots(square)[0].multiplicity == 2 and henselian.irreducible(square) is False
    h = henselian.factor("x^2 + 2", "Q_2", 2)[0].poly
    assert henselian.field(h) == henselian.field("x^2 + 2", "Q_2")
    assert henselian.isomorphic(h, h) is True and henselian.isomorphic(h, "x^2 + 6") is False


def test_keyword_arguments():
    def roots(*arguments, **keywords):
        return [str(root.root) for root in henselian.roots(*arguments, **keywords)]

    assert roots([Fraction(-1, 2), 1], order="asc") == roots([2, -1], order="desc") == ["1/2"]
    assert str(henselian.factor([1, 1], order="asc", var="T")[0].poly) == "T + 1"
    assert henselian.roots("x^2 - 9", "Q_3", input_prec=10)[0].precision == 9
    f = "(x - t)*(x - t^2)"
    assert roots(f, "F_5(t)", span=["t^2"]) == roots(f, "F_5(t)", span="t^2", method="voloch") == ["t^2"]
    assert roots(f, "F_5(t)", max_degree=1) == ["t"]
    assert len(henselian.factors_in(f, "F_5(t)", degree=1, spans=[["t"]], method="voloch")) == 1
    assert henselian.factor("x^4 + 1", "Q_3", method="round4") == henselian.factor(
        "x^4 + 1", "Q_3", method="om"
    )
    assert henselian.irreducible("x^2 + t^2", "F_3(t)", **SETTINGS) is True
    assert henselian.irreducible("x^2 + t^2", "F_3(t)", absolute=True) is False
    assert henselian.isomorphic(f="x^2 + 1", g="x^2 - 7", over="Q_2", **SETTINGS) is True
    assert henselian.field(over="Q_9").f == 2
    assert str(henselian.basis("x^2 - 45", primes=[3]).basis[1]) == "1/3*x"
    assert len(list(henselian.extensions("Q_2", 4, shard=(1, 1), force=True))) == 59
    word = henselian.encode("x + 1", "F_7", dimension=2, points=[1, 2, 6])
    assert word == [Element(text, "F_7") for text in "230"]
    assert str(henselian.decode(word, "F_7", dimension=2, points="1, 2, 6").messages[0].poly) == "x + 1"
    assert list(map(str, henselian.encode("x", "F_4", dimension=2, length=4))) == ["0", "1", "a", "a + 1"]


def test_errors():
    kinds = {
        henselian.InvalidError: ("invalid", ValueError),
        henselian.PrecisionError: ("precision", ArithmeticError),
        henselian.LimitError: ("limit", Exception),
        henselian.InternalError: ("internal", Exception),
    }
    for kind, (name, base) in kinds.items():
        error = kind("why", column=4)
        assert isinstance(error, henselian.Error) and isinstance(error, base) and kind("why").column is None
        assert (error.kind, str(error), error.column) == (name, "why", 4)
    stored = pickle.loads(PICKLES["InvalidError"])
    assert (type(stored), str(stored), stored.column) == (henselian.InvalidError, "why", 4)

    inputs = ["x^2 - 1", "x +* 1", "x^2 + O(3^20)", "x^99999999999"]
    good, *bad = henselian.batch(henselian.factor, inputs, workers=2, over="Q_3")
    assert len(good) == 2 and list(map(type, bad)) == list(kinds)[:3] and bad[0].column == 4
    with pytest.raises(henselian.LimitError):
        henselian.factor("x^300000 + x + 2", "F_3", timeout=0.01)
    with pytest.raises(TypeError):
        henselian.factor("x", colour="red")


def test_other_systems():
    x = sympy.Symbol("x")
    result = henselian.factor(2 * x**2 - 2)
    assert result.to_sympy() == (2, [(x - 1, 1), (x + 1, 1)]) and result.unit.to_sympy() == 2
    assert result.to_flint() == (2, [(flint.fmpq_poly([-1, 1]), 1), (flint.fmpq_poly([1, 1]), 1)])
    assert henselian.factor(sympy.Poly(x**2 + 1, modulus=5)) == henselian.factor(
        flint.nmod_poly([1, 0, 1], 5)
    )
    assert henselian.roots("x - 2", "F_5")[0].root.to_flint() == flint.nmod(2, 5)
    y = sage.Qp(5, 4)["y"].gen()
    result = henselian.factor(y**2 + 1)
    assert (
        result.to_sage().prod() == y**2 + 1
        and result[0].poly.to_sage().parent() is result[0].poly.sage_ring is y.parent()
    )
    assert str(henselian.roots(y**2 + 1)[0].root.to_sage()) == "2 + 5 + 2*5^2 + 5^3 + O(5^4)"
    assert henselian.factor("x^2 + 1", over=sage.GF(5)).field == "F_5"


def test_clusters(tmp_path):
    with distributed.Client(
        n_workers=1, host="127.0.0.1", dashboard_address=None, set_as_default=False
    ) as client:
        table = cluster.extensions("Q_3", 4, tmp_path / "table", shards=2, client=client, **FILTERS)
        answers = cluster.batch(
            "roots", ["x - 2", "x +"], tmp_path / "batch", shard_size=1, client=client, over="F_5"
        )
    rows = list(henselian.extensions("Q_3", 4, **FILTERS))
    assert list(table) == rows and list(table.lines()) == [row.json() for row in rows] and len(rows) == 2
    paths = [tmp_path / "table" / f"shard-00000{index}.jsonl" for index in (1, 2)]
    assert table == cluster.Table("extensions", paths, 2)
    assert dataclasses.asdict(table) == {"command": "extensions", "paths": paths, "computed": 2}
    assert cluster.extensions("Q_3", 4, tmp_path / "table", shards=2, **FILTERS) == dataclasses.replace(
        table, computed=0
    )
    found, error = answers
    assert found == henselian.roots("x - 2", "F_5") and isinstance(error, henselian.InvalidError)

    # A folder that the release began is recognised by this description of its job.
    assert (tmp_path / "table/job.json").read_text() == (
        '{"command": "extensions", "degree": 4, "disc": 2, "e": 2, "f": 2, "field": "Q_3", "galois": true, '
        '"max_disc": 2, "shards": 2}'
    )


def test_the_command():
    arguments = ["factor", "--over", "F_5", "--json", "x^2 + 1"]
    for start in ["-m", "henselian"], ["-c", "from henselian.__main__ import main; raise SystemExit(main())"]:
        output = subprocess.check_output([sys.executable, *start, *arguments], text=True)
        assert results.Factorization(output) == henselian.factor("x^2 + 1", "F_5")


def test_a_value_from_a_function_is_true_even_if_it_is_zero():
    root = henselian.roots("x", "F_5")[0].root
    assert str(root) == "0" and root and pickle.loads(pickle.dumps(root))
