"""Permutations of the points 1, …, n, and their groups."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from henselian import _native
from henselian.errors import InvalidError


@dataclass(frozen=True, init=False)
class Permutation:
    """A permutation, from the images of 1, 2, …. It prints in cycles, and calling it moves a point."""

    images: tuple[int, ...]

    def __init__(self, images: Iterable[int]) -> None:
        object.__setattr__(self, "images", tuple(images))
        if sorted(self.images) != list(range(1, len(self.images) + 1)):
            raise InvalidError("a permutation is a list of n images, with each of the points 1, ..., n once")

    def __call__(self, point: int) -> int:
        if not 1 <= point <= len(self.images):
            raise InvalidError(f"the points are 1, ..., {len(self.images)}, and {point} is not one")
        return self.images[point - 1]

    def cycles(self) -> list[tuple[int, ...]]:
        """The cycles of length 2 or more, each from its least point."""
        return list(map(tuple, _native.cycles(self.images)))

    def __str__(self) -> str:
        return "".join(f"({','.join(map(str, cycle))})" for cycle in self.cycles()) or "()"

    def __repr__(self) -> str:
        return f"Permutation({list(self.images)})"

    def _repr_latex_(self) -> str:
        return f"${self}$"

    def to_sympy(self) -> Any:
        """A SymPy `Permutation`, whose points start at 0."""
        from sympy.combinatorics import Permutation

        return Permutation([image - 1 for image in self.images])


@dataclass(frozen=True)
class PermutationGroup:
    """A group of permutations of 1, …, `degree`. `in` tests a `Permutation`, or a list of images."""

    degree: int
    order: int
    generators: tuple[Permutation, ...]

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.degree, self.order, self.generators)

    @cached_property
    def _group(self) -> _native.Group:
        return _native.Group(self.degree, [g.images for g in self.generators])

    @property
    def orbits(self) -> list[list[int]]:
        """In the order of their least points."""
        return self._group.orbits()

    def __contains__(self, g: Permutation | Iterable[int]) -> bool:
        return self._group.contains((g if isinstance(g, Permutation) else Permutation(g)).images)

    def __eq__(self, other: object) -> bool:
        """Two groups are equal if they have the same elements."""
        if not isinstance(other, PermutationGroup):
            return NotImplemented
        same_size = (self.degree, self.order) == (other.degree, other.order)
        return same_size and all(g in self for g in other.generators)

    def __hash__(self) -> int:
        return hash((self.degree, self.order))

    def block_systems(self) -> list[list[list[int]]]:
        """Of a transitive group, the partitions that it preserves, other than the finest and the coarsest."""
        return self._group.block_systems()

    def __str__(self) -> str:
        return f"<{', '.join(map(str, self.generators))}> of order {self.order}"

    def _repr_latex_(self) -> str:
        return "$\\langle " + (",\\ ".join(map(str, self.generators)) or "()") + " \\rangle$"

    def to_sympy(self) -> Any:
        """A SymPy `PermutationGroup`, whose points start at 0."""
        from sympy.combinatorics import PermutationGroup

        identity = Permutation(range(1, self.degree + 1))
        return PermutationGroup([g.to_sympy() for g in self.generators or [identity]])

    def to_sage(self) -> Any:
        """A Sage `PermutationGroup` on the same points."""
        from sage.groups.perm_gps.permgroup import PermutationGroup

        points = list(range(1, max(self.degree, 1) + 1))
        return PermutationGroup([list(g.images) for g in self.generators], domain=points)
