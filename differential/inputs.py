"""Seeded polynomials, as text that gp and henselian both read."""

from collections.abc import Callable
from random import Random

Generator = Callable[[Random], str]


def _sum(degree: int, coefficient: Callable[[], str]) -> str:
    return (
        "(" + " + ".join([f"x^{degree}", *(f"{coefficient()}*x^{i}" for i in reversed(range(degree)))]) + ")"
    )


def small(pi: str, unit: str = "1", most: int = 9, *, is_plain: bool = False) -> Generator:
    """Coefficients of mixed valuations. Unless plain, a few have repeated factors or are not monic."""

    def generate(random: Random) -> str:
        def coefficient() -> str:
            return f"({random.randint(-9, 9)} + {random.randrange(3)}*{unit})*{pi}^{random.choice([0, 0, 1, 1, 1, 2, 3, 5])}"

        f, kind = _sum(random.randint(1, most), coefficient), 1.0 if is_plain else random.random()
        if kind < 0.05:
            return f"{f}*{_sum(random.randint(1, 2), coefficient)}^{random.randint(2, 3)}"
        if kind < 0.1:
            return f"({f} - 1)*x*{pi}^{random.randint(1, 3)} + 1"
        return f

    return generate


def deep(pi: str, unit: str = "1", most: int = 18) -> Generator:
    """Keys built on keys, and then close factors, so that the type has several levels."""

    def generate(random: Random) -> str:
        keys, degree, value = ["x"], 1, 1
        while (step := random.choice([2, 2, 2, 3])) * degree <= most:
            value = value * step + random.randrange(3) if degree > 1 else random.randrange(3)
            lower = "*".join(random.sample(keys, random.randrange(len(keys))) or ["1"])
            keys.append(
                f"({keys[-1]}^{step} + ({random.randint(1, 4)} + {random.randrange(2)}*{unit})*{pi}^{value}*{lower})"
            )
            degree *= step
        twin = random.choice(keys[:-1])
        close = f"*({twin} + {pi}^{value + random.randrange(9)})" if random.random() < 0.5 else ""
        return f"{keys[-1]}{close} + {pi}^{2 * value + random.randrange(20)}*x"

    return generate


def product(element: str, most: int = 4, power: int = 3) -> Generator:
    """A few factors with small coefficients; some are in x^2, and some are repeated."""

    def generate(random: Random) -> str:
        def coefficient() -> str:
            return f"({random.randint(-4, 4)} + {random.randint(-1, 2)}*{element}^{random.randint(1, power)})"

        factors = [_sum(random.randint(1, most), coefficient) for _ in range(random.randint(1, 3))]
        f = "*".join([str(random.choice([1, 1, 11, -13])), *factors, *factors[: random.random() < 0.2]])
        return f.replace("x^", "(x^2)^") if random.random() < 0.15 else f

    return generate
