"""DataFrames, places and files."""
import geopandas
import numpy as np
import pandas as pd
import pytest

import domp

EARTH_RADIUS = 6371008.8


@pytest.fixture
def frame(costs):
    return pd.DataFrame(costs, [f"c{row}" for row in range(9)],
                        ["Mill, East", 'The "Barn"', "@é", "Total", 7, (1, 2)])


@pytest.fixture
def villages(examples):
    return pd.read_csv(examples / "villages.csv", index_col="village")


@pytest.fixture
def clinics(examples):
    return pd.read_csv(examples / "clinics.csv", index_col="site")


def located(table):
    points = geopandas.points_from_xy(table["long"], table["lat"])
    return geopandas.GeoDataFrame(table, geometry=points, crs=4326)


def haversine(clients, sites):
    (x, y), (u, v) = (np.radians(table[["long", "lat"]].to_numpy()).T for table in (clients, sites))
    half = np.sin((y[:, None] - v) / 2)**2 + np.cos(y[:, None]) * np.cos(v) * np.sin((x[:, None] - u) / 2)**2
    return 2 * EARTH_RADIUS * np.arcsin(np.sqrt(half))


@pytest.mark.parametrize("reader", [{}, {"format": "matrix"}])
def test_labels_come_back_as_they_were(frame, optimum, reader):
    result = domp.solve(frame, 3, **reader)
    assert result.objective == optimum(frame, 3)
    assert result.assignments["site"].to_dict() == frame[result.open_sites].idxmin(axis=1).to_dict()
    assert result.site_summaries["clients"].to_dict() == result.assignments["site"].value_counts().to_dict()
    for site in frame.columns:
        assert domp.solve(frame, 1, open=[site], **reader).open_sites == [site]


def test_nullable_columns_and_weights_by_label(frame, optimum):
    weights = pd.Series(range(1, 10), frame.index)
    gapped = frame.astype("Int64").mask(frame < 20)
    expected = optimum(frame.mask(frame < 20).mul(weights, axis=0), 3)
    assert domp.solve(gapped, 3, client_weights=weights[::-1]).objective == expected
    assert domp.solve(gapped.assign(people=weights), 3, weight_column="people").objective == expected


@pytest.mark.parametrize("names, options", [
    (["customer", "depot", "km"], {}),
    (["a", "b", "c"], {"client_column": "a", "site_column": "b", "cost_column": "c"})])
def test_a_table_of_pairs(costs, optimum, names, options):
    rows = [(client, f"s{site}", cost) for (client, site), cost in np.ndenumerate(costs) if cost > 20]
    result = domp.solve(pd.DataFrame(rows, columns=names), 3, closed=["s0"], **options)
    assert result.objective == optimum(np.where(costs > 20, costs, np.inf)[:, 1:], 3)
    assert result.clients == list(range(9))


def test_points_in_a_plane(optimum):
    clients, sites = np.random.default_rng(3).random((2, 8, 2)) * 100
    distances = np.linalg.norm(clients[:, None] - sites, axis=2)
    assert domp.solve(clients, 2, sites=sites).objective == pytest.approx(optimum(distances, 2))
    assert domp.solve(clients, 2, sites=sites, round="floor").objective == optimum(np.floor(distances), 2)
    own = domp.solve(domp.Points(clients, labels="abcdefgh"), 2)
    assert own.objective == pytest.approx(optimum(np.linalg.norm(clients[:, None] - clients, axis=2), 2))
    assert set(own.open_sites) < set("abcdefgh")


@pytest.mark.parametrize("form", [
    lambda table: table, located, lambda table: located(table).geometry,
    lambda table: domp.Points(table[["long", "lat"]], geographic=True)])
def test_points_on_the_globe(villages, clinics, optimum, form):
    result = domp.solve(form(villages), 2, sites=form(clinics), client_weights=villages["people"])
    costs = haversine(villages, clinics) * villages[["people"]].to_numpy()
    assert result.objective == pytest.approx(optimum(costs, 2))
    assert result.clients == list(villages.index) and set(result.open_sites) < set(clinics.index)


@pytest.mark.parametrize("form", [lambda table: table, located])
def test_columns_of_places_by_name(villages, clinics, examples, form):
    expected = domp.solve(examples / "villages.csv", 3, sites=examples / "clinics.csv",
                          weight_column="people")
    result = domp.solve(form(villages.reset_index()), 3, sites=form(clinics.reset_index()),
                        weight_column="people", client_column="village", site_column="site")
    assert result.assignments.equals(expected.assignments)
    mixed = domp.solve(form(villages), 3, sites=examples / "clinics.csv", weight_column="people")
    assert mixed.assignments.equals(expected.assignments)
    mixed = domp.solve(examples / "villages.csv", 3, sites=form(clinics), weight_column="people")
    assert mixed.assignments.equals(expected.assignments)


