"""Views and other regions."""

from __future__ import annotations

import ctypes
from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np

from . import _arguments, _shapes
from ._arguments import Answers, Floats
from ._native import Handle, Handles, Shape, call
from ._results import MEASURES, Drawable
from ._shapes import ShapesLike

_UNION, _INTERSECTION, _DIFFERENCE = range(3)


class Region(Drawable):
    """A part of the plane, with any number of parts and holes. It never changes, and `|`, `&` and `-` combine it exactly."""

    def __init__(self, handle: Handle) -> None:
        self._handle = handle

    @property
    def area(self) -> float:
        """The area, with true arcs."""
        call("area", self._handle, area := ctypes.c_double())
        return area.value

    @property
    def perimeter(self) -> float:
        """The length of the boundary, with true arcs."""
        call("perimeter", self._handle, perimeter := ctypes.c_double())
        return perimeter.value

    @property
    def is_empty(self) -> bool:
        """Whether there is nothing at all in it, decided exactly."""
        call("is_empty", self._handle, is_empty := ctypes.c_int8())
        return bool(is_empty.value)

    @cached_property
    def parts(self) -> list[Region]:
        """The connected parts, largest first."""
        call("parts", self._handle, None, 0, count := ctypes.c_size_t())
        call("parts", self._handle, parts := Handles(count.value), count.value, count)
        return [Region(part) for part in parts.take()]

    @property
    def polygons(self) -> list[list[Floats]]:
        """Valid polygons, each a list of closed rings with the outer one first. Arcs are followed by straight pieces."""
        call("get_shape", self._handle, shape := Shape())
        return _shapes.lent_polygons(shape)

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        polygons = [[_shapes.positions(ring) for ring in rings] for rings in self.polygons]
        if len(polygons) > 1:
            return {"type": "MultiPolygon", "coordinates": polygons}
        return {"type": "Polygon", "coordinates": polygons[0] if polygons else []}

    def contains(self, points: ShapesLike) -> Answers:
        """Whether each point, or one point, is in the region or on its boundary, decided exactly."""
        xy, is_one = _shapes.points(points, "points")
        answers = np.empty(len(xy), np.bool_)
        call("contains", self._handle, xy.ctypes, len(xy), _arguments.work(len(xy)), answers.ctypes)
        return bool(answers[0]) if is_one else answers

    def __contains__(self, point: ShapesLike) -> bool:
        return bool(self.contains(_shapes.point(point, "point"))[0])

    def __or__(self, other: Region) -> Region:
        return _combine(_UNION, [self, other])

    def __and__(self, other: Region) -> Region:
        return _combine(_INTERSECTION, [self, other])

    def __sub__(self, other: Region) -> Region:
        return _combine(_DIFFERENCE, [self, other])

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of area {self.area:.6g}>"


class View(Region):
    """All that is seen from one point."""

    @property
    def measures(self) -> dict[str, float]:
        """Its row of `Scene.measure`."""
        call("view_measures", self._handle, (row := np.empty(len(MEASURES))).ctypes)
        return dict(zip(MEASURES, row.tolist(), strict=True)) | {"clipped": bool(row[-1])}


def union(regions: Iterable[Region]) -> Region:
    """All that is in any of some regions. It is much faster than adding them one at a time."""
    return _combine(_UNION, regions)


def handles_of(regions: Iterable[Region], name: str) -> ctypes.Array[ctypes.c_uint64]:
    held = list(regions)
    for row, region in enumerate(held):
        if not isinstance(region, Region):
            raise TypeError(f"{name}[{row}] must be a sightline.Region, not {type(region).__name__}.")
    handles = (ctypes.c_uint64 * len(held))(*(region._handle.value for region in held))
    vars(handles)["regions"] = held
    return handles


def _combine(operation: int, regions: Iterable[Region]) -> Region:
    handles = handles_of(regions, "regions")
    call("combine", operation, handles, len(handles), _arguments.work(), result := Handle())
    return Region(result)
