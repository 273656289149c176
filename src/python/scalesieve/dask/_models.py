"""The models' functions. The build writes their stubs beside this file."""

from .._signatures import LAZY, make_function
from ._run import run_model

blur = make_function("blur", LAZY, run_model)
edge_aware = make_function("edge_aware", LAZY, run_model)
guided = make_function("guided", LAZY, run_model)
rolling_guidance = make_function("rolling_guidance", LAZY, run_model)
smooth_restore = make_function("smooth_restore", LAZY, run_model)
alternating_guidance = make_function("alternating_guidance", LAZY, run_model)
adaptive_guidance = make_function("adaptive_guidance", LAZY, run_model)
enhance = make_function("enhance", LAZY, run_model)
joint_filter = make_function("joint_filter", LAZY, run_model)
vector_median = make_function("vector_median", LAZY, run_model)
