"""The inputs of the frozen scripts, and how they print results. support.c is its twin."""

import re
from array import array
from functools import cache
from pathlib import Path
from typing import NamedTuple

# Type code, seed, width, height, channels and depth.
SCENES = {
    "image": ("f", 0, 19, 13, 3, 1),
    "image64": ("d", 0, 19, 13, 3, 1),
    "bytes": ("B", 0, 19, 13, 3, 1),
    "words": ("H", 0, 19, 13, 3, 1),
    "guide": ("f", 1, 19, 13, 3, 1),
    "initial": ("f", 2, 19, 13, 3, 1),
    "grey": ("f", 3, 19, 13, 1, 1),
    "rgba": ("f", 0, 19, 13, 4, 1),
    "volume": ("f", 0, 7, 6, 3, 5),
    "line": ("f", 4, 200, 1, 1, 1),
    "plane": ("f", 5, 200, 1, 2, 1),
    "masses": ("f", 6, 200, 1, 3, 1),
}


class Scene(NamedTuple):
    """Dense interleaved samples."""

    width: int
    height: int
    channels: int
    depth: int
    samples: array


def draw(code, seed, width, height, channels, depth):
    """Two noisy regions that meet in a slanted edge. A fourth channel is opacity."""

    def level_at(index):
        pixel, channel = divmod(index, channels)
        noise = (index + 1000 * seed + 1) * 2654435761 % 2**32
        noise = (noise ^ noise >> 15) * 2246822519 % 2**32 >> 12
        if channel == 3:
            return noise % 5 * 1023
        x, y, z = pixel % width, pixel // width % height, pixel // width // height
        bright = 2 * x + y + z > width + 3 * seed
        return (2400 - 300 * channel if bright else 200 + 150 * channel) + noise % 1300

    levels = map(level_at, range(width * height * channels * depth))
    stored = ({"B": level // 16, "H": level}.get(code, level / 4095) for level in levels)
    return Scene(width, height, channels, depth, array(code, stored))


@cache
def scene_named(name):
    return draw(*SCENES[name])


def bound_of(case):
    """The error that the accuracy table allows the case "FUNCTION SCENE OPTION=VALUE..."."""
    function, scene, *options = case.split()
    samples = scene_named(scene).samples
    float64 = "precision=float64" in options or (
        samples.typecode == "d" and "precision=float32" not in options
    )
    shares = (1e-5, 1e-13) if function == "blur" else (1e-4, 1e-10)
    return shares[float64] * (max(samples) - min(samples))


def print_values(name, bound, values):
    print(name, "|", bound, "|", *values, flush=True)


def print_image(name, bound, values):
    """Prints every 23rd value, which visits all channels, rows and columns."""
    print_values(name, bound, map(float, values[::23]))


_plain = []


def print_case(case, values):
    """Options that may only change the rounding follow "FUNCTION image64", and must change it."""
    print_image(case, bound_of(case), values)
    if " image64 " in case:
        print_fact(f"{case} changes the rounding", list(values) != _plain)
    elif case.endswith(" image64"):
        _plain[:] = values


def print_fact(name, holds):
    print_values(name, 0, ["yes" if holds else "no"])


def threads_of_process(process="self"):
    return int(re.search(r"Threads:\s*(\d+)", Path(f"/proc/{process}/status").read_text())[1])
