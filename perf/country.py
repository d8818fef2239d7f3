#!/usr/bin/env python3
"""Time, gap and memory on generated points and lists of pairs that no matrix could hold, reading included.

Points lie evenly at random, and one in a hundred opens. A list has a site for every five clients, of which
one in ten opens, and about 50 pairs per client. The default limit is 120 s.
"""
import argparse
import math
import random
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from harness import Case, Solver, percent, print_table, solver_parser

SIDE = 1e6
# A client is paired with the sites in so many cells of a grid to each side of its own.
REACH = 3


def write_points(file: Path, clients: int) -> None:
    draw = random.Random(1).uniform
    rows = (f"{client},{draw(0, SIDE):.1f},{draw(0, SIDE):.1f}\n" for client in range(clients))
    file.write_text("id,x,y\n" + "".join(rows))


def write_pairs(file: Path, clients: int) -> None:
    """Each cell of the grid has one site, anywhere within it."""
    draw = random.Random(1).random
    cells = math.isqrt(clients // 5) + 1
    sites = [[(x + draw(), y + draw()) for y in range(cells)] for x in range(cells)]

    def around(place: float) -> range:
        first = min(max(int(place) - REACH, 0), cells - 2 * REACH - 1)
        return range(first, first + 2 * REACH + 1)

    with file.open("w") as rows:
        rows.write("client,site,cost\n")
        for client in range(clients):
            place = (draw() * cells, draw() * cells)
            rows.writelines(f"c{client},s{x}-{y},{math.dist(place, sites[x][y]) * SIDE / cells:.0f}\n"
                            for x in around(place[0]) for y in around(place[1]))


def country_rows(solver: Solver, options: argparse.Namespace, file: Path) -> Iterator[list[object]]:
    for clients in options.sizes:
        for source in options.sources:
            (write_points if source == "points" else write_pairs)(file, clients)
            p = clients // (100 if source == "points" else 50)
            for own in options.weights if source == "points" else ["median"]:
                arguments = ("-p", str(p), "--lambda", own)
                run = solver.solve(Case("country", file, arguments, options.limit or 120))
                yield [source, clients, p, own, percent(run.gap), f"{run.seconds:.1f}",
                       f"{run.memory_mb:.0f}"]


def main() -> int:
    parser = solver_parser(__doc__)
    parser.add_argument("--sizes", type=int, nargs="+", default=[10_000, 100_000],
                        help="default: %(default)s")
    parser.add_argument("--sources", nargs="+", choices=["points", "pairs"], default=["points", "pairs"])
    parser.add_argument("--weights", nargs="+", default=["median", "centrum:10%", "trimmed:10%:10%"],
                        help="values of --lambda for the points")
    options = parser.parse_args()
    solver = Solver(options)
    with tempfile.TemporaryDirectory() as scratch:
        print_table(["Costs", "Clients", "p", "λ", "Gap", "Seconds", "MB"],
                    country_rows(solver, options, Path(scratch) / "country.csv"))
    return solver.exit_code()


if __name__ == "__main__":
    sys.exit(main())
