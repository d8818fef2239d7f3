"""The tests run against the installed package: `.ci/check-python` builds it first."""
import itertools
import os
from pathlib import Path

import numpy as np
import pytest

os.environ["MPLBACKEND"] = "agg"


@pytest.fixture
def examples():
    return Path(__file__).resolve().parents[2] / "examples"


@pytest.fixture
def costs():
    return np.random.default_rng(1).integers(1, 100, (9, 6)).astype(float)


@pytest.fixture
def hard():
    """Arguments for a search that does not end by itself while a test waits."""
    random = np.random.default_rng(2)
    return dict(data=random.integers(1, 10**6, (150, 150)), p=20, lambda_=random.integers(-99, 99, 150),
                threads=1, time_limit=120)


@pytest.fixture
def optimum():
    """The least objective, by enumeration."""
    def least(costs, p, weights=None, allowed=lambda sites: True):
        costs = np.nan_to_num(np.asarray(costs, dtype=float), nan=np.inf, posinf=np.inf)
        paid = [np.sort(costs[:, sites].min(axis=1))
                for sites in itertools.combinations(range(costs.shape[1]), p) if allowed(set(sites))]
        return min(row.sum() if weights is None else row @ weights for row in paid if row[-1] < np.inf)
    return least
