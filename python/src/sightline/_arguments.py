"""Checks the types and shapes of numbers, text and arrays. The library checks their values."""

from __future__ import annotations

import ctypes
import math
import numbers
import operator
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._errors import SightlineError, warn

Floats = NDArray[np.float64]
Bools = NDArray[np.bool_]

#: One for each point, or a plain bool for a lone point.
Answers = Bools | Any

#: One pattern or several.
Patterns = str | Iterable[str]

# Fewer rows than this are over before anyone could press Ctrl-C.
_FEW_ROWS = 32

# In radians, rounded up as people do.
_FULL_TURN = 6.3


def text(value: str, name: str) -> bytes:
    if not isinstance(value, str):
        raise TypeError(f"{name} must be text, not {type(value).__name__}.")
    if "\0" in value:
        raise SightlineError(f"{name} holds a null character: {value!r}.")
    return value.encode()


def identifier(value: str | int) -> bytes:
    """Ids are text, but a frame's index is often of whole numbers."""
    return text(str(value) if isinstance(value, numbers.Integral) else value, "An id")  # type: ignore[arg-type]


def number(value: float, name: str) -> float:
    if not isinstance(value, numbers.Real) or isinstance(value, bool):
        raise TypeError(f"{name} must be a number, not {type(value).__name__}.")
    if math.isnan(value):
        raise SightlineError(f"{name} is NaN.")
    return float(value)


def optional_number(value: float | None, name: str) -> float:
    return math.nan if value is None else number(value, name)


def whole(value: int, name: str, least: int = 0, most: int = 2**31 - 1) -> int:
    if not isinstance(value, numbers.Integral) or isinstance(value, bool):
        raise TypeError(f"{name} must be a whole number, not {type(value).__name__}.")
    if not least <= operator.index(value) <= most:
        raise SightlineError(f"{name} must be from {least} to {most:,}, but is {value}.")
    return operator.index(value)


def floats(value: Any, name: str) -> Floats:
    """An array that C can read. What is masked becomes NaN."""
    if type(value) is np.ndarray and value.dtype == np.float64 and value.flags.carray:
        return value
    try:
        array = np.asanyarray(value)
    except ValueError:
        raise SightlineError(f"{name} must be an array, but its rows differ in length.") from None
    if array.dtype.kind == "O" and all(item is None or isinstance(item, numbers.Real) for item in array.flat):
        array = array.astype(np.float64)
    if array.dtype.kind not in "iuf":
        raise TypeError(f"{name} must hold real numbers, in rows of one length, but holds {array.dtype.name}.")
    if isinstance(array, np.ma.MaskedArray):
        array = np.where(array.mask, np.nan, array.data)
    return np.require(array, np.float64, ["C", "A", "E"])


def column(value: ArrayLike, count: int, name: str) -> Floats:
    array = floats(value, name)
    if array.shape != (count,):
        raise SightlineError(f"{name} must have one value for each point, in the shape ({count},), but has {array.shape}.")
    return array


def viewers(xy: Floats, range: ArrayLike | None, heading: ArrayLike | None, fov: ArrayLike | None) -> _native.Viewers:
    """Each limit is one for all points, or a column in which NaN means none."""
    given: dict[str, Any] = {"range": range, "heading": heading, "fov": fov}
    given |= {name: value.item() for name, value in given.items() if isinstance(value, np.ndarray) and value.ndim == 0}
    columns = {name for name, value in given.items() if value is not None and not np.isscalar(value)}
    limits = np.empty((len(xy) if columns else 1, 3))
    for place, (name, value) in enumerate(given.items()):
        limits[:, place] = column(value, len(xy), name) if name in columns else optional_number(value, name)
    # A narrow cone in degrees would be a round number.
    if "fov" not in columns and 0 < (width := limits[0, 2] if len(limits) else 0) < _FULL_TURN and width % 0.5:
        warn(f"Angles are degrees, so a fov of {width:g} is a very narrow cone. Is it in radians?")
    result = _native.Viewers(xy.ctypes.data, len(xy), limits.ctypes.data, len(limits))
    result.arrays = (xy, limits)
    return result


def work(rows: int | None = None, *, threads: int | None = None, strict: bool = False) -> _native.Work:
    """With no number of rows, the work is taken to be long."""
    result = _native.Work(0, 0 if threads is None else whole(threads, "threads", least=1), strict)
    result.is_long = rows is None or rows > _FEW_ROWS
    return result


def options(
    *,
    layers: Patterns = (),
    roles: Mapping[str, Patterns] | None = None,
    where: Patterns | Mapping[str, object] = (),
    fills: bool = False,
    polygons: str | None = None,
    coordinates: str | None = None,
    snap: float | None = None,
    tolerance: float | None = None,
    inside: Floats | None = None,
    bounds: ArrayLike | None = None,
) -> _native.Options:
    result = _native.Options(fills=bool(fills))
    if roles is not None and not isinstance(roles, Mapping):
        raise TypeError('roles must map each role to its layers, as in {"door": "A-DOOR"}.')
    rules = [f"{role}={pattern}" for role, patterns in (roles or {}).items() for pattern in _each(patterns)]
    if isinstance(where, Mapping):
        where = [f"{key}={value}" for key, values in where.items() for value in _each(values)]
    for name, items in (("layers", _each(layers)), ("roles", rules), ("where", _each(where))):
        if items:
            setattr(result, name, (ctypes.c_char_p * (len(items) + 1))(*(text(item, name) for item in items)))
    for name, choice in (("polygons", polygons), ("coordinates", coordinates)):
        if choice is not None:
            setattr(result, name, text(choice, name))
    for name, length in (("snap", snap), ("tolerance", tolerance)):
        if length is not None:
            setattr(result, name, ctypes.pointer(ctypes.c_double(number(length, name))))
    if inside is not None:
        result.inside = (ctypes.c_double * 2)(*inside.ravel().tolist())
    if bounds is not None:
        box = floats(bounds, "bounds")
        if box.shape not in ((4,), (2, 2)):
            raise SightlineError(f"bounds must be (min x, min y, max x, max y), but has the shape {box.shape}.")
        result.bounds = (ctypes.c_double * 4)(*box.ravel().tolist())
    return result


def _each(value: Any) -> list[Any]:
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str | bytes) else [value]
