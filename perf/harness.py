"""What the scripts of this folder share: the benchmark cases, running the solver, and Markdown tables."""
import argparse
import csv
import json
import math
import os
import re
import shlex
import subprocess
import sys
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CASES = ROOT / "perf" / "cases.csv"
# A run that is this many seconds past its limit has hung.
GRACE_SECONDS = 30
# The tolerance of "optimal" for real data.
TOLERANCE = 1e-6


@dataclass(frozen=True)
class Case:
    """The optimum lies between `lower` and `upper`; `published` says that a proof of it is in print."""
    suite: str
    file: Path
    arguments: tuple[str, ...]
    limit: float
    lower: float = -math.inf
    upper: float = math.inf
    published: bool = False

    @property
    def label(self) -> str:
        arguments = (word.replace(f"{self.file.parent.parent}/", "DATA/") for word in self.arguments)
        return " ".join([f"{self.file.parent.name}/{self.file.name}", *arguments])


@dataclass(frozen=True)
class Run:
    """`seconds` is the wall time of the whole process, reading included."""
    case: Case
    status: str
    seconds: float
    objective: float | None = None
    bound: float | None = None
    gap: float | None = None
    nodes: int = 0
    memory_mb: float = 0

    @property
    def proved(self) -> bool:
        return self.status == "optimal"

    @property
    def charged_seconds(self) -> float:
        return self.seconds if self.proved else max(self.seconds, self.case.limit)


def contradicts_reference(case: Case, objective: float | None, bound: float | None) -> bool:
    whole = all(value is None or math.isinf(value) or float(value).is_integer()
                for value in (objective, case.lower, case.upper))
    slack = 1e-3 if whole else TOLERANCE * abs(case.upper)
    return ((objective is not None and objective < case.lower - slack)
            or (bound is not None and bound > case.upper + slack))


class Solver:
    """Runs the binary, reports each run on standard error, and counts the faults."""

    def __init__(self, options: argparse.Namespace) -> None:
        self.binary = str(options.binary.resolve())
        self.common = {"--threads": str(options.threads), **as_options(shlex.split(options.options))}
        self.faults = 0
        if not os.access(self.binary, os.X_OK):
            sys.exit(f"{self.binary} is missing; `tools/run --version` builds it")

    def call(self, *arguments: str | Path) -> None:
        if subprocess.run([self.binary, *arguments], stdout=subprocess.DEVNULL).returncode:
            sys.exit(f"domp {arguments[0]} failed")

    def solve(self, case: Case, *arguments: str) -> Run:
        options = {**as_options(case.arguments), **self.common, **as_options(arguments)}
        words = [word for pair in options.items() for word in pair if word]
        run = self.attempt(case, [self.binary, "solve", str(case.file), *words,
                                  "--time-limit", str(case.limit), "--quiet", "--json", "-"])
        self.report(run, " ".join(arguments))
        return run

    def report(self, run: Run, remark: str) -> None:
        self.faults += run.status in ("failed", "wrong")
        print(f"{run.status:12}{run.seconds:8.2f} s  {run.case.label}  {remark}", file=sys.stderr, flush=True)

    @staticmethod
    def attempt(case: Case, command: list[str]) -> Run:
        output, seconds = timed(command, case.limit)
        if output is None:
            return Run(case, "failed", seconds)
        result = json.loads(output)
        wrong = contradicts_reference(case, result["objective"], result["bound"])
        return Run(case, "wrong" if wrong else result["status"], seconds, result["objective"],
                   result["bound"], result["gap"], result["statistics"]["nodes"],
                   result["statistics"]["peak_memory_mb"])

    def exit_code(self) -> int:
        if self.faults:
            print(f"{self.faults} runs failed or contradict the reference", file=sys.stderr)
        return int(self.faults > 0)


def timed(command: list[str], limit: float) -> tuple[str | None, float]:
    """The command's output, or None if it failed or hung, and its wall time."""
    start = time.monotonic()
    try:
        output = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True,
                                timeout=limit + GRACE_SECONDS).stdout
    except (subprocess.TimeoutExpired, subprocess.CalledProcessError):
        output = None
    return output, time.monotonic() - start


