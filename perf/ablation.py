#!/usr/bin/env python3
"""Turn off each technique in turn, and show what it contributes. An unproved run counts at its limit."""
import shlex
import sys
from collections.abc import Iterator

from harness import Case, Solver, all_cases, geometric_mean, print_table, proved_of, suite_parser

VARIANTS = {
    "No heuristic": "--heuristic none",
    "No fixing": "--reduced-cost-fixing off",
    "No restarts": "--restarts off",
    "No branching on counts": "--branch-on sites",
    "The count model's LP": "--method counts",
    "The LP, no probing": "--method counts --probing-effort 0",
    "The LP, no cuts": "--method counts --cut-rounds 0 --cut-depth 0",
    "The LP, no fixing": "--method counts --reduced-cost-fixing off",
}


def variant_rows(solver: Solver, cases: list[Case], variants: dict[str, str]) -> Iterator[list[object]]:
    baseline = 0.0
    for name, words in {"Default": "", **variants}.items():
        runs = [solver.solve(case, *shlex.split(words)) for case in cases]
        seconds = [run.charged_seconds for run in runs]
        baseline = baseline or geometric_mean(seconds)
        yield [name, f"`{words}`" if words else "", proved_of(runs), f"{sum(seconds):.1f}",
               f"{geometric_mean(seconds) / baseline:.2f}", sum(run.nodes for run in runs)]


def main() -> int:
    parser = suite_parser(__doc__, ["paper"], r"domp(60|80|100)p\d+v1\.")
    parser.add_argument("--variant", action="append", metavar="NAME=OPTIONS",
                        help="compare this in place of the built-in list; may be repeated")
    options = parser.parse_args()
    variants = dict(text.partition("=")[::2] for text in options.variant) if options.variant else VARIANTS
    solver = Solver(options)
    print_table(["Variant", "Option", "Proved", "Total (s)", "Slowdown (geometric mean)", "Nodes"],
                variant_rows(solver, all_cases(options), variants))
    return solver.exit_code()


if __name__ == "__main__":
    sys.exit(main())
