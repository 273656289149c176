"""Turns keyword arguments into the values that the compiled library takes."""

import numbers
from collections.abc import Mapping
from typing import Any

import numpy as np

from . import _core
from ._arrays import as_array, readable
from ._errors import InvalidArgument
from ._layout import Layout

IMAGE_OPTIONS = frozenset(
    option.name
    for model in _core.models()
    for option in model.options
    if option.kind is _core.OptionKind.image
)


def as_number(value: Any, name: str) -> float:
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a number, not {type(value).__name__}")
    return float(value)


def choice_index(value: str, name: str) -> int:
    """The place of `value` among the choices of an option that every smoothing model has."""
    options = _core.find_model("blur").options
    choices = next(option.choices for option in options if option.name == name)
    if value not in choices:
        raise InvalidArgument(f"{name} must be one of {', '.join(choices)}, not {value!r}")
    return choices.index(value)


def _setting(name: str, value: Any, layout: Layout) -> object:
    if name == "spacing":
        return layout.spacing(value)
    if value is None:
        return None
    if name in IMAGE_OPTIONS:
        array = as_array(value, name)
        return layout.companion(array.shape, name).arrange(readable(array))
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, str):
        return value
    if isinstance(value, np.dtype | type):  # precision=np.float64
        return np.dtype(value).name
    return as_number(value, name)


def settings(options: Mapping[str, Any], layout: Layout) -> dict[str, object]:
    """Names, kinds and ranges are left for the library to check."""
    return {name: _setting(name, value, layout) for name, value in options.items()}


def resolved(model: str, options: Mapping[str, Any]) -> tuple[str, dict[str, Any]]:
    """The model that does the smoothing, and the value of every option, given or not."""
    info = _core.find_model(model)
    values = {option.name: option.default for option in info.options} | dict(options)
    if "filter" in values:
        info = _core.find_model(str(values["filter"]))
        values = {option.name: option.default for option in info.options} | values
    return info.name, values
