"""Runs a model, given by name, on a NumPy array."""

from typing import Any

from numpy.typing import ArrayLike, DTypeLike, NDArray

from . import _core
from ._arrays import Output, as_array, readable
from ._execution import OnStep, Progress, make_call
from ._layout import ChannelAxis, Layout
from ._options import settings


def run_model(
    model: str,
    image: ArrayLike,
    /,
    *,
    channel_axis: ChannelAxis = "auto",
    dtype: DTypeLike | None = None,
    out: NDArray[Any] | None = None,
    threads: int | None = None,
    workspace: _core.Workspace | None = None,
    progress: Progress | None = None,
    on_step: OnStep | None = None,
    **options: Any,
) -> NDArray[Any]:
    array = as_array(image, "image")
    layout = Layout.of(array.shape, channel_axis)
    output = Output(array, array.dtype, dtype, out)
    _core.run(
        model,
        settings(options, layout),
        layout.arrange(readable(array)),
        layout.arrange(output.buffer),
        make_call(threads, workspace, progress, on_step),
    )
    return output.finish()
