"""Answers against the corpus's, which come from CGAL, GEOS and exact rationals."""

import argparse
import csv
import json
import os
from pathlib import Path

import numpy as np
import pytest
import shapely.wkt
from shapely.geometry import shape

import sightline

CORPUS = Path(os.environ.get("SIGHTLINE_CORPUS", "none"))

pytestmark = [pytest.mark.usefixtures("corpus"), pytest.mark.filterwarnings("ignore::sightline.SightlineWarning")]


def lines_of(path):
    return path.read_text("utf-8").splitlines() if path.exists() else []


def by_name(folder):
    return [pytest.param(case, id=case["name"]) for case in map(json.loads, lines_of(CORPUS / folder / "cases.jsonl"))]


@pytest.mark.parametrize("name", ["arena", "2p01_smoothed", "scene_mp_2p_01", "simple_2p01"])
def test_areas_on_game_maps(name):
    scene = sightline.load(CORPUS / f"maps/{name}.wkt", snap=0)
    for kind in ("", ".vertex", ".edge"):
        points, areas = (np.loadtxt(CORPUS / f"maps/{name}{kind}.{part}") for part in ("points", "areas"))
        np.testing.assert_allclose(scene.measure(points)["area"], areas, rtol=1e-10)
        np.testing.assert_allclose(scene.areas(points), areas, rtol=1e-10)


@pytest.mark.parametrize("case", by_name("cgal"))
def test_shapes_from_shapely(case):
    view = sightline.Scene(shapely.wkt.loads(case["wkt"]), snap=0).view(case["viewpoint"])
    assert view.area == pytest.approx(case["expected_area"], rel=1e-10)
    assert shape(view).is_valid
    assert shape(view).area == pytest.approx(case["expected_area"], rel=1e-9)


PROBES = list(csv.DictReader(lines_of(CORPUS / "files/probes.tsv"), delimiter="\t"))


@pytest.mark.parametrize(("file", "options"), sorted({(probe["file"], probe["options"]) for probe in PROBES}))
def test_real_files(file, options):
    given = dict(option.partition("=")[::2] for option in options.split(";"))
    layers = given.get("layers") or given.get("group")
    scene = sightline.load(CORPUS / "files" / file, layers=layers.split(",") if layers else (), polygons=given.get("polygons"))
    if "doors" in given:
        scene.set_doors(open=False)
    for probe in (probe for probe in PROBES if (probe["file"], probe["options"]) == (file, options)):
        view = scene.view((float(probe["x"]), float(probe["y"])), range=float(probe["range"] or "inf"))
        # This probe counts a path that has neither fill nor stroke. The area is that of the file with the path deleted.
        expected = 2730.872612579943 if (file, probe["x"]) == ("svg/home.svg", "25") else float(probe["expected_area"])
        assert view.area == pytest.approx(expected, rel=float(probe["rel_tol"]))


def numbers(text):
    return np.array([point.split(",") for point in text.split(":")], float)


def parse(arguments):
    parser = argparse.ArgumentParser()
    for name in ("command", "map", "--polygons", "--coordinates", "--doors", "--of", "--by", "--points", "--pairs"):
        parser.add_argument(name)
    for name in ("--layer", "--role", "--where", "--open"):
        parser.add_argument(name, action="append", default=[])
    for name in ("--from", "--to", "--along", "--inside", "--bounds"):
        parser.add_argument(name, type=numbers, dest="start" if name == "--from" else None)
    for name in ("--snap", "--tolerance", "--range", "--heading", "--fov"):
        parser.add_argument(name, type=float)
    parser.add_argument("--depth", type=int, default=2)
    parser.add_argument("--fills", action="store_true")
    # A space keeps a negative coordinate from being taken for a flag.
    return parser.parse_args([f" {word}" if word[0] == "-" and word[1] != "-" else word for word in arguments])


def answer(call, folder):
    """The columns that the tool gives for a call."""
    same = {
        name: vars(call)[name] for name in ("where", "fills", "polygons", "coordinates", "snap", "tolerance", "inside", "bounds")
    }
    scene = sightline.load(folder / call.map, layers=call.layer, roles=dict(role.split("=") for role in call.role), **same)
    if call.doors:
        scene.set_doors(open=call.doors == "open")
    for door in call.open:
        scene.set_door(door, open=True)

    points, goals, limits = call.start, call.to, {"range": call.range, "heading": call.heading, "fov": call.fov}
    if call.points or call.pairs:
        table = np.genfromtxt(folder / (call.points or call.pairs), delimiter=",", names=True, ndmin=1)
        points = np.column_stack([table["x"], table["y"]] if call.points else [table["x1"], table["y1"]])
        goals = np.column_stack([table["x2"], table["y2"]]) if call.pairs else None
        limits |= {name: table[name] for name in limits if name in table.dtype.names}

    if call.command == "sees":
        return {"visible": scene.sees(points, goals)}
    if call.command == "path":
        return {"length": scene.path_lengths(points, goals)}
    if call.command == "cover":
        coverage = scene.cover(points, depth=call.depth, **limits)
        return coverage.by_viewer() if call.by else {"seen_by": range(call.depth + 1), "area": coverage.areas}
    if call.of:
        return {"area": [scene.view_of(call.of).area]}
    if call.along is not None:
        return {"area": [scene.view_along(call.along, range=call.range).area]}
    return scene.measure(points, **limits)


# These test how the tool reads files of points, which is not the package's job.
ABOUT_POINT_FILES = {"viewpoints-in-drawing.dxf", "points-other-id-header.csv", "points-degree-sign.csv", "room.map.scen"}


@pytest.mark.parametrize(
    ("folder", "case"),
    [
        pytest.param(CORPUS / "cases" / folder, *case.values, id=case.id)
        for folder in ("along", "cover", "drawings")
        for case in by_name(f"cases/{folder}")
        if ABOUT_POINT_FILES.isdisjoint(case.values[0]["args"])
    ],
)
def test_the_tools_cases(folder, case):
    columns = answer(parse(case["args"]), folder)
    for name, cells in case["expected"].items():
        expected = [{"": np.inf, "true": 1, "false": 0}.get(cell, cell) for cell in cells]
        np.testing.assert_allclose(np.array(columns[name], float), expected, case.get("rel_tol", 0), case.get("abs_tol", 0))
