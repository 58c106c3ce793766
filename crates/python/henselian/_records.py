"""What all results share. Each is a view of the JSON that the command line prints."""

import json
from functools import cached_property
from typing import Any

from henselian import _native
from henselian.values import Element, Polynomial


class View:
    """Typed access to one JSON object."""

    _data: dict[str, Any]
    _sage_ring: Any

    @property
    def field(self) -> str:
        """The full name of the field."""
        raise NotImplementedError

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

    def export(self, format: str) -> str:
        """As `--format` prints it: gp, sage, magma, latex or csv."""
        return _native.export(format, [self._json])

    def _repr_latex_(self) -> str | None:
        return "$$" + self.export("latex").strip()[2:-2] + "$$"


class Part(View):
    """An entry of a list in a result."""

    def __init__(self, whole: View, data: dict[str, Any]) -> None:
        self._field, self._sage_ring, self._data = whole.field, whole._sage_ring, data

    @property
    def field(self) -> str:
        """The full name of the field."""
        return self._field
