#!/usr/bin/env python3
"""A simulation of domp-mpi on many ranks of one thread, from the tree that a run has recorded.

Record a proof with `domp solve FILE --threads 1 --trace TRACE`. The last tree of each trace is replayed
under the rules of src/solver/cluster/dealer.cpp, each node taking its recorded time. All before that tree's
first child is serial, and each follower repeats the root. The tree is taken to stay the same, which it does
only if the incumbent does.
"""
import argparse
import heapq
import json
import math
import sys
from dataclasses import dataclass, field
from pathlib import Path

from harness import print_table

# As in src/solver/cluster.
TICK = 0.002
SHORT_MEAL, LONG_MEAL, LARGEST_PARCEL = 0.1, 0.5, 1024


@dataclass
class Node:
    seconds: float
    children: list[int] = field(default_factory=list)
    bound: float = -math.inf


@dataclass
class Rank:
    free_at: float
    waiting: list[tuple[float, int]] = field(default_factory=list)
    in_work: int | None = None
    expects: bool = False
    appetite: int = 1
    last_fed: float = -math.inf


@dataclass
class Tree:
    nodes: dict[int, Node]
    root: int
    serial_seconds: float
    seconds: float


def read_tree(path: Path) -> Tree:
    tree = Tree({}, -1, 0, 0)
    for line in path.read_text(encoding="utf-8").splitlines():
        event = json.loads(line)
        if event["event"] != "node":
            continue
        if event["parent"] is None:
            tree = Tree({event["id"]: Node(0)}, event["id"], event["seconds"], event["seconds"])
        else:
            tree.nodes[event["id"]] = Node(event["seconds"] - tree.seconds)
            tree.nodes[event["parent"]].children.append(event["id"])
        tree.nodes[event["id"]].bound = math.inf if event["bound"] is None else event["bound"]
        tree.seconds = event["seconds"]
    if len(tree.nodes) < 2:
        sys.exit(f"{path} has no tree")
    return tree


class Simulation:
    def __init__(self, tree: Tree, ranks: int, moved_factor: float) -> None:
        self.tree, self.moved_factor = tree, moved_factor
        self.now = tree.serial_seconds
        self.ranks = [Rank(self.now, in_work=tree.root), *(Rank(2 * self.now) for _ in range(ranks - 1))]
        self.moved: set[int] = set()
        self.on_the_way: list[tuple[float, Rank, list[tuple[float, int]]]] = []

    def run(self) -> float:
        """The seconds to the end of the proof."""
        while self.on_the_way or any(rank.waiting or rank.in_work is not None for rank in self.ranks):
            for due, rank, parcel in self.on_the_way:
                if due <= self.now:
                    rank.waiting = sorted(rank.waiting + parcel)
                    rank.expects = False
            self.on_the_way = [flight for flight in self.on_the_way if flight[0] > self.now]
            for rank in self.ranks:
                self.work(rank)
            self.deal()
            self.now += TICK
        return self.now

    def work(self, rank: Rank) -> None:
        rank.free_at = max(rank.free_at, self.now)
        while rank.free_at < self.now + TICK:
            if rank.in_work is not None:
                node = self.tree.nodes[rank.in_work]
                for child in node.children:
                    heapq.heappush(rank.waiting, (node.bound, child))
            rank.in_work = heapq.heappop(rank.waiting)[1] if rank.waiting else None
            if rank.in_work is None:
                return
            factor = self.moved_factor if rank.in_work in self.moved else 1
            rank.free_at += factor * self.tree.nodes[rank.in_work].seconds

    def deal(self) -> None:
        donors = sorted((rank for rank in self.ranks if rank.waiting), key=lambda rank: rank.waiting[0])
        leader = self.ranks[0]
        for rank in self.ranks:
            is_idle = rank.in_work is None
            if rank.waiting or rank.expects or (is_idle and rank.free_at > self.now + TICK):
                continue
            donor = next((other for other in donors if len(other.waiting) + is_idle >= 2), None)
            if donor is None:
                continue
            lasted = self.now - rank.last_fed
            if lasted < SHORT_MEAL:
                rank.appetite = min(2 * rank.appetite, LARGEST_PARCEL)
            elif lasted >= LONG_MEAL:
                rank.appetite = (rank.appetite + 1) // 2
            rank.appetite, rank.last_fed = min(rank.appetite, (len(donor.waiting) + is_idle) // 2), self.now
            donor.waiting.sort()
            parcel = donor.waiting[:2 * rank.appetite:2]
            del donor.waiting[:2 * rank.appetite:2]
            self.moved.update(number for _, number in parcel)
            # Each letter waits for a tick: the state, the request, the gift and the parcel.
            letters = 2 * (rank is not leader) + 2 * (donor is not leader)
            self.on_the_way.append((self.now + letters * TICK, rank, parcel))
            rank.expects = True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("traces", nargs="+", type=Path)
    parser.add_argument("--ranks", default="2,16,256", help="default: %(default)s")
    parser.add_argument("--moved-factor", type=float, default=1.5,
                        help="how much longer a node takes after it has moved (default: %(default)s)")
    options = parser.parse_args()
    counts = [int(word) for word in options.ranks.split(",")]
    trees = {path.stem: read_tree(path) for path in options.traces}
    header = ["Recorded tree", "Nodes", "Seconds", "Serial (s)", *(f"{n} ranks, simulated" for n in counts)]
    print_table(header,
                ([name, f"{len(tree.nodes):,}", f"{tree.seconds:.1f}", f"{tree.serial_seconds:.2f}",
                  *(f"{tree.seconds / Simulation(tree, n, options.moved_factor).run():.1f}" for n in counts)]
                 for name, tree in trees.items()))
    return 0


if __name__ == "__main__":
    sys.exit(main())
