"""Runs a model, given by name, on a Dask array."""

from functools import partial
from typing import Any

import numpy as np
from dask.array.core import Array
from numpy.typing import ArrayLike, DTypeLike

from .._layout import ChannelAxis, Layout
from .._options import IMAGE_OPTIONS, resolved
from ._block_filter import BlockFilter
from ._blocks import as_lazy, channels_last, map_overlapping, shaped_like, zeros_like_a_corner
from ._reach import overlap
from ._reread import reread
from ._summary import summarise


class _Job:
    """One call's images, and what has been measured on them so far."""

    def __init__(self, sources: dict[str, tuple[Array, Layout]], each_block: BlockFilter) -> None:
        self.sources = sources
        self.each_block = each_block
        self.chunks = channels_last(*sources["image"]).chunks[:-1]
        self.measured: dict[str, Array] = {}

    def read(self, purpose: str | None = None) -> dict[str, Array]:
        """The images, with their channels last and the same chunks; afresh if for a `purpose`."""
        return {name: self.read_one(name, purpose) for name in self.sources}

    def read_one(self, name: str, purpose: str | None) -> Array:
        array, layout = self.sources[name]
        arranged = channels_last(reread(array, purpose) if purpose else array, layout)
        rechunked: Array = arranged.rechunk((*self.chunks, -1))
        return rechunked

    def measure(self, key: str, name: str, image: Array | None = None) -> None:
        images = {name: self.read_one(name, key) if image is None else image}
        if self.each_block.alpha != "none" and name != "image":
            images = {"image": self.read_one("image", key)} | images
        # The base layer is in the model's domain already.
        toes = self.measured if key == "levels" else {}
        pixels = partial(self.each_block.visible_pixels, name)
        self.measured[key] = summarise(pixels, images | toes, positives=key.endswith("toe"))

    def run(self, overlaps: tuple[int, ...], dtype: np.dtype[Any]) -> Array:
        options = self.each_block.options
        guide = "guide" if "guide" in self.sources else "image"
        if options.get("log"):
            for name in sorted({"image", guide}):
                self.measure(f"{name}_toe", name)
        if any(options.get(name, 1) is None for name in ("range", "contrast")):
            self.measure("levels", guide)
        if self.each_block.compresses:
            images = self.read("base_mean")
            channels = images["image"].shape[-1] - (self.each_block.alpha != "none")
            base = map_overlapping(
                self.each_block.base, images, self.measured, overlaps, np.float64, channels
            )
            self.measure("base_mean", "base", base)
        result = partial(self.each_block.result, dtype)
        return map_overlapping(result, self.read(), self.measured, overlaps, dtype)


def run_model(
    model: str,
    image: ArrayLike,
    /,
    *,
    tolerance: float | None = None,
    channel_axis: ChannelAxis = "auto",
    dtype: DTypeLike | None = None,
    threads: int | None = 1,
    **options: Any,
) -> Array:
    array = as_lazy(image, "image")
    layout = Layout.of(array.shape, channel_axis)
    sources = {"image": (array, layout)}
    for name in sorted(IMAGE_OPTIONS):
        if (given := options.pop(name, None)) is not None:
            other = as_lazy(given, name)
            sources[name] = (other, layout.companion(other.shape, name))

    overlaps = overlap(model, ndim=len(layout.spatial_axes), tolerance=tolerance, **options)
    values = resolved(model, options)[1]
    values = {name: value for name, value in values.items() if name not in IMAGE_OPTIONS}
    each_block = BlockFilter(model, values | {"threads": threads})
    zeros = {name: zeros_like_a_corner(channels_last(*each)) for name, each in sources.items()}
    result_type = each_block.run_plain(dtype, **zeros).dtype
    return shaped_like(_Job(sources, each_block).run(overlaps, result_type), array, layout)
