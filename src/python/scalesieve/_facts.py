"""Facts about an image, and about this build."""

from typing import NamedTuple

from numpy.typing import ArrayLike

from . import _core
from ._arrays import as_array, readable
from ._execution import make_call
from ._layout import ChannelAxis, Layout


class Statistics(NamedTuple):
    """`mean` and `deviation` (population) are of brightness, the mean of a pixel's channels."""

    minimum: float
    maximum: float
    mean: float
    deviation: float

    def range(self) -> float:
        """Maximum minus minimum, or 1 for a constant image."""
        return _core.range_of(self.minimum, self.maximum)

    def contrast(self, range: float | None = None) -> float:
        """The deviation in levels of `range` (the image's own if absent), at least 32."""
        return _core.contrast_of(self.deviation, self.range() if range is None else range)


def statistics(
    image: ArrayLike, *, channel_axis: ChannelAxis = "auto", threads: int | None = None
) -> Statistics:
    """Measure what the options `range` and `contrast` stand for, to fix them across frames."""
    array = as_array(image, "image")
    arranged = Layout.of(array.shape, channel_axis).arrange(readable(array))
    return Statistics(*_core.statistics(arranged, make_call(threads)))


class BuildInfo(NamedTuple):
    """CPU targets are listed best first, and `target` is the one in use."""

    version: str
    halide_version: str
    highway_version: str
    compiler: str
    compiled_targets: list[str]
    runnable_targets: list[str]
    target: str
    default_threads: int


def build_info() -> BuildInfo:
    """Say what this build holds and what it runs on."""
    return BuildInfo(*_core.build_info())
