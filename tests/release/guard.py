"""Holds today's code to a release. README.md beside this file has the rules.

guard.py frozen RELEASE                     the release's folder is as it was frozen
guard.py run RELEASE LABEL PROGRAM [ARG...] the program prints the release's results
"""

import hashlib
import math
import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

Results = dict[str, list[str]]


class Record(NamedTuple):
    """A line that a frozen program prints: `name | bound | values`."""

    name: str
    bound: float
    values: list[str]

    @classmethod
    def parse(cls, line: str) -> "Record":
        name, bound, values = line.split("|")
        return cls(name.strip(), float(bound), values.split())

    def as_result(self) -> str:
        """Its line in a list of results, rounded to a hundredth of the bound or finer."""
        values = self.values
        if self.bound > 0:
            decimals = 2 + math.ceil(-math.log10(self.bound))
            values = [repr(round(float(value), decimals)) for value in values]
        return f"{self.name} | {' '.join(values)}"


def beside(release: Path, suffix: str) -> Path:
    return release.with_name(release.name + suffix)


def parse_results(lines: list[str]) -> Results:
    return {name.strip(): values.split() for name, values in (line.split("|") for line in lines)}


def corrected(results: Results, corrections: str) -> Results:
    """Each paragraph of `corrections` is a reason, and then the results that it replaces."""
    results = dict(results)
    for paragraph in corrections.split("\n\n"):
        lines = [line for line in paragraph.splitlines() if line and not line.startswith("#")]
        changes = parse_results([line for line in lines if "|" in line])
        if changes and not lines[0].startswith("Reason: "):
            raise ValueError(f"no 'Reason: ' stands above the correction of {next(iter(changes))}")
        if unknown := changes.keys() - results.keys():
            raise ValueError(f"the release has no such results to correct: {sorted(unknown)}")
        results |= changes
    return results


def agrees(value: str, expected: str, bound: float) -> bool:
    try:
        return abs(float(value) - float(expected)) <= bound  # false for NaN
    except ValueError:
        return value == expected


def fault_of(record: Record, results: Results) -> str | None:
    expected = results.get(record.name)
    if expected is None:
        return "the release has no such result"
    if len(record.values) != len(expected):
        return f"{len(record.values)} values, not {len(expected)}"
    for place, (value, wanted) in enumerate(zip(record.values, expected, strict=True)):
        if not agrees(value, wanted, record.bound):
            return f"value {place + 1} is {value}, not {wanted} within {record.bound:g}"
    return None


def add_results(release: Path, records: list[Record]) -> None:
    if beside(release, ".sha256").exists():
        raise ValueError(f"{release.name} is frozen, so nothing can be recorded")
    if failed := [record.name for record in records if record.values == ["no"]]:
        raise ValueError(f"these do not hold: {failed}")
    path = release / "results.txt"
    lines = path.read_text().splitlines() if path.exists() else []
    known = {line.split(" | ")[0]: line for line in lines}
    for record in records:
        known.setdefault(record.name, record.as_result())
    path.write_text("".join(f"{known[name]}\n" for name in sorted(known)))


def run(release: Path, label: str, command: list[str]) -> list[str]:
    process = subprocess.run(command, stdout=subprocess.PIPE, text=True)
    if process.returncode != 0:
        last = process.stdout.splitlines()[-1:] or ["nothing"]
        return [f"{label} ended with {process.returncode}, after {last[0].split(' | ')[0]}"]
    records = [Record.parse(line) for line in process.stdout.splitlines()]
    records.append(Record(f"number of results of {label}", 0, [str(len(records))]))
    if os.environ.get("SCALESIEVE_RECORD_RELEASE") == release.name:
        add_results(release, records)
    results = parse_results((release / "results.txt").read_text().splitlines())
    results = corrected(results, beside(release, "-corrections.txt").read_text())
    print(f"{label}: {len(records)} results")
    faults = [(record, fault_of(record, results)) for record in records]
    return [
        f"{record.name}: {fault}. Today's:\n{record.as_result()}"
        for record, fault in faults
        if fault
    ]


def edits(release: Path) -> list[str]:
    lines = beside(release, ".sha256").read_text().splitlines()
    frozen = {name: checksum for checksum, name in map(str.split, lines)}
    found = {
        str(path.relative_to(release.parent)): hashlib.sha256(path.read_bytes()).hexdigest()
        for path in release.rglob("*")
        if path.is_file() and "__pycache__" not in path.parts
    }
    changed = sorted(name for name in frozen | found if frozen.get(name) != found.get(name))
    return [f"{name} was edited, added or removed after the release" for name in changed]


def main(arguments: list[str]) -> int:
    match arguments:
        case ["frozen", release]:
            faults = edits(Path(release))
        case ["run", release, label, *command] if command:
            faults = run(Path(release), label, command)
        case _:
            faults = [str(__doc__)]
    for fault in dict.fromkeys(faults):
        print(f"FAILED {fault}")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
