"""Shards on a real scheduler, with worker processes on loopback."""

import hashlib
import json
import os
import resource
import signal
import subprocess
import sys
from collections import Counter
from pathlib import Path

import distributed
import psutil
import pytest

import henselian
from henselian import cluster

INSTANT = 1e-9
"""A timeout that has passed at the first look at the clock."""
SLOW = "x^300 + x + 2"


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


def test_a_table_of_groups(client, tmp_path):
    table = cluster.extensions("Q_2", 4, tmp_path, shards=3, client=client, groups=True)
    assert list(table) == list(henselian.extensions("Q_2", 4, groups=True)) == list(cluster.load(tmp_path))
    # Jones and Roberts, A database of local fields.
    assert Counter(row.transitive for row in table) == {"4T1": 12, "4T2": 7, "4T3": 36, "4T4": 1, "4T5": 3}
    with pytest.raises(henselian.InvalidError, match="another job"):
        cluster.extensions("Q_2", 4, tmp_path, shards=3, client=client)
    max(table.paths, key=lambda path: path.stat().st_size).write_text("")
    with pytest.raises(henselian.InternalError, match="has been changed"):
        cluster.extensions("Q_2", 4, tmp_path, shards=3, client=client, groups=True)


@pytest.mark.parametrize(
    "filters",
    [{"group": "D4", "e": 4}, {"abelian": True}, {"slopes": [2, 3]}, {"indices": [5, 2, 0], "groups": True}],
)
def test_a_filtered_table(client, tmp_path, filters):
    rows = list(cluster.extensions("Q_2", 4, tmp_path, shards=3, client=client, **filters))
    assert rows == list(henselian.extensions("Q_2", 4, **filters)) and 0 < len(rows) < 59
    assert cluster.extensions("Q_2", 4, tmp_path, shards=3, **filters).computed == 0


def test_slopes_are_the_same_job_however_they_are_given(client, tmp_path):
    runs = [
        cluster.extensions("Q_2", 4, tmp_path, shards=2, client=client, slopes=slopes)
        for slopes in (iter([2, 3]), (2, 3), "2,3")
    ]
    assert [table.computed for table in runs] == [2, 0, 0]
    assert list(runs[0]) == list(henselian.extensions("Q_2", 4, slopes=[2, 3]))


def test_a_bad_filter_takes_no_folder(client, tmp_path):
    with pytest.raises(henselian.InvalidError):
        cluster.extensions("Q_2", 4, tmp_path, client=client, group="4T99")
    assert not list(tmp_path.iterdir())


def test_a_timeout_is_tried_again(client, tmp_path):
    def run(**effort):
        return cluster.batch(
            "factor", [SLOW, 0.5, 0.5], tmp_path, shard_size=2, client=client, over="F_3", **effort
        )

    for _ in range(2):
        late, *invalid = run(timeout=INSTANT)
        assert isinstance(late, henselian.LimitError) and len(invalid) == 2
    table = run(timeout=600, threads=2, seed=5, prec=None, certify=False)
    answer, *invalid = table
    assert (table.computed, answer) == (1, henselian.factor(SLOW, "F_3"))
    assert [type(error) for error in invalid] == 2 * [henselian.InvalidError]
    assert run().computed == 0
    for other in {"method": "berlekamp"}, {"timeout": -1}:
        with pytest.raises(henselian.InvalidError, match="another job"):
            run(**other)


def test_a_fixed_limit_is_an_answer(client, tmp_path):
    (error,) = cluster.batch("factor", ["x^(10^12)"], tmp_path, client=client)
    assert isinstance(error, henselian.LimitError)
    assert cluster.batch("factor", ["x^(10^12)"], tmp_path, client=client).computed == 0


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux caps the address space")
def test_a_lack_of_memory_is_tried_again(client, tmp_path):
    def cap(room):
        size = resource.RLIM_INFINITY if room is None else psutil.Process().memory_info().vms + room
        resource.setrlimit(resource.RLIMIT_AS, (size, resource.getrlimit(resource.RLIMIT_AS)[1]))

    def run(folder):
        return cluster.batch("roots", ["x^1000000 - x^999999"], tmp_path / folder, client=client, over="F_3")

    expected = list(run("free"))
    client.run(lambda: str(henselian.roots("x^1000000 - x^999999", "F_3")))
    client.run(cap, 40 << 20)
    try:
        (error,) = run("capped")
    finally:
        client.run(cap, None)
    assert isinstance(error, henselian.LimitError) and "memory" in str(error)
    assert list(run("capped")) == expected and len(expected[0]) == 2


