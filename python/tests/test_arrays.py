"""Matrices: NumPy, lists and SciPy."""
import numpy as np
import pytest
import scipy.sparse

import domp


@pytest.mark.parametrize("seed", range(10))
def test_any_weights_agree_with_enumeration(seed, optimum):
    random = np.random.default_rng(seed)
    costs, weights = random.integers(-20, 100, (8, 7)), random.integers(-5, 10, 8)
    result = domp.solve(costs, 3, weights)
    assert (result.status, result.exact) == ("optimal", True)
    assert result.objective == result.bound == optimum(costs, 3, weights)
    assert result.costs.tolist() == costs[:, result.open_sites].min(axis=1).tolist()
    assert result.costs.tolist() == costs[result.clients, result.assigned_sites].tolist()
    assert np.sort(result.costs) @ result.lambda_ == result.objective


def test_the_core_call(costs, optimum):
    result = domp.solve(costs, p=4, lambda_="center", time_limit=60)
    assert (result.status, result.objective) == ("optimal", optimum(costs, 4, [0] * 8 + [1]))
    assert [type(site) for site in result.open_sites] == [int] * 4


@pytest.mark.parametrize("form", [
    np.ndarray.tolist, np.asfortranarray, lambda costs: costs.astype(np.uint8),
    lambda costs: costs.astype(">f4"), lambda costs: np.repeat(costs, 2, axis=1)[:, ::2],
    lambda costs: scipy.sparse.csr_matrix(costs).todense()])
def test_layouts_and_types_of_arrays(costs, optimum, form):
    assert domp.solve(form(costs), 2).objective == optimum(costs, 2)


@pytest.mark.parametrize("form", [
    lambda costs, gone: np.where(gone, np.nan, costs), lambda costs, gone: np.where(gone, np.inf, costs),
    lambda costs, gone: np.where(gone, None, costs).tolist(), np.ma.masked_array,
    *(lambda costs, gone, kind=kind: scipy.sparse.csr_array(costs * ~gone).asformat(kind)
      for kind in ("csr", "csc", "coo", "lil", "dok"))])
def test_missing_pairs(costs, optimum, form):
    gone = costs < 25
    assert domp.solve(form(costs, gone), 3).objective == optimum(np.where(gone, np.inf, costs), 3)


def test_a_stored_zero_is_a_cost():
    result = domp.solve(scipy.sparse.coo_matrix(([0, 5, 2], ([0, 0, 1], [1, 0, 1])), shape=(2, 2)), 1)
    assert (result.open_sites, result.objective) == ([1], 2)


@pytest.mark.parametrize("seed", range(5))
def test_a_matrix_that_lacks_most_pairs_agrees_with_enumeration(seed, optimum):
    random = np.random.default_rng(seed)
    costs = np.full((8, 9), np.inf)
    for row in costs:
        row[random.choice(9, 4, replace=False)] = random.integers(0, 9, 4)
    stored = np.nonzero(np.isfinite(costs))
    sparse = scipy.sparse.coo_matrix((costs[stored], stored), costs.shape)
    sparse.data[0] = np.nan
    costs[sparse.row[0], sparse.col[0]] = np.inf
    factors = random.integers(1, 4, 8)
    result = domp.solve(sparse, 5, "centrum:3", client_weights=factors)
    assert result.objective == optimum(costs * factors[:, None], 5, [0] * 5 + [1] * 3)


def test_a_sparse_matrix_may_have_more_pairs_than_a_dense_one():
    count = 20_000
    clients = np.arange(count)
    costs = scipy.sparse.coo_matrix((clients % 3, (clients, clients % 10)), (count, count))
    result = domp.solve(costs, 10)
    assert (result.status, result.open_sites) == ("optimal", list(range(10)))
    assert result.objective == (clients % 3).sum()
    assert domp.solve(scipy.sparse.coo_matrix((3, 3)), 1).status == "infeasible"


def test_the_data_is_left_as_it_was(costs):
    costs[0, 0] = np.nan
    before = costs.copy()
    domp.solve(costs, 2, client_weights=range(9))
    np.testing.assert_array_equal(costs, before)


