"""Lists of extensions, beside `padicfields`."""

import json
from collections import Counter
from collections.abc import Sequence

from model import Answer, Case, Command, Suite, Task, Verdict
from programs import henselian, pari

SHAPES = [(2, 10), (3, 9), (5, 10), (2, 8), (3, 12)]
"""The prime and the degree."""


def case(p: int, degree: int, *, has_rival: bool = True) -> Case:
    """PARI prints e, f, the discriminant exponent and the number of conjugates of each class."""
    flags = ["extensions", "--over", f"Q_{p}", "--degree", str(degree)]
    script = f"print([v[2..5] | v <- padicfields({p}, {degree}, 1)])\n"

    def check(ours: Answer, rivals: Sequence[Answer | None]) -> Verdict:
        found = Counter(
            (row["e"], row["f"], row["disc_exponent"], degree // row["automorphisms"])
            for row in henselian.records(ours)
        )
        if rivals[0]:
            expected = Counter(map(tuple, json.loads(rivals[0].output.read_text())))
            return Verdict.AGREES if found == expected else Verdict.DIFFERS
        krasner = pari.evaluate(f"print(padicfields({p}, {degree}, 2))\n")
        mass = sum(key[3] * count for key, count in found.items())
        return Verdict.MASS if str(mass) == krasner else Verdict.DIFFERS

    theirs = Task(lambda _: Command(pari.ARGUMENTS, script)) if has_rival else None
    return Case(f"degree {degree} over Q_{p}", Task(lambda _: henselian.command(*flags)), [theirs], check)


def suite() -> Suite:
    return Suite(
        title="Lists of extensions, whole process",
        cases=[*(case(*shape) for shape in SHAPES), case(2, 16, has_rival=False)],
        rivals=[pari.name()],
        cap=120,
        whole_process=True,
    )
