"""Factoring monic integral polynomials: our task, PARI's, and the checks of the answers."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from local.fields import VARIABLES, Field, padic
from measure import run
from model import Answer, Case, Task, Verdict
from programs import henselian, pari

RECHECK_SECONDS = 600


def _as_gp(ours: Answer) -> Path:
    """Rewrites our output as lines `[[factor, multiplicity], ...]`, which is how PARI's task prints."""
    path = ours.output.with_suffix(".gp")
    with path.open("w") as file:
        for record in henselian.records(ours):
            pairs = (f"[{each['poly']}, {each['multiplicity']}]" for each in record["factors"])
            file.write(f"[{', '.join(pairs)}]\n")
    return path


def _holds_on_every_line(first: Path, second: Path, condition: str) -> bool:
    """Whether `condition` holds for the lines `u` and `v` of two files."""
    files = f'U = readvec("{first}"); V = readvec("{second}");'
    failures = f"sum(i = 1, #U, my(u = U[i], v = V[i]); !({condition}))"
    return pari.evaluate(f"{VARIABLES}\n{files}\nprint(#U && #U == #V && !{failures})\n") == "1"


@dataclass(frozen=True)
class Problem:
    """Expanded polynomials in x, to be factored over a field to some digits of its uniformizer."""

    field: Field
    digits: int
    polynomials: Callable[[], Iterable[str]]

    def task(self) -> Task:
        """Ours."""
        arguments = ["factor", "--over", self.field.over, "--prec", str(self.digits)]
        return Task(lambda file: henselian.command(*arguments, "--file", str(file)), self.polynomials)

    def factorpadic(self) -> Task:
        """PARI's, over Q_p."""
        factor = f"F = liftall(factorpadic(eval(line), {self.field.p}, {self.digits}))"
        script = f"{factor}; print(vector(#F~, i, F[i,]))"
        return Task(lambda file: pari.for_each_line(file, script), self.polynomials)

    def multiplies_back(self, ours: Answer) -> bool:
        """Whether the factors multiply to the input, in every digit."""
        product = f"fold((g, h) -> {self.field.reduced('g * h', self.digits)}, [g[1]^g[2] | g <- u])"
        difference = self.field.reduced(f"{product} - v", self.digits)
        return _holds_on_every_line(_as_gp(ours), ours.input, f"{difference} == 0")

    def same_factors(self, ours: Answer, theirs: Answer) -> bool:
        """Whether the factors and their multiplicities are PARI's, in any order and in every digit.

        Its last digits can be wrong, so where it differs it is asked for many more.
        """
        modulus = f"{self.field.p}^{self.digits}"
        u, v = (f"vecsort([concat(Vec(g[1]) % {modulus}, g[2]) | g <- {name}], lex)" for name in "uv")
        if _holds_on_every_line(_as_gp(ours), theirs.output, f"{u} == {v}"):
            return True
        again = replace(self, digits=2 * self.digits + 100).factorpadic().command(theirs.input)
        finished = not run(again, theirs.output, RECHECK_SECONDS).capped
        return finished and _holds_on_every_line(_as_gp(ours), theirs.output, f"{u} == {v}")

    def same_degrees(self, ours: Answer, theirs: Answer) -> bool:
        """Whether the degrees are those that the factors of a squarefree norm imply."""
        u, v = (f"vecsort([poldegree(g[1]) | g <- {name}])" for name in "uv")
        return _holds_on_every_line(_as_gp(ours), theirs.output, f"{self.field.degree} * {u} == {v}")


def against_pari(name: str, problem: Problem) -> Case:
    """Beside `factorpadic`: of the input over Q_p, and of its norm over an extension."""
    field, theirs, same, verdict = problem.field, problem, problem.same_factors, Verdict.AGREES
    if field.moduli:
        theirs = Problem(
            padic(field.p), problem.digits // field.e, lambda: map(field.norm, problem.polynomials())
        )
        same, verdict = problem.same_degrees, Verdict.DEGREES

    def check(ours: Answer, rivals: Sequence[Answer | None]) -> Verdict:
        rival = rivals[0]
        if not problem.multiplies_back(ours) or (rival and not same(ours, rival)):
            return Verdict.DIFFERS
        return verdict if rival else Verdict.PRODUCT

    return Case(name, problem.task(), [None if field.is_series else theirs.factorpadic()], check)


def against_ourselves(name: str, first: Problem, second: Problem) -> Case:
    """The ratio is the time of the second problem over that of the first."""

    def check(ours: Answer, others: Sequence[Answer | None]) -> Verdict:
        if others[0] is None:
            return Verdict.NO_ANSWER
        passed = first.multiplies_back(ours) and second.multiplies_back(others[0])
        return Verdict.PRODUCT if passed else Verdict.DIFFERS

    return Case(name, first.task(), [second.task()], check)
