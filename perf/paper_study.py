#!/usr/bin/env python3
"""Repeat the comparisons of Martínez-Merino, Ponce and Puerto (TOP 31, 2023) with `domp bench`.

Each table gives our means by size, and after a slash the paper's. Those are in paper_figures.csv: its means
over the 30 instances of each size, with a limit of two hours. Times are CPU seconds on one thread. A run that
several tables need is made once, and the same command resumes an interrupted study.
"""
import argparse
import re
import shlex
import statistics
import subprocess
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from harness import ROOT, print_table, read_table

Record = dict[str, str]

SETTINGS = {
    "woc": "--method woc",
    "soc": "--method soc",
    "woc-cuts": "--method woc-cuts",
    "woc-cuts-pool": "--method woc-cuts --separation pool",
    "rowgen": "--method rowgen",
    "rowgen-pool": "--method rowgen --separation pool",
    "rowgen-b1.1": "--method rowgen --violation 1.1",
    "rowgen-b1.3": "--method rowgen --violation 1.3",
    "rowcol": "--method rowcol",
    "price": "--method price",
}
COMPARISONS = {
    "violation": ("The threshold b", ["rowgen", "rowgen-b1.1", "rowgen-b1.3"]),
    "formulation": ("WOC against SOC", ["woc", "soc"]),
    "separation": ("Pool against callback", ["woc-cuts-pool", "woc-cuts", "rowgen-pool", "rowgen"]),
    "method": ("Branch-and-cut against row generation", ["woc-cuts", "rowgen"]),
    "columns": ("Column generation", ["rowgen", "rowcol", "price"]),
}
HEADER = ["Setting", "n", "Runs", "Time", "Unsolved", "Root gap %", "Gap %", "Columns", "Cuts", "Nodes", "MB"]


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, help="the paper's instances, named as domp20p5v1.domp")
    parser.add_argument("--sizes", type=int, nargs="+", default=[20, 30, 40], help="default: 20 30 40")
    parser.add_argument("--instances", type=int, default=10, help="for each n and p (default: all 10)")
    parser.add_argument("--limit", type=float, default=60, help="seconds for each run (default: 60)")
    parser.add_argument("--comparisons", nargs="+", choices=COMPARISONS, default=list(COMPARISONS),
                        help="default: all")
    parser.add_argument("--options", default="", help="more for every run: --options='--preprocess none'")
    parser.add_argument("--csv", type=Path, default=Path("paper-study.csv"), help="default: %(default)s")
    parser.add_argument("--binary", type=Path, default=ROOT / "build" / "domp", help="default: build/domp")
    return parser.parse_args()


def instances_of_size(folder: Path, size: int, versions: int) -> list[Path]:
    found = []
    for file in folder.glob("*.domp"):
        name = re.fullmatch(r"domp(\d+)p(\d+)v(\d+)", file.stem)
        if name and int(name[1]) == size and int(name[3]) <= versions:
            found.append((int(name[2]), int(name[3]), file))
    if not found:
        sys.exit(f"{folder} has no instance named domp{size}p*v*.domp")
    return [file for _, _, file in sorted(found)]


def run_bench(options: argparse.Namespace, files: Sequence[Path]) -> dict[tuple[str, Path], Record]:
    """Returns the latest run of each setting and file."""
    settings = dict.fromkeys(name for key in options.comparisons for name in COMPARISONS[key][1])
    command = [options.binary.resolve(), "bench", *files, "--csv", options.csv, "--threads", "1",
               "--time-limit", f"{options.limit:g}", *shlex.split(options.options)]
    for name in settings:
        command += ["--setting", f"{name}={SETTINGS[name]}"]
    try:
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    except (OSError, subprocess.CalledProcessError):
        sys.exit(f"{options.binary} bench did not finish")
    return {(run["setting"], Path(run["instance"]).resolve()): run for run in read_table(options.csv)}


def mean_of(runs: Sequence[Record], *fields: str) -> float | None:
    """The mean of the sum of the fields, over the runs that have them."""
    values = [sum(float(run[field]) for field in fields) for run in runs if all(map(run.get, fields))]
    return statistics.fmean(values) if values else None


def mean_gap(runs: Sequence[Record], bound: str) -> float | None:
    pairs = [(float(run["objective"]), float(run[bound])) for run in runs if run["objective"] and run[bound]]
    gaps = [100 * (upper - lower) / upper if upper else 0 for upper, lower in pairs]
    return statistics.fmean(gaps) if gaps else None


def table_row(setting: str, size: int, runs: Sequence[Record], paper: Record) -> list[object]:
    def cell(ours: float | None, digits: int, theirs: str = "") -> str:
        text = "-" if ours is None else f"{ours:.{digits}f}"
        return f"{text} / {paper[theirs]}" if paper.get(theirs) else text

    return [setting, size, len(runs),
            cell(mean_of(runs, "cpu_seconds"), 2, "seconds"),
            cell(sum(run["status"] != "optimal" for run in runs), 0, "unsolved"),
            cell(mean_gap(runs, "root_bound"), 2, "root_gap"),
            cell(mean_gap(runs, "bound"), 2, "gap"),
            cell(mean_of(runs, "variables", "priced_columns"), 0),
            cell(mean_of(runs, "cuts"), 0, "cuts"),
            cell(mean_of(runs, "nodes"), 0, "nodes"),
            cell(mean_of(runs, "peak_memory_mb"), 0, "memory_mb")]


def faults_in(runs: Sequence[Record]) -> Iterator[str]:
    """A failed run, or a bound that another run of the same instance refutes."""
    best = min((float(run["objective"]) for run in runs if run["objective"]), default=float("inf"))
    for run in runs:
        if run["error"]:
            yield f"{run['instance']}, {run['setting']}: {run['error']}"
        elif run["bound"] and float(run["bound"]) > best + 1e-6 * abs(best):
            yield f"{run['instance']}, {run['setting']}: bound {run['bound']} is above the solution {best}"


def main() -> int:
    options = parse_options()
    files = {size: instances_of_size(options.folder, size, options.instances) for size in options.sizes}
    every_file = [file for group in files.values() for file in group]
    done = run_bench(options, every_file)
    figures = read_table(ROOT / "perf" / "paper_figures.csv")
    paper = {(row["setting"], int(row["n"])): row for row in figures}
    for title, settings in (COMPARISONS[key] for key in options.comparisons):
        print(f"### {title}\n")
        print_table(HEADER, (table_row(setting, size, [done[setting, file.resolve()] for file in group],
                                       paper.get((setting, size), {}))
                             for size, group in files.items() for setting in settings))
    faults = [fault for file in every_file
              for fault in faults_in([run for (_, path), run in done.items() if path == file.resolve()])]
    for fault in faults:
        print(fault, file=sys.stderr)
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
