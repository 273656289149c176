"""A user's program of scalesieve.dask."""

from functools import partial

import cases
import dask
import dask.array as da
import numpy as np
import python_support
import support
from python_support import array_named, raises
from support import print_fact, print_values

import scalesieve.dask


def lazy_named(name):
    # With alpha, the release gives vector_median too narrow an overlap.
    return da.from_array(array_named(name), chunks=-1 if name == "rgba" else {0: 7})


def run_tolerance_and_threads():
    """On a strip that is long enough for its chunks to be filtered apart."""
    strip = np.array(support.draw("f", 0, 400, 3, 1, 1).samples).reshape(3, 400)
    lazy = da.from_array(strip, chunks=200)
    for name in [*cases.MODELS, "grid_gauss_transform", "layers"]:
        options = {"layers": {"sigmas": [3]}, "vector_median": {}}.get(name, {"sigma": 3})
        function = partial(getattr(scalesieve.dask, name), lazy, **options)
        whole = np.asarray(getattr(scalesieve, name)(strip, **options))
        error = np.abs(np.asarray(function()) - whole).max() / np.ptp(whole)
        print_fact(f"dask {name} in chunks is the whole array's", error <= 1e-4)
        print_fact(f"dask {name} reads tolerance", raises(ValueError, function, tolerance=2))
        if name != "grid_gauss_transform":
            print_fact(f"dask {name} reads threads", raises(ValueError, function, threads=-1))
    loose = scalesieve.dask.blur(lazy, sigma=3, tolerance=0.1, threads=2)
    error = np.abs(loose.compute() - scalesieve.blur(strip, sigma=3)).max()
    print_fact("dask trades accuracy for tolerance", 1e-5 < error < 0.1)
    print_fact("dask keeps the chunks", loose.chunks == lazy.chunks)


def run_overlap():
    for model in cases.MODELS:
        print_values(f"dask overlap {model}", 0, scalesieve.dask.overlap(model))
    options = {"ndim": 3, "tolerance": 1e-3, "sigma": 2, "spacing": (3, 1, 1), "iterations": 2}
    overlaps = scalesieve.dask.overlap(model="rolling_guidance", **options)
    print_values("dask overlap of a volume", 0, overlaps)


def run_statistics():
    planar = da.moveaxis(lazy_named("image"), -1, 0)
    lazy = scalesieve.dask.statistics(image=planar, channel_axis=0)
    python_support.print_statistics(lazy.compute())


dask.config.set(scheduler="synchronous")
python_support.run_models(scalesieve.dask, lazy_named, left_out="tolerance")
python_support.run_layers(scalesieve.dask, lazy_named)
python_support.run_other_functions(scalesieve.dask, lazy_named)
run_tolerance_and_threads()
run_overlap()
run_statistics()
