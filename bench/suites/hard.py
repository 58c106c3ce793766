"""The families of test polynomials of J. Guàrdia, E. Nart and S. Pauli, from their formulas.

Their roots are very close together, or their types are deep.
"""

from model import Case, Suite
from programs import pari

DIGITS = 20

FORMULAS = """
A(p, n, k, r) = (x + sum(i = 0, r, p^i))^n + p^k;
Am(p, n, k, m) = prod(j = 0, m - 1, (x + 2*j)^n + 2*p^k) + 2*p^(m*n*k);
B(p, k) = (x^2 - 2*x + 4)^3 + p^k;
C(p, k) = ((x^6 + 4*p*x^3 + 3*p^2*x^2 + 4*p^2)^2 + p^6)^3 + p^k;
D(l, p, n, k) = sum(i = 0, l - 1, x^i)^n + p^k;
E(p, j) = {
  my(e = vector(8));
  e[1] = x^2 + p;
  e[2] = e[1]^2 + (p - 1)*p^3*x;
  e[3] = e[2]^3 + p^11;
  e[4] = e[3]^3 + p^29*x*e[2];
  e[5] = e[4]^2 + (p - 1)*p^42*x*e[1]*e[3]^2;
  e[6] = e[5]^2 + p^88*x*e[3]*e[4];
  e[7] = e[6]^3 + p^295*e[2]*e[4]*e[5];
  e[8] = e[7]^2 + (p - 1)*p^632*x*e[1]*e[2]^2*e[3]^2*e[6];
  e[j];
}
"""


def member(family: str, *parameters: int) -> Case:
    """One polynomial of a family, over the Q_p that it is made for."""
    name = f"{family}({','.join(map(str, parameters))})"
    p = parameters[1 if family == "D" else 0]
    return Case(name, p, DIGITS, lambda: [pari.evaluate(f"{FORMULAS}print({name})\n")])


SUITE = Suite(
    name="hard",
    title=f"Hard families, at {DIGITS} digits",
    cases=[
        member("A", 2, 50, 5001, 0),
        member("A", 7, 20, 101, 3),
        member("A", 101, 100, 1001, 5),
        member("Am", 101, 5, 11, 5),
        member("Am", 1009, 29, 211, 10),
        member("B", 7, 1000),
        member("B", 1009, 5000),
        member("C", 5, 100),
        member("C", 101, 1000),
        member("D", 13, 53, 10, 99),
        member("D", 101, 2, 2, 3),
        *(member("E", 5, j) for j in range(4, 9)),
        member("E", 101, 6),
    ],
    rivals=[pari.Pari()],
    cap=20,
    mean_from=0.1,
)
