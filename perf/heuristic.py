#!/usr/bin/env python3
"""How far the heuristic alone (--node-limit 0) is above the reference's best known value."""
import math
import sys

from harness import TOLERANCE, Run, Solver, percent, print_table, read_suites, suite_parser


def excess(run: Run) -> float:
    """Relative to the best known value, or to 1 where that is 0. Beating it counts as matching it."""
    if run.objective is None:
        return math.inf
    return max(0, run.objective - run.case.upper) / (abs(run.case.upper) or 1)


def quality_row(name: str, runs: list[Run]) -> list[object]:
    excesses = [excess(run) for run in runs]
    return [name, len(runs), sum(share <= TOLERANCE for share in excesses),
            percent(sum(excesses) / len(runs)), percent(max(excesses)),
            f"{sum(run.seconds for run in runs) / len(runs):.3f}"]


def main() -> int:
    options = suite_parser(__doc__, ["paper", "large", "wide", "negative"]).parse_args()
    solver = Solver(options)
    print_table(["Suite", "Cases", "At the best known", "Mean excess", "Worst excess", "Mean time (s)"],
                (quality_row(name, [solver.solve(case, "--node-limit", "0") for case in cases])
                 for name, cases in read_suites(options).items()))
    return solver.exit_code()


if __name__ == "__main__":
    sys.exit(main())
