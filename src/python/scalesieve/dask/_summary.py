"""Statistics of a whole array, merged from those of its blocks."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import dask.array as da
import numpy as np
from dask.array.core import Array
from dask.delayed import Delayed, delayed
from numpy.typing import ArrayLike

from .. import _facts
from .._layout import ChannelAxis, Layout
from ._blocks import Block, as_lazy, channels_last, locating_errors, map_blocks
from ._reread import reread


class Summary(NamedTuple):
    """Dask holds one as the last axis of an array."""

    pixels: float = 0
    minimum: float = math.inf
    maximum: float = -math.inf
    mean: float = 0
    deviation: float = 0
    smallest_positive: float = math.inf

    @classmethod
    def of(cls, block: Block) -> "Summary":
        return cls(*block.ravel().tolist())

    def as_block(self, ndim: int) -> Block:
        return np.array(self, dtype=np.float64, ndmin=ndim)

    def statistics(self) -> _facts.Statistics:
        return _facts.Statistics(*(self[1:5] if self.pixels else (0, 0, 0, 0)))


def _summarise(
    *blocks: Block,
    pixels_of: Callable[..., Block],
    names: Sequence[str],
    positives: bool,
    block_info: Any,
) -> Block:
    pixels = pixels_of(**dict(zip(names, blocks, strict=True)))
    if pixels.size == 0:
        return Summary().as_block(blocks[0].ndim)
    found = locating_errors(
        lambda: _facts.statistics(pixels, channel_axis=-1, threads=1),
        [start for start, _ in block_info[0]["array-location"][:-1]],
    )
    summary = Summary(pixels[..., 0].size, *found)
    if positives and found.maximum > 0:
        summary = summary._replace(smallest_positive=float(pixels[pixels > 0].min()))
    return summary.as_block(blocks[0].ndim)


def _merge(summaries: Block, **_axes: Any) -> Block:
    rows = summaries.reshape(-1, len(Summary._fields))
    pixels, minima, maxima, means, deviations, positives = rows[rows[:, 0] > 0].T
    if pixels.size == 0:
        return Summary().as_block(summaries.ndim)
    shares = pixels / pixels.sum()
    mean = np.sum(shares * means)
    # hypot, because the squares of large samples would overflow.
    deviation = np.hypot.reduce(np.sqrt(shares) * np.hypot(deviations, means - mean))
    merged = Summary(pixels.sum(), minima.min(), maxima.max(), mean, deviation, positives.min())
    return merged.as_block(summaries.ndim)


def summarise(
    pixels_of: Callable[..., Block], arrays: Mapping[str, Array], *, positives: bool = False
) -> Array:
    """A one-block `Summary` of `pixels_of(**blocks)`, whose channels are last."""
    image = next(iter(arrays.values()))
    parts = map_blocks(
        _summarise,
        *arrays.values(),
        dtype=np.float64,
        chunks=(*[1] * (image.ndim - 1), len(Summary._fields)),
        pixels_of=pixels_of,
        names=list(arrays),
        positives=positives,
    )
    space = tuple(range(image.ndim - 1))
    whole: Array = da.reduction(
        parts, _merge, _merge, space, keepdims=True, dtype=np.float64, meta=parts._meta
    )
    return whole


def _all_pixels(image: Block) -> Block:
    return image


def _statistics_of(block: Block) -> _facts.Statistics:
    return Summary.of(block).statistics()


def statistics(image: ArrayLike, *, channel_axis: ChannelAxis = "auto") -> Delayed:
    """`scalesieve.statistics` of the whole array; call the result's `compute()`."""
    array = as_lazy(image, "image")
    arranged = channels_last(reread(array, "statistics"), Layout.of(array.shape, channel_axis))
    summary = summarise(_all_pixels, {"image": arranged})
    result: Delayed = delayed(_statistics_of, pure=True)(summary)
    return result
