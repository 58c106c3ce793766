"""Polynomials whose roots are very close together, or whose types are deep."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from local.fields import Field, padic

FORMULAS = """
A(p, n, k, r) = (x + sum(i = 0, r, p^i))^n + p^k;
Am(p, n, k, m) = prod(j = 0, m - 1, (x + 2*j)^n + 2*p^k) + 2*p^(m*n*k);
B(p, k) = (x^2 - 2*x + 4)^3 + p^k;
C(p, k) = ((x^6 + 4*p*x^3 + 3*p^2*x^2 + 4*p^2)^2 + p^6)^3 + p^k;
D(l, p, n, k) = sum(i = 0, l - 1, x^i)^n + p^k;
E(p, j, q = p) = {
  my(e = vector(8));
  e[1] = x^2 + q;
  e[2] = e[1]^2 + (p - 1)*q^3*x;
  e[3] = e[2]^3 + q^11;
  e[4] = e[3]^3 + q^29*x*e[2];
  e[5] = e[4]^2 + (p - 1)*q^42*x*e[1]*e[3]^2;
  e[6] = e[5]^2 + q^88*x*e[3]*e[4];
  e[7] = e[6]^3 + q^295*e[2]*e[4]*e[5];
  e[8] = e[7]^2 + (p - 1)*q^632*x*e[1]*e[2]^2*e[3]^2*e[6];
  e[j];
}
"""
"""The families of J. Guàrdia, E. Nart and S. Pauli, for gp. In E, q is the uniformizer."""


@dataclass(frozen=True)
class Member:
    """One polynomial of those families."""

    family: str
    parameters: tuple[int, ...]

    @property
    def name(self) -> str:
        return f"{self.family}({','.join(map(str, self.parameters))})"

    @property
    def p(self) -> int:
        """The prime that it is made for."""
        return self.parameters[1 if self.family == "D" else 0]

    def lines(self) -> list[str]:
        """The polynomial, expanded."""
        return [padic(self.p).expand(f"{FORMULAS}f = {self.name}")]


MEMBERS = [
    Member("A", (2, 50, 5001, 0)),
    Member("A", (7, 20, 101, 3)),
    Member("A", (101, 100, 1001, 5)),
    Member("Am", (101, 5, 11, 5)),
    Member("Am", (1009, 29, 211, 10)),
    Member("B", (7, 1000)),
    Member("B", (1009, 5000)),
    Member("C", (5, 100)),
    Member("C", (101, 1000)),
    Member("D", (13, 53, 10, 99)),
    Member("D", (101, 2, 2, 3)),
    *(Member("E", (5, j)) for j in range(4, 9)),
    Member("E", (101, 6)),
]


def _tower(field: Field, steps: Sequence[int], last_rise: int = 1) -> tuple[str, Fraction]:
    """A line of gp that sets f to an irreducible polynomial, and the value of its last term.

    From k_0 = x, each key is k_(i+1) = k_i^e + unit·(π^c·k_i^(e−1) + M) for the next e of `steps`. The
    monomial M, in π and the earlier keys, gives k_i a value with a new factor e in its denominator: so
    each step adds a level to the type, and ramifies. The middle term lies above the polygon, and keeps
    the keys dense in characteristic e.
    """
    script, values, value = [f"f = x; k = vector({len(steps)})"], list[Fraction](), Fraction(0)
    pi = field.uniformizer
    for i, e in enumerate(steps):
        index = math.prod(steps[:i])
        value += (last_rise if i == len(steps) - 1 else 1) * e
        value += Fraction(1, index)
        while math.gcd(int(value * index), e * index) > 1:
            value += Fraction(1, index)
        rest, monomial = value, ""
        for j in reversed(range(i)):
            lower = math.prod(steps[:j])
            power = next(n for n in range(steps[j]) if ((rest - n * values[j]) * lower).denominator == 1)
            rest, monomial = rest - power * values[j], f"{monomial} * k[{j + 1}]^{power}"
        middle = f"({pi})^{value // e + 1} * f^{e - 1}"
        key = field.reduced(f"f^{e} + ({field.unit}) * ({middle} + ({pi})^{rest}{monomial})")
        script.append(f"k[{i + 1}] = f; f = {key}")
        values.append(value / e)
        if i + 1 < len(steps):
            value *= steps[i + 1]
    return "; ".join(script), value


def deep(field: Field, steps: Sequence[int], factors: int = 1) -> str:
    """A polynomial with irreducible factors of degree ∏ `steps`, which part only at the last level.

    A product is disturbed far beyond that level, so that its factors have infinitely many digits.
    """
    towers = [_tower(field, steps, rise + 1) for rise in range(factors)]
    script = "g = 1; " + "".join(f"{tower}; g = {field.reduced('g * f')}; " for tower, _ in towers)
    beyond = math.ceil(sum(value for _, value in towers)) + 5
    disturbance = f" + ({field.uniformizer})^{beyond} * (x + {field.unit})" if factors > 1 else ""
    return field.expand(f"{script}f = g{disturbance}")


def unramified(field: Field, degree: int) -> str:
    """A polynomial that has several coprime factors modulo π, which Hensel's lemma lifts."""
    return field.expand(f"f = x^{degree} - x + ({field.uniformizer}) * (x + {field.unit})^{degree - 1}")
