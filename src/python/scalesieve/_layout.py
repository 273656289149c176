"""Which axes of an array are space and which is channels."""

import operator
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from ._errors import InvalidArgument

ChannelAxis = int | Literal["auto"] | None
Spacing = float | Sequence[float] | None

_MOST_GUESSED_CHANNELS = 4


@dataclass(frozen=True)
class Layout:
    """An array's shape, and its channel axis (not negative) if it has one."""

    shape: tuple[int, ...]
    channel_axis: int | None

    @classmethod
    def of(cls, shape: tuple[int, ...], channel_axis: ChannelAxis) -> "Layout":
        ndim = len(shape)
        if channel_axis is None:
            axis = None
        elif isinstance(channel_axis, str):
            if channel_axis != "auto":
                raise InvalidArgument("channel_axis must be an integer, None or 'auto'")
            axis = ndim - 1 if ndim >= 3 and shape[-1] <= _MOST_GUESSED_CHANNELS else None
        elif -ndim <= operator.index(channel_axis) < ndim:
            axis = operator.index(channel_axis) % ndim
        else:
            raise InvalidArgument(f"channel_axis {channel_axis} is no axis of the shape {shape}")
        layout = cls(shape, axis)
        if not 1 <= len(layout.spatial_axes) <= 3:
            raise InvalidArgument(
                f"an image has 1 to 3 spatial axes, but the shape {shape} has "
                f"{len(layout.spatial_axes)} with channel_axis={channel_axis!r}"
            )
        if 0 in shape:
            raise InvalidArgument(f"an array of shape {shape} is empty")
        return layout

    @property
    def spatial_axes(self) -> tuple[int, ...]:
        return tuple(axis for axis in range(len(self.shape)) if axis != self.channel_axis)

    @property
    def spatial_shape(self) -> tuple[int, ...]:
        return tuple(self.shape[axis] for axis in self.spatial_axes)

    def companion(self, shape: tuple[int, ...], name: str) -> "Layout":
        """The layout of a guide: any channels lie where the image has its own, or else last."""
        axis = None
        if len(shape) > len(self.spatial_axes):
            axis = len(shape) - 1 if self.channel_axis is None else self.channel_axis
        layout = Layout(shape, axis)
        if layout.spatial_shape != self.spatial_shape:
            raise InvalidArgument(
                f"{name} has the shape {shape}, which does not fit an image of shape {self.shape}"
            )
        return layout

    def arrange(self, array: NDArray[Any]) -> NDArray[Any]:
        """A view with the axes (z, y, x, channel)."""
        if self.channel_axis is None:
            array = array[..., np.newaxis]
        else:
            array = np.moveaxis(array, self.channel_axis, -1)
        return array[(np.newaxis,) * (4 - array.ndim)]

    def spacing(self, given: Any) -> tuple[float, ...]:
        """The sizes along (z, y, x), from None, one number, or one a spatial axis."""
        count = len(self.spatial_axes)
        try:
            sizes = np.broadcast_to(np.asarray(1 if given is None else given, dtype=float), count)
        except (TypeError, ValueError):
            raise InvalidArgument(
                f"spacing must be one number, or one for each of the {count} spatial axes, "
                f"not {given!r}"
            ) from None
        return (1.0,) * (3 - count) + tuple(float(size) for size in sizes)
