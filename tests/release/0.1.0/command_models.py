"""Every option of every model, on the command line."""

import cases
import tiff
from command_support import attempt, folder_of_scenes, run, samples_of, take
from support import bound_of, print_case, print_fact, print_image, print_values

ALIASES = {"rg": "rolling_guidance", "sir": "smooth_restore", "ag": "alternating_guidance"}
DEFAULT_SIGMAS = dict.fromkeys(cases.SMOOTHING, 4) | {"edge_aware": 20, "guided": 8}


def dashed(name):
    return name.replace("_", "-")


def flags_of(options):
    values = {
        name: f"{value}.tif" for name, value in options.items() if name in ("guide", "initial")
    }
    flags = [
        f"--{name} {value}".removesuffix(" true") for name, value in (options | values).items()
    ]
    return dashed(" ".join(flags))


def with_one_sigma(model, text):
    """The scene, and flags for the commands that take --sigmas in place of --sigma."""
    scene, options = cases.parse(text)
    sigma = options.pop("sigma", DEFAULT_SIGMAS[model])
    return scene, f"--sigmas {sigma} {flags_of(options)}"


def run_case(case, command, text):
    scene, options = cases.parse(text)
    values = samples_of(f"{command} {scene}.tif out.tif --type float64 {flags_of(options)}")
    white = {"bytes": 255, "words": 65535}.get(scene, 1)
    print_case(case, [value * white for value in values])


def run_models():
    for model, texts in cases.MODELS.items():
        for text in texts:
            run_case(f"{model} {text}", dashed(model), text)
    for alias, model in [*ALIASES.items(), ("edge_aware", "edge_aware")]:
        print_case(f"{model} image", samples_of(f"{alias} image.tif out.tif"))
    for scene in ("bytes", "words"):
        case = f"rolling_guidance {scene}"
        print_image(case, bound_of(case) + 0.5, samples_of(f"rg {scene}.tif out.tif"))
    print_case(
        "blur image sigma=2.5 poles=sample", samples_of("blur --sigma=2.5 image.tif out.tif")
    )


def run_options_passed_on():
    for model, text in cases.each_option_once():
        run_case(f"{model} {text}", f"enhance --filter {dashed(model)} --amount 0", text)
    for model, text in cases.each_option_once():
        scene, flags = with_one_sigma(model, text)
        line = f"layers {scene}.tif out.tif --filter {dashed(model)} --type float64 {flags}"
        print_case(f"{model} {text}", samples_of(line, "out-base.tif"))


def run_convergence():
    commands = {dashed(model): model for model in cases.ITERATED}
    for command, model in (commands | {"enhance --filter rg": "rolling_guidance"}).items():
        lines = run(f"{command} image.tif out.tif --convergence").stdout.decode().splitlines()
        values = " ".join(line for line in lines if not line.startswith("#")).split()
        print_values(f"{model} image steps", 2e-4, values)


def run_layers_and_recombine():
    bound = bound_of("layers image")
    run("layers image.tif layer.tif")
    values = [value for tag in (1, 2, 3, "base") for value in take(f"layer-{tag}.tif")]
    print_image("layers image", bound, values)
    run("layers image.tif layer.tif --filter edge-aware --phi 0.02 --sigmas 1.5,3")
    values = [value for tag in (1, 2, "base") for value in take(f"layer-{tag}.tif")]
    print_image("layers image filter=edge_aware phi=0.02 sigmas=1.5,3", bound, values)
    line = "recombine image.tif guide.tif out.tif"
    print_case("recombine image guide", samples_of(line))
    print_case("recombine image guide gains=0.5,2", samples_of(f"{line} --gains 0.5,2"))


def sheet(flags, scene="bytes"):
    run(f"compare {scene}.tif sheet.tif --tile-size 19 {flags}")
    return tiff.read("sheet.tif")


def shows(picture, row):
    """Whether the samples of `row` stand somewhere in the picture, to within their rounding."""
    starts = range(0, len(picture.samples) - len(row), 3)
    return any(
        all(abs(picture.samples[start + i] - value) <= 1 for i, value in enumerate(row))
        for start in starts
    )


def run_compare():
    def first_row(line):
        return samples_of(line)[: 19 * 3]

    every_model = sheet("")
    for model in cases.SMOOTHING:
        row = first_row(f"{dashed(model)} bytes.tif out.tif --sigma 8")
        print_fact(f"compare shows {model}", shows(every_model, row))
    enhance, joint = "--filter rg --amount 2 --compression 0.6", "--edge-weight 0.01"
    chosen = sheet(f"--models enhance,joint-filter --sigmas 1,3 {enhance} {joint}")
    lines = [f"enhance {enhance}", f"joint-filter {joint}"]
    rows = [first_row(f"{line} bytes.tif out.tif --sigma 3") for line in lines]
    print_fact("compare shows the chosen models", all(shows(chosen, row) for row in rows))

    plain = sheet("--models blur")
    for flags in ("--crop 2,3,10,8", "--gradient", "--tile-size 40"):
        print_fact(f"compare heeds {flags}", sheet(f"--models blur {flags}") != plain)
    started = sheet("--models rg --iterations 1 --initial initial.tif")
    print_fact("compare heeds --initial", started != sheet("--models rg --iterations 1"))
    sheets = {}
    for model, text in cases.each_option_once():
        scene, flags = with_one_sigma(model, text)
        sheets[model, text] = sheet(f"--models {dashed(model)} {flags}", scene)
        # The others change only the rounding, or name the defaults.
        if "=" in text and not any(
            word in text for word in ("precision=", "poles=paper", "=geodesic", "=adaptive")
        ):
            others = [other for key, other in sheets.items() if key[0] == model and key[1] != text]
            print_fact(f"compare heeds {text}", sheets[model, text] not in others)


def run_usage():
    others = ["layers", "recombine", "compare", "info"]
    for command in [*map(dashed, cases.MODELS), *others]:
        print_fact(
            f"{command} --help", f"scalesieve {command}" in run(f"{command} --help").stdout.decode()
        )
    for line in ("--help", "-h", "help", "help blur", "blur -h"):
        print_fact(f"'{line}' helps", b"blur" in run(line).stdout)
    print_fact("--version", run("--version").stdout.startswith(b"scalesieve "))
    print_fact("info names the CPU target", b"CPU target:" in run("info").stdout)
    lines = ["blur absent.tif out.tif", "blur image.tif out.tif --no-such-option", "no-such-model"]
    print_values("exit codes", 0, [attempt(line).returncode for line in lines])


with folder_of_scenes():
    run_models()
    run_options_passed_on()
    run_convergence()
    run_layers_and_recombine()
    run_compare()
    run_usage()
