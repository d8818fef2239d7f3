#!/usr/bin/env python3
"""Compare with CBC, which is given the exported count model and as many threads.

The export is not timed. A run that is not proved counts at its limit.
"""
import re
import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from harness import Case, Run, Solver, all_cases, contradicts_reference, geometric_mean, print_table
from harness import suite_parser, timed


def run_cbc(case: Case, model: Path, threads: int) -> Run:
    output, seconds = timed(["cbc", str(model), "-threads", str(threads), "-timeMode", "elapsed",
                             "-seconds", str(case.limit), "-ratioGap", "0", "-solve"], case.limit)
    found = re.search(r"Optimal solution found\s+Objective value:\s+(\S+)", output or "")
    if found and seconds <= case.limit:
        value = round(float(found[1]), 3)
        return Run(case, "wrong" if contradicts_reference(case, value, value) else "optimal", seconds, value)
    # CBC overruns its limit within a long LP, and that is not held against it.
    out_of_time = seconds >= case.limit or "Stopped on time" in (output or "")
    return Run(case, "time_limit" if out_of_time else "failed", min(seconds, case.limit))


def peer_rows(solver: Solver, cases: list[Case], model: Path, threads: int) -> Iterator[list[str]]:
    ratios = []
    for case in cases:
        solver.call("export", case.file, *case.arguments, "--method", "counts", "--output", model)
        ours, theirs = solver.solve(case), run_cbc(case, model, threads)
        solver.report(theirs, "by cbc")
        ratios.append(theirs.charged_seconds / ours.charged_seconds)
        yield [case.label, *(f"{run.seconds:.2f}" if run.proved else run.status for run in (ours, theirs)),
               f"{ratios[-1]:.0f}"]
    yield [f"Geometric mean of {len(ratios)}", "", "", f"{geometric_mean(ratios):.0f}"]


def main() -> int:
    options = suite_parser(__doc__, ["paper"], r"domp[3-6]0p\d+v1\.").parse_args()
    if not shutil.which("cbc"):
        sys.exit("cbc is missing; in Debian, the package is coinor-cbc")
    solver = Solver(options)
    with tempfile.TemporaryDirectory() as scratch:
        print_table(["Case", "domp (s)", "CBC (s)", "Ratio"],
                    peer_rows(solver, all_cases(options), Path(scratch) / "model.mps", options.threads))
    return solver.exit_code()


if __name__ == "__main__":
    sys.exit(main())
