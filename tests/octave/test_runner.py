import os
import sys

import numpy as np
import pytest

from islab import IslabError
from islab.octave import wire
from islab.octave.runner import Failure, Request, find_octave, octave_version, run_octave


@pytest.fixture
def folder(tmp_path):
    """A folder whose name would trouble a shell."""
    path = tmp_path / "Ștefan's 100% work"
    (path / "private").mkdir(parents=True)
    return path


def write(folder, **bodies):
    for name, body in bodies.items():
        source = f"function [a, b] = {name}(x)\n{body}\nend\n"
        (folder / f"{name}.m").write_text(source, encoding="utf-8")


@pytest.mark.octave
def test_values_keep_their_shape_and_every_bit(folder):
    write(folder, same="[a, b] = helper(x);")
    write(folder / "private", helper="a = x; b = isa(x, 'double');")
    matrix = np.random.default_rng(0).normal(size=(2, 3))
    values = [matrix, [np.pi, 5e-324, np.nan, -np.inf], np.int64(7), np.empty((0, 3))]
    replies = run_octave([Request("same", (x,), 2) for x in values], folder, timeout=10)
    for x, (a, is_double) in zip(values, replies, strict=True):
        np.testing.assert_array_equal(a, np.atleast_2d(x).astype(float), strict=True)
        assert is_double == 1


@pytest.mark.octave
def test_what_is_not_real_numbers_is_none(folder):
    write(folder, odd="a = strcmp(x, 'spline'); b = 1i;")
    [[a, b, undeclared]] = run_octave([Request("odd", ("spline",), 3)], folder, timeout=10)
    assert (a, b, undeclared) == (1, None, None)


@pytest.mark.octave
def test_each_failure_is_named_and_costs_only_its_request(folder):
    bodies = {
        "error": "error('my:id', 'greșit');",
        "syntax": "a = (;",
        "toolbox": "a = arx(x);",
        "input": "keyboard",
        "memory": "a = zeros(1e9, 1e9);",
        "timeout": "while true, end",
        "output": "line = repmat('x', 1, 2^22); while true, fputs(stdout, line); end",
        "exit": "exit(3);",
    }
    write(folder, **{f"bad_{kind}": body for kind, body in bodies.items()})
    write(folder, good="clear all; fclose all; figure; h = plot(1); h.Color = 'r'; pause; a = 1;")
    kinds = [*bodies, "missing"]
    names = [name for kind in kinds for name in (f"bad_{kind}", "good")]
    replies = run_octave([Request(name, (1,), 1) for name in names], folder, timeout=1.5)
    assert [failure.kind for failure in replies[::2]] == kinds
    assert replies[0] == Failure("error", "bad_error.m:2: greșit")
    assert replies[1::2] == [[1]] * len(kinds)


@pytest.mark.octave
def test_the_signal_package_can_be_withheld(folder):
    write(folder, needs="a = xcov([1 2 3]);")
    [failure] = run_octave([Request("needs", (1,), 1)], folder, timeout=10, signal=False)
    assert failure.kind == "toolbox"


@pytest.mark.octave
def test_version():
    assert int(octave_version().split(".")[0]) >= 6


def test_a_missing_octave_is_one_clear_error(monkeypatch, tmp_path):
    monkeypatch.setenv("OCTAVE_EXECUTABLE", str(tmp_path / "none"))
    assert find_octave() is None
    with pytest.raises(IslabError, match="Octave was not found"):
        run_octave([Request("f", (), 1)], tmp_path, timeout=1)


def test_a_program_that_is_not_octave_is_one_clear_error(monkeypatch, tmp_path):
    monkeypatch.setenv("OCTAVE_EXECUTABLE", sys.executable)
    with pytest.raises(IslabError, match="did not start"):
        run_octave([Request("f", (), 1)], tmp_path, timeout=1)
    with pytest.raises(IslabError, match="does not answer as Octave"):
        octave_version()


def test_octave_is_found_where_windows_installs_it(monkeypatch, tmp_path):
    octave = tmp_path / "GNU Octave/Octave-9.2.0/mingw64/bin/octave-cli.exe"
    octave.parent.mkdir(parents=True)
    octave.touch()
    monkeypatch.setattr(os, "environ", {"PATH": "", "ProgramFiles": str(tmp_path)})
    assert find_octave() == octave


@pytest.mark.parametrize("numbers", [[3, 2, 9, 9], [3, 2, np.nan, 1], [3, 2, -1, 1], [1, 2]])
def test_a_malformed_message_is_refused(numbers):
    with pytest.raises(ValueError):
        wire.decode(np.array(numbers, "<f8").tobytes())
