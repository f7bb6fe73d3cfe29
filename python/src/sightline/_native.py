"""The C interface, by ctypes. sightline.h documents its structs and functions."""

from __future__ import annotations

import ctypes
import functools
import importlib
import os
import platform
import sys
import threading
from concurrent import futures
from ctypes import POINTER, c_char_p, c_double, c_int32, c_int64, c_size_t, c_uint64, c_void_p
from pathlib import Path
from typing import Any, NoReturn

import numpy as np

from ._errors import ClosedError, GeometryError, MapError, SightlineError, as_keywords, warn

BAD_ARGUMENT, BAD_HANDLE, BAD_GEOMETRY, BAD_MAP, CANCELLED, OUT_OF_MEMORY = range(1, 7)
FLOOR, OBSTACLE, WALL, DOOR, WINDOW, ONE_WAY, CURTAIN = range(7)


class Handle(c_uint64):
    """Frees its handle when dropped. A new one is 0, for a call to fill in."""

    _is_closed = False

    def close(self) -> None:
        # The number stays, so that the library itself refuses any later use, from whichever thread.
        if self.value and not self._is_closed:
            self._is_closed = True
            _state.free(self.value)

    def __del__(self) -> None:
        self.close()

    def __deepcopy__(self, memo: object) -> Handle:
        return self

    def __reduce__(self) -> NoReturn:
        raise TypeError("Scenes and their results cannot be pickled. Keep their arrays or their __geo_interface__.")


class Handles:
    """Room for a call to put many handles. Those that are not taken are freed."""

    def __init__(self, count: int) -> None:
        self._numbers = np.zeros(count, np.uint64)
        self._as_parameter_ = c_void_p(self._numbers.ctypes.data)

    def take(self) -> list[Handle]:
        numbers = self._numbers.tolist()
        self._numbers.fill(0)
        return [Handle(number) for number in numbers]

    def __del__(self) -> None:
        self.take()


class _Lent(ctypes.Structure):
    """A struct that may point into the library's memory, until it is dropped."""

    def __del__(self) -> None:
        if self.owner:
            _state.free(self.owner)


class Text(_Lent):
    _fields_ = (("text", c_char_p), ("size", c_size_t), ("owner", c_uint64))

    def __str__(self) -> str:
        return str(self.text, "utf-8")


class Shape(_Lent):
    _fields_ = (
        ("xy", c_void_p),
        ("point_count", c_size_t),
        ("line_ends", c_void_p),
        ("line_count", c_size_t),
        ("polygon_ends", c_void_p),
        ("polygon_count", c_size_t),
        ("owner", c_uint64),
    )


class Viewers(ctypes.Structure):
    _fields_ = (("xy", c_void_p), ("count", c_size_t), ("limits", c_void_p), ("limit_count", c_size_t))


class Options(ctypes.Structure):
    _fields_ = (
        *((name, POINTER(c_char_p)) for name in ("layers", "roles", "where")),
        *((name, c_char_p) for name in ("polygons", "coordinates")),
        *((name, POINTER(c_double)) for name in ("snap", "tolerance", "inside", "bounds")),
        ("fills", c_int32),
    )


class Work(ctypes.Structure):
    _fields_ = (("cancel", c_uint64), ("threads", c_int32), ("strict", c_int32))

    #: Whether it may take long enough for Ctrl-C to matter.
    is_long = True


class _Error(ctypes.Structure):
    _fields_ = (
        *((name, c_char_p) for name in ("message", "kind", "file")),
        *((name, c_double) for name in ("x", "y")),
        *((name, c_int64) for name in ("row", "line", "offset")),
    )


_HANDLE, _NEW, _ARRAY, _WORK = c_uint64, POINTER(c_uint64), c_void_p, POINTER(Work)
_OPTIONS, _SHAPE, _TEXT, _VIEWERS = POINTER(Options), POINTER(Shape), POINTER(Text), POINTER(Viewers)

SIGNATURES: dict[str, tuple[Any, ...]] = {
    "free": (_HANDLE,),
    "cancel_new": (_NEW,),
    "cancel_request": (_HANDLE,),
    "load": (c_char_p, _OPTIONS, _WORK, _NEW),
    "load_bytes": (c_char_p, c_size_t, c_char_p, _OPTIONS, _WORK, _NEW),
    "builder_new": (_NEW,),
    "builder_add": (_HANDLE, c_int32, c_char_p, _SHAPE),
    "builder_add_grid": (_HANDLE, _ARRAY, c_size_t, c_size_t, c_double, c_double, c_double),
    "build": (_HANDLE, c_char_p, _OPTIONS, _WORK, _NEW),
    "describe": (_HANDLE, _TEXT),
    "copy": (_HANDLE, _NEW),
    "set": (_HANDLE, c_int32, c_char_p, _SHAPE),
    "remove": (_HANDLE, c_char_p),
    "set_doors": (_HANDLE, c_char_p, c_int32),
    "view": (_HANDLE, _VIEWERS, _WORK, _ARRAY),
    "measure": (_HANDLE, _VIEWERS, _WORK, _ARRAY),
    "view_areas": (_HANDLE, _VIEWERS, _WORK, _ARRAY),
    "count_viewers": (_HANDLE, _VIEWERS, _ARRAY, c_size_t, _WORK, _ARRAY),
    "sees": (_HANDLE, _ARRAY, _ARRAY, c_size_t, _WORK, _ARRAY),
    "is_free": (_HANDLE, _ARRAY, c_size_t, _WORK, _ARRAY),
    "scan": (_HANDLE, _VIEWERS, c_int32, _WORK, _ARRAY),
    "scan_angles": (c_int32, c_double, _ARRAY),
    "find_paths": (_HANDLE, _ARRAY, _ARRAY, c_size_t, c_double, _WORK, _ARRAY, _ARRAY),
    "view_along": (_HANDLE, _SHAPE, c_double, _WORK, _ARRAY),
    "view_of": (_HANDLE, c_char_p, c_int32, c_double, _WORK, _NEW),
    "grid": (_HANDLE, c_double, _WORK, _SHAPE),
    "cover": (_HANDLE, _VIEWERS, _ARRAY, c_size_t, c_int32, _WORK, _NEW),
    "coverage_region": (_HANDLE, c_int32, c_int32, _NEW),
    "coverage_viewers": (_HANDLE, c_size_t, _WORK, _ARRAY),
    "coverage_objects": (_HANDLE, _WORK, _TEXT),
    "area": (_HANDLE, POINTER(c_double)),
    "perimeter": (_HANDLE, POINTER(c_double)),
    "is_empty": (_HANDLE, POINTER(ctypes.c_int8)),
    "view_measures": (_HANDLE, _ARRAY),
    "contains": (_HANDLE, _ARRAY, c_size_t, _WORK, _ARRAY),
    "combine": (c_int32, _ARRAY, c_size_t, _WORK, _NEW),
    "parts": (_HANDLE, _ARRAY, c_size_t, POINTER(c_size_t)),
    "get_shape": (_HANDLE, _SHAPE),
    "draw": (_HANDLE, _TEXT),
    "draw_scan": (_HANDLE, _VIEWERS, c_int32, _TEXT),
    "draw_values": (_HANDLE, _ARRAY, _ARRAY, c_size_t, c_double, c_char_p, _TEXT),
}


