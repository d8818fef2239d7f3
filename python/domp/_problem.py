"""Hands the user's data to the solver.

A matrix goes over directly. Tables and points are written to a temporary folder for the command's readers, so
that each of their options and checks holds in Python too. So is a matrix, if such an option is given.
"""
import csv
import os
from collections.abc import Hashable, Iterable, Sequence
from pathlib import Path
from typing import Any

from . import _core
from ._arrays import (Floats, Labels, amounts_of, costs_of, floats_of, ids_of, is_a, lacks_most_pairs,
                      stored_pairs)
from ._options import PARAMETERS, as_settings, checked_text, quoted
from ._points import Points, is_geometry, points_of

# Columns that are added to the user's.
LABEL = "row label"
# The arguments with a number per client: the option that names such a column, and the name that it gets.
AMOUNTS = {"client_weights": ("weight_column", "client weight"),
           "demands": ("demand_column", "client demand")}
# The options that a matrix takes without a reader.
DIRECT = {"p", "lambda_", "open", "closed"}
DIRECT_GROUPS = {"Search", "Output"}


def is_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def is_frame(value: object) -> bool:
    return is_a(value, "pandas", "DataFrame")


class Problem:
    """`options` are the user's, and receive what the readers need to know of the tables in `scratch`."""

    def __init__(self, data: Any, amounts: dict[str, Any], options: dict[str, Any], scratch: Path) -> None:
        self.options = options
        self.scratch = scratch
        self.path = str(scratch / "data")
        self.matrix: _core.Matrix | None = None
        self.weights: list[float] | None = None
        # Where the ids of the result may come from, the likeliest first.
        self.client_labels: list[Labels] = []
        self.site_labels: list[Labels] = []

        if "lambda_" in options and not is_path(options["lambda_"]):
            self.weights = floats_of(options.pop("lambda_"), "lambda_", 1).tolist()
        for name in amounts:
            if AMOUNTS[name][0] in options:
                raise ValueError(f"give either {name} or {AMOUNTS[name][0]}")
        layout = "file" if is_path(data) else self._layout_of(data)
        if layout == "matrix":
            self._take_matrix(data, amounts)
        elif layout == "points":
            self._take_points(data, amounts)
        elif amounts:
            raise ValueError("in a file or a table of pairs, weight_column names the clients' weights, "
                             "and demand_column their demands")
        elif layout == "pairs":
            self._take_pairs(data)
        else:
            self.path = checked_text(os.fsdecode(data))
        self._take_other_places(data)

    def job(self, evaluates: bool) -> _core.Job:
        return _core.Job(self.path, self.matrix, self.weights, f"{self.scratch}{os.sep}",
                         as_settings(self.options), evaluates)

    def _layout_of(self, data: Any) -> str:
        stated = self.options.get("format")
        if stated not in (None, "matrix", "points", *(["pairs"] if is_frame(data) else [])):
            raise ValueError(f"format {stated!r} does not apply to a {type(data).__name__}")
        if stated:
            return str(stated)
        if isinstance(data, Points) or is_geometry(data) or "sites" in self.options:
            return "points"
        if not is_frame(data):
            return "matrix"
        roles = {_core.column_role(checked_text(str(name))) for name in data.columns}
        has_axes = {"x", "y"} <= roles or {"lon", "lat"} <= roles
        has_ends = {"client", "site"} <= roles
        if {"cost_column", "site_column"} & self.options.keys() or (has_ends and not has_axes):
            return "pairs"
        names_axes = {"x_column", "lat_column"} & self.options.keys() and not self._coordinate_options()
        return "points" if has_axes or names_axes else "matrix"

    def _coordinate_options(self) -> list[str]:
        return [name for name in ("client_coordinates", "site_coordinates") if name in self.options]

    def _named_columns(self, frame: Any) -> dict[str, Sequence[object]]:
        """The columns that an option names."""
        named = {str(value) for name, value in self.options.items() if name.endswith("_column")}
        return {str(name): column.tolist() for name, column in frame.items() if str(name) in named}

    def _amount_columns(self, amounts: dict[str, Any], clients: Labels) -> dict[str, Sequence[object]]:
        """The columns for the readers, which the options then name."""
        self.options.update(AMOUNTS[name] for name in amounts)
        return {AMOUNTS[name][1]: amounts_of(own, name, clients).tolist() for name, own in amounts.items()}

    def _take_matrix(self, data: Any, amounts: dict[str, Any]) -> None:
        columns: dict[str, Sequence[object]] = {}
        if is_frame(data):
            for option in {"id_column", "client_column"} & self.options.keys():
                if self.options[option] not in data.columns:
                    raise ValueError(f"{option}: the DataFrame has no column {self.options[option]!r}")
                data = data.set_index(self.options.pop(option))
            columns = self._named_columns(data)
            data = data.loc[:, [str(name) not in columns for name in data.columns]]
            self._check_sites(data)
        # With both amounts, the readers keep the journeys that a weight of 0 would wipe out.
        is_direct = not self._needs_reader() and len(amounts) < len(AMOUNTS)
        pairs = stored_pairs(data) if is_direct and lacks_most_pairs(data) else None
        costs = data if pairs else costs_of(data)
        clients, sites = (list(data.index), list(data.columns)) if is_frame(data) else map(range, costs.shape)
        # An option may swap the rows and the columns.
        self.client_labels, self.site_labels = [clients, sites], [sites, clients]
        client_ids, site_ids = ids_of(clients, "clients"), ids_of(sites, "sites")
        if is_direct:
            lists = [amounts_of(amounts[name], name, clients).tolist() if name in amounts else []
                     for name in AMOUNTS]
            self.matrix = (_core.Matrix.sparse(*pairs, client_ids, site_ids, *lists) if pairs
                           else _core.Matrix(costs, client_ids, site_ids, *lists))
            return
        told = {"format": "matrix", "header": True, "row_labels": True, "exact_ids": True}
        if not {"symmetric", "config"} & {name for name, value in self.options.items() if value is not False}:
            told |= {"self_cost": "given", "one_way": True, "no_route": "none"}  # as without the readers
        self.options = {**told, **self.options}
        columns |= self._amount_columns(amounts, clients)
        write_table(self.path, {LABEL: client_ids, **columns}, site_ids, costs)

    def _check_sites(self, frame: Any) -> None:
        for name, column in frame.items():
            role = _core.column_role(checked_text(str(name)))
            if role in ("id", "client") and "format" not in self.options:
                raise ValueError(f"column {name!r} looks like the clients' ids; make it the index, "
                                 "or give format='matrix' if it is a site")
            if role == "weight":
                raise ValueError(f"column {name!r} looks like no site; drop it, or name it in weight_column "
                                 "or demand_column")
            if column.dtype.kind == "O" and any(isinstance(cell, str) for cell in column):
                raise ValueError(f"column {name!r} holds text; make it the index, or give "
                                 "format='pairs' or 'points' if this is no matrix of costs")

    def _needs_reader(self) -> bool:
        weights = self.options.get("lambda_", "")
        groups = {PARAMETERS[name].group for name in self.options.keys() - DIRECT}
        return not isinstance(weights, str) or weights.startswith("@") or not groups <= DIRECT_GROUPS

    def _take_pairs(self, frame: Any) -> None:
        if any(name is not None for name in frame.index.names):
            frame = frame.reset_index(allow_duplicates=True)
        self.options = {"format": "pairs", "header": True, **self.options}
        write_frame(self.path, frame)
        self.client_labels = self._columns_for(frame, "client")
        self.site_labels = self._columns_for(frame, "site")

    def _columns_for(self, frame: Any, role: str) -> list[Labels]:
        named = str(self.options.get(f"{role}_column"))
        columns = sorted(frame.items(), key=lambda item: (str(item[0]) != named,
                                                          _core.column_role(str(item[0])) != role))
        return [column.drop_duplicates().tolist() for _, column in columns]

    def _take_points(self, data: Any, amounts: dict[str, Any]) -> None:
        self.options.setdefault("format", "points")
        self.client_labels = self._write_places(self.path, data, data, amounts)
        if "sites" not in self.options:
            self.site_labels = self.client_labels

    def _take_other_places(self, data: Any) -> None:
        if "sites" in self.options and not is_path(sites := self.options["sites"]):
            self.options["sites"] = path = str(self.scratch / "sites")
            self.site_labels = self._write_places(path, sites, data, {})
        given = {name: self.options[name] for name in self._coordinate_options()}
        for name, places in given.items():
            if not is_path(places):
                self.options[name] = path = str(self.scratch / name)
                self._write_places(path, places, next(iter(given.values())), {})

    def _write_places(self, path: str, places: Any, like: Any, amounts: dict[str, Any]) -> list[Labels]:
        """A plain array is on the globe if `like` is. Returns the labels."""
        is_first = places is like
        if not (is_frame(places) or is_geometry(places) or isinstance(places, Points)):
            model = points_of(like, like) if is_geometry(like) else like
            places = Points(places, geographic=isinstance(model, Points) and model.geographic)
        labels = places.labels if isinstance(places, Points) else list(places.index)
        named = self._named_columns(places) if is_frame(places) else {}
        has_ids = any(str(self.options.get(f"{kind}_column")) in named for kind in ("id", "client", "site"))
        added: dict[str, Sequence[object]] = {} if has_ids else {LABEL: ids_of(labels, "points")}
        if not has_ids and Path(path).name in ("data", "sites"):
            self.options.setdefault("id_column", LABEL)
        added |= self._amount_columns(amounts, labels)
        if is_geometry(places):
            places = points_of(places, like)
        if isinstance(places, Points):
            axes = ["lon", "lat"] if places.geographic else ["x", "y"]
            if is_first and not places.geographic:  # small numbers are then not suspected to be degrees
                self.options = {"x_column": "x", "y_column": "y", **self.options}
            write_table(path, {**added, **named}, axes, places.coordinates)
        else:
            write_frame(path, places.assign(**added))
        return [*named.values(), labels] if has_ids else [labels]


