"""Answers that can be worked out by hand, and their pictures."""

import math
from xml.etree import ElementTree

import numpy as np
import pytest
from shapely.geometry import LineString, box, shape

import sightline


def test_a_view(ell):
    view = ell.view((1, 1))
    assert view.area == pytest.approx(44.8)
    assert (9, 5) in view
    assert view.contains([(9, 5), (7, 9), (0, 0)]).tolist() == [True, False, True]
    assert view.measures == {name: column[0] for name, column in ell.measure([(1, 1)]).items()}


def test_angles_are_degrees(ell):
    view = ell.view((2, 2), range=np.array(1.0), heading=90, fov=60)
    assert view.area == pytest.approx(math.pi / 6)
    assert view.perimeter == pytest.approx(2 + math.pi / 3)
    assert view.measures["drift_angle"] == pytest.approx(90)


def test_each_row_has_its_own_limits(ell):
    limits = {"range": [1, 1, np.nan], "fov": [90, None, 360], "heading": 0}
    expected = pytest.approx([math.pi / 4, math.pi, 44])
    assert ell.measure([(2, 2)] * 3, **limits)["area"] == expected
    assert [view.area for view in ell.views([(2, 2)] * 3, **limits)] == expected


def test_sight_lines(ell):
    assert ell.sees((1, 1), (9, 1)) is True
    assert ell.sees((1, 1), [(9, 1), (7, 9), (1, 9)]).tolist() == [True, False, False]
    assert ell.sees([(7, 1), (1, 1)], (7, 9)).tolist() == [True, False]
    assert ell.is_free([(1, 1), (0, 0), (1, 9)]).tolist() == [True, True, False]


@pytest.mark.filterwarnings("ignore:.*no answer")
@pytest.mark.parametrize("reach", [None, 4])
def test_counts_of_viewers_are_those_of_sight_lines(reach):
    scene = sightline.Scene(box(0, 0, 10, 10), [box(4, 4, 6, 6)], [[(1, 1), (4, 2)]])
    random = np.random.default_rng(1)
    on_walls = [(2, 1 + 1 / 3), (3, 1.666666666667), (4, 4), (5, 6), (10, 10), (0, 3)]
    viewers, targets = random.uniform(0, 10, (60, 2)), np.vstack([random.uniform(-1, 11, (1500, 2)), on_walls])
    expected = sum(scene.sees([eye], targets) & (np.hypot(*(targets - eye).T) <= (reach or np.inf)) for eye in viewers)
    np.testing.assert_array_equal(scene.count_viewers(viewers, targets, range=reach), expected)
    assert expected[-6:-4].all()


def test_scans(ell):
    scan = ell.scan((1, 1), 4, range=5)
    assert scan.angles == pytest.approx([0, 90, 180, 270])
    assert scan.distances == pytest.approx([math.inf, 3, 1, 1])
    many = ell.scan([(1, 1), (7, 2)], 3, heading=[90, 0], fov=180)
    np.testing.assert_allclose(many, [[9, 3, 1], [2, 3, 8]])


def test_paths(ell):
    route = ell.path((1, 1), (7, 9))
    assert route.points.tolist() == [[1, 1], [6, 4], [7, 9]]
    assert route.length == pytest.approx(math.hypot(5, 3) + math.hypot(1, 5))
    assert ell.path_lengths((1, 1), [(7, 9), (4, 1)]) == pytest.approx([route.length, 3])
    assert shape(ell.path((1, 1), (7, 9), radius=0.5)).distance(box(0, 4, 6, 10)) == pytest.approx(0.5, rel=0.01)
    assert ell.view_along(route).area == pytest.approx(64)


def test_doors_windows_and_curtains():
    gap = [(5, 4), (5, 6)]
    room = {"floors": box(0, 0, 10, 10), "walls": [[(5, 0), (5, 10)]]}
    scene = sightline.Scene(**room, doors={"hall": gap})
    assert not scene.path((1, 5), (9, 5))
    assert scene.path((1, 5), (9, 5)).length == math.inf
    scene.set_door("hall", open=True)
    assert scene.doors == {"hall": True}
    assert scene.path((1, 5), (9, 5)).length == 8

    for kind, answers in (
        ("windows", [True, True, False]),
        ("curtains", [False, False, True]),
        ("one_way", [True, False, False]),
    ):
        scene = sightline.Scene(box(0, 0, 10, 10), **{kind: [[(5, 0), (5, 10)]]})
        assert [scene.sees((1, 5), (9, 5)), scene.sees((9, 5), (1, 5)), bool(scene.path((1, 5), (9, 5)))] == answers


