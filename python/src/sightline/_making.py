"""Makes the library's scenes: from files, from features, from shapes and from grids."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arguments, _native, _shapes
from ._errors import SightlineError, warn
from ._native import Handle, call

# Fewer points than this build in a millisecond or so.
_FEW_POINTS = 1000


def from_source(source: Any, settings: dict[str, Any]) -> Handle:
    scene = Handle()
    if isinstance(source, str | os.PathLike):
        path = _arguments.text(os.path.expanduser(source), "The path")
        call("load", path, _options(settings, None), _arguments.work(), scene)
    elif (geo := _shapes.geo_of(source)) is not None:
        crs = getattr(source, "crs", None)
        features = {**geo, "crs": _name_of(crs)} if crs else geo
        content = json.dumps(_plain(features), default=str).encode()
        call("load_bytes", content, len(content), b"features", _options(settings, crs), _arguments.work(), scene)
    else:
        raise TypeError(f"A map must be a path, or have __geo_interface__, but is a {type(source).__name__}.")
    return scene


def from_shapes(shapes: dict[str, tuple[int, Any]], crs: Any, settings: dict[str, Any]) -> Handle:
    """Each keyword of `shapes` has its role, and what was given for it."""
    call("builder_new", builder := Handle())
    size = 0
    for keyword, (role, given) in shapes.items():
        if given is None:
            continue
        if role == _native.FLOOR and "building" in getattr(given, "columns", ()):
            warn("These buildings are taken as floors, with all round them solid. To look between them, give obstacles=.")
        if own := getattr(given, "crs", None):
            if crs and differs(own, crs):
                raise SightlineError(f"{keyword} are in {_name_of(own)}, but the scene is in {_name_of(crs)}. Use to_crs.")
            crs = own
        for name, key, shape in _shapes.named(given, keyword):
            flat = flat_shape(role, shape, name)
            size += flat.point_count
            try:
                call("builder_add", builder, role, None if key is None else _arguments.identifier(key), flat)
            except SightlineError as error:
                error.args = (f"{name}: {error}",)
                raise
    return _build(builder, crs, settings, is_long=size > _FEW_POINTS)


def from_grid(free: ArrayLike, cell_size: float, origin: Any, settings: dict[str, Any]) -> Handle:
    cells = np.ascontiguousarray(free)
    if cells.dtype != np.bool_:
        raise TypeError(f"free must hold booleans, such as grid == 0, but holds {cells.dtype.name}.")
    if cells.ndim != 2:
        raise SightlineError(f"free must have rows and columns, but has the shape {cells.shape}.")
    rows, columns = cells.shape
    x, y = _shapes.point(origin, "origin")[0]
    call("builder_new", builder := Handle())
    call("builder_add_grid", builder, cells.ctypes, columns, rows, _arguments.number(cell_size, "cell_size"), x, y)
    return _build(builder, None, settings, is_long=cells.size > _FEW_POINTS)


def flat_shape(role: int, shape: Any, name: str) -> _native.Shape:
    is_area = role in (_native.FLOOR, _native.OBSTACLE)
    return _shapes.flatten(_shapes.polygons(shape, name) if is_area else [_shapes.lines(shape, name)])


def differs(own: Any, crs: Any) -> bool:
    """Whether a frame's system, which is one of pyproj's, is known not to be another."""
    return hasattr(own, "equals") and not own.equals(crs, ignore_axis_order=True)


def _build(builder: Handle, crs: Any, settings: dict[str, Any], *, is_long: bool) -> Handle:
    name = _arguments.text(_name_of(crs), "crs") if crs else None
    call("build", builder, name, _options(settings, crs), _arguments.work(None if is_long else 1), scene := Handle())
    return scene


def _name_of(crs: Any) -> str:
    return f"EPSG:{crs}" if isinstance(crs, int) else str(crs.to_string() if hasattr(crs, "to_string") else crs)


def _options(settings: dict[str, Any], crs: Any) -> _native.Options | None:
    if crs is None and all(setting is None for setting in settings.values()):
        return None
    if settings.get("inside") is not None:
        settings = settings | {"inside": _shapes.point(settings["inside"], "inside")}
    if settings.get("coordinates") is None and hasattr(crs, "is_geographic"):
        settings = settings | {"coordinates": "lonlat" if crs.is_geographic else "planar"}
    return _arguments.options(**settings)


def _plain(value: Any) -> Any:
    """Features as JSON can hold them: a frame has NumPy's numbers, NaN for an empty cell, and keys of any type."""
    if isinstance(value, Mapping):
        return {
            str(key): item if key == "coordinates" and not hasattr(item, "tolist") else _plain(item)
            for key, item in value.items()
        }
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return None if isinstance(value, float) and not np.isfinite(value) else value