@pytest.mark.parametrize("labels", [["#1", "# 2", "NA"], [" a ", "b\nc", "d;e"], [1.5, 2.0, -3],
                                    ["x", "y", "id"], [(0, "a"), (0, "b"), (1, "a")],
                                    list(pd.date_range("2020", periods=3))])
def test_no_label_loses_a_row_in_the_readers(labels):
    xy = np.array([[0, 0], [3, 4], [6, 8]])
    index = pd.Index(labels, tupleize_cols=False)
    pairs = pd.DataFrame({"client": index, "site": [index[1]] * 3, "cost": [5, 0, 5]})
    for data, options in [(domp.Points(xy, labels=labels), {}), (pd.DataFrame(xy, index, ["x", "y"]), {}),
                          (pd.DataFrame({labels[1]: [5, 0, 5]}, index), {"format": "matrix"}), (pairs, {})]:
        result = domp.solve(data, 1, **options)
        assert (result.clients, result.open_sites, result.objective) == (labels, [labels[1]], 10)


def test_sites_are_taken_to_the_clients_projection(villages, clinics, optimum):
    clients, sites = located(villages).to_crs(32630), located(clinics)
    distances = [sites.to_crs(32630).distance(point) for point in clients.geometry]
    assert domp.solve(clients, 2, sites=sites).objective == pytest.approx(optimum(distances, 2))


def test_coordinates_give_a_map_to_a_matrix(examples, villages, clinics):
    times = pd.read_csv(examples / "travel-times.csv", index_col=0)
    result = domp.solve(times, 2, client_coordinates=located(villages), site_coordinates=located(clinics))
    assert result.objective == domp.solve(times, 2).objective
    assert result.plot().get_xlabel() == "Longitude"


def test_options_of_the_readers_hold_for_a_matrix(frame, optimum):
    assert domp.solve(frame.T, 2, transpose=True).assignments.equals(domp.solve(frame, 2).assignments)
    gone = frame < 20
    assert domp.solve(frame.mask(gone, -1), 3, no_route=-1).objective == optimum(frame.mask(gone), 3)
    whole = np.array([[0, 4, 7, 9], [4, 0, 3, 8], [7, 3, 0, 1], [9, 8, 1, 0]])
    triangle = np.where(np.tri(4), whole, np.nan)
    assert domp.solve(triangle, 1, symmetric=True).objective == optimum(whole, 1)


def test_the_readers_guess_nothing_about_a_matrix(optimum):
    blank = pd.DataFrame([[np.nan, 4, 7], [4, np.nan, 3], [7, 3, np.nan]], [*"abc"], [*"abc"])
    assert domp.solve(blank, 2, format="matrix").objective == optimum(blank, 2)


def test_a_doubt_of_the_readers_is_a_warning():
    degrees = pd.DataFrame({"x": [-1.078012, -1.088494, -1.075475], "y": [53.959718, 53.952779, 53.955124]})
    with pytest.warns(domp.DompWarning, match="^data.*surface"):
        assert domp.solve(degrees, 1).warnings
    assert not domp.solve(domp.Points(degrees), 1).warnings


def test_bad_tables_are_value_errors(frame, villages, clinics):
    places = located(villages)
    for words, data, arguments in [
            ("two clients have the label 'c0'", frame.rename({"c1": "c0"}), {}),
            ("column 'town' holds text", frame.assign(town="York"), {}),
            ("column 'demand' looks like no site", frame.assign(demand=1), {}),
            ("column 'id' looks like the clients' ids", frame.assign(id=range(9)), {}),
            ("real numbers", frame.assign(day=pd.Timestamp(0)), {}),
            ("client 'c0'", frame, {"client_weights": pd.Series(1, frame.index[1:])}),
            ("no column 'a'", frame, {"id_column": "a"}),
            ("'Mossford' is not a point", places.to_crs(32630).buffer(1), {}),
            ("CRS", places, {"sites": geopandas.GeoSeries(list(places.geometry))}),
            ("^sites, line 1: the sites have x and y", places, {"sites": domp.Points([[0, 0]])}),
            ("no place on Earth", domp.Points([[0, 100]], geographic=True), {}),
            ("persons", places, {"weight_column": "persons"}),
            ("either", places, {"weight_column": "people", "client_weights": villages["people"]})]:
        with pytest.raises(ValueError, match=words):
            domp.solve(data, 1, **arguments)
    for words, coordinates in [("2 columns", [[1, 2, 3]]), ("point 1", [[1, 2], [np.nan, 3]])]:
        with pytest.raises(ValueError, match=words):
            domp.Points(coordinates)
