"""How many of the slips in slips/ the grader finds, and how long it looks."""

import subprocess
import sys
import time
import tomllib
from collections.abc import Iterator
from difflib import SequenceMatcher
from functools import cache
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

from measure import Rows, both

from islab.cli.grading import examiner_for
from islab.grading.collect.files import listed
from islab.grading.examiner import Examiner

FOLDER = Path(__file__).with_name("slips")


def slips() -> Rows:
    """The search is what marking with repairs takes beyond marking without."""
    found, mended, searches, checks = 0, 0, [], []
    cases = list(slipped())
    for slip, files, faulty in cases:
        with TemporaryDirectory() as scratch:
            folder = Path(scratch)
            for name, text in files.items():
                (folder / name).write_text(text, encoding="utf-8")
            checks.append(check(folder))
            (_, plain), (repairs, whole) = (
                examine(folder, slip, repair) for repair in (False, True)
            )
        searches.append(whole - plain)
        mended += bool(repairs)
        found += any(place in faulty for place in repairs)
    n, ratio = len(cases), median(s / c for s, c in zip(searches, checks, strict=True))
    yield f"{n} slips: repaired", f"{mended / n:.0%} ({mended})", "", True
    yield f"{n} slips: at the faulty line", f"{found / n:.0%} ({found})", "≥ 90%", found >= 0.9 * n
    times = both(median(searches), median(checks))
    what = "the median search, over `islab check --no-repair`"
    yield what, f"{ratio:.1f}× ({times})", "≤ 3×", ratio <= 3


def slipped() -> Iterator[tuple[dict[str, Any], dict[str, str], set[tuple[str, int]]]]:
    """Each slip, the files with it, and its lines: for a line left out, those on either side."""
    solutions, listed_slips = (
        tomllib.loads((FOLDER / name).read_text(encoding="utf-8"))
        for name in ("solutions.toml", "slips.toml")
    )
    for slip in listed_slips["slip"]:
        files, name = dict(solutions[slip["solution"]]), slip["file"]
        right, files[name] = files[name], files[name].replace(slip["right"], slip["wrong"])
        lines = SequenceMatcher(None, right.split("\n"), files[name].split("\n"), autojunk=False)
        spans = [(a, b) for kind, _, _, a, b in lines.get_opcodes() if kind != "equal"]
        yield slip, files, {(name, n + 1) for a, b in spans for n in range(a, b) or (a - 1, a)}


def check(folder: Path) -> float:
    began = time.perf_counter()
    with TemporaryDirectory() as out:
        command = [sys.executable, "-m", "islab", "check", folder, "--no-repair", "--out", out]
        subprocess.run(command, capture_output=True)
    return time.perf_counter() - began


@cache
def examiner(repair: bool) -> Examiner:
    return examiner_for(None, None, 10, [], [], repair=repair)


def examine(
    folder: Path, slip: dict[str, Any], repair: bool
) -> tuple[list[tuple[str, int]], float]:
    """The lines that the repair of the slip's routine changes, and the seconds for all four."""
    began = time.perf_counter()
    with listed(folder, skip=Path()) as entries:
        marks = {mark.routine.name: mark for mark in examiner(repair).examine(entries).marks}
    places = [
        (str(each.file), each.line + n)
        for each in marks[slip["routine"]].repairs
        for n in range(each.before.count("\n") + 1)
    ]
    return places, time.perf_counter() - began
