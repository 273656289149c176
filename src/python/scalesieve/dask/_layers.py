"""Detail layers, and the pointwise functions."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from typing import Any, Literal

from dask.array.core import Array
from numpy.typing import ArrayLike, DTypeLike

from .. import _core, _layers
from .._layout import ChannelAxis, Layout
from .._options import IMAGE_OPTIONS
from ._blocks import Block, as_lazy, channels_last, map_blocks, shaped_like, zeros_like_a_corner
from ._run import run_model


def _recombine(*blocks: Block, **keywords: Any) -> Block:
    return _layers.recombine(blocks, **keywords)


def _pointwise(
    function: Callable[..., Block], images: Sequence[ArrayLike], channel_axis: ChannelAxis
) -> Array:
    """Maps `function(*blocks)` over arrays of one shape. The result has the last one's chunks."""
    arrays = [as_lazy(image, "image") for image in images]
    layout = Layout.of(_layers.common_shape([array.shape for array in arrays]), channel_axis)
    arranged = [channels_last(array.rechunk(arrays[-1].chunks), layout) for array in arrays]
    run = partial(function, channel_axis=-1, threads=1)
    trial = run(*map(zeros_like_a_corner, arranged))
    return shaped_like(map_blocks(run, *arranged, dtype=trial.dtype), arrays[-1], layout)


def layers(
    image: ArrayLike,
    *,
    sigmas: Sequence[float] = _core.LAYERS_SIGMAS,
    filter: str = _core.LAYERS_FILTER,
    tolerance: float | None = None,
    channel_axis: ChannelAxis = "auto",
    dtype: DTypeLike | None = None,
    threads: int | None = 1,
    **options: Any,
) -> list[Array]:
    """`scalesieve.layers`, lazily. Compute the layers together, since neighbours share work."""
    array = as_lazy(image, "image")
    layout = Layout.of(array.shape, channel_axis)
    zeros = zeros_like_a_corner(channels_last(array, layout))
    numbers = {name: value for name, value in options.items() if name not in IMAGE_OPTIONS}
    trial = _layers.layers(
        zeros, sigmas=sigmas, filter=filter, channel_axis=-1, dtype=dtype, **numbers
    )
    shared: dict[str, Any] = {"channel_axis": channel_axis, "dtype": trial[0].dtype}

    bases = [array] + [
        run_model(
            filter, array, sigma=sigma, tolerance=tolerance, threads=threads, **shared, **options
        )
        for sigma in sigmas
    ]
    alpha = options.get("alpha", "none")
    details = [recombine(pair, gains=[1, -1], alpha=alpha, **shared) for pair in pairwise(bases)]
    return [*details, bases[-1].astype(shared["dtype"])]


def recombine(
    layers: Sequence[ArrayLike],
    *,
    gains: Sequence[float] | None = None,
    alpha: Literal["none", "straight", "premultiplied"] = "none",
    channel_axis: ChannelAxis = "auto",
    dtype: DTypeLike | None = None,
) -> Array:
    """`scalesieve.recombine`, lazily."""
    function = partial(_recombine, gains=gains, alpha=alpha, dtype=dtype)
    return _pointwise(function, layers, channel_axis)


def convert(
    image: ArrayLike,
    *,
    gain: float = 1,
    channel_axis: ChannelAxis = "auto",
    dtype: DTypeLike | None = None,
) -> Array:
    """`scalesieve.convert`, lazily."""
    return _pointwise(partial(_layers.convert, gain=gain, dtype=dtype), [image], channel_axis)
