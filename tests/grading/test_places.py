"""The paths that the grader works out for itself: a wrong one would raise no error."""

import re
from pathlib import Path, PurePosixPath

import pytest

import islab
from islab.grading.assignment.routines import ROUTINES
from islab.grading.collect.solutions import find_solutions, prepared
from islab.grading.execute.sandbox import strongest_sandbox
from islab.octave.records import TWIN


def test_the_whole_package_and_the_twin_are_hidden_from_submissions():
    hidden = strongest_sandbox(10).hidden
    assert Path(islab.__file__).resolve().parent in hidden
    assert TWIN.resolve() in hidden


@pytest.mark.parametrize("name", ROUTINES)
def test_a_copy_of_our_own_python_is_flagged(name):
    ours = Path(getattr(islab, name).__code__.co_filename).read_bytes()
    [copy] = find_solutions(prepared({PurePosixPath(f"{name}.py"): ours}), ROUTINES[name])
    assert copy.copied


def test_every_template_that_is_named_exists():
    package = Path(islab.__file__).parent
    sources = (path.read_text(encoding="utf-8") for path in package.rglob("*.py"))
    named = {name for text in sources for name in re.findall(r'"(\w+/[\w/]+\.html)"', text)}
    assert len(named) >= 3
    assert [name for name in named if not (package / name).is_file()] == []
