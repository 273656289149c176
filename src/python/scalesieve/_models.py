"""The models' functions. The build writes their stubs beside this file."""

from ._run import run_model
from ._signatures import EAGER, make_function

blur = make_function("blur", EAGER, run_model)
edge_aware = make_function("edge_aware", EAGER, run_model)
guided = make_function("guided", EAGER, run_model)
rolling_guidance = make_function("rolling_guidance", EAGER, run_model)
smooth_restore = make_function("smooth_restore", EAGER, run_model)
alternating_guidance = make_function("alternating_guidance", EAGER, run_model)
adaptive_guidance = make_function("adaptive_guidance", EAGER, run_model)
enhance = make_function("enhance", EAGER, run_model)
joint_filter = make_function("joint_filter", EAGER, run_model)
vector_median = make_function("vector_median", EAGER, run_model)
