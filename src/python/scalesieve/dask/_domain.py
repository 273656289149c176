"""The library's steps around a model, for those calls where one of them needs the whole image.

The log domain's toe and the base layer's mean are no options, and given one block the library
would measure that block alone. So blocks get these steps here, as docs/filters.md defines them.
"""

from typing import Any

import numpy as np

from .._arrays import working_type
from .._run import run_model
from ._blocks import Block
from ._summary import Summary


def opacity(image: Block) -> Block:
    """The last channel, from 0 to 1."""
    dtype = working_type(image.dtype)
    share: Block = np.maximum(image[..., -1:], 0, dtype=np.float64)
    return share / np.iinfo(dtype).max if dtype.kind == "u" else share


def straighten(colours: Block, image: Block, alpha: str) -> Block:
    if alpha != "premultiplied":
        return colours
    share = opacity(image)
    return colours / np.where(share > 0, share, 1)


def fill_hidden(colours: Block, image: Block, **scale: Any) -> Block:
    """Moves colour that is less opaque than its surroundings towards their weighted mean."""
    own = opacity(image)
    weighted, cover, squares = (
        run_model("blur", own * factor, channel_axis=-1, **scale) for factor in (colours, 1, own)
    )
    tiny = np.finfo(np.float64).tiny
    cover = np.maximum(cover, tiny)
    kept = own / np.maximum(np.maximum(own, squares / cover), tiny)
    filled: Block = kept * colours + (1 - kept) * weighted / cover
    return filled


def restore_hidden(colours: Block, image: Block, alpha: str) -> Block:
    """Puts back the opacity, and the colour under opacity 0."""
    share = opacity(image)
    if alpha == "premultiplied":
        colours = colours * share
    return np.where(share > 0, np.concatenate([colours, image[..., -1:]], axis=-1), image)


def _toe(summary: Block) -> float:
    """Below this, the log domain is linear."""
    found = Summary.of(summary)
    return max(found.smallest_positive, found.maximum * 2.0**-30) if found.maximum > 0 else 1


def to_log(colours: Block, summary: Block) -> Block:
    ratio = colours.astype(np.float64) / _toe(summary)
    levels: Block = np.clip(ratio, 0, 1) + np.log(np.maximum(ratio, 1))
    return levels


def from_log(levels: Block, summary: Block) -> Block:
    levels = levels.astype(np.float64)
    colours: Block = _toe(summary) * np.clip(levels, 0, 1) * np.exp(np.maximum(levels - 1, 0))
    return colours


def enhance(
    colours: Block, base: Block, summary: Block, amount: float, compression: float
) -> Block:
    about_mean = base.mean(axis=-1, keepdims=True) - Summary.of(summary).mean
    enhanced: Block = base + amount * (colours - base) + (compression - 1) * about_mean
    return enhanced
