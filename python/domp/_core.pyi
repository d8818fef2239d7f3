"""The extension, built from python/binding. Its headers say what each part does."""
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

VERSION: str
MAX_PAIRS: int
MAX_CLIENTS: int
MAX_SITES: int


class InputError(ValueError):
    ...


class OutputError(OSError):
    ...


class Parameter:
    name: str
    value: str
    help: str
    group: str
    choices: list[str]


class Matrix:
    def __init__(self, costs: NDArray[np.float64], client_ids: Sequence[str], site_ids: Sequence[str],
                 cost_factors: Sequence[float], demands: Sequence[float], /) -> None: ...

    @staticmethod
    def sparse(clients: NDArray[np.intc], sites: NDArray[np.intc], costs: NDArray[np.float64],
               client_ids: Sequence[str], site_ids: Sequence[str], cost_factors: Sequence[float],
               demands: Sequence[float], /) -> "Matrix": ...


class Snapshot:
    seconds: float
    phase: str
    nodes: int
    open_nodes: int
    objective: float | None
    bound: float | None
    gap: float | None
    open_sites: list[int]


class Events:
    log: str
    warnings: list[str]
    progress: list[Snapshot]


class Answer:
    json: str
    text: str
    report: str
    geojson: str | None
    geographic: bool
    weights: list[float]
    failure: str


class Job:
    def __init__(self, path: str, matrix: Matrix | None, weights: Sequence[float] | None, scratch: str,
                 settings: Mapping[str, str], evaluates: bool, /) -> None: ...

    def run(self) -> Answer: ...
    def cancel(self) -> None: ...
    def take_events(self) -> Events: ...
    def client_ids(self) -> list[str]: ...
    def site_ids(self) -> list[str]: ...


def parameters() -> list[Parameter]: ...
def column_role(name: str, /) -> str: ...
def write_file(path: str, text: str, /) -> None: ...