def write_table(path: str, columns: dict[str, Sequence[object]], names: Sequence[str],
                numbers: Floats) -> None:
    """The `columns`, and then those of `numbers`. No digit is lost."""
    with open(path, "w", encoding="utf-8") as file:
        file.write(",".join(map(quoted, [*columns, *names])) + "\n")
        for row, *cells in zip(numbers, *columns.values()):
            file.write(",".join([*map(quoted, cells), *map(repr, row.tolist())]) + "\n")


def write_frame(path: str, frame: Any) -> None:
    # The shortest text of a float32 would be read as another double, and a date must read as its str().
    kinds = {"f": float, "M": object}
    exact = frame.astype({name: kinds[of.kind] for name, of in frame.dtypes.items() if of.kind in kinds})
    # Without quotes, a label such as #1 would start a comment.
    exact.to_csv(path, index=False, encoding="utf-8", quoting=csv.QUOTE_NONNUMERIC)


def labels_for(ids: Sequence[str], sources: Iterable[Labels]) -> list[Hashable]:
    """The labels of the first source that has all the ids; without one, the ids themselves."""
    for labels in sources:
        # The readers drop the spaces around an id.
        by_id = {str(label).strip(): label for label in labels} | {str(label): label for label in labels}
        if all(id_ in by_id for id_ in ids):
            return [by_id[id_] for id_ in ids]
    return list(ids)
