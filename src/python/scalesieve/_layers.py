"""Detail layers, and the pointwise functions."""

from collections.abc import Sequence
from typing import Any, Literal

from numpy.typing import ArrayLike, DTypeLike, NDArray

from . import _core
from ._arrays import Output, as_array, float_type, readable
from ._errors import InvalidArgument
from ._execution import Progress, make_call
from ._layout import ChannelAxis, Layout
from ._options import as_number, choice_index, settings


def layers(
    image: ArrayLike,
    *,
    sigmas: Sequence[float] = _core.LAYERS_SIGMAS,
    filter: str = _core.LAYERS_FILTER,
    channel_axis: ChannelAxis = "auto",
    dtype: DTypeLike | None = None,
    out: Sequence[NDArray[Any]] | None = None,
    threads: int | None = None,
    workspace: _core.Workspace | None = None,
    progress: Progress | None = None,
    **options: Any,
) -> list[NDArray[Any]]:
    """Split an image into one detail layer a sigma, finest first, and a base; they sum to it.

    `sigmas` rise. `filter` names a smoothing model, and `options` are that model's. Details are
    signed, so layers are float32, or float64 for a float64 image. `out` holds one array a layer.
    The other arguments are those of `blur`.
    """
    if "sigma" in options:
        raise TypeError("layers() takes sigmas, one a detail layer, in place of sigma")
    scales = [as_number(sigma, "each of sigmas") for sigma in sigmas]
    array = as_array(image, "image")
    layout = Layout.of(array.shape, channel_axis)
    targets = [None] * (len(scales) + 1) if out is None else list(out)
    outputs = [Output(array, float_type(array.dtype), dtype, target) for target in targets]
    for output in outputs:
        output.require_floats("layers")
    _core.layers(
        filter,
        settings(options, layout),
        scales,
        layout.arrange(readable(array)),
        [layout.arrange(output.buffer) for output in outputs],
        make_call(threads, workspace, progress),
    )
    return [output.finish() for output in outputs]


def recombine(
    layers: Sequence[ArrayLike],
    *,
    gains: Sequence[float] | None = None,
    alpha: Literal["none", "straight", "premultiplied"] = "none",
    channel_axis: ChannelAxis = "auto",
    dtype: DTypeLike | None = None,
    out: NDArray[Any] | None = None,
    threads: int | None = None,
    workspace: _core.Workspace | None = None,
    progress: Progress | None = None,
) -> NDArray[Any]:
    """Sum the layers, each times its gain (all 1 if absent; the base is last).

    Unless `alpha` is 'none', the last channel is copied from the base. The result has the base's
    type, unless `dtype` or `out` says otherwise. The other arguments are those of `blur`.
    """
    arrays = [as_array(layer, "each layer") for layer in layers]
    layout = Layout.of(common_shape([array.shape for array in arrays]), channel_axis)
    output = Output(arrays[-1], arrays[-1].dtype, dtype, out)
    _core.recombine(
        [layout.arrange(readable(array)) for array in arrays],
        layout.arrange(output.buffer),
        [] if gains is None else [as_number(gain, "each of gains") for gain in gains],
        choice_index(alpha, "alpha"),
        make_call(threads, workspace, progress),
    )
    return output.finish()


def common_shape(shapes: Sequence[tuple[int, ...]]) -> tuple[int, ...]:
    if len(set(shapes)) != 1:
        raise InvalidArgument(f"layers must be one or more arrays of one shape, not {shapes}")
    return shapes[0]


def convert(
    image: ArrayLike,
    *,
    gain: float = 1,
    channel_axis: ChannelAxis = "auto",
    dtype: DTypeLike | None = None,
    out: NDArray[Any] | None = None,
    threads: int | None = None,
    workspace: _core.Workspace | None = None,
    progress: Progress | None = None,
) -> NDArray[Any]:
    """Return image * gain as `dtype`, rounded and saturated. The arguments are those of `blur`."""
    array = as_array(image, "image")
    layout = Layout.of(array.shape, channel_axis)
    output = Output(array, array.dtype, dtype, out)
    _core.convert(
        layout.arrange(readable(array)),
        layout.arrange(output.buffer),
        as_number(gain, "gain"),
        make_call(threads, workspace, progress),
    )
    return output.finish()
