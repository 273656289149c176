"""Filters a Zarr volume on two worker processes, then again while one of them is killed.

The default volume holds four times the workers' summed memory limit. FOLDER needs room for three.
"""

import argparse
import logging
import os
import signal
import sys
import time
from pathlib import Path
from typing import Any

import dask.array as da
import numpy as np
import zarr
from distributed import Client, LocalCluster
from numpy.typing import NDArray

import scalesieve
import scalesieve.dask

OPTIONS: dict[str, Any] = {"sigma": 1, "iterations": 1, "spacing": (2, 1, 1)}


def noisy_boxes(block_info: Any) -> NDArray[Any]:
    spans = block_info[None]["array-location"]
    z, y, x = (axis // 50 % 2 == 0 for axis in np.ogrid[tuple(slice(*span) for span in spans)])
    random = np.random.default_rng([start for start, _ in spans])
    block: NDArray[Any] = random.random(block_info[None]["chunk-shape"])
    block += z ^ y ^ x
    return block


def store(array: Any, path: Path) -> Any:
    target: Any = zarr.create_array(
        path, shape=array.shape, chunks=array.chunksize, dtype=array.dtype, compressors=None
    )
    return da.store(array, target, lock=False, compute=False)


def filter_volume(client: Client, source: Path, target: Path, *, kill: bool) -> None:
    start = time.monotonic()
    result = scalesieve.dask.rolling_guidance(da.from_zarr(source), precision="float32", **OPTIONS)
    job = client.compute(store(result, target))
    if kill:
        while (written := zarr.open_array(target).nchunks_initialized) < result.npartitions / 3:
            if job.done():
                job.result()
            time.sleep(0.02)
        if written == result.npartitions:
            sys.exit("the work ended before a worker could be killed; use more chunks")
        os.kill(min(client.run(os.getpid).values()), signal.SIGKILL)
        print(f"killed a worker with {written} of {result.npartitions} chunks written")
    job.result()
    print(f"wrote {target.name} in {time.monotonic() - start:.0f} s")


def seam_error(source: Any, result: Any, whole: scalesieve.Statistics) -> float:
    """Compares the place where eight chunks meet with one call on a wide region around it."""
    margins = scalesieve.dask.overlap("rolling_guidance", ndim=3, tolerance=1e-12, **OPTIONS)
    around = tuple(
        slice(max(0, seam - margin - 8), seam + margin + 8)
        for seam, margin in zip(source.chunks, margins, strict=True)
    )
    expected = scalesieve.rolling_guidance(
        source[around], range=whole.range(), contrast=whole.contrast(), **OPTIONS
    )
    near = tuple(
        slice(seam - span.start - 8, seam - span.start + 8)
        for seam, span in zip(source.chunks, around, strict=True)
    )
    return float(abs(result[around] - expected)[near].max() / whole.range())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--shape", type=int, nargs=3, default=(640, 896, 896))
    parser.add_argument("--chunks", type=int, nargs=3, default=(64, 128, 128))
    parser.add_argument("--memory", type=int, default=500, help="limit of each worker, in MB")
    arguments = parser.parse_args()
    paths = [arguments.folder / f"{name}.zarr" for name in ("input", "calm", "disturbed")]

    chunks = da.empty(arguments.shape, chunks=tuple(arguments.chunks)).chunks
    volume = da.map_blocks(noisy_boxes, chunks=chunks, meta=np.empty((0, 0, 0)))
    limit = arguments.memory * 10**6
    print(f"{volume.nbytes / 1e9:.2f} GB, {volume.nbytes / (2 * limit):.1f} times the memory limit")
    with (
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            memory_limit=limit,
            host="127.0.0.1",
            dashboard_address=None,
            silence_logs=logging.ERROR,
            local_directory=arguments.folder,
        ) as cluster,
        Client(cluster) as client,
    ):
        store(volume, paths[0]).compute()
        filter_volume(client, paths[0], paths[1], kill=False)
        filter_volume(client, paths[0], paths[2], kill=True)
        if not (da.from_zarr(paths[1]) == da.from_zarr(paths[2])).all().compute():
            sys.exit("the two results differ")
        print("the two results are identical")
        whole = scalesieve.dask.statistics(da.from_zarr(paths[0])).compute()

    error = seam_error(zarr.open_array(paths[0]), zarr.open_array(paths[2]), whole)
    print(f"largest error where chunks meet: {error:.1e} of the range")
    sys.exit(not error <= 1e-4)


if __name__ == "__main__":
    main()
