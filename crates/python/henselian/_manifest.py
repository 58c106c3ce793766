"""A cluster's `job.json`, which tells whether a folder holds the shards of a job."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from henselian.errors import InvalidError

NAME = "job.json"


def _is_effort(key: str, value: Any) -> bool:
    """Whether no answer depends on this keyword. One that is out of range makes each answer an error."""
    if key == "timeout":
        return not isinstance(value, int | float) or value > 0
    return key in ("threads", "seed", "force") and (not isinstance(value, int) or 0 <= value < 2**64)


def essential(keywords: Mapping[str, Any]) -> dict[str, Any]:
    """The keywords that decide the answers. None and False are the same as giving none."""
    return {
        key: value
        for key, value in keywords.items()
        if value is not None and value is not False and not _is_effort(key, value)
    }


def text(job: Mapping[str, Any]) -> str:
    """The same for any two descriptions of one job. An older folder may hold keywords that are not essential."""
    arguments = {"arguments": essential(job["arguments"])} if "arguments" in job else {}
    return json.dumps({**essential(job), **arguments}, sort_keys=True, default=str)


def read(folder: Path) -> dict[str, Any]:
    """The job of a folder."""
    try:
        job = json.loads((folder / NAME).read_bytes())
    except (FileNotFoundError, ValueError):
        job = None
    match job:
        case {"command": str(), "shards": int()} if isinstance(job.get("arguments", {}), dict):
            return dict(job)
    raise InvalidError(f"{folder} has no {NAME} that describes a job")


def shard_paths(folder: Path, shards: int) -> list[Path]:
    """The files of a job, in order."""
    return [folder / f"shard-{index + 1:06}.jsonl" for index in range(shards)]
