"""Bad input gets a clear exception."""

import ctypes
import pickle
import re
from pathlib import Path

import numpy as np
import pytest
from shapely.geometry import LineString, Point, box

import sightline
from sightline import _native

QUESTIONS = {
    "measure": lambda scene, points: scene.measure(points),
    "areas": lambda scene, points: scene.areas(points),
    "count_viewers": lambda scene, points: scene.count_viewers(points, [(1, 1)]),
    "views": lambda scene, points: scene.views(points),
    "sees": lambda scene, points: scene.sees(points, (1, 1)),
    "scan": lambda scene, points: scene.scan(points),
    "paths": lambda scene, points: scene.paths(points, (1, 1)),
    "path_lengths": lambda scene, points: scene.path_lengths(points, (1, 1)),
    "cover": lambda scene, points: scene.cover(points),
}


@pytest.fixture(params=QUESTIONS)
def ask(request):
    return QUESTIONS[request.param]


@pytest.mark.filterwarnings("ignore")
def test_arrays_of_the_wrong_shape_or_type(ell, ask):
    for points in (
        np.ones((2, 3)),
        np.ones(3),
        np.ones((2, 2, 2)),
        np.ones((3, 0)),
        5,
        LineString([(0, 0), (1, 1)]),
        [{"type": "Point", "coordinates": []}],
    ):
        with pytest.raises(sightline.SightlineError, match="must be"):
            ask(ell, points)
    for points in ("1,1", [("1", "1")], np.ones((2, 2), complex), np.ones((2, 2), bool), {1, 2}, None, [(1, 1), (1,)]):
        with pytest.raises((TypeError, sightline.SightlineError), match="must"):
            ask(ell, points)


@pytest.mark.parametrize("bad", [np.nan, np.inf, 1e60, np.ma.masked])
def test_a_coordinate_that_is_no_number(ell, ask, bad):
    points = np.ma.ones((50, 2))
    points[41, 1] = bad
    with pytest.raises(sightline.GeometryError, match="Row 41: Coordinates must be finite") as caught:
        ask(ell, points)
    assert (caught.value.row, caught.value.kind) == (41, "illegal_coordinate")


def test_a_point_off_the_floor(ell, ask):
    with pytest.raises(sightline.GeometryError, match=r"\(1, 9\)") as caught:
        ask(ell, (1, 9))
    assert (caught.value.kind, caught.value.point) == ("off_floor", (1, 9))
    with pytest.warns(sightline.SightlineWarning, match=r"2 of 3 rows have no answer. The first is row 1: .*\(1, 9\)") as warned:
        ask(ell, [(1, 1), (1, 9), (2, 9)])
    assert warned[0].filename == __file__


@pytest.mark.filterwarnings("ignore:.*no answer")
def test_blank_rows(ell):
    points = [(1, 9), (1, 1), (2, 9)]
    for column in (
        ell.measure(points)["area"],
        ell.areas(points),
        ell.scan(points).distances[:, 0],
        ell.path_lengths(points, (1, 2)),
        ell.cover(points).by_viewer()["area"],
    ):
        assert np.isnan(column).tolist() == [True, False, True]
    for results in (ell.views(points), ell.paths(points, (1, 2))):
        assert [result is None for result in results] == [True, False, True]
    assert ell.sees(points, (1, 2)).tolist() == [False, True, False]


def test_a_closed_scene(ell, ask):
    with ell:
        view = ell.view((1, 1))
    ell.close()
    with pytest.raises(sightline.ClosedError, match="closed"):
        ask(ell, [(1, 1)])
    assert (view.area, repr(ell)) == (pytest.approx(44.8), "<Scene, closed>")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda scene: scene.view((1, 1), range=np.nan), "range is NaN"),
        (lambda scene: scene.view((1, 1), range="3"), "range must be a number"),
        (lambda scene: scene.view((1, 1), fov=361), "at most 360 degrees"),
        (lambda scene: scene.view((1, 1), fov=9, heading=np.inf), "heading must be finite"),
        (lambda scene: scene.view([(1, 1), (2, 2)]), "must be one point"),
        (lambda scene: scene.measure([(1, 1), (2, 2)], range=[1, -1]), "Row 1: A range must be more than 0"),
        (lambda scene: scene.measure([(1, 1), (2, 2)], range=[1]), "one value for each point"),
        (lambda scene: scene.sees(np.ones((2, 2)), np.ones((3, 2))), "2 points but 3 targets"),
        (lambda scene: scene.scan((1, 1), 2**32 + 1), "beams must be from 1"),
        (lambda scene: scene.scan((1, 1, 0.5)), "pose's angle as heading="),
        (lambda scene: scene.scan((1, 1), 1.5), "whole number"),
        (lambda scene: scene.path((1, 1), (2, 2), radius=-1), "radius"),
        (lambda scene: scene.path((1, 1), (2, 2), radius=1.5), r"\(1, 1\)"),
        (lambda scene: scene.cover([(1, 1)], depth=0), "depth must be from 1"),
        (lambda scene: scene.cover([(1, 1)]).seen_by_exactly(2), "count must be from 0 to 1"),
        (lambda scene: scene.cover(regions=[box(0, 0, 1, 1)]), r"regions\[0\] must be a sightline.Region"),
        (lambda scene: scene.grid(0), "step"),
        (lambda scene: scene.view_of("x"), "'x'"),
        (lambda scene: scene.view_along([(1, 1), (7, 9)]), "route"),
        (lambda scene: scene.remove("a\0b"), "null character"),
        (lambda scene: pickle.dumps(scene), "cannot be pickled"),
        (lambda _: sightline.Scene(obstacles=[box(0, 0, 1, 1), [(0, 0), (1, np.nan), (1, 1)]]), r"obstacles\[1\]: .*finite"),
        (lambda _: sightline.Scene(obstacles={"tree": Point(1, 1)}), r"obstacles\['tree'\] must be a Polygon, but is a Point"),
        (lambda _: sightline.Scene(walls=[[(1, 1)]]), r"walls\[0\]: A wall needs at least 2 points"),
        (lambda _: sightline.Scene({"type": "Polygon"}), "must have coordinates"),
        (lambda _: sightline.Scene({"type": "Polygon", "coordinates": [(0, 0), (1, 0), (0, 1)]}), "lists 3 deep"),
        (lambda _: sightline.Scene("plan.dxf"), "floors must be shapes"),
        (lambda _: sightline.Scene(box(0, 0, 1, 1), inside=(5, 5)), r"\(5, 5\)"),
        (lambda _: sightline.Scene(obstacles=box(0, 0, 1, 1)).cover([(5, 5)]), "inside.*or bounds"),
        (lambda _: sightline.Scene.from_grid(np.zeros((2, 2))), "booleans"),
        (lambda _: sightline.load("x.dxf", roles={"dor": "A"}), "'dor' is no choice for a role"),
        (lambda _: sightline.load(5), "must be a path"),
    ],
)
def test_other_mistakes(ell, call, message):
    with pytest.raises((sightline.SightlineError, TypeError), match=message):
        call(ell)