# An option of the readers sends a matrix through them.
@pytest.mark.parametrize("reader", [{}, {"format": "matrix"}])
def test_weights_and_forced_sites(costs, optimum, reader):
    costs = costs / 7
    costs[2, 3] = np.nan
    factors = np.arange(9) / 3
    result = domp.solve(costs, 3, "centrum:2", client_weights=factors, open=[0], closed=np.array([4, 5]),
                        **reader)
    expected = optimum(costs * factors[:, None], 3, [0] * 7 + [1, 1], lambda sites: sites & {0, 4, 5} == {0})
    assert result.objective == pytest.approx(expected, rel=1e-15)
    assert result.open_sites[0] == 0 and result.clients == list(range(9))


def test_an_infeasible_problem_is_a_status():
    result = domp.solve([[1, np.inf], [np.nan, np.inf]], 1)
    assert (result.status, result.objective, result.open_sites) == ("infeasible", None, [])
    assert "client '1'" in result.message
    assert result.assignments.empty and result.site_summaries.empty


def test_evaluate(costs):
    result = domp.evaluate(costs, [4, 1], "center")
    assert (result.status, result.open_sites) == ("evaluated", [1, 4])
    assert result.objective == costs[:, [1, 4]].min(axis=1).max()
    assert domp.evaluate([[1, np.inf], [2, 3]], 1).status == "infeasible"


@pytest.mark.parametrize("data, arguments, words", [
    ([1, 2], {}, "2-dimensional"), ([[]], {}, "not empty"), ([[1, 2], [3]], {}, "real numbers"),
    ([["a"]], {}, "real numbers"), ([[1j]], {}, "real numbers"), (None, {}, "2-dimensional"),
    ({"a": 1}, {}, "real numbers"), ([[10**400]], {}, "real numbers"),
    ([[1, -np.inf]], {}, "client '0' and site '1'"), ([[1e200]], {}, "beyond the limit"),
    (scipy.sparse.coo_matrix((10**5, 10**5)), {"symmetric": True}, "exceed the limit"),
    (scipy.sparse.coo_matrix((10**9, 2)), {}, "exceed the limit"),
    (scipy.sparse.eye(3) * 1e200, {}, "client '0' and site '0'"), (scipy.sparse.eye(3) * 1j, {}, "real num"),
    ([[1]], {"p": None}, "give p"), ([[1]], {"p": 2}, "number of sites"), ([[1]], {"p": 1.5}, "whole number"),
    ([[1]], {"p": True}, "whole number"), ([[1]], {"p": [1]}, "p cannot be a list"),
    ([[1]], {"lambda_": [1, 2]}, "1 weights"), ([[1]], {"lambda_": [np.nan]}, "weight"),
    ([[1]], {"lambda_": "centre:x"}, "centre"), ([[1]], {"open": [3]}, "^open: .* no site '3'"),
    ([[1, 2]], {"open": 0, "closed": [0]}, "open and closed"), ([[1, 2]], {"open": [0, 1]}, "p is 1"),
    ([[1]], {"client_weights": [-1]}, "at least 0"), ([[1]], {"client_weights": [1, 2]}, "1 clients"),
    ([[1]], {"timelimit": 1}, "did you mean time_limit"), ([[1]], {"time_limit": -1}, "^time_limit"),
    ([[1]], {"method": "magic"}, "rowgen"), ([[1]], {"method": "\ud800"}, "not valid text"),
    ([[1]], {"format": "tsplib"}, "does not apply"), ([[1]], {"progress": True}, "a function"),
    ([[1]], {"report": "no/such/folder/r.html"}, "cannot write"), ([[1]], {"geojson": "g"}, "coordinates"),
    ("no such file", {}, "cannot read no such file"), ("a\0b", {}, "not valid text")])
@pytest.mark.filterwarnings("ignore:Creating an ndarray")
def test_bad_input_is_a_value_error(data, arguments, words):
    with pytest.raises(ValueError, match=words):
        domp.solve(data, **{"p": 1, **arguments})


@pytest.mark.parametrize("arguments, words", [
    ({"open": []}, "at least one"), ({"open": None}, "at least one"),
    ({"open": [0], "p": 2}, "number of sites in open"), ({"open": [0], "closed": [0]}, "open and closed")])
def test_bad_sites_to_evaluate(costs, arguments, words):
    with pytest.raises(ValueError, match=words):
        domp.evaluate(costs, **arguments)