class _State:
    """The library, which is loaded on first use, and the threads that long calls run on."""

    def __init__(self) -> None:
        self._library: ctypes.CDLL | None = None
        self._is_forked = False
        self.helpers = futures.ThreadPoolExecutor(thread_name_prefix="sightline")

    @property
    def library(self) -> ctypes.CDLL:
        if self._is_forked:
            raise RuntimeError(
                "Sightline cannot be used after a fork of a process that had used it. Its batches use every core already, "
                'and threads may share a scene. For processes, use multiprocessing.get_context("spawn").'
            )
        if self._library is None:
            self._library = _open()
        return self._library

    def free(self, handle: int) -> None:
        if self._library and not self._is_forked:
            self._library.sightline_free(handle)

    def after_fork(self) -> None:
        # The child has none of the library's threads, and would wait for them for ever.
        self._is_forked = self._library is not None


_state = _State()
if sys.platform != "win32":
    os.register_at_fork(after_in_child=_state.after_fork)


def _open() -> ctypes.CDLL:
    # Without these instructions the library would end the process.
    if platform.machine() in ("x86_64", "AMD64"):
        core = importlib.import_module("numpy.core" if np.__version__.startswith("1.") else "numpy._core")
        if not core._multiarray_umath.__cpu_features__.get("AVX2", True):
            raise RuntimeError("On x64, Sightline's native library needs a processor with AVX2.")

    extension = {"win32": "dll", "darwin": "dylib"}.get(sys.platform, "so")
    library = ctypes.CDLL(str(Path(__file__).with_name("native") / f"libsightline.{extension}"))
    for name, types in SIGNATURES.items():
        getattr(library, f"sightline_{name}").argtypes = types
    library.sightline_last_error.restype = POINTER(_Error)
    library.sightline_last_warnings.restype = library.sightline_version.restype = c_char_p
    return library


def version() -> str:
    return str(_state.library.sightline_version(), "utf-8")


def call(name: str, *arguments: object) -> None:
    """Calls a function without the interpreter's lock, raises its error and passes on its warnings."""
    for work in arguments:
        if type(work) is Work and work.is_long and threading.current_thread() is threading.main_thread():
            warnings = _run_until_interrupted(functools.partial(_run, _state.library, name, arguments), work)
            break
    else:
        warnings = _run(_state.library, name, arguments)
    for message in warnings.splitlines():
        warn(message)


def _run(library: ctypes.CDLL, name: str, arguments: tuple[object, ...]) -> str:
    status = getattr(library, f"sightline_{name}")(*arguments)
    if status:
        raise _exception(status, library.sightline_last_error().contents)
    return str(library.sightline_last_warnings(), "utf-8")


def _run_until_interrupted(run: functools.partial[str], work: Work) -> str:
    # Python handles signals only between bytecodes of its main thread, so that thread must be the one that waits.
    cancel = Handle()
    call("cancel_new", cancel)
    work.cancel = cancel.value
    try:
        running = _state.helpers.submit(run)
        while not futures.wait([running], timeout=0.05).done:
            pass
    except BaseException:
        # The helper holds the call's arguments, so its buffers last until it has stopped.
        call("cancel_request", cancel)
        raise
    return running.result()


def _exception(status: int, told: _Error) -> Exception:
    message = told.message.decode()
    error: SightlineError
    if status == BAD_GEOMETRY:
        error = GeometryError(message)
        error.kind, error.point = told.kind.decode(), (told.x, told.y)
    elif status == BAD_MAP:
        error = MapError(as_keywords(message))
        error.file = told.file.decode()
        error.line, error.offset = (None if place < 0 else place for place in (told.line, told.offset))
    elif status == BAD_HANDLE:
        error = ClosedError("The scene is closed.")
    elif status == BAD_ARGUMENT:
        error = SightlineError(message)
    else:
        return MemoryError(message) if status == OUT_OF_MEMORY else RuntimeError(message)
    error.row = None if told.row < 0 else told.row
    return error
