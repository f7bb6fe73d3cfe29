"""Exact, fast 2D visibility.

    scene = sightline.load("plan.dxf")
    view = scene.view((1, 2), range=10)
    areas = scene.measure(points)["area"]

Points are in the map's own coordinates. If those are longitude and latitude, lengths and areas are in metres. Angles are
degrees, from +x towards +y.
"""

from . import _native
from ._coverage import Coverage, SeenObject
from ._errors import ClosedError, GeometryError, MapError, SightlineError, SightlineWarning
from ._regions import Region, View, union
from ._results import Measures, Picture, Route, Scan
from ._scene import Layer, Scene, load

__all__ = [
    "ClosedError",
    "Coverage",
    "GeometryError",
    "Layer",
    "MapError",
    "Measures",
    "Picture",
    "Region",
    "Route",
    "Scan",
    "Scene",
    "SeenObject",
    "SightlineError",
    "SightlineWarning",
    "View",
    "load",
    "union",
]

__version__: str


def __getattr__(name: str) -> str:
    # Importing starts nothing, so that a process may still fork.
    if name == "__version__":
        return _native.version()
    raise AttributeError(f"module 'sightline' has no attribute {name!r}")
