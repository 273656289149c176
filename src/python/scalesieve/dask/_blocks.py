"""Chunked arrays with their channels last and whole, and functions mapped over their blocks."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import dask.array as da
import numpy as np
from dask.array.core import Array
from dask.array.overlap import ensure_minimum_chunksize, overlap as with_neighbours
from numpy.typing import NDArray

from .._arrays import check_sample_type
from .._errors import InvalidArgument
from .._layout import Layout

Block = NDArray[Any]


def as_lazy(image: Any, name: str) -> Array:
    array: Array = da.asanyarray(image)
    check_sample_type(array.dtype, name)
    if any(np.isnan(size) for size in array.shape):
        raise InvalidArgument(f"{name} has chunks of unknown size; call its compute_chunk_sizes()")
    return array


def channels_last(array: Array, layout: Layout) -> Array:
    axis = layout.channel_axis
    array = array[..., np.newaxis] if axis is None else da.moveaxis(array, axis, -1)
    filled = [tuple(size for size in sizes if size > 0) for sizes in array.chunks[:-1]]
    arranged: Array = array.rechunk((*filled, -1))
    return arranged


def shaped_like(result: Array, original: Array, layout: Layout) -> Array:
    """Undoes `channels_last`, down to the chunks."""
    axis = layout.channel_axis
    result = result[..., 0] if axis is None else da.moveaxis(result, -1, axis)
    restored: Array = result.rechunk(original.chunks)
    return restored


def zeros_like_a_corner(array: Array) -> Block:
    """A trial on this raises at once what every block would raise later."""
    return np.zeros([*np.minimum(array.shape[:-1], 2), array.shape[-1]], array.dtype)


def map_blocks(
    function: Callable[..., Block], first: Array, *others: Array, dtype: Any, **keywords: Any
) -> Array:
    """`da.map_blocks` with no trial call, and the chunks of `first` unless others are given."""
    keywords.setdefault("chunks", first.chunks)
    meta = np.empty((0,) * first.ndim, dtype)
    result: Array = da.map_blocks(function, first, *others, dtype=dtype, meta=meta, **keywords)
    return result


def locating_errors(function: Callable[[], Any], start: Sequence[int]) -> Any:
    """The library's positions count from the corner of the block that it was given."""
    try:
        return function()
    except InvalidArgument as error:
        raise InvalidArgument(f"{error}, in the block that starts at {tuple(start)}") from None


def scalesieve_filter(
    *blocks: Block,
    run: Callable[..., Block],
    names: Sequence[str],
    depths: Sequence[int],
    block_info: Any,
) -> Block:
    """Dask names the tasks after it; its keywords for a name differ between releases."""
    spans = block_info[None]["array-location"][:-1]
    starts = [max(0, start - depth) for (start, _), depth in zip(spans, depths, strict=True)]
    result: Block = locating_errors(lambda: run(**dict(zip(names, blocks, strict=True))), starts)
    inner = tuple(slice(a - start, b - start) for (a, b), start in zip(spans, starts, strict=True))
    return np.ascontiguousarray(result[inner])


def map_overlapping(
    run: Callable[..., Block],
    images: Mapping[str, Array],
    measurements: Mapping[str, Array],
    overlaps: Sequence[int],
    dtype: Any,
    channels: int | None = None,
) -> Array:
    """Calls `run(**blocks, **measurements)`. The result has the chunks of the first image."""
    first = next(iter(images.values()))
    # Dask takes an overlap from the next chunk only, so chunks smaller than it are merged.
    chunks = [
        ensure_minimum_chunksize(min(depth, sum(sizes)), sizes)
        for depth, sizes in zip(overlaps, first.chunks[:-1], strict=True)
    ]
    depths = [depth if len(sizes) > 1 else 0 for depth, sizes in zip(overlaps, chunks, strict=True)]
    padded = [
        with_neighbours(image.rechunk((*chunks, -1)), (*depths, 0), boundary="none")
        for image in images.values()
    ]
    result: Array = map_blocks(
        scalesieve_filter,
        *padded,
        *measurements.values(),
        dtype=dtype,
        chunks=(*chunks, channels or first.shape[-1]),
        run=run,
        names=[*images, *measurements],
        depths=depths,
    ).rechunk((*first.chunks[:-1], -1))
    return result
