"""Runs the experiments, and puts their tables and figures into the docs.

A table replaces what stands between `<!-- table NAME -->` and `<!-- end -->`; the prose stays.
"""

import argparse
import re
import subprocess
import tempfile
from pathlib import Path

import figures

EXPERIMENTS = (
    "lines",
    "grids",
    "adaptive",
    "convergence",
    "phantom-edges",
    "accuracy",
    "transforms",
)
PAGES = ("papers.md", "gauss-transforms.md")
SLOT = re.compile(r"(<!-- table (\S+) -->\n).*?(<!-- end -->)", re.DOTALL)


def cpu_name() -> str:
    found = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return found[1] if found else "unknown"


def markdown(table: Path) -> str:
    header, *rows = (line.split("\t") for line in table.read_text("utf-8").splitlines())
    if table.stem == "build":
        header, rows = ["CPU", *header], [[cpu_name(), *rows[0]]]
    rule = ["---"] + ["--:"] * (len(header) - 1)
    return "".join(f"| {' | '.join(row)} |\n" for row in (header, rule, *rows))


def fill(page: Path, results: Path) -> None:
    def replacement(slot: re.Match[str]) -> str:
        table = results / f"{slot[2]}.tsv"
        return f"{slot[1]}\n{markdown(table)}\n{slot[3]}" if table.exists() else slot[0]

    page.write_text(SLOT.sub(replacement, page.read_text("utf-8")), "utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="the built scalesieve_experiments")
    parser.add_argument("docs", type=Path, help="the docs folder")
    parser.add_argument("--only", nargs="+", choices=EXPERIMENTS, default=EXPERIMENTS)
    arguments = parser.parse_args()
    images = arguments.docs.resolve() / "images"

    with tempfile.TemporaryDirectory() as folder:
        results = Path(folder)
        for experiment in arguments.only:
            print(f"measuring {experiment}", flush=True)
            command = [arguments.program.resolve(), experiment, images / "coffee.png"]
            subprocess.run(command, cwd=results, check=True)
        for experiment in arguments.only:
            figures.draw(experiment, results, images / "papers")
        for page in PAGES:
            fill(arguments.docs / page, results)


if __name__ == "__main__":
    main()