def test_a_damaged_file_has_its_line(tmp_path):
    (path := tmp_path / "plän.wkt").write_text("POLYGON ((0 0, 1 0,\n1 x, 0 0))")
    with pytest.raises(sightline.MapError, match="line 2") as caught:
        sightline.load(path)
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.file, error.line, error.offset) == (str(path), 2, None)


def test_what_would_mislead_is_warned_of(ell):
    with pytest.warns(sightline.SightlineWarning, match="in radians"):
        ell.scan((1, 1), fov=4.71)
    ell.scan((1, 1), fov=5)
    with pytest.warns(sightline.SightlineWarning, match="clipped to a box"):
        assert sightline.Scene(obstacles=box(0, 0, 1, 1)).view((2, 2)).measures["clipped"]
    with pytest.warns(sightline.SightlineWarning, match="heading but no fov"):
        sightline.Scene(box(0, 0, 4, 4)).view((2, 2), heading=90)
    with pytest.warns(sightline.SightlineWarning, match="snap moved 1 point"):
        assert sightline.Scene(box(0, 0, 4, 4), snap=0.1).view((2, 4.05)).area == pytest.approx(16)
    with pytest.warns(sightline.SightlineWarning, match="hairline gap"):
        sightline.Scene(box(0, 0, 10, 10), walls=[[(5, 0), (5, 5)], [(5, 5.0001), (5, 10)]]).view((1, 5))


def test_the_signatures_are_the_headers():
    header = (Path(sightline.__file__).parent / "native/include/sightline.h").read_text()
    declared = dict(re.findall(r"^sightline_status sightline_(\w+)\(([^)]*)\);", header, re.MULTILINE))
    assert declared.keys() == _native.SIGNATURES.keys()
    plain = {"double": ctypes.c_double, "int32_t": ctypes.c_int32, "size_t": ctypes.c_size_t}
    for name, parameters in declared.items():
        for parameter, ours in zip(parameters.split(","), _native.SIGNATURES[name], strict=True):
            if "*" in parameter:
                assert ours in (ctypes.c_void_p, ctypes.c_char_p) or hasattr(ours, "contents"), (name, parameter)
            else:
                assert ours is plain.get(parameter.split()[0], ctypes.c_uint64), (name, parameter)


@pytest.mark.parametrize("name", sorted(_native.SIGNATURES.keys() - {"free"}))
def test_the_c_interface_refuses_null_pointers_and_wrong_handles(ell, name):
    library, types = _native._state.library, _native.SIGNATURES[name]
    _native.call("builder_new", builder := _native.Handle())
    freed = ell.copy()
    freed.close()
    others = [freed._handle, builder, ell._handle, ell.view((1, 1))._handle, ell.cover([(1, 1)])._handle]

    # A count is the same type as a handle, so only a first argument is taken for one.
    statuses = set()
    for handle in others:
        arguments = [1 if kind in (ctypes.c_double, ctypes.c_int32, ctypes.c_size_t) else None for kind in types]
        if types[0] is ctypes.c_uint64:
            arguments[0] = handle
        statuses.add(getattr(library, f"sightline_{name}")(*arguments))

    # With no id, that call sets every door.
    assert statuses <= {_native.BAD_ARGUMENT, _native.BAD_HANDLE} | ({0} if name == "set_doors" else set())
    assert (_native.BAD_HANDLE in statuses) == (types[0] is ctypes.c_uint64)
