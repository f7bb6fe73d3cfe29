"""What the package raises and warns of."""

from __future__ import annotations

import inspect
import os
import re
import warnings


class SightlineError(ValueError):
    """An argument that cannot be used. `row` is the row of a batch that is at fault, if one is."""

    row: int | None = None


class GeometryError(SightlineError):
    """Something is wrong at a place, such as a viewpoint inside a solid.

    `kind` is a name such as "inside_solid", and `point` is the place in the map's coordinates.
    """

    kind: str
    point: tuple[float, float]


class MapError(SightlineError):
    """A map cannot be read. `file` names it, with the `line` of a text file or the `offset` in a binary one if known."""

    file: str
    line: int | None
    offset: int | None


class ClosedError(SightlineError):
    """The scene has been closed."""


class SightlineWarning(UserWarning):
    """Something was left out or moved, or may not be what was meant."""


def warn(message: str) -> None:
    """Warns at the caller's own line."""
    level, frame = 1, inspect.currentframe()
    while frame and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        level, frame = level + 1, frame.f_back
    warnings.warn(as_keywords(message), SightlineWarning, stacklevel=level)


_KEYWORDS = [
    (r"--(polygons|coordinates) (floor|obstacles|planar|lonlat)", r'\1="\2"'),
    (r"--where '", "where='"),
    (r"--where (?!keeps|picks)([\w:=]+)", r'where="\1"'),
    (r"--snap (\d+(?:\.\d+)?)", r"snap=\1"),
    (r"--role ignore=", 'roles={"ignore": ...}'),
    (r"--fills", "fills=True"),
    (r"--(layer|role)\b", r"\1s="),
    (r"--(polygons|coordinates|where|snap|tolerance)\b", r"\1="),
]


def as_keywords(message: str) -> str:
    """The readers' advice names the tool's flags. This names the same options as keywords."""
    for flag, keyword in _KEYWORDS:
        message = re.sub(r"(?<![^ (])" + flag, keyword, message)
    return message
