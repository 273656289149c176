"""Runs a model, given by name, on a Dask array."""

from functools import partial
from typing import Any

import numpy as np
from dask.array.core import Array
from numpy.typing import ArrayLike, DTypeLike

from .. import _run
from .._arrays import float_type
from .._layout import ChannelAxis, Layout
from .._options import IMAGE_OPTIONS, resolved
from . import _domain
from ._blocks import (
    Block,
    as_lazy,
    channels_last,
    map_blocks,
    map_overlapping,
    read_after,
    shaped_like,
    zeros_like_a_corner,
)
from ._reach import overlap
from ._summary import Summary, summarise

_ENHANCE_OPTIONS = ("filter", "amount", "compression")


def _filter_block(model: str, image: Block, summary: Block | None = None, **options: Any) -> Block:
    if summary is not None:
        whole = Summary.of(summary).statistics()
        if options["range"] is None:
            options["range"] = whole.range()
        if "contrast" in options and options["contrast"] is None:
            options["contrast"] = whole.contrast(options["range"])
    return _run.run_model(model, image, channel_axis=-1, **options)


class _Job:
    """One call's images, and what has been measured on them."""

    def __init__(self, sources: dict[str, tuple[Array, Layout]], options: dict[str, Any]) -> None:
        self.sources = sources
        self.chunks = channels_last(*sources["image"]).chunks[:-1]
        self.options = options
        self.alpha = options["alpha"]
        self.measured: list[Array] = []
        self.log_summaries: dict[str, Array] = {}
        self.real: np.dtype[Any] | None = None

    def read_source(self, name: str) -> Array:
        """With its channels last, and the image's chunks."""
        array, layout = self.sources[name]
        array = channels_last(read_after(array, self.measured), layout).rechunk((*self.chunks, -1))
        return array

    def read(self, name: str) -> Array:
        """A source; once `enter_domain` has been called, as the model is to see it."""
        array = self.read_source(name)
        if self.real is None:
            return array
        alpha = self.alpha if name == "image" else "none"
        summary = self.log_summary(name)
        return map_blocks(
            _domain.enter, array, *summary, dtype=self.real, alpha=alpha, real=self.real
        )

    def log_summary(self, name: str) -> list[Array]:
        owner = "guide" if name == "guide" else "image"
        return [self.log_summaries[owner]] if self.log_summaries else []

    def measure(self, array: Array, *, has_opacity: bool, positives: bool = False) -> Array:
        visible = None
        if self.alpha != "none":
            visible = (array if has_opacity else self.read("image"))[..., -1:] > 0
            if has_opacity:
                shape = (*array.chunks[:-1], array.shape[-1] - 1)
                alpha, real = self.options["alpha"], float_type(array.dtype)
                array = map_blocks(_domain.colours, array, dtype=real, chunks=shape, alpha=alpha)
        self.measured.append(summarise(array, visible, positives=positives))
        return self.measured[-1]

    def enter_domain(self) -> None:
        """From here on, the model gets straight colours and takes no logarithm of its own."""
        if self.options["log"]:
            self.log_summaries = {
                name: self.measure(self.read(name), has_opacity=name == "image", positives=True)
                for name in self.sources
                if name != "initial"
            }
        precision = self.options["precision"]
        automatic = float_type(self.sources["image"][0].dtype)
        self.real = automatic if precision == "automatic" else np.dtype(precision)
        alpha = "none" if self.alpha == "none" else "straight"
        self.options = {**self.options, "log": False, "alpha": alpha}

    def leave_domain(self, result: Array, dtype: np.dtype[Any]) -> Array:
        arrays = [self.read_source("image"), *self.log_summary("image")]
        return map_blocks(
            _domain.leave, result, *arrays, dtype=dtype, alpha=self.alpha, result_type=dtype
        )

    def measure_guide(self) -> dict[str, Array]:
        if all(self.options.get(name, 1) is not None for name in ("range", "contrast")):
            return {}
        name = "guide" if "guide" in self.sources else "image"
        return {"summary": self.measure(self.read(name), has_opacity=name == "image")}

    def run(self, model: str, overlaps: tuple[int, ...], dtype: np.dtype[Any]) -> Array:
        summary = self.measure_guide()

        def apply(name: str, options: dict[str, Any], result_type: Any) -> Array:
            run = partial(_filter_block, name, dtype=result_type, **options)
            images = {key: self.read(key) for key in self.sources}
            return map_overlapping(run, images, summary, overlaps, result_type)

        if self.real is None:
            return apply(model, self.options, dtype)
        if self.options.get("compression", 1) == 1:
            return self.leave_domain(apply(model, self.options, self.real), dtype)
        smoothing = dict(self.options)
        base, amount, compression = (smoothing.pop(name) for name in _ENHANCE_OPTIONS)
        mean = self.measure(apply(base, smoothing, self.real), has_opacity=True)
        blend = partial(
            _domain.enhance, alpha=smoothing["alpha"], amount=amount, compression=compression
        )
        arrays = [apply(base, smoothing, self.real), self.read("image"), mean]
        return self.leave_domain(map_blocks(blend, *arrays, dtype=self.real), dtype)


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
    values["threads"] = threads
    zeros = {name: zeros_like_a_corner(channels_last(*each)) for name, each in sources.items()}
    result_type = _filter_block(model, summary=None, dtype=dtype, **zeros, **values).dtype

    job = _Job(sources, values)
    if values.get("log") or values.get("compression", 1) != 1:
        job.enter_domain()
    return shaped_like(job.run(model, overlaps, result_type), array, layout)
