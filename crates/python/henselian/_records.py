"""What all results share.

Each is a view of the JSON that the command line prints. A fresh result holds the library's own answer instead, and
makes that JSON only when it is needed.
"""

import json
from functools import cached_property
from typing import Any, ClassVar, Literal, TypeVar

from henselian import _native, _text
from henselian.values import Element, Polynomial

Digits = Literal["balanced", "positive", "series"]
_Value = TypeVar("_Value", Polynomial, Element)


class View:
    """Typed access to one JSON object."""

    _data: dict[str, Any]
    _sage_ring: Any
    _answer: _native.Answer | None = None
    _index: int | None = None
    """Its place in the list of the answer, if it is not the whole."""
    _is_always_true = True
    """Whether even a zero among its values is true."""
    _derived: ClassVar[tuple[str, ...]] = ()
    """Keys that the others determine. An older stored result lacks them, and still equals a new one."""

    @property
    def field(self) -> str:
        """The full name of the field."""
        raise NotImplementedError

    def show(self, digits: Digits = "balanced") -> str:
        """The text of the terminal, with the digits that `--digits` chooses."""
        raise NotImplementedError

    def __str__(self) -> str:
        return self.show()

    def __format__(self, digits: Any) -> str:
        return self.show(digits or "balanced")

    def _get(self, key: str) -> Any:
        """Where the JSON has the text of a value, this is either that text or the value."""
        if self._answer is None:
            return self._data.get(key)
        held = self._answer.get(key, self._index, self._sage_ring, self._is_always_true)
        return self._data.get(key) if held is NotImplemented else held

    def _optional(self, key: str) -> int | None:
        value = self._get(key)
        return None if value is None else int(value)

    def _stored(self, kind: type[_Value], text: str, precision: int | None) -> _Value:
        """As from a pickle, in which the name of the field is one that the library printed."""
        value: _Value = kind()  # type: ignore[call-arg]
        value.__setstate__(
            {"text": text, "field": self.field, "precision": precision, "sage_ring": self._sage_ring}
        )
        return value

    def _polynomial(self, f: str | Polynomial, precision: int | None = None) -> Polynomial:
        return self._stored(Polynomial, f, precision) if isinstance(f, str) else f

    def _element(self, a: str | Element, precision: int | None = None) -> Element:
        return self._stored(Element, a, precision) if isinstance(a, str) else a

    def _identity(self) -> dict[str, Any]:
        return {
            key: value for key, value in self._data.items() if key not in (*self._derived, "probable_primes")
        }

    def __eq__(self, other: object) -> bool:
        return isinstance(other, View) and (self.field, self._identity()) == (other.field, other._identity())

    def __hash__(self) -> int:
        return hash(json.dumps(self._identity(), sort_keys=True))

    def __repr__(self) -> str:
        shown = (key for key in self._data if key not in ("schema", "steps", "tree"))
        return f"{type(self).__name__}({', '.join(f'{key}={self._data[key]!r}' for key in shown)})"


