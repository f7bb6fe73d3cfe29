import os
from pathlib import Path

import pytest

import sightline

ELL = [(0, 0), (10, 0), (10, 10), (6, 10), (6, 4), (0, 4)]


@pytest.fixture
def ell():
    return sightline.Scene(floors=[ELL])


@pytest.fixture
def maps():
    return Path(__file__).parents[2] / "samples/maps"


@pytest.fixture
def corpus():
    return Path(os.environ.get("SIGHTLINE_CORPUS") or pytest.skip("SIGHTLINE_CORPUS names no corpus."))
