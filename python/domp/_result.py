"""What solve() and evaluate() return."""
import importlib
import json
import os
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _core, _plots
from ._arrays import Floats
from ._options import checked_text, in_keywords

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame

File = str | os.PathLike[str]

PLAIN_FIELDS = "status exact method message settings statistics journeys coverage".split()


@dataclass(frozen=True, eq=False)
class Result:
    """The fields of the command's JSON result, with the labels of the data. print() shows the answer.

    A value that does not exist is None. Without a solution, the lists of sites and `costs` are empty.
    """
    status: str
    objective: float | None
    bound: float | None
    open_sites: list[Hashable]
    gap: float | None = field(repr=False)
    exact: bool = field(repr=False)
    method: str | None = field(repr=False)
    message: str | None = field(repr=False)
    warnings: list[str] = field(repr=False)
    settings: dict[str, Any] = field(repr=False)
    statistics: dict[str, Any] = field(repr=False)
    clients: list[Hashable] = field(repr=False)
    assigned_sites: list[Hashable] = field(repr=False)
    """Each client's cheapest open site; None if it has a route to none."""
    costs: Floats = field(repr=False)
    """What each client pays, times its weight if it has one."""
    lambda_: Floats = field(repr=False)
    """Cheapest first. With demands, each stands for an equal share of the people."""
    _texts: dict[str, str | None] = field(repr=False)
    _geographic: bool = field(repr=False)
    journeys: dict[str, Any] | None = field(default=None, repr=False)
    """The mean, median, percentile_90, worst_tenth, worst, gini and share_within, in the data's own costs."""
    coverage: dict[str, Any] | None = field(default=None, repr=False)
    """With the option of that name: the share, the number of sites, and the fewest_possible."""
    _columns: dict[str, Floats] = field(default_factory=dict, repr=False)

    def __str__(self) -> str:
        return str(self._texts["answer"]).rstrip()

    @property
    def assignments(self) -> "DataFrame":
        """Each client's `site` and `cost`, and under `within` its `journey`. It needs pandas."""
        pandas = importlib.import_module("pandas")
        index = pandas.Index(self.clients[:len(self.costs)], name="client", tupleize_cols=False)
        table = pandas.DataFrame({"site": self.assigned_sites, "cost": self.costs}, index)
        return table.assign(journey=self._columns["journey"]) if "journey" in self._columns else table

    @property
    def site_summaries(self) -> "DataFrame":
        """Each open site's number of `clients`, `mean_cost` and `worst_cost`. It needs pandas."""
        pandas = importlib.import_module("pandas")
        index = pandas.Index(self.open_sites, name="site", tupleize_cols=False)
        rows = json.loads(self.to_json())["site_summaries"] or []
        return pandas.DataFrame(rows, index).drop(columns="site", errors="ignore")

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """The map if the data has coordinates, and else the sorted costs. Plots need Matplotlib."""
        return self.plot_map(ax) if self._texts["geojson"] else self.plot_costs(ax)

    def plot_map(self, ax: "Axes | None" = None) -> "Axes":
        """The open sites, the clients that each serves, and the other candidates."""
        return _plots.draw_map(json.loads(self.to_geojson())["features"], self._geographic, ax)

    def plot_costs(self, ax: "Axes | None" = None) -> "Axes":
        """The clients' costs, cheapest first, and the weights that multiply them."""
        if self.objective is None:
            raise ValueError(f"there is no solution to plot; the status is {self.status}")
        return _plots.draw_costs(self.costs, self.lambda_, self._columns.get("people"), ax)

    def report(self, path: File | None = None) -> str:
        """The HTML report. Like the next two, it also writes its text to `path`, whole or not at all."""
        return self._text("report", path)

    def to_json(self, path: File | None = None) -> str:
        return self._text("json", path)

    def to_geojson(self, path: File | None = None) -> str:
        return self._text("geojson", path)

    def _text(self, kind: str, path: File | None) -> str:
        text = self._texts[kind]
        if text is None:
            raise ValueError("a map needs coordinates; for a table of costs, give client_coordinates")
        if path is not None:
            _core.write_file(checked_text(os.fsdecode(path)), text)
        return text


def result_of(answer: _core.Answer, clients: list[Hashable], sites: Mapping[str, Hashable]) -> Result:
    """`sites` has the label of each id."""
    fields = json.loads(answer.json)
    plain = {name: fields[name] for name in PLAIN_FIELDS}
    for name in ("objective", "bound", "gap"):
        plain[name] = None if fields[name] is None else float(fields[name])
    assignments = fields["assignments"] or []
    return Result(
        **plain,
        open_sites=[sites[site] for site in fields["open_sites"] or []],
        warnings=[in_keywords(message) for message in fields["warnings"]],
        clients=clients,
        assigned_sites=[sites.get(row["site"]) for row in assignments],
        costs=np.array([row["cost"] for row in assignments], dtype=float),
        lambda_=np.array(answer.weights),
        _texts={"answer": answer.text, "json": answer.json, "report": answer.report,
                "geojson": answer.geojson},
        _geographic=answer.geographic,
        _columns={name: np.array([row[name] for row in assignments], dtype=float)
                  for name in ("people", "journey") if assignments and name in assignments[0]})
