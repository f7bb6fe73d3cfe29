"""An edited scene must answer as one that is built afresh."""

import numpy as np
import pytest
from shapely.geometry import box

import sightline

pytestmark = pytest.mark.filterwarnings("ignore:.*no answer")

FLOOR = box(0, 0, 20, 20)


@pytest.mark.parametrize("options", [{}, {"inside": (0.1, 0.1)}, {"bounds": (0, 0, 18, 19)}])
def test_random_edits(options):
    random = np.random.default_rng(1)
    solids, walls = {"old": box(8, 8, 11, 12)}, {"screen": [(2, 15), (9, 17)]}
    scene = sightline.Scene(FLOOR, solids, walls, **options)
    for _ in range(30):
        name, (x, y) = random.choice(["old", "screen", "a", "b", "c"]), random.uniform(1, 16, 2)
        existed = [held.pop(name) for held in (solids, walls) if name in held]
        if (choice := random.random()) < 0.25 and existed:
            scene.remove(name)
        elif choice < 0.7:
            solids[name] = [(x, y), (x + 3, y + 1), (x + 1, y + 3)]
            scene.set(name, solids[name])
        else:
            walls[name] = [(x, y), (x + 3, y + 2), (x + 3, y)]
            scene.set(name, walls[name], "wall")

        fresh, points = sightline.Scene(FLOOR, solids, walls, **options), random.uniform(0, 18, (20, 2))
        for edited in (scene, scene.copy()):
            assert sorted(edited.ids) == sorted([*solids, *walls])
            np.testing.assert_allclose(edited.measure(points)["area"], fresh.measure(points)["area"])
            np.testing.assert_allclose(edited.scan(points, 7), fresh.scan(points, 7))
            np.testing.assert_allclose(edited.path_lengths(points, points[::-1]), fresh.path_lengths(points, points[::-1]))
            np.testing.assert_array_equal(edited.sees(points, points[::-1]), fresh.sees(points, points[::-1]))
            np.testing.assert_allclose(edited.cover(points[:3]).areas, fresh.cover(points[:3]).areas, atol=1e-9)


def test_doors_keep_their_state_through_edits():
    scene = sightline.Scene(FLOOR, walls=[[(10, 0), (10, 20)]], doors={"a": [(10, 2), (10, 4)], "b": [(10, 12), (10, 14)]})
    scene.set_door("a", open=True)
    scene.set("crate", box(1, 18, 2, 19))
    assert scene.sees([(5, 3), (5, 13)], [(15, 3), (15, 13)]).tolist() == [True, False]
    scene.set_door("b", open=True)
    assert scene.doors == {"a": True, "b": True}
    assert scene.sees((5, 13), (15, 13))
    assert (15, 13) in scene.view_along([(5, 13), (6, 13)])


def test_copies_and_results_stay_as_they_were(ell):
    copy, view = ell.copy(), ell.view((1, 1))
    picture = view.draw().svg
    ell.set("crate", box(2, 0, 3, 4))
    assert [ell.view((1, 1)).area, copy.view((1, 1)).area, view.area] == pytest.approx([8, 44.8, 44.8])
    assert view.draw().svg == picture


def test_a_scene_may_be_empty():
    scene = sightline.Scene()
    assert scene.measure(np.zeros((40, 2)), range=1)["area"] == pytest.approx(np.pi)
    scene.set("wall", [(1, -1), (1, 1)], "wall")
    assert not scene.sees((0, 0), (2, 0))
    scene.remove("wall")
    assert scene.sees((0, 0), (2, 0))


def test_a_refused_edit_changes_nothing(ell):
    with pytest.raises(sightline.SightlineError, match="Nothing in the scene has the id 'crate'"):
        ell.remove("crate")
    with pytest.raises(sightline.SightlineError, match="at least 3"):
        ell.set("crate", [(2, 0), (2, 4)])
    with pytest.raises(sightline.SightlineError, match="No door has the id 'x'"):
        ell.set_door("x", open=True)
    assert ell.ids == []
