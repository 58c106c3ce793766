"""Turns whatever stands for a field, a polynomial or a list of elements into what the library takes.

That is a value wherever the input has coefficients, and otherwise a text.
"""

from collections.abc import Iterable, Mapping, Sequence
from numbers import Rational
from types import ModuleType
from typing import Any

from henselian import _flint, _native, _sage, _sympy, _text, _towers
from henselian.errors import InvalidError
from henselian.values import QQ, Element, Expression, Field, Polynomial

_SYSTEMS = {"flint": _flint, "sage": _sage, "sympy": _sympy}

Subject = str | Expression


class _NotAPolynomialError(InvalidError, TypeError):
    """A batch takes it for one bad input."""


def _system(value: object) -> ModuleType | None:
    return _SYSTEMS.get(type(value).__module__.partition(".")[0])


def field(over: object, settings: Mapping[str, Any] | None = None) -> Field:
    """A field, its name, or a Sage ring."""
    settings = settings or {}
    if isinstance(over, Field):
        return over
    if not isinstance(over, str) and _system(over) is _sage:
        return _sage.field(over)
    return _native.field_named(str(over), bool(settings.get("conway")), settings.get("timeout"))


def element(c: object, over: Field) -> Element:
    """A number or an element of another system."""
    if system := _system(c):
        return over(system.element(c, over))
    if isinstance(c, float | complex):
        raise InvalidError(f"{c} is not exact; give an integer or a Fraction")
    raise _NotAPolynomialError(f"a {type(c).__name__} is not an element of a field")


def polynomial(f: object, over: Field) -> Polynomial:
    """One of another system, a number, or any sequence of coefficients from the constant term up."""
    if isinstance(f, Rational):
        return over.polynomial([f])
    if system := _system(f):
        return over.polynomial(system.read(f, over))
    if isinstance(f, Iterable) and not isinstance(f, bytes | Mapping | set | frozenset):
        return over.polynomial(list(f))
    raise _NotAPolynomialError(f"a {type(f).__name__} is not a polynomial")


def _are_elements(values: Sequence[object], over: Field) -> bool:
    """Whether they mean the same as their texts do over the field."""
    return bool(values) and all(
        isinstance(c, int | Rational)
        or isinstance(c, Element)
        and c.precision is None
        and not c._is_written
        and c._field == over
        for c in values
    )


def entries(values: str | Iterable[Any], over: Field) -> str | list[Element]:
    """A list of elements."""
    if isinstance(values, str):
        return values
    listed = list(values)
    return list(map(over, listed)) if _are_elements(listed, over) else _text.listed(listed)


def _as_value_over(f: Expression, over: Field) -> bool:
    """Whether it has a meaning over the field by its coefficients, and not only by its text."""
    if f._is_written or f._field == over:
        return not f._is_written
    try:
        moved = over.polynomial(f.representative())
    except InvalidError:
        return False
    return isinstance(f, Polynomial) and moved.variable_name() == f.variable_name()


def subject(f: Any, over: Field, settings: Mapping[str, Any]) -> Subject:
    """A polynomial over the field."""
    if isinstance(f, str):
        return f
    if system := _system(f):
        try:
            f = system.read(f, over)
        except InvalidError:
            if system is not _sympy or f.is_Poly:
                raise
            # An expression may hold what only the reader knows, such as O(t^5). It also words the errors.
            return str(f)
    if isinstance(f, Expression):
        return f if settings.get("var") is None and _as_value_over(f, over) else f.text
    if isinstance(f, Sequence) and not isinstance(f, bytes):
        step = {"asc": 1, "desc": -1}.get(settings.get("order", ""))
        # Where x is a generator, the reader has a choice of its own for the variable.
        if step and _towers.generator(over, "x") is None and _are_elements(listed := list(f), over):
            return over.polynomial(listed[::step], settings.get("var"))
        return f"[{_text.listed(f)}]"
    if isinstance(f, int):
        return _text.written(f)
    raise _NotAPolynomialError(f"a {type(f).__name__} is not a polynomial")


def _own_field(f: object) -> Field:
    if isinstance(f, Expression):
        return f._field
    return field(system.own_field(f)) if (system := _system(f)) else QQ


def read(f: Any, over: object, settings: Mapping[str, Any]) -> tuple[Subject, Field, Any]:
    """A polynomial, its field, and the Sage ring to which the answer belongs."""
    chosen = _own_field(f) if over is None else field(over, settings)
    return subject(f, chosen, settings), chosen, f.parent() if over is None and _system(f) is _sage else None
