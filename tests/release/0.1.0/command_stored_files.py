"""Files that the release wrote, which the command must open whole.

With a second argument, `store`, it writes them: that was done once, with the release.
"""

import re
import shutil
import sys
from pathlib import Path

import tiff
from command_support import IMAGEJ_DEPTH, OME, folder_of_scenes, run, samples_of
from support import draw, print_fact, print_values

STORED = Path(__file__).resolve().parent / "stored"
MARK = b"scalesieve/notLinear\0int\0"

# The name given to `layers`, then its input and flags.
LAYERS = {
    "float32.tif": "rgb.tif --sigmas 1,2,4",
    "float64.tif": "rgb.tif --type float64",
    "half.tif": "rgb.tif --type half",
    "lzw.tif": "rgb.tif --tiff-compression lzw",
    "deflate.tif": "rgb.tif --tiff-compression deflate",
    "bigtiff.tif": "rgb.tif --bigtiff",
    "straight.tif": "straight.tif",
    "premultiplied.tif": "premultiplied.tif",
    "imagej.tif": "imagej.tif",
    "voxels.ome.tif": "voxels.ome.tif",
    "shaped.tif": "shaped.tif",
    "float32.exr": "rgb.tif",
    "half.exr": "rgb.tif --type half",
    "grey.exr": "mono.tif",
    "alpha.exr": "premultiplied.tif",
    "linear.exr": "unmarked.exr",
    "colour.pfm": "rgb.tif",
    "grey.pfm": "mono.tif",
}


def write_inputs():
    stack = draw("f", 0, 3, 2, 1, 5)
    tiff.write("rgb.tif", draw("B", 0, 5, 3, 3, 1))
    tiff.write("mono.tif", draw("H", 0, 5, 3, 1, 1))
    tiff.write("straight.tif", draw("f", 0, 5, 3, 4, 1), alpha=2)
    tiff.write("premultiplied.tif", draw("f", 0, 5, 3, 4, 1), alpha=1)
    tiff.write("imagej.tif", stack, IMAGEJ_DEPTH)
    tiff.write("voxels.ome.tif", stack, OME.format(stack))
    tiff.write("shaped.tif", stack, '{"shape": [5, 2, 3], "axes": "ZYX"}')


def write_layers(name, folder):
    """The paths of the layers, finest first."""
    Path(folder).mkdir()
    run(f"layers --sigmas 2 {LAYERS[name]} {folder}/{name}")
    return sorted(Path(folder).iterdir())


def store():
    STORED.mkdir()
    run("blur rgb.tif marked.exr --sigma 1")
    # An attribute of another name stands for the file of another program.
    other = Path("marked.exr").read_bytes().replace(b"scalesieve/", b"some-other/")
    Path("other.exr").write_bytes(other)
    run("blur other.exr unmarked.exr --sigma 1")
    layers = [path for name in LAYERS for path in write_layers(name, f"to-store-{name}")]
    for path in ["marked.exr", "unmarked.exr", *layers]:
        shutil.copy(path, STORED)


def samples_in(paths, flags):
    """The sum of the files. Of a BigTIFF it is one too, so that goes by way of PFM."""
    line = f"recombine {' '.join(map(str, paths))}"
    if "bigtiff" in str(paths[0]):
        run(f"{line} sum.pfm {flags} --type float32")
        line, flags = "recombine sum.pfm sum.pfm", "--gains 1,0"
    return samples_of(f"{line} out.tif --type float64 {flags}")


def description_of(path):
    lines = run(f"info {path}").stdout.decode()
    terms = "format|size|samples|colour|description|pages|voxel"
    return " ".join(re.findall(f"^(?:{terms}):.*", lines, re.MULTILINE)).split()


def open_layers(name):
    """Both the stored layers and those written today."""
    stem, ending = name.split(".", 1)
    stored = sorted(Path("stored").glob(f"{stem}-*.{ending}"))
    for path in stored:
        print_values(f"{path} holds", 1e-12, samples_in([path, path], "--gains 1,0"))
    print_values(f"{stored[-1]} is", 0, description_of(stored[-1]))
    print_values(f"stored/{name} recombined", 1e-6, samples_in(stored, ""))
    fresh = write_layers(name, f"fresh-{name}")
    print_fact(f"{name} has the same layers", [p.name for p in fresh] == [p.name for p in stored])
    print_values(f"{stored[-1]} is", 0, description_of(fresh[-1]))
    rounding = 2**-11 if "half" in name else 0
    print_values(f"{stored[0]} holds", 1e-4 + rounding, samples_in(fresh[:1] * 2, "--gains 1,0"))


def open_marked_files():
    for name in ("marked", "unmarked"):
        path = f"stored/{name}.exr"
        print_values(f"{path} is", 0, description_of(path))
        print_values(f"{path} holds", 1e-12, samples_in([path, path], "--gains 1,0"))
        shown = samples_of(f"recombine {path} {path} out.tif --gains 1,0 --type uint16")
        print_values(f"{path} as integers", 1, shown)
        run(f"blur {path} again.exr")
        print_values(f"{path} passes its mark on", 0, [int(MARK in Path("again.exr").read_bytes())])
    run("blur rgb.tif fresh.exr")
    print_fact("OpenEXR from another format is marked", MARK in Path("fresh.exr").read_bytes())


with folder_of_scenes():
    write_inputs()
    if sys.argv[2:] == ["store"]:
        store()
    shutil.copytree(STORED, "stored")
    shutil.copy("stored/unmarked.exr", ".")
    for each in LAYERS:
        open_layers(each)
    open_marked_files()
    finest_first = " ".join(f"stored/float32-{tag}.tif" for tag in (1, 2, 3, "base"))
    restored = samples_of(f"recombine {finest_first} out.tif --type uint8")
    print_fact("8 bits come back exactly", restored == tiff.read("rgb.tif").samples)
