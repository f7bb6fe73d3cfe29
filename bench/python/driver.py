"""The Python side of the benchmark suite `python`, which runs it."""

import os
import sys
import time
from pathlib import Path

import numpy as np

import sightline


def batches(map_file: str, points_file: str, count: int) -> None:
    """Runs the batch that each line of input names, and prints its seconds, its processor seconds and the sum of its areas."""
    scene = sightline.load(map_file)
    points = np.resize(np.loadtxt(points_file), (count, 2))
    for line in sys.stdin:
        start, busy = time.perf_counter(), time.process_time()
        areas = scene.areas(points) if line.strip() == "areas" else scene.measure(points)["area"]
        print(time.perf_counter() - start, time.process_time() - busy, areas.sum(), flush=True)


def memory(count: int) -> None:
    """Makes and drops scenes, every tenth with a view, and prints the resident bytes after each tenth of them."""
    floor = np.array([[(0, 0), (10, 0), (10, 10), (6, 10), (6, 4), (0, 4)]], float)
    for made in range(1, count + 1):
        scene = sightline.Scene(floor)
        if made % 10 == 0:
            scene.view((1, 1))
        if made % (count // 10) == 0:
            print(int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE"), flush=True)


if __name__ == "__main__":
    if sys.argv[1] == "memory":
        memory(int(sys.argv[2]))
    else:
        batches(sys.argv[2], sys.argv[3], int(sys.argv[4]))
