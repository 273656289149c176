"""A function for each model of the library. The build writes their stubs beside this file."""

from .._signatures import LAZY, make_functions
from ._run import run_model

_functions = make_functions(LAZY, run_model)
globals().update(_functions)
__all__ = list(_functions)