def as_options(words: Sequence[str]) -> dict[str, str]:
    """Each option with its value, which is empty for a flag; so a later one can replace an earlier one."""
    options: dict[str, str] = {}
    name = ""
    for word in words:
        if re.match(r"--?[a-z]", word):
            name, _, value = word.partition("=")
            options[name] = value
        else:
            options[name] = word
    return options


def solver_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--binary", type=Path, default=ROOT / "build" / "domp", help="default: build/domp")
    parser.add_argument("--threads", type=int, default=2, help="default: %(default)s")
    parser.add_argument("--limit", type=float, help="seconds for each run, in place of the default")
    parser.add_argument("--options", default="", help="more options for every run: --options='--seed 2'")
    return parser


def suite_parser(description: str | None, suites: Sequence[str], match: str = "") -> argparse.ArgumentParser:
    parser = solver_parser(description)
    parser.add_argument("data", type=Path, help="the folder of the instances, which perf/fetch.py fills")
    parser.add_argument("suites", nargs="*", default=suites, help=f"default: {' '.join(suites) or 'all'}")
    parser.add_argument("--cases", type=Path, help="default: its reference.csv, else perf/cases.csv")
    parser.add_argument("--match", default=match, help="regular expression on 'FOLDER/FILE ARGUMENTS'"
                        + (f" (default: {match})" if match else ""))
    return parser


def read_table(path: Path) -> list[dict[str, str]]:
    if not path.is_file():
        sys.exit(f"{path} is missing")
    with path.open(newline="", encoding="utf-8") as stream:
        return list(csv.DictReader(stream))


def rows_of_suites(path: Path, suites: Sequence[str]) -> list[dict[str, str]]:
    """Without a suite, all of them."""
    rows = read_table(path)
    known = list(dict.fromkeys(row["suite"] for row in rows))
    if unknown := set(suites) - set(known):
        sys.exit(f"no suite is called {unknown.pop()}; there are {', '.join(known)}")
    return [row for row in rows if row["suite"] in (suites or known)]


def read_suites(options: argparse.Namespace) -> dict[str, list[Case]]:
    """The chosen cases, by suite."""
    data = options.data.resolve()
    own = data / "reference.csv"
    suites: dict[str, list[Case]] = {}
    for row in rows_of_suites(options.cases or (own if own.is_file() else CASES), options.suites):
        arguments = tuple(word.replace("DATA/", f"{data}/") for word in row["args"].split())
        case = Case(row["suite"], data / row["file"], arguments, options.limit or float(row["limit_seconds"]),
                    float(row["lower"] or "-inf"), float(row["upper"] or "inf"), is_published(row))
        if not re.search(options.match, case.label):
            continue
        if not case.file.is_file():
            sys.exit(f"{case.file} is missing; `perf/fetch.py {options.data} {case.suite}` fetches it")
        suites.setdefault(case.suite, []).append(case)
    if not suites:
        sys.exit("no case matches")
    return suites


def is_published(row: dict[str, str]) -> bool:
    """Bounds that we helped to close count only if a published run ended with a proof."""
    ours = re.search("domp|prototype", row.get("source", ""))
    return row["lower"] == row["upper"] and (bool(row.get("published_seconds")) or not ours)


def all_cases(options: argparse.Namespace) -> list[Case]:
    return [case for cases in read_suites(options).values() for case in cases]


def geometric_mean(values: Sequence[float], shift: float = 0) -> float:
    return math.exp(sum(math.log(value + shift) for value in values) / len(values)) - shift


def proved_of(runs: Sequence[Run]) -> str:
    return f"{sum(run.proved for run in runs)} of {len(runs)}"


def number(value: float | None) -> str:
    return "-" if value is None else f"{value:.12g}"


def percent(share: float | None) -> str:
    return "-" if share is None else f"{100 * share:.3f}%"


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Prints each row as it comes, so that an interrupted script keeps what it has measured."""
    print("| " + " | ".join(header) + " |\n|---|" + "--:|" * (len(header) - 1), flush=True)
    for row in rows:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
    print()
