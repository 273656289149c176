"""Edge- and scale-aware filters for images and volumes held in NumPy arrays.

`scalesieve.dask` has the same filters for arrays larger than memory.
"""

from ._core import Workspace
from ._errors import Cancelled, Error, InvalidArgument, OutOfMemory
from ._execution import StepChange
from ._facts import BuildInfo, Statistics, build_info, statistics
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
from ._transforms import gauss_transform, grid_gauss_transform

__version__ = build_info().version

__all__ = [
    "BuildInfo",
    "Cancelled",
    "Error",
    "InvalidArgument",
    "OutOfMemory",
    "Statistics",
    "StepChange",
    "Workspace",
    "adaptive_guidance",
    "alternating_guidance",
    "blur",
    "build_info",
    "convert",
    "edge_aware",
    "enhance",
    "gauss_transform",
    "grid_gauss_transform",
    "guided",
    "joint_filter",
    "layers",
    "recombine",
    "rolling_guidance",
    "smooth_restore",
    "statistics",
    "vector_median",
]
