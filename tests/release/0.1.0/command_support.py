"""Runs the command that the script's argument names, in a folder that holds every scene."""

import contextlib
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import support
import tiff

COMMAND = Path(sys.argv[1]).resolve()

IMAGEJ_DEPTH = "ImageJ=1.53\nimages=5\nslices=5\nunit=um\nspacing=2.5\n"
IMAGEJ_TIME = "ImageJ=1.53\nimages=5\nframes=5\n"
OME = (
    '<?xml version="1.0" encoding="UTF-8"?>'
    '<OME xmlns="http://www.openmicroscopy.org/Schemas/OME/2016-06"><Image ID="Image:0">'
    '<Pixels ID="Pixels:0" DimensionOrder="XYCZT" Type="float" SizeX="{0.width}" '
    'SizeY="{0.height}" SizeC="{0.channels}" SizeZ="{0.depth}" SizeT="1" PhysicalSizeX="4" '
    'PhysicalSizeY="1" PhysicalSizeZ="2.5"><Channel ID="Channel:0:0" '
    'SamplesPerPixel="{0.channels}"/><TiffData/></Pixels></Image></OME>'
)


@contextlib.contextmanager
def folder_of_scenes():
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name in support.SCENES:
            scene = support.scene_named(name)
            if scene.height > 1:
                tiff.write(f"{name}.tif", scene, IMAGEJ_DEPTH if scene.depth > 1 else "")
        yield


def attempt(line, **keywords):
    """`line` holds the words after the command's name."""
    return subprocess.run([COMMAND, *line.split()], capture_output=True, **keywords)


def run(line, **keywords):
    process = attempt(line, **keywords)
    if process.returncode != 0:
        sys.exit(f"scalesieve {line}: {process.returncode}, {process.stderr.decode()}")
    return process


def take(path):
    """The file's samples. It is removed, so that no later run can pass on the strength of it."""
    samples = tiff.read(path).samples
    os.remove(path)
    return samples


def samples_of(line, path="out.tif"):
    run(line)
    return take(path)
