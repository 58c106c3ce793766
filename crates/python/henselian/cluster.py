"""Tables of extensions and batches, cut into shards that run on a Dask cluster.

The workers need only this package. They send each shard back, and it is written here, whole or not at
all. So a second run with the same folder does only what is missing.
"""

import hashlib
import json
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Unpack

from henselian import _first_manifest, _inputs, commands, errors, results
from henselian._records import Result
from henselian.values import Expression, Field

_BATCH_RESULTS: dict[str, type[Result]] = {
    "factor": results.Factorization,
    "factors_in": results.Factors,
    "roots": results.Roots,
    "field": results.Description,
    "galois_group": results.GaloisGroup,
    "splitting_field": results.SplittingField,
    "subfields": results.SubfieldLattice,
    "decompose": results.Decomposition,
    "basis": results.IntegralBasis,
    "reducible_primes": results.ReduciblePrimes,
    "decode": results.Decoding,
    "verify": results.Verdict,
}
_Input = tuple[str, str] | dict[str, Any]
"""A text and its field, or why there is none."""
_TRUTHS = ("irreducible",)
_ERRORS = {error.kind: error for error in errors.Error.__subclasses__()}


@dataclass(frozen=True)
class Table:
    """Finished shards of JSON lines. It iterates over their results, in order."""

    command: str
    paths: list[Path]
    computed: int
    """The shards that this run had to compute."""

    def lines(self) -> Iterator[str]:
        """The JSON of each result."""
        for path in self.paths:
            with path.open(encoding="utf-8") as shard:
                yield from (line.rstrip("\n") for line in shard)

    def __iter__(self) -> Iterator[Any]:
        for line in self.lines():
            record = json.loads(line)
            if error := record.get("error"):
                yield _ERRORS[error["kind"]](error["message"], error.get("column"))
            elif self.command in _TRUTHS:
                yield record[self.command]
            else:
                yield _BATCH_RESULTS.get(self.command, results.Extension)(line)


def _write(path: Path, text: str) -> None:
    draft = path.with_name(f".{path.name}.{os.urandom(4).hex()}")
    try:
        with draft.open("w", encoding="utf-8", newline="\n") as file:
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _run(
    folder: Path,
    job: dict[str, Any],
    work: Callable[..., str],
    tasks: Sequence[tuple[Any, ...]],
    client: Any,
    first_form: Callable[[], dict[str, Any]] = dict,
) -> Table:
    """Computes the shards that the folder lacks. `first_form` gives what an older folder has in place of parts of `job`."""

    def described(job: dict[str, Any]) -> str:
        return json.dumps({**job, "shards": len(tasks)}, sort_keys=True, default=str)

    folder.mkdir(parents=True, exist_ok=True)
    manifest = folder / "job.json"
    if not manifest.exists():
        _write(manifest, described(job))
    stored = manifest.read_text(encoding="utf-8")
    if stored != described(job) and stored != described({**job, **first_form()}):
        raise errors.InvalidError(f"{folder} holds the shards of another job; choose another folder")
    paths = [folder / f"shard-{index + 1:06}.jsonl" for index in range(len(tasks))]
    missing = [(path, task) for path, task in zip(paths, tasks, strict=True) if not path.exists()]
    if missing:
        try:
            import distributed
        except ImportError as error:
            raise ImportError("this needs Dask: pip install 'henselian[dask]'") from error
        with ExitStack() as stack:
            client = client or stack.enter_context(
                distributed.Client(dashboard_address=None, set_as_default=False)
            )
            futures = {client.submit(work, *task, pure=False): path for path, task in missing}
            stack.callback(lambda: client.cancel(list(futures)))
            for future in distributed.as_completed(list(futures), loop=client.loop):
                _write(futures.pop(future), future.result())
                future.release()
    return Table(job["command"], paths, len(missing))


def _list_shard(over: str, degree: int, shard: tuple[int, int], filters: commands.Filters) -> str:
    return "".join(f"{row.json()}\n" for row in commands.extensions(over, degree, shard=shard, **filters))


