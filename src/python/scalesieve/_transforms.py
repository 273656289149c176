"""L1 Gauss transforms: f_j = sum over i of exp(-|p_j - p_i|_1 / sigma) h_i."""

from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from . import _core
from ._arrays import Output, as_array, readable
from ._errors import InvalidArgument
from ._execution import Progress, make_call
from ._layout import ChannelAxis, Layout, Spacing
from ._options import as_number, choice_index


def _sums(values: NDArray[Any], dtype: DTypeLike | None, out: NDArray[Any] | None) -> Output:
    default = values.dtype if values.dtype.kind == "f" else np.dtype(np.float64)
    output = Output(values, default, dtype, out)
    output.require_floats("Gauss transforms")
    return output


def _list_layout(array: NDArray[Any], name: str) -> Layout:
    if array.ndim not in (1, 2):
        raise InvalidArgument(f"{name} must have the shape (n,) or (n, k), not {array.shape}")
    return Layout.of(array.shape, 1 if array.ndim == 2 else None)


def gauss_transform(
    points: ArrayLike,
    values: ArrayLike,
    *,
    sigma: float = _core.GAUSS_SIGMA,
    normalize: bool = False,
    poles: Literal["sample", "paper"] = "sample",
    dtype: DTypeLike | None = None,
    out: NDArray[Any] | None = None,
    progress: Progress | None = None,
) -> NDArray[Any]:
    """Sum exp(-|p_j - p_i|_1 / sigma) * values[i] over all points i, at each point j.

    `points` has the shape (n,) on a line or (n, 2) on a plane, in any order, duplicates allowed.
    `values` has the shape (n,) or (n, channels), and so has the result, which is float64 for
    integer values. `normalize` divides each sum by the sum of its weights. It takes O(n log n).
    """
    positions, weights = as_array(points, "points"), as_array(values, "values")
    point_layout, value_layout = _list_layout(positions, "points"), _list_layout(weights, "values")
    output = _sums(weights, dtype, out)
    _core.gauss_transform(
        point_layout.arrange(readable(positions)),
        value_layout.arrange(readable(weights)),
        value_layout.arrange(output.buffer),
        as_number(sigma, "sigma"),
        bool(normalize),
        choice_index(poles, "poles"),
        make_call(progress=progress),
    )
    return output.finish()


def grid_gauss_transform(
    values: ArrayLike,
    *,
    sigma: float = _core.GRID_GAUSS_SIGMA,
    normalize: bool = False,
    spacing: Spacing = None,
    channel_axis: ChannelAxis = "auto",
    dtype: DTypeLike | None = None,
    out: NDArray[Any] | None = None,
    progress: Progress | None = None,
) -> NDArray[Any]:
    """Compute `gauss_transform` on the pixels of a 2-D image, in O(n).

    `spacing` is the size of a pixel, in the array's axis order and the unit of `sigma`.
    """
    array = as_array(values, "values")
    layout = Layout.of(array.shape, channel_axis)
    output = _sums(array, dtype, out)
    _core.grid_gauss_transform(
        layout.arrange(readable(array)),
        layout.arrange(output.buffer),
        as_number(sigma, "sigma"),
        bool(normalize),
        layout.spacing(spacing),
        make_call(progress=progress),
    )
    return output.finish()
