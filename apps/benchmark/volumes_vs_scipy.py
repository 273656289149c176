"""Times the models on a grey float32 volume, beside SciPy and beside an image of as many samples.

SciPy's kernel is a Gaussian cut at four sigma, and it runs on one thread.
"""

import argparse
import math
import time
from collections.abc import Callable
from functools import partial

import numpy as np
from scipy import ndimage

import scalesieve
from scalesieve import _core

MODELS = [*(model.name for model in _core.models() if model.smooths), "enhance"]


def best_times(calls: list[Callable[[], object]], repeats: int) -> list[float]:
    """The calls take turns, so that a slow spell of the machine hits them alike."""
    best = [math.inf] * len(calls)
    for _ in range(repeats):
        for index, call in enumerate(calls):
            start = time.perf_counter()
            call()
            best[index] = min(best[index], time.perf_counter() - start)
    return best


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--side", type=int, default=256)
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()

    volume = np.random.default_rng(0).random((arguments.side,) * 3, np.float32)
    image = volume.reshape(-1, arguments.side * math.gcd(arguments.side, 16))
    out = np.empty_like(volume)
    shared = {"threads": arguments.threads, "workspace": scalesieve.Workspace()}
    nanoseconds = 1e9 / volume.size

    print("| sigma | gaussian_filter, ns a voxel | blur | ratio |\n|---|---|---|---|")
    for sigma in (1, 4, 16):
        theirs, ours = best_times(
            [
                partial(ndimage.gaussian_filter, volume, sigma, output=out),
                partial(scalesieve.blur, volume, sigma=sigma, out=out, **shared),
            ],
            arguments.repeats,
        )
        times = f"{theirs * nanoseconds:.1f} | {ours * nanoseconds:.1f}"
        print(f"| {sigma} | {times} | {theirs / ours:.1f}× |", flush=True)

    print("\n| model | ns a voxel | ns a pixel | ratio |\n|---|---|---|---|")
    for model in MODELS:
        run = partial(getattr(scalesieve, model), sigma=4, **shared)
        voxels, pixels = best_times(
            [partial(run, array, out=out.reshape(array.shape)) for array in (volume, image)],
            arguments.repeats,
        )
        times = f"{voxels * nanoseconds:.1f} | {pixels * nanoseconds:.1f}"
        print(f"| {model} | {times} | {voxels / pixels:.2f} |", flush=True)


if __name__ == "__main__":
    main()