def extensions(
    over: object,
    degree: int,
    folder: str | os.PathLike[str],
    *,
    shards: int = 64,
    client: Any = None,
    **filters: Unpack[commands.Filters],
) -> Table:
    """The list of extensions, on the cluster of `client` or else on a local one. It is checked against Krasner's mass formula."""
    if shards < 1:
        raise errors.InvalidError("there must be at least one shard")
    count = commands.count_extensions(over, degree, **filters)
    wanted = {key: value for key, value in filters.items() if key != "timeout"}
    job = {"command": "extensions", "field": count.field, "degree": degree, **wanted}
    tasks = [(count.field, degree, (index + 1, shards), filters) for index in range(shards)]
    table = _run(Path(folder), job, _list_shard, tasks, client)
    mass = sum(degree // json.loads(line)["automorphisms"] for line in table.lines())
    if mass != count.extensions:
        raise errors.InternalError(
            f"the shards in {folder} hold {mass} fields and not {count.extensions}; one has been changed"
        )
    return table


def _cause(error: errors.Error) -> dict[str, Any]:
    return {"kind": error.kind, "message": str(error), "column": error.column}


def _portable(item: object, arguments: dict[str, Any]) -> _Input:
    try:
        if isinstance(item, str | Expression):
            return str(item), item.field if isinstance(item, Expression) else "Q"
        # Without an order a list stays a list, which the worker reads.
        subject, field, _ = _inputs.read(item, arguments.get("over"), {"conway": arguments.get("conway")})
        return str(subject), "Q" if "over" in arguments else str(field)
    except errors.Error as error:
        return _cause(error)


def _first_form(item: object) -> _Input:
    try:
        return _first_manifest.text_and_field(item)
    except errors.Error as error:
        return _cause(error)


def _fingerprint(texts: list[_Input]) -> str:
    return hashlib.sha256(json.dumps(texts).encode()).hexdigest()


def _answer_shard(command: str, inputs: list[_Input], first: int, arguments: dict[str, Any]) -> str:
    def answer(line: int, item: _Input) -> str:
        if isinstance(item, dict):
            return json.dumps({"schema": 1, "line": line, "error": item})
        text, own = item
        try:
            result = getattr(commands, command)(
                text, **(arguments if command == "verify" else {"over": own, **arguments})
            )
        except errors.Error as error:
            return answer(line, _cause(error))
        return json.dumps({"schema": 1, command: result}) if command in _TRUTHS else str(result.json())

    return "".join(f"{answer(line, item)}\n" for line, item in enumerate(inputs, first + 1))


def batch(
    command: str,
    inputs: Iterable[object],
    folder: str | os.PathLike[str],
    *,
    shard_size: int = 1000,
    client: Any = None,
    **arguments: Any,
) -> Table:
    """The answers of a command, such as "factor", to all the inputs. A bad input gives its error as a value."""
    if command not in (*_BATCH_RESULTS, *_TRUTHS) or shard_size < 1:
        raise errors.InvalidError(
            f"give a positive shard size, and one of {', '.join([*_BATCH_RESULTS, *_TRUTHS])}"
        )
    if not isinstance(over := arguments.get("over", ""), str):
        arguments["over"] = _inputs.field(over)
    inputs = list(inputs)
    texts = [_portable(item, arguments) for item in inputs]
    job: dict[str, Any] = {
        "command": command,
        "arguments": arguments,
        "inputs": _fingerprint(texts),
    }
    if isinstance(over, Field) and over.default_precision:
        job["default_precision"] = over.default_precision
    tasks = [
        (command, texts[start : start + shard_size], start, arguments)
        for start in range(0, len(texts), shard_size)
    ]

    def first_form() -> dict[str, Any]:
        named = {"over": _first_manifest.field_name(over)} if "over" in arguments else {}
        return {"arguments": {**arguments, **named}, "inputs": _fingerprint(list(map(_first_form, inputs)))}

    return _run(Path(folder), {**job, "shard_size": shard_size}, _answer_shard, tasks, client, first_form)
