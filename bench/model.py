"""What is run: suites of cases, and the programs that solve them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol


@dataclass(frozen=True)
class Case:
    """Monic polynomials over Z, to be factored over Q_p to some digits."""

    name: str
    p: int
    digits: int
    polynomials: Callable[[], Iterable[str]]
    """Makes the polynomials in x, expanded, and the same on every call."""


@dataclass(frozen=True)
class Command:
    """A process to run."""

    arguments: Sequence[str]
    stdin: str = ""


class Program(Protocol):
    """A factoring program, ours or a rival."""

    def name(self) -> str:
        """The name, with the version."""

    def command(self, case: Case, polynomials: Path) -> Command:
        """Factors each line of the file on one thread, and prints a line for each."""

    def factorizations(self, output: Path) -> Iterator[str]:
        """Each printed line as `[[factor, multiplicity], ...]`."""


@dataclass(frozen=True)
class Suite:
    """The cases of one table."""

    name: str
    title: str
    cases: Sequence[Case]
    rivals: Sequence[Program]
    cap: int
    """The CPU seconds after which a run is stopped."""
    whole_process: bool = False
    """Whether start-up counts."""
    mean_from: float = 0.0
    """The geometric mean leaves out cases that the rival solves in this many seconds."""
