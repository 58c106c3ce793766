"""The hard families as number fields, at the prime that they are made for."""

import json
from collections.abc import Callable, Sequence
from typing import Any

from local.families import MEMBERS, Member
from model import Answer, Case, Suite, Task, Verdict
from programs import henselian, pari


def against_pari(title: str, flags: Sequence[str], script: str, summary: Callable[[Any, int], Any]) -> Suite:
    """`flags` end with the one for the prime. `script` prints, for `f` and `p`, the `summary` of our record."""

    def case(member: Member) -> Case:
        def check(ours: Answer, rivals: Sequence[Answer | None]) -> Verdict:
            if rivals[0] is None:
                return Verdict.UNCHECKED
            same = summary(next(henselian.records(ours)), member.p) == json.loads(
                rivals[0].output.read_text()
            )
            return Verdict.INVARIANTS if same else Verdict.DIFFERS

        own = Task(lambda file: henselian.command(*flags, str(member.p), "--file", str(file)), member.lines)
        theirs = Task(
            lambda file: pari.for_each_line(file, f"f = eval(line); {script}", f"p = {member.p};"),
            member.lines,
        )
        return Case(member.name, own, [theirs], check)

    return Suite(title=title, cases=list(map(case, MEMBERS)), rivals=[pari.name()], cap=10)
