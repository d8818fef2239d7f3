"""Numbers and labels out of other libraries' objects. None of those libraries is imported here."""
import sys
from collections import Counter
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._options import checked_text

Floats = NDArray[np.float64]
Labels = Sequence[Hashable]


def is_a(value: object, module: str, *kinds: str) -> bool:
    """A library that has not been imported has made no object."""
    library = sys.modules.get(module)
    return library is not None and any(isinstance(value, getattr(library, kind)) for kind in kinds)


def floats_of(values: Any, name: str, dimensions: int) -> Floats:
    """Masked and missing values become NaN."""
    try:
        if is_a(values, "pandas", "DataFrame", "Series"):
            kinds = {kind.kind for kind in (values.dtypes if values.ndim == 2 else [values.dtype])}
            values = values.astype(float if kinds <= set("biuf") else object).to_numpy()
        array = np.asanyarray(values)
        if array.dtype.kind not in "biufO":
            raise TypeError(f"the type is {array.dtype}")
        array = array.astype(float, copy=False)
        floats: Floats = np.asarray(array.filled(np.nan) if hasattr(array, "filled") else array)
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} must be an array of real numbers: {error}") from None
    if floats.ndim != dimensions or floats.size == 0:
        raise ValueError(f"{name} must be a {dimensions}-dimensional array that is not empty, "
                         f"but the shape is {floats.shape}")
    return np.ascontiguousarray(floats)


def is_sparse(data: Any) -> bool:
    sparse = sys.modules.get("scipy.sparse")
    return sparse is not None and bool(sparse.issparse(data)) and len(data.shape) == 2


def lacks_most_pairs(data: Any) -> bool:
    """A listed pair takes the room of two cells of a matrix."""
    return is_sparse(data) and 2 * int(data.nnz) < int(data.shape[0]) * int(data.shape[1])


def stored_pairs(data: Any) -> tuple[NDArray[np.intc], NDArray[np.intc], Floats]:
    """The clients, sites and costs of a sparse matrix. A stored 0 is a cost."""
    if data.shape[0] > _core.MAX_CLIENTS or data.shape[1] > _core.MAX_SITES:
        raise ValueError(f"{data.shape[0]} clients and {data.shape[1]} sites exceed the limit of "
                         f"{_core.MAX_CLIENTS} clients and {_core.MAX_SITES} sites")
    stored = data.tocoo(copy=True)
    stored.sum_duplicates()
    costs = floats_of(stored.data, "the costs", 1) if stored.nnz else np.empty(0)
    return stored.row.astype(np.intc), stored.col.astype(np.intc), costs


def costs_of(data: Any) -> Floats:
    """A dense matrix. A pair that a sparse one does not store is missing."""
    shape: tuple[int, ...] = getattr(data, "shape", ())
    if len(shape) == 2 and int(shape[0]) * int(shape[1]) > _core.MAX_PAIRS:
        raise ValueError(f"{shape[0]} clients and {shape[1]} sites exceed the limit of "
                         f"{_core.MAX_PAIRS} pairs")
    if not is_sparse(data):
        return floats_of(data, "the costs", 2)
    clients, sites, stored = stored_pairs(data)
    costs = np.full(shape, np.nan)
    costs[clients, sites] = stored
    return floats_of(costs, "the costs", 2)


def ids_of(labels: Labels, kind: str) -> list[str]:
    """The solver knows a label by its text."""
    ids = [checked_text(str(label)) for label in labels]
    if len(set(ids)) < len(ids):
        raise ValueError(f"two {kind} have the label {Counter(ids).most_common(1)[0][0]!r}")
    return ids


def amounts_of(amounts: Any, name: str, clients: Labels) -> Floats:
    """`name` is client_weights or demands. A Series is matched by its labels, and all else by position."""
    if is_a(amounts, "pandas", "Series"):
        ids_of(amounts.index, name)
        amounts = amounts.reindex(clients)
    values = floats_of(amounts, name, 1)
    if len(values) != len(clients):
        raise ValueError(f"there are {len(clients)} clients, but {len(values)} {name}")
    if len(bad := np.flatnonzero(~(np.isfinite(values) & (values >= 0)))):
        noun = "demand" if name == "demands" else "weight"
        raise ValueError(f"{name} has no finite {noun} of at least 0 for client {clients[bad[0]]!r}")
    return values
