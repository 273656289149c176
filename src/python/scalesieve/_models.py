"""A function for each model of the library. The build writes their stubs beside this file."""

from ._run import run_model
from ._signatures import EAGER, make_functions

_functions = make_functions(EAGER, run_model)
globals().update(_functions)
__all__ = list(_functions)