def test_the_setbacks_in_a_folder_of_the_first_release_are_tried_again(client, tmp_path):
    inputs = ["x^2 - 1", "x^2 - 4", "x^2 - 9", "x^2 - 16", "x^2 - 25"]
    fingerprint = hashlib.sha256(json.dumps([[text, "Q"] for text in inputs]).encode()).hexdigest()
    (tmp_path / "job.json").write_text(
        '{"arguments": {"over": "F_7", "prec": null, "threads": 4, "timeout": 0.5}, "command": "roots", '
        f'"inputs": "{fingerprint}", "shard_size": 2, "shards": 3}}'
    )

    def error(line, message):
        return json.dumps(
            {"schema": 1, "line": line, "error": {"kind": "limit", "message": message, "column": None}}
        )

    # The spaces, which a fresh answer lacks, show that these are kept.
    answers = [json.dumps(json.loads(henselian.roots(text, "F_7").json())) for text in inputs]
    late = error(2, "the timeout passed before there was an answer; allow more time")
    large = error(3, "this needs more memory than is free; lower the degree or the precision")
    for number, lines in enumerate([[answers[0], late], [large, answers[3]], [answers[4]]], 1):
        (tmp_path / f"shard-00000{number}.jsonl").write_text("".join(f"{line}\n" for line in lines))
    assert list(cluster.load(tmp_path).lines()) == [answers[0], late, large, *answers[3:]]

    table = cluster.batch("roots", inputs, tmp_path, shard_size=2, client=client, over="F_7", timeout=600)
    assert table.computed == 2 and list(table) == [henselian.roots(text, "F_7") for text in inputs]
    assert [line in answers for line in table.lines()] == [True, False, False, True, True]


@pytest.mark.parametrize("failure", [henselian.LimitError("the timeout passed"), MemoryError()])
def test_a_shard_that_fails_loses_no_other(client, tmp_path, monkeypatch, failure):
    def fail_first(over, degree, shard, filters):
        if shard[0] == 1:
            raise failure
        return cluster._list_shard(over, degree, shard, filters)

    with monkeypatch.context() as patch, pytest.raises(type(failure), match="unfinished .*: 1"):
        patch.setattr(cluster, "_list_shard", fail_first)
        cluster.extensions("Q_3", 6, tmp_path, shards=20, client=client, timeout=300)
    with pytest.raises(henselian.InvalidError, match="lacks 1 of its 20 shards"):
        cluster.load(tmp_path)
    table = cluster.extensions("Q_3", 6, tmp_path, shards=20, client=client, timeout=600, galois=False)
    assert table.computed == 1 and list(table) == list(henselian.extensions("Q_3", 6))


@pytest.mark.parametrize(
    "text", ["", "[]", '{"command": "factor"}', '{"command": "factor", "shards": 1, "arguments": 1}']
)
def test_a_damaged_description_is_refused(tmp_path, text):
    (tmp_path / "job.json").write_text(text)
    for call in cluster.load, lambda folder: cluster.extensions("Q_3", 2, folder):
        with pytest.raises(henselian.InvalidError, match="job.json"):
            call(tmp_path)


COUNT_THREADS = """
import threading, time, henselian
print(len(set(henselian.batch(lambda _: time.sleep(0.01) or threading.get_ident(), range(40)))))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has affinities")
@pytest.mark.parametrize(
    ("variables", "is_pinned"),
    [
        ({"SLURM_CPUS_PER_TASK": "1", "SLURM_CPUS_ON_NODE": "64"}, False),
        ({"SLURM_CPUS_ON_NODE": "1"}, False),
        ({"SLURM_CPUS_PER_TASK": "64"}, True),
        ({"SLURM_CPUS_PER_TASK": "0", "SLURM_CPUS_ON_NODE": "many"}, True),
    ],
)
def test_a_batch_keeps_to_the_cores_of_its_job(variables, is_pinned):
    pin = f"import os; os.sched_setaffinity(0, [{min(os.sched_getaffinity(0))}])" if is_pinned else ""
    outside = {name: value for name, value in os.environ.items() if not name.startswith("SLURM_")}
    command = [sys.executable, "-c", pin + COUNT_THREADS]
    assert subprocess.check_output(command, env=outside | variables, text=True) == "1\n"


def test_a_local_cluster_keeps_to_the_cores_of_its_job(tmp_path, monkeypatch):
    threads = []

    class Watched(distributed.Client):
        def submit(self, *arguments, **keywords):
            threads.append(sum(self.nthreads().values()))
            return super().submit(*arguments, **keywords)

    monkeypatch.setattr(distributed, "Client", Watched)
    monkeypatch.setenv("SLURM_CPUS_PER_TASK", "1")
    assert len(list(cluster.extensions("Q_3", 2, tmp_path, shards=2))) == 3 and threads == [1, 1]


def test_the_slurm_script_of_the_manual(tmp_path):
    page = (Path(__file__).resolve().parents[3] / "docs/clusters.md").read_text(encoding="utf-8")
    text = page.split("```bash\n")[1].split("```")[0]
    # sbatch wants an interpreter first, and reads no option after the first command.
    interpreter, *lines = text.splitlines()
    are_options = [line.startswith("#SBATCH ") for line in lines]
    assert interpreter == "#!/bin/bash" and are_options == sorted(are_options, reverse=True)
    assert "#SBATCH --array=1-400" in lines

    def run(task, degree):
        script = tmp_path / "job.sh"
        script.write_text(text.replace("--degree 16", f"--degree {degree}").replace("/400", "/2"))
        script.chmod(0o755)
        path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
        variables = {"PATH": path, "SLURM_ARRAY_TASK_ID": str(task), "SLURM_JOB_ID": str(70 + task)}
        return subprocess.run([script], cwd=tmp_path, env=os.environ | variables, check=False).returncode

    # A failure leaves no part, and a part that is there is not made again.
    assert [run(1, "none"), run(1, 4), run(2, 4), run(2, "none")] == [2, 0, 0, 0]
    rows = [row for part in sorted(tmp_path.glob("part-*.jsonl")) for row in cluster.load(part)]
    assert rows == list(henselian.extensions("Q_2", 4, groups=True))
