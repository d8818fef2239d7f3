"""solve() and evaluate(). The solver runs on other threads, while the caller's passes on what it reports."""
import sys
import tempfile
import warnings
from collections.abc import Callable, Hashable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._options import check_names, in_keywords
from ._problem import Problem, labels_for
from ._result import Result, result_of

# The seconds between two looks at the solver's events and at signals.
TICK = 0.02

Sites = Iterable[Hashable] | int | str | PathLike[str]
Weights = str | PathLike[str] | ArrayLike


class DompWarning(UserWarning):
    """Something that did not stop the solve, such as an option that the method ignores."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped the solve. `result` has its best sites and its bound."""

    def __init__(self, result: Result) -> None:
        super().__init__(result)
        self.result = result


@dataclass(frozen=True)
class Progress:
    """The state of the search. `objective` and `open_sites` are those of the best solution so far."""
    seconds: float
    phase: str
    nodes: int
    open_nodes: int
    objective: float | None
    bound: float | None
    gap: float | None
    open_sites: list[Hashable]


Listener = Callable[[Progress], object]


def solve(data: Any, p: int | None = None, lambda_: Weights | None = None, *, sites: Any = None,
          client_weights: ArrayLike | None = None, open: Sites | None = None, closed: Sites | None = None,
          time_limit: float | None = None, method: str | None = None, progress: Listener | None = None,
          quiet: bool = True, demands: ArrayLike | None = None, **options: Any) -> Result:
    """Opens p sites so that the weighted sum of the clients' sorted costs is least, and proves it.

    data: Costs with a row per client, as an array, a DataFrame or a SciPy sparse matrix. Or places, as
        Points, a GeoDataFrame or a DataFrame with coordinates. Or a DataFrame of pairs, or a file's path.
    p: The number of sites to open, unless the file gives it.
    lambda_: The weights, cheapest cost first: a number per client, or a name such as "median" or "centrum:5".
    sites: The candidate places. Without it they are the clients' own.
    client_weights: A factor for each client's costs, applied before the sorting.
    demands: The people of each client, who are sorted and weighted one by one.
    open, closed: The labels of sites that must be open, or may not be.
    progress: Called on this thread with each Progress. If it returns True, the solve stops.
    quiet: With False, the log goes to sys.stderr.
    options: Any other option of `domp solve`, with _ for -. options() lists them; None is the default.

    Bad input raises ValueError, and Ctrl-C raises Interrupted. A limit or infeasibility is a status.
    """
    given = dict(options, p=p, lambda_=lambda_, sites=sites, open=open, closed=closed, time_limit=time_limit,
                 method=method, quiet=quiet)
    return _call(data, dict(client_weights=client_weights, demands=demands), given, False, progress)


def evaluate(data: Any, open: Sites, lambda_: Weights | None = None, *, sites: Any = None,
             client_weights: ArrayLike | None = None, quiet: bool = True, demands: ArrayLike | None = None,
             **options: Any) -> Result:
    """The objective and the assignments when the sites `open` are open. The rest is as in solve()."""
    given = dict(options, open=open, lambda_=lambda_, sites=sites, quiet=quiet)
    return _call(data, dict(client_weights=client_weights, demands=demands), given, True, None)


def _call(data: Any, amounts: dict[str, Any], given: dict[str, Any], evaluates: bool,
          listener: Listener | None) -> Result:
    check_names(given)
    if listener is not None and not callable(listener):
        raise ValueError("progress must be a function; for the log, give quiet=False")
    given = {name: value for name, value in given.items() if value is not None}
    amounts = {name: value for name, value in amounts.items() if value is not None}
    with tempfile.TemporaryDirectory(prefix="domp-") as scratch:
        problem = Problem(data, amounts, given, Path(scratch))
        try:
            return _Watcher(problem, problem.job(evaluates), listener).run()
        except _core.InputError as error:
            raise ValueError(in_keywords(str(error).replace(f"{scratch}/", ""))) from None


class _Watcher:
    def __init__(self, problem: Problem, job: _core.Job, listener: Listener | None) -> None:
        self.problem = problem
        self.job = job
        self.listener = listener
        self.sites: list[Hashable] = []

    def run(self) -> Result:
        pool = ThreadPoolExecutor(1, "domp")
        running = pool.submit(self.job.run)
        try:
            pool.shutdown(wait=False)
            self.follow(running)
        except BaseException as error:
            self.job.cancel()
            wait([running])  # a second Ctrl-C ends this wait too
            if isinstance(error, KeyboardInterrupt) and running.exception() is None:
                raise Interrupted(self.result(running.result())) from None
            raise
        answer = running.result()
        if answer.failure:
            failure = OSError(answer.failure)
            setattr(failure, "result", self.result(answer))
            raise failure
        return self.result(answer)

    def follow(self, running: "Future[_core.Answer]") -> None:
        done = False
        while not done:
            done = bool(wait([running], TICK).done)
            events = self.job.take_events()
            if events.log:
                print(events.log, end="", file=sys.stderr, flush=True)
            for message in events.warnings:
                warnings.warn(in_keywords(message), DompWarning, stacklevel=5)
            for snapshot in events.progress:
                if self.listener is not None and _is_true(self.listener(self.progress(snapshot))):
                    self.listener = None
                    self.job.cancel()

    def site_labels(self) -> list[Hashable]:
        self.sites = self.sites or labels_for(self.job.site_ids(), self.problem.site_labels)
        return self.sites

    def progress(self, now: _core.Snapshot) -> Progress:
        sites = self.site_labels()
        return Progress(now.seconds, now.phase, now.nodes, now.open_nodes, now.objective, now.bound, now.gap,
                        [sites[site] for site in now.open_sites])

    def result(self, answer: _core.Answer) -> Result:
        return result_of(answer, labels_for(self.job.client_ids(), self.problem.client_labels),
                         dict(zip(self.job.site_ids(), self.site_labels())))


def _is_true(value: object) -> bool:
    """Not any true value: a function that ends in file.write() returns a count."""
    return isinstance(value, (bool, np.bool_)) and bool(value)
