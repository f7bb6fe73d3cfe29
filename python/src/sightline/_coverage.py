"""What many viewers see together."""

from __future__ import annotations

import json
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _arguments
from ._arguments import Floats
from ._native import Handle, Text, call
from ._regions import Region
from ._results import Drawable

_EXACTLY, _AT_LEAST, _BY_VIEWER, _ONLY_BY_VIEWER = range(4)


class SeenObject(NamedTuple):
    """How much of a building, or of any walls that share an id, is seen, and the rows of the viewers that see it."""

    id: str | None
    length: float
    seen_length: float
    viewers: list[int]


class Coverage(Drawable):
    """What some viewers see of the floor together. Viewers are known by their rows.

    As `__geo_interface__` it has a feature for each count of viewers from 0 to `depth`, the last meaning that many or more,
    with the properties `seen_by`, `area` and `share`.
    """

    def __init__(self, handle: Handle, depth: int, viewers: int) -> None:
        self._handle, self.depth, self._count = handle, depth, viewers

    @property
    def seen(self) -> Region:
        """The floor that any viewer sees."""
        return self.seen_by_at_least(1)

    @property
    def unseen(self) -> Region:
        """The floor that none sees. Its `parts` are the blind spots."""
        return self.seen_by_exactly(0)

    @property
    def share(self) -> float:
        """The share of the floor that is seen, from 0 to 1. `unseen.is_empty` tells exactly whether all is."""
        seen = self.seen.area
        return seen and seen / (seen + self.unseen.area)

    @property
    def areas(self) -> Floats:
        """The area that 0, 1, and so on up to `depth` or more viewers see."""
        return np.array([region.area for region in self._classes])

    def seen_by_exactly(self, count: int) -> Region:
        """The floor that just this many viewers see, for a count below `depth`."""
        return self._region(_EXACTLY, count, "count", self.depth - 1)

    def seen_by_at_least(self, count: int) -> Region:
        """The floor that this many viewers or more see, for a count up to `depth`."""
        return self._region(_AT_LEAST, count, "count", self.depth)

    def seen_by_viewer(self, row: int) -> Region:
        """The floor that one viewer sees."""
        return self._region(_BY_VIEWER, row, "row", self._count - 1)

    def seen_only_by(self, row: int) -> Region:
        """The floor that one viewer sees and no other does."""
        return self._region(_ONLY_BY_VIEWER, row, "row", self._count - 1)

    def by_viewer(self) -> dict[str, NDArray[Any]]:
        """The columns `area`, `only_area` and `redundant`. A viewer that could not be used has NaN areas."""
        rows = np.empty((self._count, 3))
        call("coverage_viewers", self._handle, self._count, _arguments.work(), rows.ctypes)
        return {"area": rows[:, 0], "only_area": rows[:, 1], "redundant": rows[:, 2] == 1}

    def by_object(self) -> list[SeenObject]:
        """How much of each building or wall is seen, in the scene's order."""
        call("coverage_objects", self._handle, _arguments.work(), text := Text())
        return [SeenObject(**item) for item in json.loads(str(text))]

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        floor = float(self.areas.sum())
        features = [
            {
                "type": "Feature",
                "properties": {"seen_by": count, "area": region.area, "share": floor and region.area / floor},
                "geometry": region.__geo_interface__,
            }
            for count, region in enumerate(self._classes)
        ]
        return {"type": "FeatureCollection", "features": features}

    def __repr__(self) -> str:
        return f"<Coverage: {self.share:.1%} of the floor is seen>"

    @cached_property
    def _classes(self) -> list[Region]:
        return [*map(self.seen_by_exactly, range(self.depth)), self.seen_by_at_least(self.depth)]

    def _region(self, which: int, number: int, name: str, most: int) -> Region:
        call("coverage_region", self._handle, which, _arguments.whole(number, name, most=most), region := Handle())
        return Region(region)
