"""The base fields, for our command line and for gp."""

from collections.abc import Sequence
from dataclasses import dataclass

from programs import pari

VARIABLES = "[x, z, b, a, t];"
"""Fixes their priorities in gp."""


@dataclass(frozen=True)
class Field:
    """A local field. The monomials in its generators are a basis of its integers."""

    name: str
    over: str
    p: int
    uniformizer: str
    unit: str
    """A unit that involves every generator."""
    moduli: Sequence[str] = ()
    """The defining polynomials, from the top of the tower down."""
    e: int = 1
    degree: int = 1

    @property
    def is_series(self) -> bool:
        return self.uniformizer == "t"

    def reduced(self, expression: str, digits: int | None = None) -> str:
        """For gp: the normal form of `expression`, exact or to some digits (a multiple of e)."""
        moduli = list(self.moduli)
        if self.is_series:
            moduli += [f"t^{digits}"] if digits else []
            expression = f"Mod(1, {self.p}) * ({expression})"
        elif digits:
            expression = f"Mod(1, {self.p}^{digits // self.e}) * ({expression})"
        for modulus in moduli:
            expression = f"liftpol(Mod({expression}, {modulus}))"
        return f"liftall({expression})"

    def expand(self, script: str) -> str:
        """The normal form of the polynomial `f` that a line of gp defines."""
        return pari.evaluate(f"{VARIABLES}\n{script};\nprint({self.reduced('f')})\n")

    def norm(self, polynomial: str) -> str:
        """The norm to Q_p."""
        steps = "".join(f"f = polresultant({m}, f, variable({m}));" for m in self.moduli)
        return pari.evaluate(f"{VARIABLES}\nf = {polynomial};\n{steps}print(f)\n")


def padic(p: int) -> Field:
    """Q_p."""
    return Field(f"Q_{p}", f"Q_{p}", p, str(p), str(p + 1))


def series(p: int) -> Field:
    """F_p((t))."""
    return Field(f"F_{p}((t))", f"F_{p}((t))", p, "t", f"{p - 1} + t")


EXTENSIONS = [
    Field("Q_2(ζ_8)", "Q_2[z]/(z^4+1)", 2, "1 - z", "1 + z + z^2", ["z^4 + 1"], e=4, degree=4),
    Field("Q_9(√3)", "Q_3[a]/(a^2+1)[b]/(b^2-3)", 3, "b", "1 + a + b", ["b^2 - 3", "a^2 + 1"], e=2, degree=4),
]
SERIES = [series(2), series(5)]
