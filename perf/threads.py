#!/usr/bin/env python3
"""The speed-up of --threads over one thread, on the cases that take long on one.

A run that is not proved counts at its limit; a case that neither proves is left out of the mean.
"""
import sys
from collections.abc import Iterator

from harness import Case, Solver, all_cases, geometric_mean, print_table, suite_parser


def speed_up_rows(solver: Solver, cases: list[Case], least: float) -> Iterator[list[str]]:
    speed_ups = []
    for case in cases:
        alone = solver.solve(case, "--threads", "1")
        if alone.seconds <= least:
            continue
        together = solver.solve(case)
        speed_up = "-"
        if alone.proved or together.proved:
            speed_ups.append(alone.charged_seconds / together.charged_seconds)
            speed_up = f"{speed_ups[-1]:.2f}"
        yield [case.label, *(f"{run.seconds:.1f}" if run.proved else run.status for run in (alone, together)),
               speed_up]
    if speed_ups:
        yield [f"Geometric mean of {len(speed_ups)}", "", "", f"{geometric_mean(speed_ups):.2f}"]


def main() -> int:
    parser = suite_parser(__doc__, ["large"])
    parser.add_argument("--least", type=float, default=10, help="seconds that count as long (default: 10)")
    options = parser.parse_args()
    solver = Solver(options)
    print_table(["Case", "1 thread (s)", f"{options.threads} threads (s)", "Speed-up"],
                speed_up_rows(solver, all_cases(options), options.least))
    return solver.exit_code()


if __name__ == "__main__":
    sys.exit(main())
