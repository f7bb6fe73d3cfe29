"""A scene, and the questions that it answers."""

from __future__ import annotations

import ctypes
import json
import os
from collections.abc import Iterable, Mapping
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arguments, _making, _native, _results, _shapes
from ._arguments import Answers, Floats, Patterns
from ._coverage import Coverage
from ._errors import ClosedError, SightlineError, as_keywords, warn
from ._native import Handle, Handles, Shape, Text, call
from ._regions import Region, View, handles_of, union
from ._results import MEASURES, Drawable, Measures, Picture, Route, Scan
from ._shapes import GeoShape, ShapeLike, ShapesLike

_KINDS = {
    "obstacle": _native.OBSTACLE,
    "wall": _native.WALL,
    "window": _native.WINDOW,
    "curtain": _native.CURTAIN,
    "one-way": _native.ONE_WAY,
}

_MOST_BEAMS, _MOST_DEPTH = 10_000_000, 1000


class Layer(NamedTuple):
    """A layer of a file: how many shapes it holds, whether they were read, and the role that its name suggests."""

    name: str
    shapes: int
    hidden: bool
    read: bool
    role: str | None
    suggested_role: str | None


def load(
    source: str | os.PathLike[str] | GeoShape | Mapping[str, Any],
    *,
    layers: Patterns = (),
    roles: Mapping[str, Patterns] | None = None,
    where: Patterns | Mapping[str, object] = (),
    fills: bool = False,
    polygons: Literal["floor", "obstacles"] | None = None,
    coordinates: Literal["planar", "lonlat"] | None = None,
    snap: float | None = None,
    tolerance: float | None = None,
    inside: ShapeLike | None = None,
    bounds: ArrayLike | None = None,
) -> Scene:
    """Reads a map from a file, or from a GeoDataFrame as if that were one. The options are the tool's.

    Args:
        layers: The layers to read, in which * matches anything.
        roles: More layers to read, by role: wall, glass, curtain, door, solid, floor or ignore.
        where: Keeps the GIS features with these properties: "building", "level=0" or {"level": 0}.
        fills: Whether wide strokes and hatches block as they are drawn.
        polygons: What the map's polygons are, where its format's usual reading is wrong.
        coordinates: What its coordinates are, where the guess is wrong.
        snap: Closes gaps under this, and moves doors and points that far onto walls. With 0, the map is taken as it is.
        tolerance: How closely straight pieces follow curves, read or given out.
        inside: The floor is what can be walked to from this point.
        bounds: (min x, min y, max x, max y), which paths, grids, coverage and views with no range keep within.
    """
    settings = {
        "layers": layers,
        "roles": roles,
        "where": where,
        "fills": fills,
        "polygons": polygons,
        "coordinates": coordinates,
        "snap": snap,
        "tolerance": tolerance,
        "inside": inside,
        "bounds": bounds,
    }
    return Scene._of(_making.from_source(source, settings))


