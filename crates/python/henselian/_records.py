"""What all results share. Each is a view of the JSON that the command line prints."""

import json
from functools import cached_property
from typing import Any, ClassVar, Literal

from henselian import _native
from henselian.values import Element, Polynomial

Digits = Literal["balanced", "positive", "series"]


class View:
    """Typed access to one JSON object."""

    _data: dict[str, Any]
    _sage_ring: Any

    @property
    def field(self) -> str:
        """The full name of the field."""
        raise NotImplementedError

    def show(self, digits: Digits = "balanced") -> str:
        """The text of the terminal, with the digits that `--digits` chooses."""
        kind = next(kind for kind in type(self).__mro__ if kind.__module__ == "henselian.results")
        return _native.text(kind.__name__, self._record(), digits)

    def _record(self) -> str:
        raise NotImplementedError

    def __str__(self) -> str:
        return self.show()

    def __format__(self, spec: str) -> str:
        return self.show(spec or "balanced")  # type: ignore[arg-type]

    def _optional(self, key: str) -> int | None:
        value = self._data.get(key)
        return None if value is None else int(value)

    def _polynomial(self, text: str, precision: int | None = None) -> Polynomial:
        return Polynomial(text, self.field, precision, sage_ring=self._sage_ring)

    def _element(self, text: str, precision: int | None = None) -> Element:
        return Element(text, self.field, precision, sage_ring=self._sage_ring)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, View) and (self.field, self._data) == (other.field, other._data)

    def __hash__(self) -> int:
        return hash(json.dumps(self._data, sort_keys=True))

    def __repr__(self) -> str:
        shown = (key for key in self._data if key not in ("schema", "steps", "tree"))
        return f"{type(self).__name__}({', '.join(f'{key}={self._data[key]!r}' for key in shown)})"


class Result(View):
    """The answer to one question. It is made from its JSON, and pickles as that."""

    def __init__(self, json: str, sage_ring: Any = None) -> None:
        self._json = json
        self._sage_ring = sage_ring

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._json, self._sage_ring)

    @cached_property
    def _data(self) -> dict[str, Any]:  # type: ignore[override]
        return dict(json.loads(self._json))

    @property
    def field(self) -> str:
        """The full name of the field of the polynomials."""
        return str(self._data.get("base") or self._data.get("field", "Q"))

    def json(self) -> str:
        """As `--json` prints it."""
        return self._json

    def _record(self) -> str:
        return self._json

    def export(self, format: str) -> str:
        """As `--format` prints it: gp, sage, magma, latex or csv."""
        return _native.export(format, [self._json])

    def _repr_latex_(self) -> str | None:
        return "$$" + self.export("latex").strip()[2:-2] + "$$"


class Part(View):
    """An entry of a list in a result."""

    _list: ClassVar[str]
    _rest: dict[str, Any] | None = None
    """The result without its list. Pickles of the first release lack it."""

    def __init__(self, whole: View, data: dict[str, Any]) -> None:
        self._field, self._sage_ring, self._data = whole.field, whole._sage_ring, data
        self._rest = {"input_precision": [], **whole._data, self._list: []}

    def _record(self) -> str:
        # Without the input, nothing may be said that only exact input proves.
        poly = self._data.get("poly") or [*self._data.get("generators", ["0"])][-1]
        digits = [self._data["precision"]] if "precision" in self._data else []
        known = {"input": poly, "input_precision": digits, "unit": "1", "prime": "0", "complete": True}
        code = {"points": ["0"], "dimension": 1, "word": [], "errors": 0}
        rest = {"schema": 1, "field": self._field, **known, **code, **(self._rest or {})}
        return json.dumps({**rest, self._list: [self._data]})

    @property
    def field(self) -> str:
        """The full name of the field."""
        return self._field
