"""The filters on Dask arrays, for images and volumes larger than memory.

Every function is lazy. Each chunk is filtered with an overlap that follows from the kernel's decay
and `tolerance`, and whatever a filter measures is measured once, over the whole array.
"""

try:
    import dask.array  # noqa: F401
except ImportError as error:
    raise ImportError("scalesieve.dask needs Dask: pip install 'dask[array]'") from error

from ._layers import convert, layers, recombine
from ._models import (
    adaptive_guidance,
    alternating_guidance,
    blur,
    edge_aware,
    enhance,
    guided,
    joint_filter,
    rolling_guidance,
    smooth_restore,
    vector_median,
)
from ._reach import overlap
from ._summary import statistics
from ._transforms import grid_gauss_transform

__all__ = [
    "adaptive_guidance",
    "alternating_guidance",
    "blur",
    "convert",
    "edge_aware",
    "enhance",
    "grid_gauss_transform",
    "guided",
    "joint_filter",
    "layers",
    "overlap",
    "recombine",
    "rolling_guidance",
    "smooth_restore",
    "statistics",
    "vector_median",
]
