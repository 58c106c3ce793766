"""One value in the formats that the library writes for whole results."""

import json
from typing import Any

from henselian import _native
from henselian.values import Element, Field, Polynomial


def record(field: object, format: str, **keys: Any) -> str:
    """A result over `field` with only these keys."""
    return _native.export(format, [json.dumps({"schema": 1, "field": str(field), **keys})])


def as_input(f: Polynomial) -> dict[str, Any]:
    """The keys that give each coefficient a precision of its own."""
    return {"input": f.representative().text, "input_precision": f.precisions()}


def latex(value: Element | Polynomial) -> str:
    """With its `O(…)` terms."""
    text, precision = value.text, value.precision
    if "O(" in text and isinstance(value, Polynomial):
        rows = record(value.field, "latex", **as_input(value))
        return "$" + rows.partition("&")[2].rpartition(" \\\\\n&")[0] + "$"
    if "O(" in text:
        text, precision = value.representative().text, (+value).precision
    formula = record(value.field, "latex", roots=[{"root": text, "precision": precision}])
    return "$" + formula.partition("\\left\\{")[2].rpartition("\\right\\}")[0] + "$"


def field_latex(field: Field) -> str:
    """As in the last line of a result."""
    return "$" + record(field, "latex").partition("\\text{over } ")[2].rpartition("\n\\end")[0] + "$"
