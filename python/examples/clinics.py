#!/usr/bin/env python3
"""From two GeoDataFrames to a map: four clinics for the ten villages that are worst off.

Usage: clinics.py [MAP.png]
"""
import sys
from pathlib import Path

import geopandas
import pandas

import domp

DATA = Path(__file__).resolve().parents[2] / "examples"


def places(file: str, name: str) -> geopandas.GeoDataFrame:
    table = pandas.read_csv(DATA / file, index_col=name)
    return geopandas.GeoDataFrame(table, geometry=geopandas.points_from_xy(table["long"], table["lat"]),
                                  crs="EPSG:4326")


villages = places("villages.csv", "village")
clinics = places("clinics.csv", "site")

result = domp.solve(villages, sites=clinics, p=4, lambda_="centrum:10")
print(result)
print(villages.join(result.assignments).nlargest(10, "cost")[["people", "site", "cost"]])
result.plot().figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "clinics.png", bbox_inches="tight")
