#!/usr/bin/env python3
"""Run the benchmark suites. Prints a table of them, the cases left open, and the optima not yet in print."""
import sys

from harness import Run, Solver, geometric_mean, number, percent, print_table, proved_of, read_suites
from harness import suite_parser


def suite_row(name: str, runs: list[Run]) -> list[str]:
    seconds = [run.charged_seconds for run in runs]
    return [name, proved_of(runs), f"{sum(seconds):.1f}", f"{geometric_mean(seconds):.3f}",
            f"{max(seconds):.1f}", f"{max(run.memory_mb for run in runs):.0f}"]


def main() -> int:
    options = suite_parser(__doc__, []).parse_args()
    solver = Solver(options)
    suites = {name: [solver.solve(case) for case in cases] for name, cases in read_suites(options).items()}
    print_table(["Suite", "Proved", "Total (s)", "Geometric mean (s)", "Slowest (s)", "Most memory (MB)"],
                (suite_row(name, runs) for name, runs in suites.items()))
    runs = {run.case.label: run for runs in suites.values() for run in runs}.values()
    if left := [run for run in runs if not run.proved]:
        print_table(["Not proved", "Status", "Bound", "Objective", "Gap"],
                    ([run.case.label, run.status, number(run.bound), number(run.objective), percent(run.gap)]
                     for run in left))
    if new := [run for run in runs if run.proved and not run.case.published]:
        print_table(["No published proof", "Optimum", "Seconds"],
                    ([run.case.label, number(run.objective), f"{run.seconds:.2f}"] for run in new))
    return solver.exit_code()


if __name__ == "__main__":
    sys.exit(main())
