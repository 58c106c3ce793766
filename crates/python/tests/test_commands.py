"""The functions, their results and their errors."""

import doctest
import os
import pickle
import signal
import subprocess
import sys
import threading
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import pytest

import henselian

ENDLESS = "x^300000 + x + 2"


def every_kind_of_result():
    certified = henselian.factor("2x^4 + 2", over="Q_2", prec=30, certify=True, basis=True)
    return [
        certified,
        henselian.verify(certified),
        henselian.roots("x^2 - 2", "Q_7", 5),
        henselian.factors_in("x^4 - t^2", "F_5(t)", degree=2, max_degree=1),
        henselian.field("x^4 - 3", "Q_9"),
        henselian.count_extensions("Q_2", 4),
        next(henselian.extensions("Q_3", 6, f=2)),
        henselian.decompose("x^2 + 1", 5),
        henselian.basis("y^2 - t^3 - 1", "F_5(t)"),
        henselian.reducible_primes("x^2 - t^2 - 15"),
        henselian.decode([1, 2, 3, 4, 0, 0, 0], "F_7", dimension=2, errors=2),
    ]


def test_results_have_their_values():
    factors, verdict, roots, divisors, field, count, extension, primes, order, bad, decoding = (
        every_kind_of_result()
    )
    assert (str(factors.unit), str(factors[0].poly), factors[0].e, factors[0].precision) == (
        "2",
        "x^4 + 1",
        4,
        30,
    )
    assert len(factors[0].basis) == 4 and factors[0].certificate.modulus.field == "Q_2"
    assert verdict and not henselian.verify(factors.json().replace('"e":4', '"e":2'))
    assert [str(root.root) for root in roots] == ["4567", "12240"] and len(divisors) == 2
    assert (
        field.galois
        and (count.extensions, count.classes) == (107, 59)
        and (extension.e, extension.f) == (3, 2)
    )
    assert [prime.f for prime in primes.primes] == [1, 1] and order.genus == 1 and bad.primes == [2, 3, 5]
    assert [(str(message.poly), message.distance) for message in decoding.messages] == [("x + 1", 2)]
    assert henselian.irreducible("x^2 + t^2", "F_3(t)") and not henselian.irreducible(
        "x^2 + t^2", "F_3(t)", absolute=True
    )
    assert henselian.isomorphic("x^2 + 1", "x^2 - 7", "Q_2")
    assert (
        henselian.decode(henselian.encode("a*x", "F_4", dimension=2, length=4), "F_4", dimension=2)
        .messages[0]
        .distance
        == 0
    )


def test_results_pickle_and_show_as_latex():
    for result in every_kind_of_result():
        copy = pickle.loads(pickle.dumps(result))
        assert copy == result and type(copy) is type(result)
        latex = copy._repr_latex_()
        assert latex.startswith("$$") and latex.count("{") == latex.count("}")
        assert len(copy.export("csv").splitlines()) >= 2
    assert (
        henselian.factor("x^12 + 1/3", "Q_3", 4)[0].poly._repr_latex_()
        == r"$x^{12} + \frac{1}{3} + O(3^{4})$"
    )


def test_lists_and_long_numbers():
    assert str(henselian.factor([Fraction(-1, 4), 0, 1], order="asc")[0].poly) == "x - 1/2"
    assert henselian.roots([1, -(10**5000)], order="desc")[0].root.to_sympy() == 10**5000


@pytest.mark.parametrize(
    ("error", "arguments"),
    [
        (henselian.InvalidError, {"f": [1, 2]}),
        (henselian.InvalidError, {"f": [1, 0.5], "order": "asc"}),
        (henselian.InvalidError, {"f": "x", "over": "Q_6"}),
        (henselian.InvalidError, {"f": "x", "over": "Q_2", "prec": -1}),
        (henselian.InvalidError, {"f": "x", "method": "guess"}),
        (henselian.PrecisionError, {"f": "x^2 + O(3^20)", "over": "Q_3"}),
        (henselian.LimitError, {"f": "x^99999999999"}),
        (henselian.LimitError, {"f": ENDLESS, "over": "F_3", "timeout": 0.05}),
        (TypeError, {"f": "x", "colour": "red"}),
        (TypeError, {"f": None}),
    ],
)
def test_errors(error, arguments):
    with pytest.raises(error):
        henselian.factor(**arguments)


def test_a_batch_keeps_its_order_and_its_errors():
    first, error, last = henselian.batch(henselian.factor, ["x^2 - 1", "x +* 1", "x"], over="F_5")
    assert (len(first), len(last), pickle.loads(pickle.dumps(error)).column) == (2, 1, 4)


@pytest.mark.parametrize(
    "call",
    [
        lambda: henselian.factor(ENDLESS, "F_3", threads=2),
        lambda: list(henselian.extensions("Q_2", 32, force=True)),
    ],
)
def test_ctrl_c_stops_a_call(call):
    # The timer's thread can only run because the call has released the GIL.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        call()
    signal.signal(signal.SIGINT, previous)
    assert len(henselian.factor("x^2 - 1")) == 2


def test_the_end_of_a_batch_stops_its_threads():
    before = set(threading.enumerate())
    answers = henselian.batch(henselian.factor, [0.5, ENDLESS], workers=2, over="F_3")
    assert isinstance(next(answers), henselian.InvalidError)
    workers = set(threading.enumerate()) - before
    answers.close()
    for worker in workers:
        worker.join(120)
    assert workers and not any(worker.is_alive() for worker in workers)


def test_jupyter_draws_an_explanation():
    explanation = pickle.loads(pickle.dumps(henselian.explain("(x^2 + 2)^2 + 16x", "Q_2")))
    picture = ElementTree.fromstring(explanation._repr_svg_())
    assert len(picture.findall(".//{*}polyline")) == repr(explanation).count("The key") >= 2


def test_the_command():
    done = subprocess.run(
        [sys.executable, "-m", "henselian", "irreducible", "--over", "F_2"],
        input="x\n0",
        text=True,
        capture_output=True,
        check=False,
    )
    assert (done.returncode, done.stdout) == (2, "x over F_2: irreducible\n")


def test_the_manual(tmp_path, monkeypatch):
    root = Path(__file__).resolve().parents[3]
    monkeypatch.chdir(tmp_path)
    for page in ["README.md", "docs/python.md", "docs/recipes.md"]:
        text = (root / page).read_text(encoding="utf-8").replace("```", "")
        outcome = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, page, page, 0))
        assert outcome.attempted and not outcome.failed
    assert not doctest.testmod(henselian).failed
