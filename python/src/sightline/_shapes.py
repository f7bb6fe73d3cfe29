"""Takes points and shapes from arrays or `__geo_interface__`, and gives them back."""

from __future__ import annotations

import ctypes
import itertools
import numbers
from array import array
from collections.abc import Iterable, Iterator, Mapping, Sequence, Sized
from typing import Any, Protocol

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arguments import Floats, floats
from ._errors import SightlineError, warn


class GeoShape(Protocol):
    """A Shapely geometry, a GeoDataFrame, or anything else that describes itself as GeoJSON does."""

    @property
    def __geo_interface__(self) -> Mapping[str, Any]: ...


#: A point, a line or a polygon: as an object, as GeoJSON, or as its coordinates.
ShapeLike = GeoShape | Mapping[str, Any] | ArrayLike

#: One shape or many. The keys of a mapping are their ids.
ShapesLike = ShapeLike | Iterable[ShapeLike] | Mapping[str, ShapeLike] | Mapping[int, ShapeLike]


def geo_of(value: Any) -> Mapping[str, Any] | None:
    if type(value) in (np.ndarray, list, tuple):
        return None
    if isinstance(value, Mapping):
        return value if isinstance(value.get("type"), str) else None
    geo: Mapping[str, Any] | None = getattr(value, "__geo_interface__", None)
    return geo


def points(value: Any, name: str) -> tuple[Floats, bool]:
    """Rows of x and y, and whether they were given as one lone point."""
    if (geo := geo_of(value)) is not None:
        if geo["type"] == "FeatureCollection":
            value = geo["features"]
        elif geo["type"] == "MultiPoint":
            value = [position[:2] for position in geo["coordinates"]]
        else:
            value = _position(geo, name)
    if isinstance(value, Iterator):
        value = list(value)
    if _holds_objects(value):
        value = [_position(item, f"{name}[{row}]") for row, item in enumerate(value)]

    xy = floats(value, name)
    if xy.shape in ((2,), (0,)):
        return xy.reshape(-1, 2), xy.size == 2
    if xy.shape[1:] != (2,):
        hint = " Leave a height out, and give a pose's angle as heading=, in degrees." if xy.shape[-1:] == (3,) else ""
        raise SightlineError(f"{name} must be (x, y) or an array of the shape (n, 2), but has the shape {xy.shape}.{hint}")
    return xy, False


def point(value: Any, name: str) -> Floats:
    xy, _ = points(value, name)
    if len(xy) != 1:
        raise SightlineError(f"{name} must be one point, but is {len(xy)}.")
    return xy


def named(value: Any, name: str) -> Iterator[tuple[str, Any, Any]]:
    """For each shape of a collection: what messages call it, its id or None, and the shape."""
    if (geo := geo_of(value)) is not None:
        value = geo["features"] if geo["type"] == "FeatureCollection" else [geo]
    elif isinstance(value, Mapping):
        yield from ((f"{name}[{key!r}]", key, shape) for key, shape in value.items())
        return
    elif isinstance(value, str | bytes) or not isinstance(value, Iterable):
        raise TypeError(f"{name} must be shapes or their coordinates, not {type(value).__name__}.")

    shapes = list(value)

    # Buildings from OpenStreetMap come with their entrances. Points alone are more likely the wrong frame, and are refused.
    skipped = {row for row, shape in enumerate(shapes) if _is_point(shape)} if geo else set()
    if len(skipped) == len(shapes):
        skipped.clear()
    elif skipped:
        warn(f"Of {len(shapes):,} {name}, those that are points are skipped: {len(skipped):,}, from row {min(skipped)}.")

    for row, shape in enumerate([shapes] if _depth(shapes) == 2 else shapes):
        if row in skipped:
            continue
        feature = geo_of(shape) or {}
        own = (feature.get("properties") or {}).get("id")
        key = feature.get("id") if own is None else own
        yield f"{name}[{row}]", None if key is None else str(key), feature or shape


def polygons(value: Any, name: str) -> list[list[Floats]]:
    if (geo := geo_of(value)) is None and value is not None:
        return [[_line(ring, name) for ring in (value if _depth(value) == 3 else [value])]]
    return [[_line([position[:2] for position in ring], name) for ring in rings] for _, rings in _parts(geo, name, ("Polygon",))]


