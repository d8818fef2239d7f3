"""Demands, within and coverage."""
import numpy as np
import pandas as pd
import pytest

import domp

TIMES = pd.DataFrame([[1, 5, 9], [2, 5, 8], [np.nan] * 3, [12, 6, 1]], ["town", "village", "ruin", "farm"],
                     ["north", "mid", "south"])
PEOPLE = [80, 15, 0, 5]


@pytest.mark.parametrize("weights", ["median", "centrum:30%", "percentile:75", "rising", "gini"])
def test_a_demand_repeats_the_client(weights):
    random = np.random.default_rng(1)
    costs, demands = random.integers(0, 50, (9, 7)), random.integers(0, 5, 9)
    expected = domp.solve(np.repeat(costs, demands, axis=0), 3, weights)
    result = domp.solve(costs, 3, weights, demands=demands)
    assert (result.status, result.objective) == ("optimal", expected.objective)
    assert result.lambda_.tolist() == expected.lambda_.tolist()


def test_demands_come_as_a_series_a_column_or_with_points():
    series = pd.Series(PEOPLE, TIMES.index).iloc[::-1]
    for result in (domp.solve(TIMES, 1, "center", demands=series),
                   domp.solve(TIMES.assign(people=PEOPLE), 1, "center", demand_column="people")):
        assert (result.open_sites, result.journeys["mean"]) == (["mid"], 5.05)
        assert result.assigned_sites == ["mid", "mid", None, "mid"]
        assert result.site_summaries["people"].tolist() == [100]
        assert result.plot_costs().get_xlim()[1] >= 100
    assert domp.solve(domp.Points([[0, 0], [3, 4]]), 1, demands=[2, 7]).objective == 10
    both = domp.evaluate(TIMES, ["north"], demands=PEOPLE, client_weights=[1, 2, 1, 0])
    assert (both.objective, both.journeys["worst"]) == (80 + 2 * 30, 12)
    with pytest.raises(ValueError, match="no finite demand of at least 0 for client 'village'"):
        domp.solve(TIMES, 1, demands=[1, -1, 1, 1])
    with pytest.raises(ValueError, match="either demands or demand_column"):
        domp.solve(TIMES, 1, demands=PEOPLE, demand_column="people")


def test_within_and_coverage():
    result = domp.solve(TIMES, 1, demands=PEOPLE, within=2)
    assert (result.objective, result.journeys["share_within"]) == (5, 0.95)
    assert result.assignments.loc["farm", ["cost", "journey"]].tolist() == [1, 12]
    result = domp.solve(TIMES, demands=PEOPLE, within=2, coverage="100%")
    assert result.open_sites == ["north", "south"]
    assert result.coverage == {"share": 1, "sites": 2, "fewest_possible": 2}
    with pytest.raises(ValueError, match="coverage needs within"):
        domp.solve(TIMES, coverage="90%")
