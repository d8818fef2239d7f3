#!/usr/bin/env python3
"""Time and memory with demands: San Francisco with its populations, and TSPLIB points with generated ones.

A generated population is log-normal, with a median of 1,800 and a mean of 3,700: usa13509 gets 50 million.
The default limits are 10 s for San Francisco, 30 s for pr439 and 120 s for usa13509.
"""
import random
import re
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from harness import Case, Solver, percent, print_table, solver_parser

NONNEGATIVE = ["median", "center", "centrum:10%", "centdian:0.5", "percentile:90", "rising", "falling",
               "trimmed:0:5%"]
NAMED = [*NONNEGATIVE, "anticentrum:10%", "cycle:1:2:3", "gini", "range", "cycle:1:-1"]


def with_populations(points: Path, scratch: Path) -> Path:
    generator = random.Random(1)
    section = points.read_text().partition("NODE_COORD_SECTION")[2].partition("EOF")[0]
    rows = [",".join([*line.split(), str(round(generator.lognormvariate(7.5, 1.2)))])
            for line in section.strip().splitlines()]
    table = scratch / f"{points.stem}.csv"
    table.write_text("\n".join(["id,x,y,people", *rows, ""]))
    return table


def cases(data: Path, scratch: Path) -> Iterator[Case]:
    columns = ("--client-column", "DestinationName", "--site-column", "name", "--demand-column", "demand")
    for weights in NAMED:
        for p in ("4", "8"):
            arguments = ("-p", p, "--lambda", weights, *columns)
            yield Case("san-francisco", data / "san-francisco" / "distances.csv", arguments, 10)
    for name, p, names, limit in [("pr439", "10", NONNEGATIVE, 30), ("usa13509", "50", ["centrum:10%"], 120)]:
        table = with_populations(data / "tsplib" / f"{name}.tsp", scratch)
        for weights in names:
            reading = ("--demand-column", "people", "--round", "floor")
            yield Case(name, table, ("-p", p, "--lambda", weights, *reading), limit)


def main() -> int:
    parser = solver_parser(__doc__)
    parser.add_argument("data", type=Path, help="the folder of the instances, which perf/fetch.py fills")
    parser.add_argument("--match", default="", help="regular expression on 'INSTANCE ARGUMENTS'")
    options = parser.parse_args()
    solver = Solver(options)
    with tempfile.TemporaryDirectory() as scratch:
        runs = [solver.solve(Case(case.suite, case.file, case.arguments, options.limit or case.limit))
                for case in cases(options.data, Path(scratch))
                if re.search(options.match, " ".join([case.suite, *case.arguments]))]
    print_table(["Instance", "p", "λ", "Status", "Gap", "Seconds", "Memory (MB)"],
                [[run.case.suite, run.case.arguments[1], run.case.arguments[3], run.status, percent(run.gap),
                  f"{run.seconds:.2f}", f"{run.memory_mb:.0f}"] for run in runs])
    return solver.exit_code()


if __name__ == "__main__":
    sys.exit(main())
