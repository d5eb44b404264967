"""`islab grade` on whole classes, made from the solutions of the tests."""

import compileall
import io
import json
import os
import subprocess
import sys
import time
import tomllib
from itertools import cycle, product
from pathlib import Path, PurePosixPath
from runpy import run_path
from tempfile import TemporaryDirectory
from zipfile import ZipFile

from measure import Row, Rows, both

from islab.grading.assignment.routines import ROUTINES
from islab.grading.collect.solutions import prepared
from islab.grading.copying.pairs import compare
from islab.grading.feedback.overview import index_page

ROOT = Path(__file__).parents[1]
OLDER = os.environ.get("ISLAB_OLDER", "735f51d")  # a commit of this repository

Files = dict[str, bytes]


def a_class_of_100() -> Rows:
    """Every style, mistake and misbehaviour in both languages, and the first ones again."""
    mates = run_path(str(ROOT / "tests/grading/classmates.py"))
    entries = mates["STYLES"] | mates["MISTAKES"] | mates["MISBEHAVIOURS"]
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for n, (name, language) in zip(range(100), cycle(product(entries, ["py", "m"]))):
            student = folder / "class" / f"{n:02} {name} ({language})"
            mates["write"](student, mates["edited"](language, entries[name]))
        longest = max(grade(folder, out, "--no-repair") for out in ("first", "second"))
        same = (
            len({(folder / out / "results.json").read_bytes() for out in ("first", "second")}) < 2
        )
    yield "`islab grade --no-repair`, 100 students", f"{longest:.0f} s", "< 180 s", longest < 180
    yield "`islab grade`, two runs", "identical" if same else "different", "identical", same


def an_ordinary_class() -> Rows:
    """26 right solutions and 24 with slips, beside an older islab; then one of them changes."""
    students = ordinary()
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        write_class(folder, students)
        archive = subprocess.check_output(["git", "archive", "--format=zip", OLDER], cwd=ROOT)
        ZipFile(io.BytesIO(archive)).extractall(folder / "older")
        for package in (folder / "older/islab", ROOT / "islab"):  # as installing does
            compileall.compile_dir(package, quiet=1)
        older = grade(folder, "before", PYTHONPATH=str(folder / "older"))
        first = grade(folder, "out", "--no-repair")
        write_class(folder, {"s03_trend_residual_sign": students["m01_loops"]})
        again = grade(folder, "out", "--no-repair")
    yield share(f"50 students with `--no-repair`, against {OLDER}", first, older, 0.5)
    yield share("the same with one submission changed, against the first run", again, first, 0.1)


def copying_among_300(size: int = 300) -> Rows:
    """Most of these students share files, so there are far more pairs than in a real class."""
    text = (ROOT / "benchmarks/slips/solutions.toml").read_text(encoding="utf-8")
    apart = [{f: x.encode() for f, x in each.items()} for each in tomllib.loads(text).values()]
    students = {
        f"{n:03}": {  # a comment makes each file new to every cache
            name: b"%s\n%s %d\n" % (content, b"%" if name.endswith(".m") else b"#", n)
            for name, content in files.items()
        }
        for n, files in zip(range(size), cycle([*apart, *ordinary().values()]))
    }
    with TemporaryDirectory() as scratch:
        write_class(Path(scratch), students)
        whole = grade(Path(scratch), "out", "--no-repair")
        results = json.loads(Path(scratch, "out/results.json").read_bytes())["students"]
    began = time.perf_counter()
    code = {
        student: prepared({PurePosixPath(name): content for name, content in files.items()})
        for student, files in students.items()
    }
    index_page(results, {}, compare(results, code, list(ROUTINES.values()), {}, {}), [])
    comparing = time.perf_counter() - began
    what = f"comparing {size} students' code, against grading them"
    yield share(what, comparing, whole - comparing, 0.1)


def ordinary() -> dict[str, Files]:
    folders = run_path(str(ROOT / "tests/grading/handed_in.py"))["folders"]
    return folders("correct") | folders("slips")


def write_class(folder: Path, students: dict[str, Files]) -> None:
    for student, files in students.items():
        for name, content in files.items():
            path = folder / "class" / student / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)


def grade(folder: Path, out: str, *options: str, **variables: str) -> float:
    """The seconds that it takes."""
    began = time.perf_counter()
    command = [sys.executable, "-m", "islab", "grade", "class", "--out", out, *options]
    subprocess.run(command, cwd=folder, env=os.environ | variables, capture_output=True, check=True)
    return time.perf_counter() - began


def share(what: str, part: float, whole: float, target: float) -> Row:
    return what, f"{part / whole:.2f} ({both(part, whole)})", f"≤ {target}", part <= target * whole
