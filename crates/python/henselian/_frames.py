"""Files of JSON lines as typed tables of pandas and DuckDB. Neither is imported until it is asked for.

The JSON gives big integers and fractions as strings, which both would take for text.
"""

import json
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from henselian import _text

_INTEGERS = ("order", "roots_of_unity", "count")
_FRACTIONS = ("mean_slope",)
_FRACTION_LISTS = ("slopes", "visible_slopes")
_EMPTY_TABLE = {
    **dict.fromkeys(("field", "poly"), str),
    **dict.fromkeys(("e", "f", "disc_exponent", "automorphisms"), int),
    **dict.fromkeys(("unramified", "eisenstein", "transitive", "name"), str),
    "order": int,
    "slopes": list,
    "tame_degree": int,
    "unramified_degree": int,
    "mean_slope": Fraction,
    "slope_content": str,
}
"""The columns of a list of extensions without rows, so that a query of it finds nothing rather than fails."""
_SQL_TYPES = {"UBIGINT": "BIGINT", "BIGINT": "BIGINT", "BOOLEAN": "BOOLEAN", "VARCHAR": "VARCHAR"}


def _library(name: str) -> Any:
    try:
        return import_module(name)
    except ImportError as error:
        raise ImportError(f"this needs {name}: pip install {name}") from error


def _series(pandas: Any, values: list[Any], kinds: set[type]) -> Any:
    """Left to itself, pandas turns integers beside a null into floats."""
    has_null, kinds = type(None) in kinds, kinds - {type(None)}
    if kinds == {int} and all(value is None or value.bit_length() < 64 for value in values):
        return pandas.Series(values, dtype="Int64" if has_null else "int64")
    if kinds == {bool}:
        return pandas.Series(values, dtype="boolean" if has_null else "bool")
    return pandas.Series(values, dtype="string" if kinds <= {str} else object)


def to_pandas(lines: Iterable[str], of_extensions: bool) -> Any:
    """A `DataFrame` with a column for each key."""
    pandas = _library("pandas")
    # A long table has few distinct values, and its rows share them.
    fraction = cache(Fraction)
    readers: dict[str, Callable[[Any], Any]] = {
        **dict.fromkeys(("field", "unramified", "transitive", "name", "slope_content"), cache(str)),
        **dict.fromkeys(_INTEGERS, cache(_text.integer)),
        **dict.fromkeys(_FRACTIONS, fraction),
        **dict.fromkeys(_FRACTION_LISTS, lambda texts: list(map(fraction, texts))),
    }
    columns: dict[str, list[Any]] = {}
    for row, record in enumerate(map(json.loads, lines)):
        record.pop("schema", None)
        if not record.keys() <= columns.keys():
            columns |= {key: [None] * row for key in record if key not in columns}
        for key, column in columns.items():
            value = record.get(key)
            column.append(readers[key](value) if key in readers and value is not None else value)
    if of_extensions and not columns:
        return pandas.DataFrame({key: _series(pandas, [], {kind}) for key, kind in _EMPTY_TABLE.items()})
    return pandas.DataFrame(
        {key: _series(pandas, values, set(map(type, values))) for key, values in columns.items()}
    )


def _quoted(text: str, mark: str) -> str:
    return mark + text.replace(mark, 2 * mark) + mark


def _sql_type(structures: list[Any]) -> str:
    """For the values of one key, from what DuckDB's `json_structure` says of them."""
    structures = [structure for structure in structures if structure != "NULL"]
    if structures and all(isinstance(structure, list) for structure in structures):
        return _sql_type([entry for structure in structures for entry in structure]) + "[]"
    types = {_SQL_TYPES.get(str(structure), "JSON") for structure in structures} or {"VARCHAR"}
    return types.pop() if len(types) == 1 else "JSON"


def _sql_quotient(text: str) -> str:
    return f"split_part({text}, '/', 1)::DOUBLE / coalesce(nullif(split_part({text}, '/', 2), '')::DOUBLE, 1)"


def _sql_columns(key: str, digits: int) -> str:
    """SQL has no fractions, so each is given both as a float and as its text."""
    name = _quoted(key, '"')
    if key in _INTEGERS:
        return f"{name}::{'BIGINT' if digits <= 18 else 'HUGEINT' if digits <= 38 else 'BIGNUM'} AS {name}"
    if key in _FRACTIONS:
        return f"{_sql_quotient(name)} AS {name}, {name} AS {key}_text"
    if key in _FRACTION_LISTS:
        return f"[{_sql_quotient('s')} FOR s IN {name}] AS {name}, {name} AS {key}_text"
    return name


def to_duckdb(paths: Sequence[Path], of_extensions: bool, connection: Any) -> Any:
    """A relation that reads the files at each query. One pass over them finds the types."""
    connection = connection or _library("duckdb")
    # DuckDB takes each path for a pattern.
    patterns = ("".join(f"[{c}]" if c in "*?[" else c for c in str(path.resolve())) for path in paths)
    files = "[" + ", ".join(_quoted(pattern, "'") for pattern in patterns) + "]"
    source = f"{files}, hive_partitioning = false"
    lengths = ", ".join(f"max(length(json ->> '{key}'))" for key in _INTEGERS)
    survey = f"SELECT json_structure(json) AS s, {lengths} FROM read_ndjson_objects({source}) GROUP BY s"
    structures: dict[str, list[Any]] = {}
    digits: dict[str, int] = {}
    for structure, *longest in (
        connection.sql(f"{survey} ORDER BY length(s) DESC, s").fetchall() if paths else []
    ):
        for key, entry in json.loads(structure).items():
            structures.setdefault(key, []).append(entry)
        digits = {key: max(digits.get(key, 0), n or 0) for key, n in zip(_INTEGERS, longest, strict=True)}
    structures.pop("schema", None)

    types = {key: "VARCHAR[]" if key in _FRACTION_LISTS else _sql_type(s) for key, s in structures.items()}
    if types:
        columns = ", ".join(_quoted(key, "'") + f": '{kind}'" for key, kind in types.items())
        rows = f"read_ndjson({source}, columns = {{{columns}}})"
    else:
        kinds = _EMPTY_TABLE if of_extensions else {"input": str}
        types = {key: {int: "BIGINT", list: "VARCHAR[]"}.get(kind, "VARCHAR") for key, kind in kinds.items()}
        rows = "(SELECT " + ", ".join(f'NULL::{kind} AS "{key}"' for key, kind in types.items()) + " LIMIT 0)"
    return connection.sql(
        f"SELECT {', '.join(_sql_columns(key, digits.get(key, 0)) for key in types)} FROM {rows}"
    )
