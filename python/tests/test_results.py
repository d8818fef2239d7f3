"""What a result shows, and what the package ships."""
import ast
import doctest
import pickle
import re
import subprocess
import sys
from pathlib import Path

import matplotlib.image
import numpy as np
import pytest

import domp

ROOT = Path(__file__).resolve().parents[2]


def test_the_map_links_each_client_to_its_site():
    places = np.random.default_rng(4).random((12, 2))
    result = domp.solve(domp.Points(places), 3)
    links, others, clients, opened = result.plot().collections
    ends = np.stack([places, places[result.assigned_sites]], axis=1)
    np.testing.assert_array_equal(links.get_segments(), ends)
    np.testing.assert_array_equal(opened.get_offsets(), places[result.open_sites])
    assert (len(others.get_offsets()), len(clients.get_offsets())) == (9, 12)


def test_without_coordinates_the_plot_has_the_sorted_costs(costs):
    result = domp.solve(costs, 2, "centrum:3")
    left, right = result.plot().figure.axes
    assert left.patches[0].get_data().values.tolist() == sorted(result.costs)
    assert right.patches[0].get_data().values.tolist() == [0] * 6 + [1] * 3
    with pytest.raises(ValueError, match="needs coordinates"):
        result.plot_map()


def test_a_result_survives_pickling_with_its_report(costs, tmp_path):
    result = pickle.loads(pickle.dumps(domp.solve(costs, 2)))
    assert result.report(tmp_path / "r.html") == (tmp_path / "r.html").read_text(encoding="utf-8")
    assert "<svg" in result.report() and "proved exactly" in str(result)


def test_a_full_disk_does_not_cost_the_result(costs, optimum):
    with pytest.raises(OSError, match="/dev/full") as caught:
        domp.solve(costs, 2, report="/dev/full")
    assert caught.value.result.objective == optimum(costs, 2)


def test_the_example_goes_from_geodataframes_to_a_map(tmp_path):
    done = subprocess.run([sys.executable, ROOT / "python/examples/clinics.py", tmp_path / "map.png"],
                          capture_output=True, text=True, check=True)
    assert "optimal" in done.stdout
    assert matplotlib.image.imread(tmp_path / "map.png").std() > 0.05


def test_only_numpy_is_needed():
    script = ("import sys; sys.modules.update(dict.fromkeys(['pandas', 'scipy', 'geopandas', 'matplotlib']));"
              "import domp; print(domp.solve(domp.Points([[0, 0], [3, 4]]), 1).objective,"
              "domp.solve([[2]], 1).objective)")
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "5.0 2.0\n"


def test_the_stub_describes_the_extension():
    folder = Path(domp.__file__).parent
    assert (folder / "py.typed").exists()

    def compare(node, real):
        members = {getattr(child, "name", None) or child.target.id: child for child in node.body
                   if isinstance(child, (ast.ClassDef, ast.FunctionDef, ast.AnnAssign))}
        assert set(members) - {"__init__"} == {name for name in vars(real) if not name.startswith("_")}
        for name, child in members.items():
            if isinstance(child, ast.ClassDef):
                compare(child, getattr(real, name))

    compare(ast.parse((folder / "_core.pyi").read_text()), domp._core)


@pytest.mark.parametrize("page", ["README.md", "docs/guide/python.md"])
def test_the_manuals_python_runs(page, tmp_path, monkeypatch):
    """A line `EXPRESSION  # -> VALUE` is checked too."""
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    code = "".join(re.findall(r"(?s)```python\n(.*?)```", (ROOT / page).read_text(encoding="utf-8")))
    code, checks = re.subn(r"(?m)^(.*?) +# -> (.*)$", r"assert (\1) == (\2), (\1)", code)
    exec(code, {})
    assert checks > 0


def test_the_docstring_is_true():
    assert doctest.testmod(domp) == (0, 3)
