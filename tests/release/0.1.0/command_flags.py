"""The command's flags for files and running."""

import shutil
import subprocess
from array import array
from pathlib import Path

import cases
import tiff
from command_support import (
    COMMAND,
    IMAGEJ_TIME,
    OME,
    attempt,
    folder_of_scenes,
    run,
    samples_of,
    take,
)
from support import (
    bound_of,
    draw,
    print_case,
    print_fact,
    print_image,
    print_values,
    scene_named,
    threads_of_process,
)

# How each kind of command goes from IN to out.tif, and the file that it then writes.
COMMANDS = {
    "blur": ("blur IN", "out.tif"),
    "layers": ("layers --sigmas 2 IN", "out-base.tif"),
    "recombine": ("recombine --gains 0.25,0.5 IN IN", "out.tif"),
    "compare": ("compare --models blur --sigmas 2 --tile-size 19 IN", "out.tif"),
}
MAGIC = {
    "png": b"\x89PNG",
    "jpg": b"\xff\xd8",
    "jpeg": b"\xff\xd8",
    "tif": b"II*",
    "tiff": b"II*",
    "btf": b"II",
    "tf8": b"II",
    "exr": b"\x76\x2f\x31\x01",
    "pnm": b"P6",
    "ppm": b"P6",
    "pgm": b"P5",
    "pam": b"P7",
    "pfm": b"PF",
}
WHITE = {
    "uint8": 255,
    "uint16": 65535,
    "uint32": 2**32 - 1,
    "int8": 255,
    "int16": 65535,
    "int32": 2**32 - 1,
}


def write_stacks():
    volume = scene_named("volume")
    size = len(volume.samples) // volume.depth
    tiff.write("time.tif", volume, IMAGEJ_TIME)
    tiff.write("unnamed.tif", volume)
    tiff.write("voxels.ome.tif", volume, OME.format(volume))
    tiff.write("shaped.tif", volume, '{"shape": [5, 6, 7, 3], "axes": "TYXS"}')
    tiff.write("second.tif", volume._replace(depth=1, samples=volume.samples[size : 2 * size]))
    tiff.write("large.tif", draw("B", 0, 100, 80, 3, 1))


def run_flags_of(command):
    start, written = COMMANDS[command]

    def line(source, flags, output="out.tif"):
        return f"{start.replace('IN', f'{source}.tif')} {output} {flags}"

    def result(source, flags=""):
        return samples_of(line(source, flags), written)

    def size(flags, output):
        run(line("large", flags, output))
        return Path(output).stat().st_size

    def heeds(flag, holds):
        print_fact(f"{command} heeds {flag}", holds)

    heeds("--page", result("volume", "--page 2") == result("second"))
    for limit in ("--max-pixels 100", "--max-memory 1KB"):
        heeds(limit, attempt(line("image", limit)).returncode == 1)
    for name, code in {"none": 1, "lzw": 5, "deflate": 8}.items():
        run(line("image", f"--tiff-compression {name}"))
        heeds(f"--tiff-compression {name}", next(tiff.pages(written))[tiff.COMPRESSION] == (code,))
    heeds("--format", attempt(line("image", "--format exr")).returncode == 2)
    heeds("--time", b" ms" in run(line("image", "--time --threads 2")).stderr)
    heeds("--threads", attempt(line("image", "--threads=-1")).returncode == 2)
    warns = line("image", "", "out.png") if command == "recombine" else line("unnamed", "")
    heeds("--quiet", run(warns).stderr and not run(f"{warns} --quiet").stderr)
    if command != "recombine":
        slices, volume = result("time"), result("volume")
        heeds("--slices", result("volume", "--slices") == slices != volume)
        heeds("--volume", result("time", "--volume") == volume)
        run(line("image", "--output-dir many --format tiff", output="guide.tif"))
        paths = [written.replace("out", f"many/{name}") + "f" for name in ("image", "guide")]
        heeds("--output-dir", [*map(take, paths)] == [result("image"), result("guide")])
    if command != "compare":
        heeds("--type", result("image", "--type float64").typecode == "d")
        run(line("image", "--bigtiff"))
        heeds("--bigtiff", Path(written).read_bytes().startswith(b"II+"))
    if command != "layers":
        for flag, output in {
            "--jpeg-quality 20": "out.jpg",
            "--png-compression 0": "out.png",
        }.items():
            change = size(flag, output) - size("", output)
            heeds(flag, change < 0 if output == "out.jpg" else change > 0)
    if command in ("blur", "recombine"):
        for flags in (
            "--transfer srgb",
            "--exposure=-1.5",
            "--exposure automatic",
            "--exposure auto",
        ):
            print_image(f"{command} image {flags}", 1e-4, result("image", flags))


