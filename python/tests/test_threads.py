"""Threads, Ctrl-C, forks and the freeing of memory."""

import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from shapely.geometry import box

import sightline
from sightline import _native


def test_a_batch_sees_the_scene_before_an_edit_or_after(ell):
    points = np.ones((300, 2))

    def work(turn):
        if turn % 2:
            ell.set("crate", box(2, 0, 3, 4) if turn % 4 == 1 else box(4, 0, 5, 4))
            return set()
        areas = set(ell.measure(points)["area"].round(9))
        assert len(areas) == 1
        return areas

    with ThreadPoolExecutor(6) as pool:
        assert {8, 16} <= set().union(*pool.map(work, range(400))) <= {44.8, 8, 16}


def test_each_thread_has_its_own_error(ell):
    def place(x):
        with pytest.raises(sightline.GeometryError) as caught:
            ell.view((x, -1))
        return caught.value.point[0]

    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(place, range(1000))) == list(range(1000))


def test_closing_a_scene_that_is_in_use(ell):
    started = threading.Barrier(4)

    def work():
        ell.view((1, 1))
        started.wait()
        while True:
            np.testing.assert_allclose(ell.measure(np.ones((2000, 2)))["area"], 44.8)

    with ThreadPoolExecutor(3) as pool:
        running = [pool.submit(work) for _ in range(3)]
        started.wait()
        ell.close()
    assert all(isinstance(each.exception(), sightline.ClosedError) for each in running)


def test_ctrl_c_stops_a_batch(monkeypatch):
    scene = sightline.Scene(
        box(-1, -1, 200, 200), [box(x, y, x + 0.1, y + 0.1) for x in range(1, 200, 4) for y in range(1, 200, 4)]
    )
    entered, ended, outcome = threading.Event(), threading.Event(), []
    exception = _native._exception

    def note(status, error):
        outcome.append(status)
        ended.set()
        return exception(status, error)

    def press():
        # This thread gets on only if the batch has let go of the interpreter's lock.
        entered.wait()
        threading.Event().wait(0.3)
        os.kill(os.getpid(), signal.SIGINT)

    submit = _native._state.helpers.submit
    monkeypatch.setattr(_native, "_exception", note)
    monkeypatch.setattr(_native._state.helpers, "submit", lambda run: (submit(run), entered.set())[0])
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=press, daemon=True).start()
    try:
        with pytest.raises(KeyboardInterrupt):
            scene.measure(np.random.default_rng(1).uniform(-1, 0, (1_000_000, 2)))
    finally:
        signal.signal(signal.SIGINT, handler)
    assert ended.wait(60)
    assert outcome == [_native.CANCELLED]
    assert scene.sees((0, 0), (0, 9))


def test_a_forked_child_is_told_to_spawn(ell):
    if (child := os.fork()) == 0:
        try:
            ell.view((1, 1))
        except RuntimeError as error:
            os._exit(0 if "spawn" in str(error) else 1)
        finally:
            os._exit(2)
    assert os.waitpid(child, 0)[1] == 0


def test_dropping_results_frees_every_handle():
    def next_handle():
        _native.call("cancel_new", handle := _native.Handle())
        return handle.value

    def use():
        scene = sightline.Scene(box(0, 0, 4, 4), {"a": box(1, 1, 2, 2)})
        coverage = scene.cover([(3, 3)])
        return [
            coverage.__geo_interface__,
            coverage.unseen.parts,
            scene.views(scene.grid(0.5)),
            scene.scan((3, 3)).draw(),
            scene.ids,
        ]

    first = next_handle()
    use()
    given_out = range(first, next_handle())
    assert len(given_out) > 40
    assert {_native._state.library.sightline_free(handle) for handle in given_out} == {_native.BAD_HANDLE}
