"""Runs clang-tidy on every C and C++ source of the checkout. Usage: tidy.py BUILD_FOLDER [PATH...]

Most of clang-tidy's time goes into the same library headers again and again. So the files of a
folder are first checked joined into one, and one by one only if that finds anything.
"""

import json
import os
import shlex
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
TIDY = ["clang-tidy", "--quiet", f"--config-file={CHECKOUT}/.clang-tidy"]
# For sources that the compilation database lacks, such as programs that use an installation.
CONSUMER_FLAGS = ["-isystem", "/usr/include/opencv4", f"-I{CHECKOUT}", f"-I{CHECKOUT}/src/include"]


def flags_of(command: str) -> list[str]:
    """The options that say what the code means, each as one word."""
    words = shlex.split(command)
    kept = [word for word in words if word.startswith(("-D", "-I", "-std="))]
    return kept + [f"-isystem{words[i + 1]}" for i, word in enumerate(words) if word == "-isystem"]


def tidy(source: Path, flags: list[str]) -> str:
    """What clang-tidy has against the file, or nothing."""
    result = subprocess.run([*TIDY, source, "--", *flags], capture_output=True, text=True)
    return "" if result.returncode == 0 else f"{source}:\n{result.stdout}{result.stderr}"


def passes_joined(files: dict[Path, list[str]], joined: Path) -> bool:
    joined.write_bytes(b"".join(source.read_bytes() for source in files))
    folders = [f"-iquote{source.parent}" for source in files]
    flags = list(
        dict.fromkeys([*(flag for of_file in files.values() for flag in of_file), *folders])
    )
    # Two files may well use one private name, which the compiler finds much sooner.
    syntax = subprocess.run(["clang++", "-fsyntax-only", joined, *flags], capture_output=True)
    return syntax.returncode == 0 and not tidy(joined, flags)


def check(files: dict[Path, list[str]], joined: Path) -> str:
    """Checks the files together if it can, or else in halves."""
    if len(files) == 1:
        return tidy(*files.popitem())
    if passes_joined(files, joined):
        return ""
    items = list(files.items())
    middle = len(items) // 2
    return check(dict(items[:middle]), joined) + check(dict(items[middle:]), joined)


def main(build: Path, paths: list[str]) -> int:
    known: dict[Path, list[str]] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        known.setdefault(Path(entry["file"]).resolve(), flags_of(entry["command"]))
    cache = (build / "CMakeCache.txt").read_text()
    halide = cache.split("SCALESIEVE_HALIDE_INCLUDE_DIR:INTERNAL=")[1].splitlines()[0]
    consumer = [*CONSUMER_FLAGS, f"-isystem{halide}", f"-isystem{build}/include"]

    listed = subprocess.check_output(["git", "ls-files", *paths], cwd=CHECKOUT, text=True)
    groups: dict[Path, dict[Path, list[str]]] = defaultdict(dict)
    for source in (CHECKOUT / name for name in listed.splitlines()):
        if source.suffix == ".c":
            groups[source][source] = known.get(source, consumer)
        elif source.suffix == ".cpp":
            is_generator = CHECKOUT / "generators" in source.parents
            folder = CHECKOUT / "generators" if is_generator else source.parent
            groups[folder][source] = known.get(source, ["-std=c++17", *consumer])

    (build / "tidy").mkdir(exist_ok=True)
    largest_first = sorted(groups.values(), key=len, reverse=True)
    names = [build / "tidy" / f"{number}.cpp" for number in range(len(groups))]
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        findings = "".join(pool.map(check, largest_first, names))
    print(findings, end="")
    return 1 if findings else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve(), sys.argv[2:]))
