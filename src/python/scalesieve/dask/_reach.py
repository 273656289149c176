"""How far a model reaches, and so how much its chunks must overlap."""

import math
from collections import Counter
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from .. import _core
from .._errors import InvalidArgument
from .._layout import Layout
from .._options import as_number, resolved, settings

# A tenth of the error that float32 arithmetic is allowed.
_BLUR_TOLERANCE = 1e-6
_MODEL_TOLERANCE = 1e-5


@dataclass
class _Chain:
    """The stages between a sample and the result."""

    #: How many stages have each decay length.
    decays: Counter[float] = field(default_factory=Counter)
    #: The summed radius of the windows, in pixels.
    window: int = 0
    #: The logarithm of what the stages may multiply an error by.
    log_gain: float = 0

    def add_joint_filters(self, count: int, sigma: float, passes: int) -> None:
        for later_passes in range(int(passes)):
            self.decays[sigma * math.sqrt(3 / (4**passes - 1)) * 2**later_passes] += count

    def distance(self, tolerance: float) -> float:
        """Where the tail of all the kernels, convolved, holds less than `tolerance`.

        This is Chernoff's bound for a sum of Laplace variables: the tail beyond d is at most
        exp(-r d) / prod(1 - r² decay²), for every rate r below 1 / max(decay).
        """
        decays = +self.decays
        if not decays:
            return 0
        longest = max(decays)
        rates = 1 - np.geomspace(0.999, 0.001, 256)
        spread = sum(-n * np.log1p(-((rates * (d / longest)) ** 2)) for d, n in decays.items())
        return longest * float(np.min((spread + self.log_gain - math.log(tolerance)) / rates))


def _add_start(chain: _Chain, options: dict[str, Any]) -> None:
    smoother = options.get("smoother", "l1")
    if smoother == "l1":
        chain.decays[options["sigma"]] += 1
    else:
        chain.window += options["radius"] if smoother == "gaussian" else 4


def _chain_of(model: str, options: dict[str, Any]) -> _Chain:
    chain = _Chain()
    if model == "vector_median":
        return _Chain(window=1)
    sigma, steps = options["sigma"], int(options.get("iterations", 1))
    restorer = options.get("restorer", "geodesic")
    if options["alpha"] != "none":
        chain.decays[sigma] += 1
    if model == "blur" or "iterations" in options:
        _add_start(chain, options)

    if "epsilon" in options:
        chain.decays[sigma] += steps + options.get("average_coefficients", False)
        chain.log_gain += math.log1p(options["epsilon"] ** -0.5)  # the fit's steepest slope
    elif restorer != "geodesic":
        chain.window += steps * (1 if restorer.startswith("snn") else options["radius"])
    elif model == "alternating_guidance":
        chain.add_joint_filters(2 * steps, sigma, options["passes"])
        chain.window += steps
    elif model != "blur":
        chain.add_joint_filters(steps, sigma, options["passes"])
    return chain


def overlap(
    model: str, *, ndim: int = 2, tolerance: float | None = None, **options: Any
) -> tuple[int, ...]:
    """The pixels that a model adds to each side of a chunk, along each of `ndim` spatial axes.

    `tolerance` and `options` are those of the model's function. A chunk of side n then costs
    (1 + 2 * overlap / n) ** ndim times its own work.
    """
    options = {name: value for name, value in options.items() if name not in ("guide", "initial")}
    layout = Layout.of((1,) * ndim, None)
    _core.check(model, settings(options, layout))
    base, values = resolved(model, options)
    if tolerance is None:
        tolerance = _BLUR_TOLERANCE if base == "blur" else _MODEL_TOLERANCE
    if not 0 < as_number(tolerance, "tolerance") < 1:
        raise InvalidArgument(f"tolerance must lie between 0 and 1, not {tolerance}")

    chain = _chain_of(base, values)
    # Enhancement scales the base, and the base's error with it.
    gain = abs(values.get("amount", 0) - 1) + abs(values.get("compression", 1) - 1)
    chain.log_gain += math.log(max(1, gain))
    distance = chain.distance(tolerance)
    sizes = layout.spacing(values.get("spacing"))[-ndim:]
    return tuple(math.ceil(min(distance / size, 2**62)) + int(chain.window) for size in sizes)
