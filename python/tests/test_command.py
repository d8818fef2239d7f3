"""The package against the command, which DOMP_PROGRAM names."""
import json
import os
import re
import subprocess
from pathlib import Path

import pytest

import domp

PROGRAM = os.environ.get("DOMP_PROGRAM", Path(__file__).resolve().parents[2] / "build" / "domp")


def command(*words):
    return subprocess.run([PROGRAM, *words], capture_output=True, text=True, check=True).stdout


def test_every_option_of_the_command_is_here():
    names = re.findall(r"(?m)^  --?([a-z][a-z-]*)(?= )", command("solve", "--help"))
    assert {name.replace("-", "_") for name in names} == {name.rstrip("_") for name in domp.options()}
    assert command("--version").split() == ["domp", domp.__version__]


@pytest.mark.parametrize("file", ["travel-times.csv", "deliveries.csv", "villages.csv", "twenty.domp",
                                  "roads.txt", "plane.tsp"])
def test_every_format_gives_the_commands_result(examples, file):
    expected = json.loads(command("solve", examples / file, "-p", "4", "--threads", "1", "--json", "-"))
    result = domp.solve(examples / file, 4, threads=1)
    assert (result.objective, result.open_sites) == (expected["objective"], expected["open_sites"])
    assert {**json.loads(result.to_json()), "statistics": None} == {**expected, "statistics": None}


def test_output_files_are_the_commands(examples, tmp_path):
    file = examples / "villages.csv"
    command("solve", file, "-p", "2", "--assignments", tmp_path / "a", "--geojson", tmp_path / "g")
    paths = {name: tmp_path / name for name in ("assignments", "geojson", "json", "report", "trace")}
    result = domp.solve(file, 2, **paths)
    texts = {name: path.read_text(encoding="utf-8") for name, path in paths.items()}
    assert texts["assignments"] == (tmp_path / "a").read_text()
    assert texts["geojson"] == (tmp_path / "g").read_text() == result.to_geojson()
    assert (texts["json"], texts["report"]) == (result.to_json(), result.report())
    assert json.loads(texts["trace"].splitlines()[-1])["objective"] == result.objective
    assert domp.solve(file, config=paths["json"], start=paths["json"]).open_sites == result.open_sites
    with pytest.raises(ValueError, match="would overwrite the input"):
        domp.solve(paths["assignments"], 1, json=paths["assignments"])