class Result(View):
    """The answer to one question. It can be made from its JSON, and pickles as that."""

    def __init__(self, json: str | _native.Answer, sage_ring: Any = None) -> None:
        if isinstance(json, _native.Answer):
            self._answer = self._restored = json
        else:
            self._json = json
        self._sage_ring = sage_ring

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._json, self._sage_ring)

    @cached_property
    def _json(self) -> str:
        return self._restored.json()

    @cached_property
    def _restored(self) -> _native.Answer:
        """The library's answer, which a stored result reads from its JSON."""
        kind = next(kind for kind in type(self).__mro__ if kind.__module__ == "henselian.results")
        return _native.Answer(kind.__name__, self._json)

    @cached_property
    def _data(self) -> dict[str, Any]:  # type: ignore[override]
        return dict(json.loads(self._json))

    def _count(self, key: str) -> int:
        return self._answer.count() if self._answer else len(self._data[key])

    @property
    def field(self) -> str:
        """The full name of the field of the polynomials."""
        held = self._answer.get("field", None, None) if self._answer else NotImplemented
        return str(self._data.get("base") or self._data.get("field", "Q") if held is NotImplemented else held)

    def show(self, digits: Digits = "balanced") -> str:
        """The text of the terminal, with the digits that `--digits` chooses."""
        return self._restored.show(digits, None)

    @property
    def probable_primes(self) -> list[int]:
        """The numbers that were taken for primes without a proof. The result holds if they are prime."""
        return list(map(_text.integer, self._data.get("probable_primes", [])))

    def json(self) -> str:
        """As `--json` prints it."""
        return self._json

    def export(self, format: str) -> str:
        """As `--format` prints it: gp, sage, magma, latex or csv, or for a Galois group gap."""
        return _native.export(format, [self._json])

    def _repr_latex_(self) -> str | None:
        return "$$" + self.export("latex").strip()[2:-2] + "$$"


class Part(View):
    """An entry of a list in a result. It is made from its place there, or from its own JSON object."""

    _list: ClassVar[str]
    _whole_kind: ClassVar[str]
    _whole: View | None = None

    def __init__(self, whole: View, data: dict[str, Any] | int) -> None:
        self._whole, self._sage_ring, self._is_always_true = whole, whole._sage_ring, whole._is_always_true
        if isinstance(data, int):
            self._answer, self._index = whole._answer, data
        else:
            self._data = data

    def __getstate__(self) -> dict[str, Any]:
        return {
            "_field": self._field,
            "_sage_ring": self._sage_ring,
            "_data": self._data,
            "_known": self._known,
        }

    @cached_property
    def _data(self) -> dict[str, Any]:  # type: ignore[override]
        assert self._whole is not None
        return dict(self._whole._data[self._list][self._index])

    @cached_property
    def _field(self) -> str:
        assert self._whole is not None
        return self._whole.field

    @cached_property
    def _known(self) -> list[int | None]:
        """Empty if the input was exact. An old pickle does not say, and then nothing may be claimed that needs that."""
        if self._whole is None:
            return [self._data["precision"]] if "precision" in self._data else []
        return [digits for digits in self._whole._data.get("input_precision", []) if digits is not None][:1]

    @property
    def field(self) -> str:
        """The full name of the field."""
        return self._field

    def show(self, digits: Digits = "balanced") -> str:
        """Its lines in the text of the terminal."""
        if self._answer:
            return self._answer.show(digits, self._index)
        # The library reads only whole results, so it is given the least one that has this entry.
        poly = self._data.get("poly") or self._data.get("generators", ["0"])[-1]
        question = {"schema": 1, "field": self._field, "input": poly, "input_precision": self._known}
        rest = {
            "unit": "1",
            "complete": True,
            "prime": "0",
            "points": ["0"],
            "dimension": 1,
            "word": [],
            "errors": 0,
        }
        whole = json.dumps({**question, **rest, self._list: [self._data]})
        return _native.Answer(self._whole_kind, whole).show(digits, 0)


class LocalField(Result):
    """The invariants of an extension of local fields."""

    @property
    def e(self) -> int:
        """The ramification index."""
        return int(self._get("e"))

    @property
    def f(self) -> int:
        """The residue degree."""
        return int(self._get("f"))

    @property
    def automorphisms(self) -> int:
        """Their number."""
        return int(self._get("automorphisms"))

    @property
    def unramified(self) -> Polynomial:
        """The polynomial of the unramified part."""
        return self._polynomial(self._get("unramified"))

    @property
    def eisenstein(self) -> Polynomial:
        """The Eisenstein polynomial over that part; or over the base, if its coefficients lie there."""
        if self._answer or self.f > 1:
            return self._polynomial(self._restored.get("eisenstein", None, self._sage_ring))
        return self._polynomial(self._data["eisenstein"])
