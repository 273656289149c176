"""The Gauss transform on a chunked grid."""

from functools import partial

from dask.array.core import Array
from numpy.typing import ArrayLike, DTypeLike

from .. import _core, _transforms
from .._layout import ChannelAxis, Layout, Spacing
from ._blocks import as_lazy, channels_last, map_overlapping, shaped_like, zeros_like_a_corner
from ._reach import overlap


def grid_gauss_transform(
    values: ArrayLike,
    *,
    sigma: float = _core.GRID_GAUSS_SIGMA,
    normalize: bool = False,
    spacing: Spacing = None,
    tolerance: float | None = None,
    channel_axis: ChannelAxis = "auto",
    dtype: DTypeLike | None = None,
) -> Array:
    """`scalesieve.grid_gauss_transform`, lazily.

    `tolerance` is the share of the kernel's weight that a chunk may leave out; 1e-6 if absent.
    """
    array = as_lazy(values, "values")
    layout = Layout.of(array.shape, channel_axis)
    arranged = channels_last(array, layout)
    run = partial(
        _transforms.grid_gauss_transform,
        sigma=sigma,
        normalize=normalize,
        spacing=spacing,
        channel_axis=-1,
        dtype=dtype,
    )
    result_type = run(zeros_like_a_corner(arranged)).dtype
    ndim = len(layout.spatial_axes)
    overlaps = overlap("blur", ndim=ndim, tolerance=tolerance, sigma=sigma, spacing=spacing)
    result = map_overlapping(run, {"values": arranged}, {}, overlaps, result_type)
    return shaped_like(result, array, layout)
