"""`islab grade` on 100 students, made from the solutions of the tests."""

import subprocess
import sys
import time
from itertools import cycle, product
from pathlib import Path
from runpy import run_path
from tempfile import TemporaryDirectory

from measure import Rows


def a_class_of_100() -> Rows:
    with TemporaryDirectory() as scratch:
        folder, times, grades = Path(scratch), [], set()
        write_class(folder / "class")
        for out in ("first", "second"):
            began = time.perf_counter()
            command = [sys.executable, "-m", "islab", "grade", "class", "--out", out]
            subprocess.run(command, cwd=folder, capture_output=True, check=True)
            times.append(time.perf_counter() - began)
            grades.add((folder / out / "grades.csv").read_bytes())
    yield "`islab grade`, 100 students", f"{max(times):.0f} s", "< 180 s", max(times) < 180
    same = len(grades) == 1
    yield "`islab grade`, two runs", "identical" if same else "different", "identical", same


def write_class(folder: Path) -> None:
    """Every style, mistake and misbehaviour in both languages, and the first ones again."""
    mates = run_path(str(Path(__file__).parents[1] / "tests/grading/classmates.py"))
    entries = mates["STYLES"] | mates["MISTAKES"] | mates["MISBEHAVIOURS"]
    for n, (name, language) in zip(range(100), cycle(product(entries, ["py", "m"]))):
        student = folder / f"{n:02} {name} ({language})"
        mates["write"](student, mates["edited"](language, entries[name]))