def run_flags_of_every_model():
    flags = (
        "--page 2 --max-pixels 1e6 --max-memory 1GiB --output-dir each --format tiff --type float64"
        " --transfer srgb --exposure 1 --jpeg-quality 50 --png-compression 3"
        " --tiff-compression none --threads 1 --time --quiet --slices"
    )
    for model in cases.MODELS:
        values = samples_of(f"{model} volume.tif {flags}", "each/volume.tiff")
        print_image(f"{model} with every flag for files", 5e-4, values)
        print_case(f"{model} volume", samples_of(f"{model} time.tif out.tif --volume"))
        piped = run(f"{model} image.tif - --bigtiff").stdout
        print_fact(f"{model} heeds --bigtiff", piped.startswith(b"II+"))


def run_types():
    for name in [*WHITE, "half", "float32", "float64"]:
        run(f"blur image.tif out.tif --type {name}")
        print_values(f"--type {name}", 0, [tiff.sample_type(next(tiff.pages("out.tif")))])
        white = WHITE.get(name, 1)
        lowest = -(white + 1) // 2 if name.startswith("int") else 0
        rounding = 0.5 / white if name in WHITE else 2**-12 if name == "half" else 0
        values = [(value - lowest) / white for value in take("out.tif")]
        print_image("blur image", bound_of("blur image") + rounding, values)


def run_formats():
    for suffix, magic in MAGIC.items():
        scene = "grey" if suffix == "pgm" else "image"
        path = f"written.{suffix.upper()}"
        run(f"blur {scene}.tif {path}")
        content = Path(path).read_bytes()
        print_fact(f"the suffix {suffix} names its format", content.startswith(magic))
        piped = run(f"blur {scene}.tif - --format {suffix}").stdout
        print_fact(f"--format {suffix} names its format", piped.startswith(magic))
        back = samples_of(f"recombine {path} {path} out.tif --type float32 --gains 0,1")
        print_image(f"blur {scene}", 0.03 if suffix.startswith("jp") else 2e-5, back)


def run_stacks_and_paths():
    print_case(
        "blur volume spacing=4,1,2.5", samples_of("blur voxels.ome.tif out.tif --spacing file")
    )
    print_case("blur image spacing=1,4,1", samples_of("blur image.tif out.tif --spacing 1,4"))
    for source in ("time", "shaped"):
        print_case("blur volume in slices", samples_of(f"blur {source}.tif out.tif"))
    Path("out.tif").write_bytes(run("blur - -", input=Path("image.tif").read_bytes()).stdout)
    print_case("blur image", take("out.tif"))
    shutil.copy("image.tif", "--sigma")
    print_case("blur image", samples_of("blur -- --sigma out.tif"))


def run_tone_map():
    options = "--log --compression 0.4 --amount 1 --filter edge-aware --type uint16"
    line = f"enhance grey.tif out.tif {options}"
    for flags in ("", "--transfer automatic"):
        print_image("tone map of grey", 14, samples_of(f"{line} {flags}"))
    print_image("tone map of grey --transfer none", 14, samples_of(f"{line} --transfer none"))


def run_info():
    def size_line(line):
        return next(text for text in run(line).stdout.splitlines() if text.startswith(b"size:"))

    print_fact(
        "info heeds --page",
        size_line("info volume.tif --page 2")
        == size_line("info second.tif")
        != size_line("info volume.tif"),
    )
    for limit in ("--max-pixels 100", "--max-memory 1KB"):
        print_fact(f"info heeds {limit}", attempt(f"info image.tif {limit}").returncode == 1)


def run_one_thread():
    """The result is larger than a pipe holds, so the command is still there to be looked at."""
    tiff.write(
        "wide.tif",
        scene_named("grey")._replace(width=1024, height=1024, samples=array("f", bytes(4 << 20))),
    )
    with subprocess.Popen(
        [COMMAND, "blur", "wide.tif", "-", "--threads", "1"], stdout=subprocess.PIPE
    ) as process:
        process.stdout.read(1)
        print_fact("threads=1 starts no thread", threads_of_process(process.pid) == 1)
        process.stdout.read()


with folder_of_scenes():
    write_stacks()
    for each in COMMANDS:
        run_flags_of(each)
    run_flags_of_every_model()
    run_types()
    run_formats()
    run_stacks_and_paths()
    run_tone_map()
    run_info()
    run_one_thread()