def test_a_point_typed_on_a_slanted_wall():
    scene = sightline.Scene(box(0, 0, 3, 1), walls=[[(0, 0), (3, 1)]])
    on_wall = (1, 0.333333333333)
    assert scene.view(on_wall).area == pytest.approx(3)
    assert scene.view(on_wall, heading=90, fov=360).area == pytest.approx(1.5)


def test_points_on_a_slanted_wall_late_in_a_long_batch():
    scene = sightline.Scene([[(0, 0), (3, 0), (3, 1)]])
    x = np.linspace(0.1, 2.9, 3000)
    np.testing.assert_allclose(scene.areas(np.column_stack([x, x / 3 + 1e-13])), 1.5)


def test_views_along_routes(ell):
    lines = [LineString([(1, 1), (1, 1.5)]), [(1, 1), (7, 9)], [(7, 1), (8, 1)]]
    with pytest.warns(sightline.SightlineWarning, match="1 of 3 rows has no answer. The first is row 1"):
        short, through_wall, whole = ell.views_along(lines)
    assert (short.area, through_wall, whole.area) == (pytest.approx(44.8), None, pytest.approx(64))


def test_coverage(ell):
    coverage = ell.cover([(1, 1), (8, 1), (2, 2)], depth=2)
    assert coverage.areas == pytest.approx([0, 19.2, 44.8])
    assert coverage.unseen.is_empty
    assert coverage.share == 1
    assert coverage.seen_only_by(1).area == pytest.approx(19.2)
    assert coverage.by_viewer()["redundant"].tolist() == [True, False, True]
    assert coverage.by_object() == [(None, 40, pytest.approx(40), [0, 1, 2])]
    assert ell.cover(regions=[ell.view((1, 1))]).share == pytest.approx(44.8 / 64)


def test_regions_combine_as_shapely_does():
    scene = sightline.Scene(box(0, 0, 10, 10), [box(4, 4, 6, 6), box(7, 1, 8, 2)])
    a, b = scene.view((1, 2)), scene.view((9, 7))
    for ours, theirs in ((a | b, shape(a) | shape(b)), (a & b, shape(a) & shape(b)), (a - b, shape(a) - shape(b))):
        assert shape(ours).symmetric_difference(theirs).area < 1e-9
        assert sum(part.area for part in ours.parts) == pytest.approx(theirs.area)
    assert shape(a - a).is_empty


def test_an_occupancy_grid():
    scene = sightline.Scene.from_grid(np.array([[0, 0, 0], [0, 100, -1]]) == 0, 0.5, (10, 20))
    assert scene.scan((10.25, 20.25), 4).distances == pytest.approx([1.25, 0.75, 0.25, 0.25])


def test_no_rows(ell):
    none = np.empty((0, 2))
    assert ell.measure([])["area"].shape == ell.sees(none, (1, 1)).shape == ell.path_lengths(none, none).shape == (0,)
    assert ell.scan(none, 8).distances.shape == (0, 8)
    assert ell.views([]) == ell.views_along([]) == []
    assert ell.areas([]).shape == ell.count_viewers((1, 1), []).shape == (0,)
    assert ell.cover([]).share == 0


def test_results_draw_themselves(ell):
    results = {
        "viewpoint": ell.view((1, 1)),
        "route": ell.view_along([(1, 1), (2, 2)]),
        "path": ell.path((1, 1), (7, 9)),
        "beam": ell.scan((1, 1)),
        "blind": ell.cover([(1, 1)]),
        "area": ell.measure(ell.grid(1)),
        "value": ell.draw_values([(1, 1), (7, 9)], ell.sees((1, 1), [(1, 1), (7, 9)])),
        "<b>&": ell.draw_values([(1, 1), (2, 2)], [1, 2], step=1, label="<b>&"),
    }
    ell.close()
    for word, result in results.items():
        assert word in "".join(ElementTree.fromstring(result._repr_svg_()).itertext())
