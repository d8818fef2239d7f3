#!/usr/bin/env python3
"""Measure the time and memory of reading each format, at a usual size and at ten times its pairs.

Prints the table of docs/guide/input.md. The files are random, and are written to a temporary folder.
"""
import argparse
import json
import os
import random
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

# Clients, and as many sites: a million pairs, and ten million.
SIZES = [1000, 3163]
RUNS = 3


def cost_rows(size: int, separator: str) -> Iterator[str]:
    costs = [f"{random.uniform(1, 9999):.1f}" for _ in range(2 * size)]
    return (separator.join(costs[row:row + size]) for row in range(size))


def domp_lines(size: int) -> Iterator[str]:
    yield f"DIMENSION : {size}\nCOST_SECTION"
    yield from cost_rows(size, " ")


def matrix_lines(size: int) -> Iterator[str]:
    yield "client," + ",".join(str(site + 1) for site in range(size))
    yield from (f"C{client},{row}" for client, row in enumerate(cost_rows(size, ",")))


def pairs_lines(size: int) -> Iterator[str]:
    yield "client,site,cost"
    for client, row in enumerate(cost_rows(size, ",")):
        yield "\n".join(f"C{client},{site},{cost}" for site, cost in enumerate(row.split(","), 1))


def points_lines(size: int) -> Iterator[str]:
    yield "lat,long"
    yield from (f"{random.uniform(50, 55):.5f},{random.uniform(-4, 1):.5f}" for _ in range(size))


def tsplib_lines(size: int) -> Iterator[str]:
    yield f"DIMENSION : {size}\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION"
    yield from (f"{node + 1} {random.randint(0, 99999)} {random.randint(0, 99999)}" for node in range(size))


def orlib_lines(size: int) -> Iterator[str]:
    yield f"{size} {20 * size} 1"
    for edge in range(20 * size):
        yield f"{edge % size + 1} {random.randint(1, size)} {random.randint(1, 100)}"


FORMATS: dict[str, Callable[[int], Iterator[str]]] = {
    "domp": domp_lines, "matrix": matrix_lines, "pairs": pairs_lines,
    "points": points_lines, "tsplib": tsplib_lines, "orlib": orlib_lines,
}


def measure(binary: str, file: Path) -> tuple[float, float]:
    """The CPU seconds and the peak megabytes of evaluating one site, which is all but pure reading."""
    result = file.with_suffix(".json")
    command = [binary, "evaluate", str(file), "--open", "1", "--quiet", "--json", str(result)]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"{binary} failed on {file.name}")
    return usage.ru_utime + usage.ru_stime, json.loads(result.read_text())["statistics"]["peak_memory_mb"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", default="build/domp")
    binary = parser.parse_args().binary
    random.seed(1)
    print("| Format |" + "".join(f" {size:,} × {size:,}: file | CPU | Peak memory |" for size in SIZES))
    print("|---|" + "---:|" * 3 * len(SIZES))
    with tempfile.TemporaryDirectory() as folder:
        for name, lines in FORMATS.items():
            row = f"| `{name}` |"
            for size in SIZES:
                file = Path(folder) / name
                with file.open("w") as stream:
                    stream.writelines(line + "\n" for line in lines(size))
                seconds, memory = min(measure(binary, file) for _ in range(RUNS))
                row += f" {file.stat().st_size / 2**20:.2f} MB | {seconds:.2f} s | {memory:.0f} MB |"
            print(row, flush=True)


if __name__ == "__main__":
    main()
