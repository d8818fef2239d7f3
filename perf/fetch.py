#!/usr/bin/env python3
"""Fetch the instances of perf/cases.csv from their public repositories, and write its vectors of weights.

sources.csv says where each file is: the first row whose pattern matches its name gives the repository, the
commit and the end of its path there. Each file must match its line in checksums.csv. Files that are already
in place are kept, so the same command goes on after an interruption. perf/README.md has the credits.
"""
import argparse
import csv
import hashlib
import io
import os
import random
import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from harness import CASES, read_table, rows_of_suites

# It keeps every byte as it is, whatever the file's own encoding.
ENCODING = "latin-1"
DIGEST_DIGITS = 16
WEIGHTS_SEED = 5


def as_csv(rows: Iterable[Iterable[object]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def sized_matrix(text: str) -> str:
    """The line "n p", and then n rows."""
    size, _, *costs = text.split()
    n = int(size)
    return as_csv(costs[row * n:(row + 1) * n] for row in range(n))


def opm_table(text: str) -> str:
    """OpM_LIB has a row in braces for each site, and we need one for each client."""
    rows = re.findall(r"\{([^{}]*)\}", text.partition("table = ")[2])
    return as_csv(zip(*([f"{float(cost):g}" for cost in row.split(",")] for row in rows)))


def columns(*names: str) -> Callable[[str], str]:
    def keep(text: str) -> str:
        return as_csv([names, *([row[name] for name in names] for row in csv.DictReader(io.StringIO(text)))])
    return keep


CONVERSIONS: dict[str, Callable[[str], str]] = {
    "": str, "sized matrix": sized_matrix, "opm table": opm_table,
    "journeys": columns("student", "school", "time"), "incidents": columns("", "X.1", "X", "lat", "long"),
}

# The weight of position k of m, cheapest first and counting from 1.
WEIGHTS: dict[str, Callable[[int, int], int]] = {
    "rising": lambda k, m: k,
    "falling": lambda k, m: m + 1 - k,
    "steps": lambda k, m: 1 if 2 * k <= m else 3 if 10 * k <= 9 * m else 10,
    "differences": lambda k, m: 2 * (2 * k - m - 1),
    "center": lambda k, m: k == m,
    "centrum": lambda k, m: 2 * k > m,
    "middle": lambda k, m: k == m // 2,
    "range": lambda k, m: (k == m) - (k == 1),
    "inner-range": lambda k, m: (k == m - 1) - (k == 2),
}


def weights_text(stem: str) -> str:
    """For a name such as "minus-range-100"."""
    name, _, count = stem.removeprefix("minus-").rpartition("-")
    m, sign = int(count), -1 if stem.startswith("minus-") else 1
    draw = random.Random(WEIGHTS_SEED)
    weights = (draw.randint(m // 4, m) if name == "random" else WEIGHTS[name](k, m) for k in range(1, m + 1))
    return "".join(f"{sign * weight}\n" for weight in weights)


def digest(text: str) -> str:
    """Line ends and other spacing make no difference."""
    return hashlib.sha256(b" ".join(text.encode(ENCODING).split())).hexdigest()[:DIGEST_DIGITS]


@dataclass(frozen=True)
class Wanted:
    name: str
    path: str
    convert: Callable[[str], str]


class Folder:
    """The folder of the instances. It takes a file only whole, and only with the right content."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.digests = {row["file"]: row["digest"] for row in read_table(CASES.with_name("checksums.csv"))}

    def has(self, name: str) -> bool:
        file = self.path / name
        return file.is_file() and digest(file.read_bytes().decode(ENCODING)) == self.digests[name]

    def offer(self, name: str, text: str) -> bool:
        if digest(text) != self.digests[name]:
            return False
        file = self.path / name
        file.parent.mkdir(parents=True, exist_ok=True)
        partial = file.with_name(file.name + ".partial")
        partial.write_bytes(text.encode(ENCODING))
        partial.replace(file)
        return True


def git(folder: Path, *words: str, text: str = "") -> str:
    # A repository that has gone would ask for a password.
    environment = {**os.environ, "GIT_TERMINAL_PROMPT": "0"}
    return subprocess.run(["git", "-C", folder, *words], input=text, stdout=subprocess.PIPE, check=True,
                          text=True, errors="surrogateescape", env=environment).stdout


def take(folder: Folder, file: Wanted, candidates: Iterable[Path]) -> bool:
    for candidate in candidates:
        try:
            text = file.convert(candidate.read_bytes().decode(ENCODING))
        except (ValueError, KeyError, csv.Error):
            continue
        if folder.offer(file.name, text):
            return True
    return False


def fetch(folder: Folder, url: str, commit: str, files: Sequence[Wanted]) -> None:
    """Only the wanted files of the one commit are downloaded."""
    with tempfile.TemporaryDirectory() as scratch:
        clone = Path(scratch)
        git(clone, "clone", "--quiet", "--filter=blob:none", "--no-checkout", "--", url, ".")
        tree = git(clone, "ls-tree", "-rz", "--name-only", commit).split("\0")
        found = {file: [path for path in tree if f"/{path}".endswith(f"/{file.path}")] for file in files}
        git(clone, "sparse-checkout", "set", "--no-cone", "--stdin",
            text="".join(f"/{path}\n" for paths in found.values() for path in paths))
        git(clone, "checkout", "--quiet", "--detach", commit)
        for file, paths in found.items():
            if not take(folder, file, (clone / path for path in paths)):
                fault = "is not the file that was measured" if paths else "is not there"
                print(f"{url} at {commit}: {file.path} {fault}", file=sys.stderr)


def files_of(suites: Sequence[str]) -> list[str]:
    rows = rows_of_suites(CASES, suites)
    return sorted({name for row in rows for name in [row["file"], *re.findall(r"DATA/(\S+)", row["args"])]})


def by_source(names: Iterable[str]) -> dict[tuple[str, str], list[Wanted]]:
    sources = read_table(CASES.with_name("sources.csv"))
    wanted = defaultdict(list)
    for name in names:
        row, match = next((row, match) for row in sources if (match := re.fullmatch(row["files"], name)))
        file = Wanted(name, match.expand(row["path"]), CONVERSIONS[row["conversion"]])
        wanted[row["repository"], row["commit"]].append(file)
    return wanted


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path, help="the folder to fill")
    parser.add_argument("suites", nargs="*", help="default: all")
    parser.add_argument("--mirror", default="https://github.com", metavar="URL",
                        help="where OWNER/REPOSITORY is cloned from (default: %(default)s)")
    options = parser.parse_args()
    folder, names = Folder(options.data), files_of(options.suites)
    absent = [name for name in names if not folder.has(name)]
    weights = [name for name in absent if name.startswith("weights/")]
    try:
        for name in weights:
            folder.offer(name, weights_text(Path(name).stem))
        for (repository, commit), files in by_source(name for name in absent if name not in weights).items():
            print(f"fetching {len(files)} files of {repository}", file=sys.stderr, flush=True)
            try:
                fetch(folder, f"{options.mirror}/{repository}", commit, files)
            except subprocess.CalledProcessError:
                print(f"cannot fetch {repository} at {commit}", file=sys.stderr)
    except OSError as error:
        sys.exit(str(error))
    missing = sum(not folder.has(name) for name in absent)
    print(f"{options.data} has {len(names) - missing} of the {len(names)} files")
    return int(missing > 0)


if __name__ == "__main__":
    sys.exit(main())
