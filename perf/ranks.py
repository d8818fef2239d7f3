#!/usr/bin/env python3
"""The speed-up of domp-mpi on --ranks ranks of one thread, over domp on one thread.

It takes the cases that need long on one thread. Times are those of the whole command, mpirun included.
"""
import argparse
import sys
from pathlib import Path

from harness import Case, Run, Solver, all_cases, geometric_mean, print_table, suite_parser


class Ranks(Solver):
    def __init__(self, options: argparse.Namespace) -> None:
        super().__init__(options)
        self.launch = ["mpirun", "-n", str(options.ranks), str(Path(self.binary).with_name("domp-mpi"))]

    def attempt(self, case: Case, command: list[str]) -> Run:  # type: ignore[override]
        return Solver.attempt(case, [*self.launch, *command[1:]])


def main() -> int:
    parser = suite_parser(__doc__, ["large", "stalls"])
    parser.set_defaults(threads=1)
    parser.add_argument("--ranks", type=int, default=2, help="default: %(default)s")
    parser.add_argument("--least", type=float, default=30, help="seconds that count as long (default: 30)")
    options = parser.parse_args()
    one, many = Solver(options), Ranks(options)
    rows, speed_ups = [], []
    for case in all_cases(options):
        alone = one.solve(case)
        if alone.seconds <= options.least or not alone.proved:
            continue
        together = many.solve(case)
        speed_ups.append(alone.seconds / together.charged_seconds)
        rows.append([case.label, f"{alone.seconds:.1f}", f"{alone.nodes:,}", f"{together.seconds:.1f}",
                     f"{together.nodes:,}", f"{speed_ups[-1]:.2f}"])
    if speed_ups:
        rows.append([f"Geometric mean of {len(rows)}", "", "", "", "", f"{geometric_mean(speed_ups):.2f}"])
    print_table(["Case", "1 rank (s)", "Nodes", f"{options.ranks} ranks (s)", "Nodes", "Speed-up"], rows)
    return max(one.exit_code(), many.exit_code())


if __name__ == "__main__":
    sys.exit(main())
