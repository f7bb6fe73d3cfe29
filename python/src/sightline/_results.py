"""Results that are not regions: pictures, paths, scans and measures."""

from __future__ import annotations

import math
import os
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from . import _arguments, _shapes
from ._arguments import Floats
from ._native import Handle, Shape, Text, Viewers, call

MEASURES = ("area", "perimeter", "occlusivity", "compactness", "drift", "drift_angle", "min_radial", "max_radial", "clipped")

# A picture with more marks than this would stall a notebook that was not asked for it.
_MOST_MARKS = 20_000


class Picture:
    """An SVG drawing, which a notebook shows."""

    def __init__(self, svg: str) -> None:
        self.svg = svg

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes it to a file whose name ends in .svg."""
        if Path(path).suffix.lower() != ".svg":
            raise ValueError(f"A picture is SVG, so its file's name must end in .svg, but is {os.fspath(path)!r}.")
        Path(path).write_text(self.svg, "utf-8")

    def _repr_svg_(self) -> str:
        return self.svg


class Drawable:
    """Something of the library's that can draw itself."""

    _handle: Handle

    def draw(self) -> Picture:
        """A picture. A result is drawn on its scene as that was then."""
        call("draw", self._handle, svg := Text())
        return Picture(str(svg))

    def _repr_svg_(self) -> str:
        return self.draw().svg


class Route(Drawable):
    """A shortest path. It is false if there is none, and its `length` is then infinity.

    `points` are its start, each bend, and its goal.
    """

    def __init__(self, handle: Handle, length: float) -> None:
        self._handle, self.length = handle, length
        call("get_shape", handle, shape := Shape())
        self.points = _shapes.lent_points(shape)

    def __bool__(self) -> bool:
        return math.isfinite(self.length)

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return {"type": "LineString", "coordinates": _shapes.positions(self.points)}

    def __repr__(self) -> str:
        return f"<Route of length {self.length:.6g}>" if self else "<Route: there is no path>"


class Scan:
    """A range scan from one pose or from many. NumPy takes it as its distances.

    `distances` has one for each beam, in a row for each pose if there are many, and is infinity where nothing is hit.
    `angles` are the beams' degrees from the heading.
    """

    def __init__(self, scene: Handle, viewers: Viewers, distances: Floats, angles: Floats) -> None:
        self._scene, self._viewers, self.distances, self.angles = scene, viewers, distances, angles

    def draw(self) -> Picture:
        """A picture of the beams."""
        call("draw_scan", self._scene, self._viewers, len(self.angles), svg := Text())
        return Picture(str(svg))

    def __array__(self, dtype: DTypeLike = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.distances, dtype) if copy else np.asarray(self.distances, dtype)

    def _repr_svg_(self) -> str | None:
        return self.draw().svg if self.distances.size <= _MOST_MARKS else None

    def __repr__(self) -> str:
        return f"<Scan with distances of the shape {self.distances.shape}>"


class Measures(dict[str, NDArray[Any]]):
    """A column for each measure, with a row for each point. A row that has no answer is NaN, and not `clipped`."""

    _scene: Handle
    _points: Floats

    @classmethod
    def _of(cls, scene: Handle, points: Floats, rows: Floats) -> Measures:
        measures = cls(zip(MEASURES, rows.T, strict=True))
        measures["clipped"] = measures["clipped"] == 1
        measures._scene, measures._points = scene, points
        return measures

    def draw(self, measure: str = "area", *, step: float | None = None) -> Picture:
        """A heat map of one measure. Give the step of `Scene.grid` to fill its cells, and not draw dots."""
        return draw_values(self._scene, self._points, self[measure], step, measure)

    def _repr_svg_(self) -> str | None:
        return self.draw().svg if 0 < len(self._points) <= _MOST_MARKS else None

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (dict(self),)


def draw_values(scene: Handle, points: Floats, values: ArrayLike, step: float | None, label: str) -> Picture:
    if np.asarray(values).dtype == np.bool_:
        values = np.asarray(values, float)
    column, spacing = _arguments.column(values, len(points), "values"), _arguments.optional_number(step, "step")
    call("draw_values", scene, points.ctypes, column.ctypes, len(points), spacing, _arguments.text(label, "label"), svg := Text())
    return Picture(str(svg))
