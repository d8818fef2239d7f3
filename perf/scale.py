#!/usr/bin/env python3
"""Time and memory on generated instances of growing size, reading included.

The largest default instance takes 400 MB of temporary disk space. The default limit is 60 s.
"""
import argparse
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from harness import Case, Solver, percent, print_table, solver_parser


def scale_rows(solver: Solver, options: argparse.Namespace, file: Path) -> Iterator[list[object]]:
    for n in options.sizes:
        p = max(1, round(n * options.share))
        solver.call("generate", "-n", str(n), "-p", str(p), "--side", str(options.side), "--output", file)
        for weights in options.weights:
            arguments = () if weights == "random" else ("--lambda", weights)
            run = solver.solve(Case("scale", file, arguments, options.limit or 60))
            yield [n, p, weights, run.status, percent(run.gap), f"{run.seconds:.2f}", f"{run.memory_mb:.0f}"]


def main() -> int:
    parser = solver_parser(__doc__)
    parser.add_argument("--sizes", type=int, nargs="+", default=[100, 1000, 10000],
                        help="default: %(default)s")
    parser.add_argument("--share", type=float, default=0.1, help="p as a share of n (default: %(default)s)")
    parser.add_argument("--side", type=int, default=10000, help="as in domp generate (default: %(default)s)")
    parser.add_argument("--weights", nargs="+", default=["median", "center", "random"],
                        help="values of --lambda; `random` keeps the file's (default: %(default)s)")
    options = parser.parse_args()
    solver = Solver(options)
    with tempfile.TemporaryDirectory() as scratch:
        print_table(["n", "p", "λ", "Status", "Gap", "Seconds", "Memory (MB)"],
                    scale_rows(solver, options, Path(scratch) / "generated.domp"))
    return solver.exit_code()


if __name__ == "__main__":
    sys.exit(main())
