"""Products and Swinnerton-Dyer polynomials over F_p(t)."""

from functools import cache

import exact
from model import Case, Command, Suite, Task
from programs import flint_bivariate, pari, python_flint, singular


def dense(p: int, degree: int, height: int) -> str:
    """For gp: a monic polynomial with random coefficients of this height."""
    return f"(x^{degree} + Pol(vector({degree}, i, Pol(vector({height + 1}, j, random({p})), t)), x))"


def product(p: int, degree: int) -> str:
    """For gp: three dense factors, with this degree in each variable together."""
    parts = (degree // 2, degree // 4, degree // 4)
    return f"setrand({degree}); f = Mod(1, {p}) * " + " * ".join(dense(p, part, part) for part in parts)


def swinnerton_dyer(p: int, steps: int) -> str:
    """For gp: the sums of one root of each y^2 - t - i, or in characteristic 2 of each y^2 + t^i*y + t."""
    linear, constant = ("t^i", "t") if p == 2 else ("0", "-t - i")
    root = f"Mod(y, Mod(1, {p}) * (y^2 + {linear}*y + {constant}))"
    step = f"g = lift(subst(f, x, x - {root})); [a, b] = [polcoef(g, 0, y), polcoef(g, 1, y)]"
    return f"f = Mod(1, {p}) * x; for(i = 0, {steps - 1}, {step}; f = a^2 - {linear}*a*b + ({constant})*b^2)"


@cache
def expand(script: str, shown: str = "f") -> str:
    """An expression in the `f` that `script` makes."""
    return pari.evaluate(f"[x, y, t]; {script}; f = liftall(f); print({shown})\n")


def case(name: str, p: int, script: str) -> Case:
    """One polynomial."""
    rows = "[Vecrev(c) | c <- Vecrev(f)]"
    rivals = [
        Task(
            lambda file: Command(flint_bivariate.arguments(file, p)),
            lambda: [expand(script, rows)],
            "[[0], [1]]",
        ),
        Task(lambda file: singular.command(file, p), lambda: [expand(script)]),
    ]
    return Case(
        f"F_{p}(t), {name}", exact.ours(f"F_{p}(t)", lambda: expand(script)), rivals, exact.same_degrees
    )


def suite() -> Suite:
    cases = []
    for p in (2, 7, 65537):
        cases += [case(f"product, degree {2**k}", p, product(p, 2**k)) for k in range(4, 8)]
        cases += [
            case(f"Swinnerton-Dyer, degree {2**k}", p, swinnerton_dyer(p, k))
            for k in range(4, 7 if p == 2 else 8)
        ]
    return Suite(
        title="Factoring over F_p(t)", cases=cases, rivals=[python_flint.name(), singular.name()], cap=5
    )
