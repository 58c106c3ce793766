"""Tables in pandas and DuckDB."""

import json
import subprocess
import sys
from fractions import Fraction

import duckdb
import pandas
import pytest

import henselian
from henselian import cluster

INTEGERS = ["e", "f", "disc_exponent", "automorphisms", "order", "tame_degree", "unramified_degree"]


def stored(folder, *shards, command="extensions"):
    folder.mkdir(exist_ok=True)
    paths = [folder / f"{number}.jsonl" for number in range(len(shards))]
    for path, records in zip(paths, shards, strict=True):
        path.write_text("".join(f"{json.dumps(record)}\n" for record in records))
    return cluster.Table(command, paths, 0)


def sql_types(relation):
    return dict(zip(relation.columns, map(str, relation.types), strict=True))


@pytest.fixture(scope="module")
def sextics():
    return [json.loads(row.json()) for row in henselian.extensions("Q_2", 6, groups=True)]


def test_pandas_has_exact_numbers(tmp_path, sextics):
    frame = stored(tmp_path, sextics[:1], [], sextics[1:]).to_pandas()
    assert list(frame.columns) == [key for key in sextics[0] if key != "schema"]
    assert all(frame[key].dtype == "int64" for key in INTEGERS)
    assert list(frame.order) == [int(row["order"]) for row in sextics]
    assert list(frame.slopes) == [list(map(Fraction, row["slopes"])) for row in sextics]
    assert list(frame.mean_slope) == [Fraction(row["mean_slope"]) for row in sextics]
    assert (frame.order == frame.tame_degree * frame.unramified_degree * 2 ** frame.slopes.map(len)).all()


def test_duckdb_has_numbers_and_exact_texts(tmp_path, sextics):
    # The first shard has no slope from which to guess a type, and the name of the folder is no pattern.
    stored(tmp_path / "it's 1", sextics)
    table = stored(tmp_path / "it's [1]", sextics[:1], [], sextics[1:])
    relation = table.to_duckdb(duckdb.connect())
    types = sql_types(relation)
    assert {types[key] for key in INTEGERS} == {"BIGINT"} and "schema" not in types
    assert relation.select('poly, "order", slopes, slopes_text, mean_slope, mean_slope_text').fetchall() == [
        (
            row["poly"],
            int(row["order"]),
            [float(Fraction(slope)) for slope in row["slopes"]],
            row["slopes"],
            float(Fraction(row["mean_slope"])),
            row["mean_slope"],
        )
        for row in sextics
    ]


@pytest.mark.parametrize("order", [2**53 + 1, 2**63 - 1, 2**63, 2**127, 3**200])
def test_a_big_order_is_exact_and_a_missing_label_is_null(tmp_path, sextics, order):
    table = stored(tmp_path, sextics, [{**sextics[0], "order": str(order), "transitive": None}])
    frame = table.to_pandas()
    assert int(frame.order.max()) == order and list(frame.transitive.isna()) == [False] * 47 + [True]
    found = table.to_duckdb().filter('transitive IS NULL AND "order" > 1000').select('"order"::VARCHAR')
    assert found.fetchall() == [(str(order),)]


def test_a_table_without_rows_has_the_same_columns(tmp_path, sextics):
    empty, full = stored(tmp_path / "empty", [], []), stored(tmp_path / "full", sextics)
    assert empty.to_pandas().empty and dict(empty.to_pandas().dtypes) == dict(full.to_pandas().dtypes)
    assert not empty.to_duckdb().fetchall() and sql_types(empty.to_duckdb()) == sql_types(full.to_duckdb())
    nothing = cluster.batch("factor", [], tmp_path / "batch")
    assert nothing.to_pandas().empty and not nothing.to_duckdb().fetchall()


def test_a_batch_with_an_error_keeps_its_integers(tmp_path):
    error = {"schema": 1, "line": 1, "error": {"kind": "invalid", "message": "no", "column": None}}
    group = json.loads(henselian.galois_group("x^4 + 2x + 2", "Q_2").json())
    table = stored(tmp_path, [error], [group], command="galois_group")
    frame = table.to_pandas()
    assert frame.order.dtype == "Int64" and frame.order[0] is pandas.NA and frame.order[1] == 24
    assert list(frame.slopes) == [None, 2 * [Fraction(4, 3)]] and list(frame.error) == [error["error"], None]
    rows = table.to_duckdb().select("""error ->> 'kind', "order", slopes, generators""").fetchall()
    assert rows == [("invalid", None, None, None), (None, 24, [4 / 3, 4 / 3], group["generators"])]


def test_a_file_of_the_command_loads_only_if_it_is_whole(tmp_path):
    path = tmp_path / "cubics.jsonl"
    command = [sys.executable, "-m", "henselian", "extensions", "--over", "Q_3", "--degree", "3"]
    text = subprocess.check_output([*command, "--json"], text=True)
    path.write_text(text)
    assert list(cluster.load(path)) == list(henselian.extensions("Q_3", 3))
    assert list(cluster.load(path).to_pandas().disc_exponent) == [0, 3, 3, 4, 4, 4, 4, 5, 5, 5]
    for other in text[:-5], text + '{"schema":1,"error":{}}\n', subprocess.check_output(command, text=True):
        path.write_text(other)
        with pytest.raises(henselian.InvalidError, match="not a whole row"):
            cluster.load(path)


def test_neither_is_needed_until_it_is_asked_for(tmp_path, monkeypatch):
    check = "import sys, henselian.cluster; assert not {'pandas', 'duckdb', 'distributed'} & set(sys.modules)"
    subprocess.check_call([sys.executable, "-c", check])
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(ImportError, match="pip install pandas"):
        stored(tmp_path, []).to_pandas()
