"""A user's program of the Python package."""

from functools import partial

import cases
import numpy as np
import python_support
from python_support import array_named, flat, raises
from support import bound_of, print_case, print_fact, print_image, print_values, threads_of_process

import scalesieve


def run_threads_and_workspace():
    workspace, shares, before = scalesieve.Workspace(), [], threads_of_process()
    large = np.zeros((512, 512), np.float32)
    scalesieve.rolling_guidance(large, threads=1, workspace=workspace, progress=shares.append)
    print_fact("threads=1 starts no thread", threads_of_process() == before)
    print_fact("progress rises to 1", shares == sorted(shares) and shares[-1] == 1)
    print_fact("workspace keeps memory", workspace.bytes > 0)
    workspace.release()
    print_fact("workspace releases memory", workspace.bytes == 0)


def print_out_and_progress(name, call, out):
    call(out=out)
    print_fact(f"{name} writes to out", np.allclose(out, call(), rtol=1e-6, atol=1e-6))
    cancelled = raises(scalesieve.Cancelled, call, progress=lambda done: False)
    print_fact(f"{name} can be cancelled", cancelled)


def print_threads_and_workspace(name, call):
    refused = raises(scalesieve.InvalidArgument, call, threads=-1)
    print_fact(f"{name} reads threads", refused)
    workspace, in_use = scalesieve.Workspace(), []

    def borrow_it_too(done):
        other = partial(scalesieve.blur, array_named("grey"), workspace=workspace)
        in_use.append(raises(scalesieve.InvalidArgument, other))

    call(threads=2, workspace=workspace, progress=borrow_it_too)
    print_fact(f"{name} uses the workspace", any(in_use))


def run_keywords_of_every_function():
    image = array_named("image")
    calls = {name: partial(getattr(scalesieve, name), image) for name in [*cases.MODELS, "convert"]}
    calls["recombine"] = partial(scalesieve.recombine, [image, image])
    calls["layers"] = partial(scalesieve.layers, image)
    for name, call in calls.items():
        out = list(np.zeros((4, *image.shape))) if name == "layers" else np.zeros(image.shape)
        print_out_and_progress(name, call, out)
        print_threads_and_workspace(name, call)
    call = partial(scalesieve.grid_gauss_transform, image)
    print_out_and_progress("grid_gauss_transform", call, np.zeros(image.shape))
    call = partial(scalesieve.gauss_transform, array_named("line"), array_named("masses"))
    print_out_and_progress("gauss_transform", call, np.zeros((200, 3)))


def run_steps():
    for model in cases.ITERATED:
        for call in (getattr(scalesieve, model), partial(scalesieve.enhance, filter=model)):
            steps = []
            call(array_named("image"), on_step=steps.append)
            values = [value for step in steps for value in (step.step, step.mean, step.maximum)]
            print_values(f"{model} image steps", 2e-4, values)
    step, mean, maximum = steps[0]
    print_fact("a step is a StepChange", steps[0] == scalesieve.StepChange(step, mean, maximum))


def run_arrays():
    for scene in ("bytes", "words"):
        case, image = f"rolling_guidance {scene}", array_named(scene)
        result = scalesieve.rolling_guidance(image)
        print_image(case, bound_of(case) + 0.5, flat(result))
        print_fact(f"{case} keeps its type", result.dtype == image.dtype)
    for dtype in ("int16", "float16", ">u2", "int64"):
        result = scalesieve.blur(array_named("bytes").astype(dtype), dtype=np.float32)
        print_case("blur bytes", flat(result))
    in_place = array_named("image")
    scalesieve.blur(in_place, out=in_place, channel_axis="auto")
    print_case("blur image", flat(in_place))
    print_case("blur image", flat(scalesieve.blur(array_named("image"), sigma=8, spacing=2)))
    wide = scalesieve.blur(array_named("image"), precision=np.float64, dtype=np.float64)
    print_case("blur image precision=float64", flat(wide))
    narrow = scalesieve.blur(array_named("image"), channel_axis=None)
    print_case("blur image as a grey volume", flat(narrow))


def run_gauss_transform():
    line, plane, masses = map(array_named, ("line", "plane", "masses"))
    run = partial(scalesieve.gauss_transform, values=masses, dtype=np.float64)
    print_image("gauss_transform line", 200e-13, flat(run(points=line, poles="sample")))
    paper = run(line, sigma=0.1, poles="paper")
    print_image("gauss_transform line sigma=0.1 poles=paper", 200e-13, flat(paper))
    means = run(plane, sigma=0.1, normalize=True)
    print_image("gauss_transform plane sigma=0.1 normalize=true", 1e-13, flat(means))
    refused = raises(scalesieve.InvalidArgument, run, plane, poles="paper")
    print_fact("gauss_transform refuses poles=paper on a plane", refused)


def run_facts():
    planar = np.moveaxis(array_named("image"), -1, 0)
    found = scalesieve.statistics(image=planar, channel_axis=0, threads=1)
    python_support.print_statistics(scalesieve.Statistics(*found))
    refused = raises(scalesieve.InvalidArgument, scalesieve.statistics, planar, threads=-1)
    print_fact("statistics reads threads", refused)

    build = scalesieve.build_info()
    versions = [build.version, build.compiler, build.halide_version, build.highway_version]
    print_fact(
        "build_info names versions", all(versions) and build.version == scalesieve.__version__
    )
    listed = build.target in build.compiled_targets and build.target in build.runnable_targets
    print_fact("build_info lists its target", listed and isinstance(build, scalesieve.BuildInfo))
    print_fact("build_info counts threads", build.default_threads >= 1)

    bases = [
        (scalesieve.Error, Exception),
        (scalesieve.InvalidArgument, ValueError),
        (scalesieve.OutOfMemory, MemoryError),
        (scalesieve.Cancelled, Exception),
    ]
    kept = all(issubclass(own, base) and issubclass(own, scalesieve.Error) for own, base in bases)
    print_fact("exceptions keep their bases", kept)
    refused = raises(scalesieve.InvalidArgument, scalesieve.blur, planar, sigma=-1)
    print_fact("a negative sigma is refused", refused)


run_threads_and_workspace()  # first, as it counts threads
python_support.run_models(scalesieve, array_named)
python_support.run_layers(scalesieve, array_named)
python_support.run_other_functions(scalesieve, array_named)
run_keywords_of_every_function()
run_steps()
run_arrays()
run_gauss_transform()
run_facts()
