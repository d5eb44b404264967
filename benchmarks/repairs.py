"""How many of the slips in slips/ the grader finds, and how long it looks."""

import json
import os
import subprocess
import sys
import time
import tomllib
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from difflib import SequenceMatcher
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import NamedTuple

from measure import Rows, both

FOLDER = Path(os.environ.get("ISLAB_SLIPS", Path(__file__).with_name("slips")))


class Slip(NamedTuple):
    name: str
    routine: str
    files: dict[str, str]
    faulty: set[tuple[str, int]]  # for a line that was left out, those on either side


class Finding(NamedTuple):
    repaired: bool
    at_the_line: bool
    search: float  # the seconds that `islab check` takes beyond `islab check --no-repair`
    check: float


def slips() -> Rows:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        findings = list(pool.map(tried, slipped()))
    n = len(findings)
    repaired, found, searches, checks = zip(*findings, strict=True)
    for what, count in (("repaired", sum(repaired)), ("repaired at the faulty line", sum(found))):
        yield f"{n} slips: {what}", f"{count / n:.0%} ({count})", "≥ 90%", count >= 0.9 * n
    ratio = median(each.search / each.check for each in findings)
    measured = f"{ratio:.1f}× ({both(median(searches), median(checks))})"
    yield "the median search, over `islab check --no-repair`", measured, "≤ 3×", ratio <= 3


def slipped() -> Iterator[Slip]:
    solutions, listed_slips = (
        tomllib.loads((FOLDER / name).read_text(encoding="utf-8"))
        for name in ("solutions.toml", "slips.toml")
    )
    for slip in listed_slips["slip"]:
        files, name = dict(solutions[slip["solution"]]), slip["file"]
        right, files[name] = files[name], files[name].replace(slip["right"], slip["wrong"])
        lines = SequenceMatcher(None, right.split("\n"), files[name].split("\n"), autojunk=False)
        spans = [(a, b) for kind, _, _, a, b in lines.get_opcodes() if kind != "equal"]
        faulty = {(name, n + 1) for a, b in spans for n in range(a, b) or (a - 1, a)}
        yield Slip(slip["name"], slip["routine"], files, faulty)


def tried(slip: Slip) -> Finding:
    with TemporaryDirectory() as scratch:
        Path(scratch, "work").mkdir()
        for name, text in slip.files.items():
            Path(scratch, "work", name).write_text(text, encoding="utf-8")
        (_, plain), (said, whole) = check(scratch, "--no-repair"), check(scratch)
    repairs = json.loads(said)["routines"][slip.routine]["repairs"]
    changed = {
        (each["file"], each["line"] + n)
        for each in repairs
        for n in range(each["before"].count("\n") + 1)
    }
    if changed.isdisjoint(slip.faulty):
        print(f"{slip.name}: {repairs or 'no repair'}", file=sys.stderr)
    return Finding(bool(repairs), bool(changed & slip.faulty), whole - plain, plain)


def check(folder: str, *options: str) -> tuple[bytes, float]:
    command = [sys.executable, "-m", "islab", "check", "work", "--json", *options]
    began = time.perf_counter()
    said = subprocess.run(command, cwd=folder, capture_output=True).stdout
    return said, time.perf_counter() - began
