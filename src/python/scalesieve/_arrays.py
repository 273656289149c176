"""Brings arrays of any real type to the library and back, copying only where it must."""

import math
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ._errors import InvalidArgument

_LIBRARY_TYPES = tuple(np.dtype(name) for name in ("uint8", "uint16", "float32", "float64"))


def working_type(dtype: np.dtype[Any]) -> np.dtype[Any]:
    """The library's sample type that stands in for `dtype`."""
    native = dtype.newbyteorder("=")
    if native in _LIBRARY_TYPES:
        return native
    return np.dtype(np.float32 if dtype.itemsize <= 2 else np.float64)


def float_type(dtype: np.dtype[Any]) -> np.dtype[Any]:
    """The type of the arithmetic on samples of `dtype`."""
    return np.promote_types(working_type(dtype), np.float32)


def check_sample_type(dtype: np.dtype[Any], name: str) -> None:
    if dtype.kind not in "buif":
        raise TypeError(f"{name} must hold real numbers, not {dtype}")


def as_array(image: ArrayLike, name: str) -> NDArray[Any]:
    if isinstance(image, np.ma.MaskedArray) and np.any(image.mask):
        raise InvalidArgument(f"{name} has masked samples; fill them, or pass the mask as alpha")
    array = np.asarray(image)
    check_sample_type(array.dtype, name)
    return array


def _is_viewable(array: NDArray[Any]) -> bool:
    whole_strides = all(stride % array.itemsize == 0 for stride in array.strides)
    return array.dtype in _LIBRARY_TYPES and array.flags.aligned and whole_strides


def readable(array: NDArray[Any]) -> NDArray[Any]:
    """The array itself if the library can read it, or else a copy that it can."""
    return array if _is_viewable(array) else array.astype(working_type(array.dtype))


class Output:
    """The library writes to `buffer`; `finish` returns the array that the caller gets."""

    def __init__(
        self,
        like: NDArray[Any],
        default_type: np.dtype[Any],
        dtype: DTypeLike | None,
        out: NDArray[Any] | None,
    ) -> None:
        if out is None:
            # A result keeps its input's order in memory, but a broadcast axis has none to keep.
            order: Literal["C", "K"] = "C" if 0 in like.strides else "K"
            out = np.empty_like(like, dtype=default_type if dtype is None else dtype, order=order)
        elif not isinstance(out, np.ndarray):
            raise TypeError(f"out must be a NumPy array, not {type(out).__name__}")
        elif out.shape != like.shape:
            raise InvalidArgument(f"out must have the shape {like.shape}, not {out.shape}")
        elif not out.flags.writeable:
            raise InvalidArgument("out is read-only")
        elif dtype is not None and np.dtype(dtype) != out.dtype:
            raise InvalidArgument(f"dtype is {np.dtype(dtype)}, but out holds {out.dtype}")
        if out.dtype.kind not in "uif":
            raise TypeError(
                f"a result cannot be held as {out.dtype}; pass dtype='float32' or another"
            )
        self._out = out
        self._direct = _is_viewable(out)
        self.buffer = np.asarray(out)
        if not self._direct:
            self.buffer = np.empty_like(self.buffer, dtype=working_type(out.dtype))

    def require_floats(self, name: str) -> None:
        if self._out.dtype.kind != "f":
            raise InvalidArgument(f"{name} need a floating-point type, not {self._out.dtype}")

    def finish(self) -> NDArray[Any]:
        if not self._direct:
            _round_and_saturate(self.buffer, self._out.dtype)
            np.copyto(self._out, self.buffer, casting="unsafe")
        return self._out


def _round_and_saturate(samples: NDArray[Any], dtype: np.dtype[Any]) -> None:
    if dtype.kind == samples.dtype.kind and dtype.itemsize >= samples.itemsize:
        return
    if dtype.kind == "f":
        highest = float(np.finfo(dtype).max)
        lowest = -highest
    else:
        np.rint(samples, out=samples)
        limits = np.iinfo(dtype)
        lowest, highest = float(limits.min), float(limits.max)
        if highest > limits.max:  # 64-bit maxima round up
            highest = math.nextafter(highest, 0)
    np.clip(samples, lowest, highest, out=samples)
