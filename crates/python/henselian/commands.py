"""The commands, as functions.

A polynomial is a string, a list of coefficients (with `order`), a polynomial from a result, or one from
SymPy, python-flint or Sage. `over` names the field or is a Sage ring; the default is the polynomial's own, or Q.
"""

import json
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from os import cpu_count
from typing import Any, Literal, TypedDict, TypeVar, Unpack

from henselian import _inputs, _native, _text, results
from henselian._records import Result
from henselian._warnings import warn
from henselian.errors import Error, InvalidError
from henselian.values import Element

_T = TypeVar("_T")
_Entries = str | Iterable[object]

_KEPT_FIELDS = 64
_ROWS_AT_ONCE = 64
_fields: dict[tuple[str, bool], _native.Field] = {}


class Settings(TypedDict, total=False):
    """The keyword arguments that every command takes, named as its flags are."""

    var: str | None
    order: Literal["asc", "desc"] | None
    input_prec: int | None
    conway: bool
    seed: int | None
    threads: int | None
    timeout: float | None


class Filters(TypedDict, total=False):
    """Which extensions are wanted, and how long to try."""

    e: int | None
    f: int | None
    disc: int | None
    max_disc: int | None
    galois: bool
    conway: bool
    timeout: float | None


def _field(over: object, settings: dict[str, Any], *texts: str) -> _native.Field:
    """Takes `conway` out of the settings. The `texts` are those that will be read over the field."""
    key = _inputs.field_name(over), bool(settings.pop("conway", False))
    if (field := _fields.get(key)) is None:
        if len(_fields) >= _KEPT_FIELDS:
            _fields.clear()
        field = _fields[key] = _native.Field(*key, settings.get("timeout"))
    warn(field.warnings(texts))
    return field


def _ask(command: str, f: object, over: object, settings: dict[str, object]) -> tuple[list[str], Any]:
    """The texts of the answer, and the Sage ring to which it belongs."""
    text, own, ring = (f, "Q", None) if isinstance(f, str) else _inputs.read(f)
    others = (str(settings.get(key) or "") for key in ("other", "spans", "primes"))
    field = _field(own if over is None else over, settings, text, *others)
    return field.ask(command, text, settings), ring if over is None else None


def _result(
    kind: Callable[[str, Any], _T], command: str, f: object, over: object, settings: dict[str, object]
) -> _T:
    texts, ring = _ask(command, f, over, settings)
    return kind(texts[0], ring)


def _truth(key: str, command: str, f: object, over: object, settings: dict[str, object]) -> bool:
    return bool(json.loads(_ask(command, f, over, settings)[0][0])[key])


def factor(
    f: object,
    over: object = None,
    prec: int | None = None,
    *,
    method: str | None = None,
    certify: bool = False,
    basis: bool = False,
    **settings: Unpack[Settings],
) -> results.Factorization:
    """The irreducible factors of `f`. Over a local field each coefficient has `prec` right digits."""
    own = {"prec": prec, "method": method, "certify": certify, "basis": basis, **settings}
    return _result(results.Factorization, "factor", f, over, own)


def factors_in(
    f: object,
    over: object = None,
    *,
    degree: int,
    spans: Sequence[_Entries] = (),
    max_degree: int | None = None,
    method: str | None = None,
    **settings: Unpack[Settings],
) -> results.Factors:
    """Over a function field, the factors of one degree with their coefficients in one span, or each in its own."""
    own = {
        "degree": degree,
        "spans": list(map(_text.listed, spans)),
        "max_degree": max_degree,
        "method": method,
    }
    return _result(results.Factors, "factors_in", f, over, {**own, **settings})


def roots(
    f: object,
    over: object = None,
    prec: int | None = None,
    *,
    span: _Entries | None = None,
    max_degree: int | None = None,
    method: str | None = None,
    **settings: Unpack[Settings],
) -> results.Roots:
    """The roots of `f` in the field. Over a function field, `span` or `max_degree` restricts the search."""
    if span is not None and max_degree is not None:
        raise InvalidError("give `span` or `max_degree`, not both")
    own = {
        "prec": prec,
        "spans": None if span is None else [_text.listed(span)],
        "max_degree": max_degree,
        "method": method,
    }
    command = "roots" if span is None and max_degree is None else "roots_in"
    found = _result(results.Roots, command, f, over, {**own, **settings})
    warn([found.warning] if method and found.warning else [])
    return found


def irreducible(
    f: object, over: object = None, *, absolute: bool = False, **settings: Unpack[Settings]
) -> bool:
    """Whether `f` is irreducible; if `absolute`, over the algebraic closure of the constants."""
    return _truth("irreducible", "absolute" if absolute else "irreducible", f, over, {**settings})


def explain(
    f: object,
    over: object = None,
    prec: int | None = None,
    *,
    method: str | None = None,
    **settings: Unpack[Settings],
) -> results.Explanation:
    """Factors `f`, and gives the steps."""
    (record, text, svg), ring = _ask("explain", f, over, {"prec": prec, "method": method, **settings})
    return results.Explanation(record, ring, text, svg)


