"""How much a model's chunks must overlap, from the stages that the library's table lists."""

import math
from collections import Counter
from typing import Any

import numpy as np

from .. import _core
from .._errors import InvalidArgument
from .._layout import Layout
from .._options import IMAGE_OPTIONS, as_number, resolved, settings

# A tenth of the error that float32 arithmetic is allowed.
_BLUR_TOLERANCE = 1e-6
_MODEL_TOLERANCE = 1e-5


def _decays(blurs: float, joint_filters: float, options: dict[str, Any]) -> Counter[float]:
    """How many of the model's scans have each decay length."""
    # Hidden colour is filled first, by a blur at `sigma`, or at 1 for a model that has none.
    sigma, passes = options.get("sigma", 1), int(options.get("passes", 0))
    decays: Counter[float] = Counter({sigma: int(blurs) + (options["alpha"] != "none")})
    for later in range(passes):
        decays[sigma * math.sqrt(3 / (4**passes - 1)) * 2**later] += int(joint_filters)
    return +decays


def _tail_distance(decays: Counter[float], gain: float, tolerance: float) -> float:
    """Where the tail of all the kernels, convolved, times `gain`, holds less than `tolerance`.

    This is Chernoff's bound for a sum of Laplace variables: the tail beyond d is at most
    exp(-r d) / prod(1 - r² decay²), for every rate r below 1 / max(decay).
    """
    if not decays:
        return 0
    longest = max(decays)
    rates = 1 - np.geomspace(0.999, 0.001, 256)
    spread = sum(-n * np.log1p(-((rates * (d / longest)) ** 2)) for d, n in decays.items())
    return longest * float(np.min((spread + math.log(gain) - math.log(tolerance)) / rates))


def overlap(
    model: str, *, ndim: int = 2, tolerance: float | None = None, **options: Any
) -> tuple[int, ...]:
    """The pixels that a model adds to each side of a chunk, along each of `ndim` spatial axes.

    `tolerance` and `options` are those of the model's function. A chunk of side n then costs
    (1 + 2 * overlap / n) ** ndim times its own work.
    """
    options = {name: value for name, value in options.items() if name not in IMAGE_OPTIONS}
    layout = Layout.of((1,) * ndim, None)
    blurs, joint_filters, radius, gain = _core.reach(model, settings(options, layout))
    base, values = resolved(model, options)
    if tolerance is None:
        tolerance = _BLUR_TOLERANCE if base == "blur" else _MODEL_TOLERANCE
    if not 0 < as_number(tolerance, "tolerance") < 1:
        raise InvalidArgument(f"tolerance must lie between 0 and 1, not {tolerance}")

    distance = _tail_distance(_decays(blurs, joint_filters, values), gain, tolerance)
    sizes = layout.spacing(values.get("spacing"))[-ndim:]
    return tuple(math.ceil(min(distance / size, 2**62)) + int(radius) for size in sizes)
