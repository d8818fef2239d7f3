"""Places, from coordinates and from GeoPandas."""
from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import floats_of, is_a


class Points:
    """Places whose distances are the costs.

    A row of `coordinates` is x and y in a plane. With `geographic` it is the longitude and then the latitude,
    in degrees, and the costs are great-circle metres. `labels` default to a DataFrame's index, else 0, 1, ...
    """

    def __init__(self, coordinates: ArrayLike, *, geographic: bool = False,
                 labels: Iterable[Hashable] | None = None) -> None:
        self.coordinates = floats_of(coordinates, "the coordinates", 2)
        self.geographic = geographic
        count, columns = self.coordinates.shape
        if labels is None:
            is_frame = is_a(coordinates, "pandas", "DataFrame")
            labels = getattr(coordinates, "index") if is_frame else range(count)
        self.labels = list(labels)
        if columns != 2:
            raise ValueError(f"the coordinates must have 2 columns, not {columns}")
        if len(self.labels) != count:
            raise ValueError(f"there are {count} points, but {len(self.labels)} labels")
        if len(bad := np.flatnonzero(~np.isfinite(self.coordinates).all(axis=1))):
            raise ValueError(f"point {self.labels[bad[0]]!r} has no finite coordinates")


def is_geometry(value: object) -> bool:
    return is_a(value, "geopandas", "GeoDataFrame", "GeoSeries")


def points_of(places: Any, like: Any) -> Points:
    """The points of a GeoDataFrame or GeoSeries, in the reference system of `like` if that is one too."""
    try:
        geometry = places.geometry
    except AttributeError:
        raise ValueError("the GeoDataFrame has no active geometry column") from None
    crs = like.crs if is_geometry(like) else geometry.crs
    if (crs is None) != (geometry.crs is None):
        raise ValueError("either the clients and the sites both have a CRS, or neither has; see set_crs()")
    faulty = ((geometry.geom_type != "Point") | geometry.is_empty).to_numpy()
    if faulty.any():
        raise ValueError(f"row {geometry.index[faulty][0]!r} is not a point; "
                         "for areas, use representative_point()")
    geographic = crs is not None and crs.is_geographic
    if crs is not None:
        geometry = geometry.to_crs("EPSG:4326" if geographic else crs)  # not every such CRS counts in degrees
    return Points(np.column_stack([geometry.x, geometry.y]), geographic=geographic, labels=geometry.index)