def verify(stored: results.Factorization | str, *, timeout: float | None = None) -> results.Verdict:
    """Checks a factorization, or its JSON, that was made with `certify=True`."""
    text = stored if isinstance(stored, str) else stored.json()
    return _result(results.Verdict, "verify", text, "Q", {"timeout": timeout})


def field(f: object = None, over: object = None, **settings: Unpack[Settings]) -> results.Description:
    """Describes the local field `over`, or its extension by a root of `f`."""
    texts, _ = _ask("field" if f is None else "extension", "" if f is None else f, over, {**settings})
    return results.Description(texts[0])


def isomorphic(f: object, g: object, over: object = None, **settings: Unpack[Settings]) -> bool:
    """Whether two irreducible polynomials define isomorphic extensions."""
    return _truth("isomorphic", "isomorphic", f, over, {"other": _inputs.read(g)[0], **settings})


def extensions(
    over: object,
    degree: int,
    *,
    shard: tuple[int, int] | None = None,
    force: bool = False,
    **filters: Unpack[Filters],
) -> Iterator[results.Extension]:
    """One extension of each isomorphism class, computed as they are asked for. A `shard` is (I, N), from 1."""
    settings = {"degree": degree, "shard": shard, "force": force, **filters}
    rows = _field(over, settings).extensions(settings)
    return (results.Extension(row) for some in iter(lambda: rows.take(_ROWS_AT_ONCE), []) for row in some)


def count_extensions(over: object, degree: int, **filters: Unpack[Filters]) -> results.Count:
    """The number of extensions of this degree, and of their classes."""
    return _result(results.Count, "count", "", over, {"degree": degree, **filters})


def decompose(
    f: object, prime: object, over: object = None, **settings: Unpack[Settings]
) -> results.Decomposition:
    """The primes above `prime` in the field that `f` defines over Q or F_q(t)."""
    return _result(results.Decomposition, "decompose", f, over, {"other": _text.written(prime), **settings})


def basis(
    f: object, over: object = None, *, primes: Iterable[object] | None = None, **settings: Unpack[Settings]
) -> results.IntegralBasis:
    """The maximal order of the field that `f` defines, or the order that is maximal at `primes`."""
    chosen = (
        None if primes is None else [primes] if isinstance(primes, str) else list(map(_text.written, primes))
    )
    return _result(results.IntegralBasis, "basis", f, over, {"primes": chosen, **settings})


def reducible_primes(
    f: object, over: object = "Q(t)", **settings: Unpack[Settings]
) -> results.ReduciblePrimes:
    """The primes modulo which `f` is undefined, drops in degree, or is not absolutely irreducible."""
    return _result(results.ReduciblePrimes, "reducible_primes", f, over, {**settings})


def encode(
    message: object,
    over: object,
    *,
    dimension: int,
    length: int = 0,
    points: _Entries | None = None,
    conway: bool = False,
) -> list[Element]:
    """The Reed-Solomon codeword of `message`: its values at the `points`, or at the first `length` elements."""
    text, listed = _inputs.read(message)[0], None if points is None else _text.listed(points)
    field = _field(over, {"conway": conway}, text, listed or "")
    symbols = field.encode(text, length, dimension, listed)
    return [Element(symbol, str(field)) for symbol in symbols]


def decode(
    word: _Entries,
    over: object,
    *,
    dimension: int,
    errors: int | None = None,
    points: _Entries | None = None,
    conway: bool = False,
    timeout: float | None = None,
) -> results.Decoding:
    """Every message of a Reed-Solomon code whose codeword differs from `word` in at most `errors` places."""
    own: dict[str, object] = {"degree": dimension, "errors": errors, "conway": conway, "timeout": timeout}
    own["other"] = None if points is None else _text.listed(points)
    return _result(results.Decoding, "decode", _text.listed(word), over, own)


def export(records: Iterable[Result], format: str) -> str:
    """Some results as one document: gp, sage, magma, latex or csv."""
    return _native.export(format, [record.json() for record in records])


def batch(
    command: Callable[..., _T], inputs: Iterable[object], *, workers: int | None = None, **arguments: Any
) -> Iterator[_T | Error]:
    """The answer of `command` to each input, in order, on all cores. A bad input gives its error as a value."""

    def attempt(item: object) -> _T | Error:
        try:
            return command(item, **arguments)
        except Error as error:
            return error

    count, cancellation = workers or cpu_count() or 1, _native.Cancellation()
    pool, pending = ThreadPoolExecutor(count, initializer=cancellation.join), deque[Future[_T | Error]]()
    try:
        for item in inputs:
            pending.append(pool.submit(attempt, item))
            if len(pending) > 16 * count:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        cancellation.cancel()
        pool.shutdown(wait=False, cancel_futures=True)
