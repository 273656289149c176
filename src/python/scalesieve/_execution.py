"""How a call runs: threads, workspace and callbacks."""

import operator
import threading
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from . import _core
from ._errors import InvalidArgument


class StepChange(NamedTuple):
    """How far step number `step` (from 1) moved the image, as shares of the input's range."""

    step: int
    mean: float
    maximum: float


Progress = Callable[[float], object]
OnStep = Callable[[StepChange], object]


def make_call(
    threads: int | None = None,
    workspace: _core.Workspace | None = None,
    progress: Progress | None = None,
    on_step: OnStep | None = None,
) -> _core.Call:
    count = 0 if threads is None else operator.index(threads)
    if not 0 <= count < 2**31:
        raise InvalidArgument(f"threads must be a count, or None for all CPUs, not {threads}")
    if workspace is not None and not isinstance(workspace, _core.Workspace):
        raise TypeError(f"workspace must be a Workspace, not {type(workspace).__name__}")
    for name, callback in (("progress", progress), ("on_step", on_step)):
        if callback is not None and not callable(callback):
            raise TypeError(f"{name} must be callable, not {type(callback).__name__}")
    return _core.Call(
        count,
        workspace,
        None if progress is None else lambda done: _goes_on(progress(done)),
        None if on_step is None else lambda *change: on_step(StepChange(*change)),
        threading.current_thread() is threading.main_thread(),
    )


def _goes_on(answer: object) -> bool:
    """Only False cancels: not the None or 0 that a progress bar's method happens to return."""
    return answer is not False and answer is not np.False_
