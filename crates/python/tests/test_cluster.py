"""Shards on a real scheduler, with worker processes on loopback."""

import os
import signal

import distributed
import pytest

import henselian
from henselian import cluster


@pytest.fixture(scope="module")
def client():
    with distributed.Client(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None, set_as_default=False
    ) as client:
        yield client


def test_a_table_survives_the_death_of_a_worker(client, tmp_path, monkeypatch):
    victims, write = list(client.run(os.getpid).values())[:1], cluster._write

    def write_and_kill(path, text):
        write(path, text)
        if path.suffix == ".jsonl" and victims:
            os.kill(victims.pop(), signal.SIGKILL)

    monkeypatch.setattr(cluster, "_write", write_and_kill)
    table = cluster.extensions("Q_2", 12, tmp_path, shards=100, client=client)
    assert not victims and list(table) == list(henselian.extensions("Q_2", 12))
    assert sum(12 // row.automorphisms for row in table) == henselian.count_extensions("Q_2", 12).extensions


def test_a_second_run_does_what_is_missing(client, tmp_path):
    first = cluster.extensions("Q_3", 6, tmp_path, shards=5, client=client)
    rows = list(first)
    first.paths[2].unlink()
    second = cluster.extensions("Q_3", 6, tmp_path, shards=5, client=client)
    assert (first.computed, second.computed, list(second)) == (5, 1, rows)
    with pytest.raises(henselian.InvalidError, match="another job"):
        cluster.extensions("Q_3", 6, tmp_path, shards=6, client=client)
    max(second.paths, key=lambda path: path.stat().st_size).write_text("")
    with pytest.raises(henselian.InternalError, match="has been changed"):
        cluster.extensions("Q_3", 6, tmp_path, shards=5, client=client)


def test_a_batch_on_the_default_cluster(tmp_path):
    inputs = ["x^2 - 2", "x +", "x^2 - 3", 0.5]
    split, error, inert, inexact = cluster.batch("factor", inputs, tmp_path, shard_size=2, over="Q_7", prec=4)
    assert split == henselian.factor("x^2 - 2", "Q_7", 4) and len(inert) == 1
    assert isinstance(error, henselian.InvalidError) and isinstance(inexact, henselian.InvalidError)


def test_a_folder_of_the_first_release_with_foreign_inputs_is_taken_up(client, tmp_path):
    import flint
    import sympy

    x = sympy.Symbol("x")
    inputs = [sympy.Poly(x**2 - 1), x**2 - 4, flint.nmod_poly([1, 0, 1], 5), [1, 0, -9], 0.5]
    (tmp_path / "job.json").write_text(
        '{"arguments": {"order": "desc"}, "command": "factor", "inputs": "6e85d27b0cb6c44668eb26df1ef59c07a747a798e25ffa6ce8b22ae2ecbb6944", "shard_size": 3, "shards": 2}'
    )
    *results, error = cluster.batch("factor", inputs, tmp_path, shard_size=3, order="desc", client=client)
    assert [len(result) for result in results] == [2, 2, 2, 2] and isinstance(error, henselian.InvalidError)
    with pytest.raises(henselian.InvalidError, match="another job"):
        cluster.batch("factor", inputs[::-1], tmp_path, shard_size=3, order="desc", client=client)
