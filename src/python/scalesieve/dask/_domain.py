"""The library's pointwise steps that depend on a number measured over the whole image.

Given one block, the library would measure that block alone, so blocks get these steps here.
"""

import numpy as np
from numpy.typing import DTypeLike

from .._arrays import working_type
from .._layers import convert
from ._blocks import Block
from ._summary import Summary


def opacity(block: Block) -> Block:
    """The last channel, from 0 to 1."""
    dtype = working_type(block.dtype)
    return np.divide(block[..., -1:], np.iinfo(dtype).max if dtype.kind == "u" else 1.0)


def colours(block: Block, alpha: str) -> Block:
    """The channels but opacity, not premultiplied."""
    if alpha != "premultiplied":
        return block if alpha == "none" else block[..., :-1]
    share = opacity(block)
    return np.divide(block[..., :-1], np.where(share > 0, share, 1))


def _toe(summary: Block) -> float:
    """Below this, the log domain is linear."""
    found = Summary.of(summary)
    return max(found.smallest_positive, found.maximum * 2.0**-30) if found.maximum > 0 else 1


def enter(block: Block, *log_summary: Block, alpha: str, real: DTypeLike) -> Block:
    """Straight colours, in the log domain if there is a summary, and then any opacity."""
    values = colours(block, alpha)
    if log_summary:
        ratio = np.maximum(values.astype(np.float64) / _toe(*log_summary), 0)
        values = np.minimum(ratio, 1) + np.log(np.maximum(ratio, 1))
    if alpha != "none":
        values = np.concatenate([values, opacity(block)], axis=-1)
    return values.astype(real)


def leave(
    block: Block, original: Block, *log_summary: Block, alpha: str, result_type: DTypeLike
) -> Block:
    """Undoes `enter`."""
    values = (block if alpha == "none" else block[..., :-1]).astype(np.float64)
    if log_summary:
        values = _toe(*log_summary) * np.clip(values, 0, 1) * np.exp(np.maximum(values - 1, 0))
    if alpha == "premultiplied":
        values *= opacity(original)
    if alpha != "none":
        values = np.concatenate([values, original[..., -1:]], axis=-1)
        values = np.where(opacity(original) > 0, values, original)
    return convert(values, channel_axis=-1, dtype=result_type, threads=1)


def enhance(
    base: Block, image: Block, base_summary: Block, *, alpha: str, amount: float, compression: float
) -> Block:
    """Scales the detail, and the base's brightness about its mean. Opacity is left for `leave`."""
    brightness = colours(base, alpha).mean(axis=-1, keepdims=True)
    shift = (compression - 1) * (brightness - Summary.of(base_summary).mean)
    enhanced: Block = base + amount * (image - base) + shift
    return enhanced