class Scene(Drawable):
    """A map prepared for many questions. Threads may share it, and an edit waits for the questions that are under way.

    A question about one point raises `GeometryError` where there is no answer, as inside a solid. A batch leaves that row
    blank, and warns. In a batch, `range`, `heading` and `fov` are each one number, or a column in which NaN means none.
    """

    #: The most threads that a batch uses. With None, it uses every core.
    threads: int | None = None

    _described: dict[str, Any] | None = None

    def __init__(
        self,
        floors: ShapesLike | None = None,
        obstacles: ShapesLike | None = None,
        walls: ShapesLike | None = None,
        *,
        doors: ShapesLike | None = None,
        windows: ShapesLike | None = None,
        curtains: ShapesLike | None = None,
        one_way: ShapesLike | None = None,
        crs: object = None,
        snap: float | None = None,
        tolerance: float | None = None,
        inside: ShapeLike | None = None,
        bounds: ArrayLike | None = None,
    ) -> None:
        """Makes a scene of shapes, which may touch, cross and overlap. With no floor, it covers the plane.

        Each argument takes a list of shapes, a mapping from ids to shapes, or a GeoDataFrame, whose `id` column or else its
        index gives the ids. A frame's points block nothing, and are skipped with a warning.

        `crs`, such as "EPSG:4326", is a frame's own by default. The other options are those of `load`.
        """
        shapes = {
            "floors": (_native.FLOOR, floors),
            "obstacles": (_native.OBSTACLE, obstacles),
            "walls": (_native.WALL, walls),
            "doors": (_native.DOOR, doors),
            "windows": (_native.WINDOW, windows),
            "curtains": (_native.CURTAIN, curtains),
            "one_way": (_native.ONE_WAY, one_way),
        }
        self._handle = _making.from_shapes(
            shapes, crs, {"snap": snap, "tolerance": tolerance, "inside": inside, "bounds": bounds}
        )

    @classmethod
    def from_grid(
        cls, free: ArrayLike, cell_size: float = 1, origin: ShapeLike = (0, 0), *, inside: ShapeLike | None = None
    ) -> Scene:
        """Makes a scene of an occupancy grid. `free[row, column]` is floor, with rows by rising y from the corner `origin`."""
        return cls._of(_making.from_grid(free, cell_size, origin, {"inside": inside}))

    # What it holds.

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """(min x, min y, max x, max y) round all its shapes."""
        left, bottom, right, top = map(float, self._describe()["bounds"])
        return left, bottom, right, top

    @property
    def crs(self) -> str | None:
        """The map's coordinate system, as GeoPandas takes it, if it has one."""
        facts = self._facts
        crs: str | None = facts["crs"] or ("EPSG:4326" if facts["lonlat"] else None)
        return crs

    @property
    def units(self) -> str | None:
        """The unit of length, if the map states one."""
        units: str | None = self._facts["units"]
        return units

    @property
    def notes(self) -> list[str]:
        """Which reading of the map was taken, where there was a choice."""
        return [*map(as_keywords, self._facts["notes"])]

    @property
    def warnings(self) -> list[str]:
        """What was warned of when the map was read."""
        return [*map(as_keywords, self._facts["warnings"])]

    @property
    def layers(self) -> list[Layer]:
        """The file's layers, whether they were read or not."""
        return [Layer(**layer) for layer in self._facts["layers"]]

    @property
    def doors(self) -> dict[str, bool]:
        """Each door's id, and whether it is open."""
        return dict(self._describe()["doors"])

    @property
    def ids(self) -> list[str]:
        """The ids of its shapes."""
        return list(self._describe()["ids"])

    # Edits.

    def set(
        self, id: str | int, shape: ShapeLike, kind: Literal["obstacle", "wall", "window", "curtain", "one-way"] = "obstacle"
    ) -> None:
        """Adds a polygon or some lines, or puts them in the place of all that has their id."""
        if kind not in _KINDS:
            raise SightlineError(f"kind must be one of {', '.join(_KINDS)}, but is {kind!r}.")
        self._check_crs(shape, "shape")
        call("set", self._handle, _KINDS[kind], _arguments.identifier(id), _making.flat_shape(_KINDS[kind], shape, "shape"))

    def remove(self, id: str | int) -> None:
        """Takes away all that has an id, whether it was added or the scene was made with it."""
        call("remove", self._handle, _arguments.identifier(id))

    def set_door(self, id: str | int, *, open: bool) -> None:
        """Opens or closes the doors with an id."""
        call("set_doors", self._handle, _arguments.identifier(id), bool(open))

    def set_doors(self, *, open: bool) -> None:
        """Opens or closes every door."""
        call("set_doors", self._handle, None, bool(open))

    def copy(self) -> Scene:
        """A copy that is edited apart from this one. It takes constant time."""
        call("copy", self._handle, handle := Handle())
        copy = self._of(handle)
        copy.threads = self.threads
        return copy

    def close(self) -> None:
        """Frees it now, and not when it is dropped. Its results stay valid."""
        self._handle.close()

    # Questions.

    def view(
        self, point: ShapeLike, *, range: float | None = None, heading: float | None = None, fov: float | None = None
    ) -> View:
        """All that is seen from a point: within a range, and within a cone `fov` degrees wide about a heading."""
        viewers = _arguments.viewers(self._point(point, "point")[None], range, heading, fov)
        call("view", self._handle, viewers, self._work(1, strict=True), ctypes.byref(view := Handle()))
        return View(view)

    def views(
        self,
        points: ShapesLike,
        *,
        range: ArrayLike | None = None,
        heading: ArrayLike | None = None,
        fov: ArrayLike | None = None,
    ) -> list[View | None]:
        """The view from each point. A blank row is None."""
        xy, is_one = self._points(points, "points")
        viewers = _arguments.viewers(xy, range, heading, fov)
        call("view", self._handle, viewers, self._work(len(xy), strict=is_one), views := Handles(len(xy)))
        return [View(view) if view else None for view in views.take()]

    def measure(
        self,
        points: ShapesLike,
        *,
        range: ArrayLike | None = None,
        heading: ArrayLike | None = None,
        fov: ArrayLike | None = None,
    ) -> Measures:
        """The area and the other measures of the view from each point, as columns. A blank row is NaN."""
        xy, is_one = self._points(points, "points")
        viewers, rows = _arguments.viewers(xy, range, heading, fov), np.empty((len(xy), len(MEASURES)))
        call("measure", self._handle, viewers, self._work(len(xy), strict=is_one), rows.ctypes)
        return Measures._of(self.copy()._handle, xy.copy(), rows)

    def areas(
        self,
        points: ShapesLike,
        *,
        range: ArrayLike | None = None,
        heading: ArrayLike | None = None,
        fov: ArrayLike | None = None,
    ) -> Floats:
        """The area alone of the view from each point, which is faster than `measure`. A blank row is NaN."""
        xy, is_one = self._points(points, "points")
        viewers, areas = _arguments.viewers(xy, range, heading, fov), np.empty(len(xy))
        call("view_areas", self._handle, viewers, self._work(len(xy), strict=is_one), areas.ctypes)
        return areas

    def count_viewers(
        self,
        points: ShapesLike,
        targets: ShapesLike,
        *,
        range: ArrayLike | None = None,
        heading: ArrayLike | None = None,
        fov: ArrayLike | None = None,
    ) -> NDArray[np.int32]:
        """For each target, such as the cells of `grid`, how many of the viewers at `points` see it."""
        (xy, is_one), (ends, _) = self._points(points, "points"), self._points(targets, "targets")
        viewers, counts = _arguments.viewers(xy, range, heading, fov), np.empty(len(ends), np.int32)
        call("count_viewers", self._handle, viewers, ends.ctypes, len(ends), self._work(strict=is_one), counts.ctypes)
        return counts

    def sees(self, points: ShapesLike, targets: ShapesLike) -> Answers:
        """Whether the line from each point to its target is clear. Either may be a lone point. A blank row is False."""
        starts, ends, is_one = self._pairs(points, targets, "points", "targets")
        answers = np.empty(len(starts), np.int8)
        call(
            "sees", self._handle, starts.ctypes, ends.ctypes, len(starts), self._work(len(starts), strict=is_one), answers.ctypes
        )
        return bool(answers[0] == 1) if is_one else answers == 1

    def is_free(self, points: ShapesLike) -> Answers:
        """Whether each point, or one point, is on the floor or its edge."""
        xy, is_one = self._points(points, "points")
        answers = np.empty(len(xy), np.bool_)
        call("is_free", self._handle, xy.ctypes, len(xy), self._work(len(xy)), answers.ctypes)
        return bool(answers[0]) if is_one else answers

    def scan(
        self,
        points: ShapesLike,
        beams: int = 360,
        *,
        range: ArrayLike | None = None,
        heading: ArrayLike | None = None,
        fov: float | None = None,
    ) -> Scan:
        """What an ideal lidar measures from a point, or from each of many. A blank row is NaN.

        With a `fov`, the first and last beams lie on the cone's edges. With none they go all round, from the heading.
        """
        xy, is_one = self._points(points, "points")
        angles = np.empty(_arguments.whole(beams, "beams", 1, _MOST_BEAMS))
        call("scan_angles", len(angles), _arguments.optional_number(fov, "fov"), angles.ctypes)
        viewers, distances = _arguments.viewers(xy.copy(), range, heading, fov), np.empty((len(xy), len(angles)))
        call("scan", self._handle, viewers, len(angles), self._work(len(xy), strict=is_one), distances.ctypes)
        return Scan(self.copy()._handle, viewers, distances[0] if is_one else distances, angles)

    def path(self, start: ShapeLike, goal: ShapeLike, *, radius: float = 0) -> Route:
        """The shortest way to walk between two points, at any angle, for a round body of some radius."""
        routes = self.paths(self._point(start, "start"), self._point(goal, "goal"), radius=radius)
        assert routes[0] is not None
        return routes[0]

    def paths(self, starts: ShapesLike, goals: ShapesLike, *, radius: float = 0) -> list[Route | None]:
        """The shortest path from each start to its goal. Either may be a lone point. A blank row is None."""
        lengths, handles = self._find_paths(starts, goals, radius, wants_routes=True)
        return [Route(handle, length) if handle else None for handle, length in zip(handles, lengths.tolist(), strict=True)]

    def path_lengths(self, starts: ShapesLike, goals: ShapesLike, *, radius: float = 0) -> Floats:
        """The lengths alone of `paths`: infinity where there is no path, and NaN for a blank row."""
        return self._find_paths(starts, goals, radius, wants_routes=False)[0]

    def view_along(self, route: ShapeLike, *, range: float | None = None) -> Region:
        """All that is seen from some point of a route: a line, its points, or the result of `path`."""
        self._check_crs(route, "route")
        regions = self._along(_shapes.lines(route, "route"), range, strict=True)
        if not regions:
            raise SightlineError("The route has no points.")
        return Region(regions[0]) if len(regions) == 1 else union(map(Region, regions))

    def views_along(self, routes: ShapesLike, *, range: float | None = None) -> list[Region | None]:
        """The view along each route, which must be one line. A blank row is None."""
        self._check_crs(routes, "routes")
        lines = []
        for name, _, route in _shapes.named(routes, "routes"):
            if len(own := _shapes.lines(route, name)) != 1:
                raise SightlineError(f"{name} must be one line, but is {len(own)}.")
            lines += own
        return [Region(region) if region else None for region in self._along(lines, range, strict=False)]

    def view_of(self, id: str | int, *, range: float | None = None, whole: bool = False) -> Region:
        """From where some of a building or a wall is seen, or with `whole` all of it at once."""
        reach = _arguments.optional_number(range, "range")
        call("view_of", self._handle, _arguments.identifier(id), bool(whole), reach, self._work(), region := Handle())
        return Region(region)

    def cover(
        self,
        points: ShapesLike = (),
        *,
        range: ArrayLike | None = None,
        heading: ArrayLike | None = None,
        fov: ArrayLike | None = None,
        depth: int = 2,
        regions: Iterable[Region] = (),
    ) -> Coverage:
        """What some viewers see of the floor together, counting up to `depth` of them at one place.

        `regions`, such as views along routes, count as more viewers. A scene with no floor needs `inside` or `bounds`.
        """
        xy, is_one = self._points(points, "points")
        viewers, sights = _arguments.viewers(xy, range, heading, fov), handles_of(regions, "regions")
        depth = _arguments.whole(depth, "depth", 1, _MOST_DEPTH)
        call("cover", self._handle, viewers, sights, len(sights), depth, self._work(strict=is_one), coverage := Handle())
        return Coverage(coverage, depth, len(xy) + len(sights))

    def grid(self, step: float) -> Floats:
        """The points of a square grid that are on the floor."""
        call("grid", self._handle, _arguments.number(step, "step"), self._work(), shape := Shape())
        return _shapes.lent_points(shape)

    def draw_values(self, points: ShapesLike, values: ArrayLike, *, step: float | None = None, label: str = "value") -> Picture:
        """A heat map of any one value for each point. Give the step of `grid` to fill its cells, and not draw dots."""
        return _results.draw_values(self._handle, self._points(points, "points")[0], values, step, label)

    def __enter__(self) -> Scene:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def __copy__(self) -> Scene:
        return self.copy()

    def __deepcopy__(self, memo: object) -> Scene:
        return self.copy()

    def __repr__(self) -> str:
        try:
            return "<Scene of {name!r}, with floors: {floors}, obstacles: {obstacles}, walls: {walls}>".format(**self._describe())
        except ClosedError:
            return "<Scene, closed>"

    @classmethod
    def _of(cls, handle: Handle) -> Scene:
        scene = cls.__new__(cls)
        scene._handle = handle
        return scene

    def _describe(self) -> dict[str, Any]:
        call("describe", self._handle, text := Text())
        self._described = described = dict(json.loads(str(text)))
        return described

    @property
    def _facts(self) -> dict[str, Any]:
        """A description, for what no edit changes."""
        return self._described or self._describe()

    def _work(self, rows: int | None = None, *, strict: bool = False) -> _native.Work:
        return _arguments.work(rows, threads=self.threads, strict=strict)

    def _check_crs(self, value: object, name: str) -> None:
        if (own := getattr(value, "crs", None)) and self.crs and _making.differs(own, self.crs):
            warn(f"The coordinate system of {name}, {own.name}, is not the scene's. Convert it with to_crs(scene.crs).")

    def _points(self, value: object, name: str) -> tuple[Floats, bool]:
        self._check_crs(value, name)
        return _shapes.points(value, name)

    def _point(self, value: object, name: str) -> Floats:
        self._check_crs(value, name)
        return _shapes.point(value, name).reshape(2)

    def _pairs(self, first: object, second: object, *names: str) -> tuple[Floats, Floats, bool]:
        (starts, is_one_start), (ends, is_one_end) = self._points(first, names[0]), self._points(second, names[1])
        if len(starts) != len(ends) and 1 not in (len(starts), len(ends)):
            raise SightlineError(f"There are {len(starts)} {names[0]} but {len(ends)} {names[1]}.")
        if len(starts) != len(ends):
            starts, ends = (np.array(each, np.float64, order="C") for each in np.broadcast_arrays(starts, ends))
        return starts, ends, is_one_start and is_one_end

    def _find_paths(self, starts: object, goals: object, radius: float, *, wants_routes: bool) -> tuple[Floats, list[Handle]]:
        first, second, is_one = self._pairs(starts, goals, "starts", "goals")
        radius, work = _arguments.number(radius, "radius"), self._work(1 if is_one else None, strict=is_one)
        lengths, routes = np.empty(len(first)), Handles(len(first)) if wants_routes else None
        call("find_paths", self._handle, first.ctypes, second.ctypes, len(first), radius, work, lengths.ctypes, routes)
        return lengths, routes.take() if routes else []

    def _along(self, lines: list[Floats], range: float | None, *, strict: bool) -> list[Handle]:
        reach, regions = _arguments.optional_number(range, "range"), Handles(len(lines))
        call("view_along", self._handle, _shapes.flatten([lines]), reach, self._work(strict=strict), regions)
        return regions.take()