def lines(value: Any, name: str) -> list[Floats]:
    """A polygon gives its rings."""
    if (geo := geo_of(value)) is None and value is not None:
        return [_line(line, name) for line in (value if _depth(value) == 3 else [value])]
    return [
        _line([position[:2] for position in line], name)
        for kind, coordinates in _parts(geo, name, ("LineString", "LinearRing", "Polygon"))
        for line in (coordinates if kind == "Polygon" else [coordinates])
    ]


def flatten(groups: Sequence[Sequence[Floats]]) -> _native.Shape:
    """Polygons, each a list of rings; or one list of lines."""
    runs = [run for group in groups for run in group]
    xy = runs[0] if len(runs) == 1 else np.concatenate([*runs, np.empty((0, 2))])
    line_ends, polygon_ends = _ends(runs), _ends(groups)
    shape = _native.Shape(xy.ctypes.data, len(xy), *line_ends.buffer_info(), *polygon_ends.buffer_info())
    shape.arrays = (xy, line_ends, polygon_ends)
    return shape


def lent_points(shape: _native.Shape) -> Floats:
    xy = np.empty((shape.point_count, 2))
    ctypes.memmove(xy.ctypes.data, shape.xy, xy.nbytes)
    return xy


def lent_polygons(shape: _native.Shape) -> list[list[Floats]]:
    def split(items: Any, address: int, count: int) -> list[Any]:
        ends = (ctypes.c_int32 * count).from_address(address)
        return [items[start:end] for start, end in itertools.pairwise([0, *ends])]

    return split(split(lent_points(shape), shape.line_ends, shape.line_count), shape.polygon_ends, shape.polygon_count)


def positions(xy: Floats) -> list[tuple[float, float]]:
    return [(x, y) for x, y in xy.tolist()]


def _ends(parts: Iterable[Sized]) -> array[int]:
    return array("i", itertools.accumulate(map(len, parts)))


def _is_point(feature: Any) -> bool:
    return ((geo_of(feature) or {}).get("geometry") or {}).get("type") in ("Point", "MultiPoint")


def _holds_objects(value: Any) -> bool:
    is_list = isinstance(value, list | tuple) or (getattr(value, "ndim", 0) == 1 and getattr(value.dtype, "kind", "") == "O")
    return is_list and any(geo_of(item) is not None for item in itertools.islice(value, 1))


def _position(value: Any, name: str) -> Any:
    geo = geo_of(value)
    if geo is None:
        return value
    geo = geo["geometry"] if geo["type"] == "Feature" else geo
    if not geo or geo["type"] != "Point" or len(geo["coordinates"]) == 0:
        raise SightlineError(
            f"{name} must be a point, but is {'a ' + geo['type'] if geo and geo['type'] != 'Point' else 'empty'}."
        )
    return geo["coordinates"][:2]


def _depth(value: Any) -> int:
    """How deep the first number lies in nested lists, or 0 if something else comes first."""
    depth = 0
    while depth < 4 and (isinstance(value, (list, tuple)) or (isinstance(value, np.ndarray) and value.ndim)) and len(value):
        if isinstance(value, np.ndarray) and value.dtype.kind in "iuf" and value.size:
            return depth + value.ndim
        value, depth = value[0], depth + 1
    return depth if isinstance(value, numbers.Number) else 0


def _line(value: Any, name: str) -> Floats:
    xy, _ = points(value, name)
    if len(xy) == 0:
        raise SightlineError(f"{name} has a line with no points.")
    return xy


def _parts(geo: Mapping[str, Any] | None, name: str, kinds: tuple[str, ...]) -> Iterator[tuple[str, Any]]:
    """The kind and the coordinates of each simple part that is not empty."""
    if not geo:
        return
    kind = geo["type"].removeprefix("Multi")
    if kind in ("Feature", "FeatureCollection", "GeometryCollection"):
        for member in (
            [geo["geometry"]] if kind == "Feature" else geo["features" if kind == "FeatureCollection" else "geometries"]
        ):
            yield from _parts(member, name, kinds)
    elif kind in kinds:
        depth = (3 if kind == "Polygon" else 2) + (kind != geo["type"])
        if "coordinates" not in geo or _depth(geo["coordinates"]) not in (0, depth):
            raise SightlineError(f"{name} is a {geo['type']}, so it must have coordinates in lists {depth} deep.")
        yield from ((kind, part) for part in ([geo["coordinates"]] if kind == geo["type"] else geo["coordinates"]) if len(part))
    else:
        raise SightlineError(f"{name} must be a {kinds[0]}, but is a {geo['type']}. sightline.load sorts shapes of mixed kinds.")
