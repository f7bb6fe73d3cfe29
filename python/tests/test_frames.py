"""Shapely and GeoPandas, and maps in degrees."""

import geopandas
import numpy as np
import pyproj
import pytest
from shapely.geometry import LineString, MultiPoint, Point, box, shape

import sightline

SQUARE = (11.25, 48.5)
EARTH = pyproj.Geod(ellps="WGS84")


@pytest.fixture
def buildings(maps):
    return geopandas.read_file(maps / "hamlet.geojson")


def test_a_frame_is_its_file(buildings, maps):
    expected = sightline.load(maps / "hamlet.geojson").view(SQUARE, range=50).area
    for scene in (sightline.Scene(obstacles=buildings), sightline.load(buildings)):
        assert scene.view(SQUARE, range=50).area == pytest.approx(expected, rel=1e-12)
        assert scene.ids == buildings["id"].tolist()
        assert pyproj.CRS(scene.crs) == buildings.crs


def test_a_frames_points_are_skipped():
    mixed = geopandas.GeoSeries([box(0, 0, 1, 1), Point(1, 1), box(2, 0, 3, 1)])
    with pytest.warns(sightline.SightlineWarning, match="points are skipped: 1, from row 1"):
        assert sightline.Scene(obstacles=mixed).ids == ["0", "2"]
    with pytest.raises(sightline.SightlineError, match="is a Point"):
        sightline.Scene(obstacles=mixed[1:2])


def test_buildings_as_floors_are_warned_of():
    with pytest.warns(sightline.SightlineWarning, match="give obstacles="):
        sightline.Scene(geopandas.GeoDataFrame({"building": ["yes"]}, geometry=[box(0, 0, 1, 1)]))


def test_degrees_give_metres(buildings):
    scene = sightline.Scene(obstacles=buildings)
    view = scene.view(Point(SQUARE), range=50)
    assert EARTH.geometry_area_perimeter(shape(view))[0] == pytest.approx(view.area, rel=1e-3)
    route = scene.path(SQUARE, (11.25, 48.5004))
    assert len(route.points) > 2
    assert EARTH.geometry_length(shape(route)) == pytest.approx(route.length, rel=1e-6)


def test_an_error_has_its_place_in_degrees(buildings):
    with pytest.raises(sightline.GeometryError, match=r"\(11.25, 48.5002\)") as caught:
        sightline.Scene(obstacles=buildings).view((11.25, 48.5002))
    assert (caught.value.kind, caught.value.point) == ("inside_solid", pytest.approx((11.25, 48.5002), abs=1e-9))


def test_an_edit_is_in_degrees(buildings):
    scene = sightline.Scene(obstacles=buildings)
    scene.remove("hall")
    assert scene.sees(SQUARE, (11.25, 48.5004))
    scene.set("kiosk", box(11.2499, 48.50005, 11.2501, 48.5001))
    assert not scene.sees(SQUARE, (11.25, 48.5004))


def test_coverage_is_a_frame(buildings):
    scene = sightline.Scene(obstacles=buildings, bounds=buildings.total_bounds)
    frame = geopandas.GeoDataFrame.from_features(scene.cover(scene.grid(10), depth=3), crs=scene.crs)
    assert frame["seen_by"].tolist() == [0, 1, 2, 3]
    assert frame.is_valid.all()
    np.testing.assert_allclose(frame.to_crs(32632).area.fillna(0), frame["area"], rtol=2e-3)


def test_systems_that_differ_are_noticed(buildings):
    with pytest.raises(sightline.SightlineError, match="to_crs"):
        sightline.Scene(obstacles=buildings, walls=buildings.to_crs(32632))
    with pytest.warns(sightline.SightlineWarning, match="to_crs"):
        sightline.Scene(obstacles=buildings.to_crs(32632)).is_free(geopandas.GeoSeries([Point(SQUARE)], crs=4326))
    with pytest.raises(sightline.SightlineError, match="plane of its own"):
        sightline.Scene(obstacles=buildings).view(SQUARE, range=5) | sightline.Scene().view((0, 0), range=5)


def test_swapped_coordinates_are_noticed(buildings):
    with pytest.warns(sightline.SightlineWarning, match="Longitude comes first"):
        sightline.Scene(obstacles=buildings).view((11.5, 48.25), range=5)


def test_load_reads_a_frames_columns():
    frame = geopandas.GeoDataFrame(
        {"kind": ["floor", "wall", "door", "wall"], "level": [0, 0, 0, 1], "built": np.datetime64("2001-01-01"), "x": np.nan},
        geometry=[box(0, 0, 10, 10), LineString([(5, 0), (5, 10)]), LineString([(5, 4), (5, 6)]), LineString([(2, 0), (2, 10)])],
    )
    scene = sightline.load(frame, where={"level": 0})
    assert scene.doors == {"2": False}
    assert scene.view((1, 1)).area == pytest.approx(50)
    with pytest.warns(sightline.SightlineWarning, match="where='level=0'"):
        sightline.load(frame)


@pytest.mark.parametrize(
    "make",
    [
        MultiPoint,
        lambda xy: [Point(x, y, 7) for x, y in xy],
        lambda xy: (Point(point) for point in xy),
        lambda xy: geopandas.GeoSeries(map(Point, xy), index=[5, 3]),
        lambda xy: geopandas.GeoDataFrame(geometry=[*map(Point, xy)]),
        lambda xy: geopandas.points_from_xy(*zip(*xy, strict=True)),
        lambda xy: geopandas.pd.DataFrame(xy, columns=["x", "y"]),
        lambda xy: np.array(xy, np.uint8),
        lambda xy: np.array(xy, ">f4"),
        lambda xy: np.asfortranarray(xy, float),
        lambda xy: np.repeat(np.array(xy, float), 2, axis=1)[:, ::2],
    ],
)
def test_points_in_any_form(ell, make):
    assert ell.measure(make([(1, 1), (2, 2)]))["area"] == pytest.approx([44.8, 44])


RING, HOLE = [(0, 0), (4, 0), (4, 4), (0, 4)], [(1, 1), (2, 1), (2, 2), (1, 2)]


@pytest.mark.parametrize(
    "floors",
    [
        [[RING, HOLE]],
        [[np.array(RING), np.array(HOLE)]],
        {"type": "Polygon", "coordinates": [RING, HOLE]},
        {"hall": box(0, 0, 4, 4) - box(1, 1, 2, 2)},
        geopandas.GeoSeries([None, box(0, 0, 4, 4) - box(1, 1, 2, 2)]),
    ],
)
def test_polygons_in_any_form(floors):
    assert sightline.Scene(floors).cover([]).unseen.area == 15
