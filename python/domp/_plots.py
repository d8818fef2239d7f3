"""The pictures of a result. Matplotlib is imported only when one is drawn."""
import math
from typing import TYPE_CHECKING, Any

import numpy as np

from ._arrays import Floats

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# More names would hide the map.
MOST_NAMED_SITES = 30
# Nearer to a pole than this, a degree of longitude is too short to draw to scale.
HIGHEST_LATITUDE = 85


def _axes(ax: "Axes | None") -> "Axes":
    if ax is not None:
        return ax
    from matplotlib.pyplot import subplots
    return subplots(layout="constrained")[1]


def _places(features: list[Any]) -> Floats:
    return np.array([feature["geometry"]["coordinates"] for feature in features], dtype=float).reshape(-1, 2)


def draw_map(features: list[Any], geographic: bool, ax: "Axes | None") -> "Axes":
    """`features` are those of the result's GeoJSON."""
    from matplotlib.collections import LineCollection
    ax = _axes(ax)
    links, clients, sites = ([feature for feature in features if feature["properties"]["kind"] == kind]
                             for kind in ("link", "client", "site"))
    opened = [site for site in sites if site["properties"]["open"]]
    closed = [site for site in sites if not site["properties"]["open"]]
    palette = {site["properties"]["site"]: f"C{number}" for number, site in enumerate(opened)}

    def colours(group: list[Any]) -> list[str]:
        return [palette.get(feature["properties"]["site"], "grey") for feature in group]

    ax.add_collection(LineCollection(list(_places(links).reshape(-1, 2, 2)), colors=colours(links),
                                     linewidths=0.7, alpha=0.5, zorder=1))
    ax.scatter(*_places(closed).T, s=25, marker="s", facecolors="none", edgecolors="grey", label="Other site")
    ax.scatter(*_places(clients).T, s=12, color=colours(clients), label="Client")
    ax.scatter(*_places(opened).T, s=80, marker="s", color=colours(opened), edgecolors="black",
               label="Open site")
    for site in opened if len(opened) <= MOST_NAMED_SITES else []:
        ax.annotate(site["properties"]["site"], site["geometry"]["coordinates"], xytext=(7, 7),
                    parse_math=False, textcoords="offset points",
                    bbox={"color": "white", "alpha": 0.75, "pad": 1})
    latitude = min(abs(float(_places(clients)[:, 1].mean())), HIGHEST_LATITUDE) if geographic else 0
    ax.set_aspect(1 / math.cos(math.radians(latitude)))
    ax.set(xlabel="Longitude" if geographic else "x", ylabel="Latitude" if geographic else "y")
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncol=3, frameon=False)
    return ax


def draw_costs(costs: Floats, weights: Floats, people: Floats | None, ax: "Axes | None") -> "Axes":
    ax = _axes(ax)
    counts = np.ones(len(costs)) if people is None else people
    order = np.flatnonzero(counts)[np.argsort(costs[counts > 0])]
    edges = np.append(0, np.cumsum(counts[order])) + 0.5
    ax.stairs(costs[order], edges, fill=True, alpha=0.6)
    ax.set(xlabel=f"Position, cheapest {'client' if people is None else 'person'} first", ylabel="Cost")
    ax.xaxis.get_major_locator().set_params(integer=True)
    right = ax.twinx()
    right.stairs(weights, np.linspace(edges[0], edges[-1], len(weights) + 1), baseline=None, color="C1",
                 linewidth=2)
    right.set_ylabel("Weight λ", color="C1")
    return ax
