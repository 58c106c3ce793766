"""Times henselian beside its rivals, checks that the answers agree, and prints Markdown tables."""

import argparse
import os
import platform
import re
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import agreement
import report
from measure import Measurement, RunError, measure, run
from model import Case, Program, Suite
from programs import henselian
from suites import SUITES


def agrees(rival: Program, case: Case, polynomials: Path, ours: Path, output: Path, cap: int) -> bool:
    """A rival's last digits can be wrong, so where it differs it is asked for many more."""
    if agreement.same_factors(case, ours, agreement.save(rival, output)):
        return True
    again = run(rival.command(replace(case, digits=2 * case.digits + 100), polynomials), output, 20 * cap)
    return not again.capped and agreement.same_factors(case, ours, agreement.save(rival, output))


def run_case(us: Program, suite: Suite, case: Case, folder: Path) -> report.Row:
    """Measures every program on one file of input, then checks our answer."""
    polynomials = folder / "input.txt"
    with polynomials.open("w") as file:
        file.writelines(f"{line}\n" for line in case.polynomials())

    def attempt(program: Program, output: Path) -> Measurement | None:
        try:
            return measure(
                program, case, polynomials, output, cap=suite.cap, whole_process=suite.whole_process
            )
        except RunError as error:
            print(f"{program.name()} failed on {case.name}: {error}", file=sys.stderr)
            return None

    our_output, outputs = folder / "ours.txt", [folder / f"rival{i}.txt" for i in range(len(suite.rivals))]
    ours = attempt(us, our_output)
    theirs = [attempt(rival, output) for rival, output in zip(suite.rivals, outputs, strict=True)]
    if ours is None or ours.capped:
        return report.Row(case.name, ours, theirs, "NO ANSWER", passed=False)

    answers = agreement.save(us, our_output)
    verdicts = [
        agrees(rival, case, polynomials, answers, output, suite.cap)
        for rival, output, result in zip(suite.rivals, outputs, theirs, strict=True)
        if result and not result.capped
    ]
    passed = all(verdicts) and agreement.multiply_back(case, answers, polynomials)
    check = "DIFFERS" if not passed else "agrees" if verdicts else "product"
    return report.Row(case.name, ours, theirs, check, passed)


def hardware() -> str:
    """The processor and the system."""
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    return f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores, {platform.system()}"


def main() -> int:
    """Returns 1 if any answer of ours is missing or differs."""
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument("--suite", action="append", choices=SUITES, help="run this suite (default: all)")
    parser.add_argument(
        "--case", action="append", metavar="TEXT", help="run the cases whose names contain this"
    )
    parser.add_argument("--cap", type=int, metavar="SECONDS", help="stop a run after this much CPU time")
    parser.add_argument("--binary", type=Path, help="time this henselian, and build none")
    options = parser.parse_args()
    if options.cap is not None and options.cap < 1:
        parser.error("the cap is at least 1 second")
    suites = []
    for suite in (SUITES[name] for name in options.suite or SUITES):
        if cases := [case for case in suite.cases if any(text in case.name for text in options.case or [""])]:
            suites.append(replace(suite, cases=cases, cap=options.cap or suite.cap))
    if not suites:
        parser.error("no case has such a name")

    sys.set_int_max_str_digits(0)
    us = henselian.Henselian(options.binary.resolve() if options.binary else henselian.build())
    print(f"CPU time on one thread. {hardware()}.")
    passed = True
    for suite in suites:
        print(f"\n{report.header(suite)}", flush=True)
        rows = []
        for case in suite.cases:
            with tempfile.TemporaryDirectory() as folder:
                rows.append(run_case(us, suite, case, Path(folder)))
            print(report.line(rows[-1]), flush=True)
        print(f"\n{report.means(suite, rows)}")
        passed &= all(row.passed for row in rows)
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
