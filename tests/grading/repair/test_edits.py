"""The kinds of edit that the search must have, on code that has nothing to do with the course."""

from functools import cache
from pathlib import PurePosixPath

import pytest

from islab.grading.repair.candidates import candidates
from islab.grading.repair.suspicion import Symptoms
from islab.grading.repair.versions import Version

CODE = {
    "m": """function [s, w] = f(x, n)
% ăîș
s = 0;
for i = 2:n
    s = s + x(mod(i, n)) * max(x);
end
w = sum(x)^2;
end
""",
    "py": """import numpy as np
def f(x, n):
    s = 0  # ăîș
    for i in range(n):
        s += x[i % n] * (x[0] - n)
    w = np.sum(x)**2
    return s, w
""",
}


@cache
def versions(language):
    path = PurePosixPath(f"f.{language}")
    found = candidates(Version({path: CODE[language].encode()}), path, "f", (), Symptoms())
    return {version.code.decode(): version for version in found}


@pytest.mark.parametrize(
    ("language", "old", "new"),
    [
        ("m", "s + x", "s - x"),
        ("m", "max(x)", "min(x)"),
        ("m", "2:n", "1:n-1"),
        ("m", "mod(i, n)", "mod(i-1, n)+1"),
        ("m", "mod(i, n)", "mod(n, i)"),
        ("m", "[s, w]", "[w, s]"),
        ("m", "max(x)", "max(s)"),
        ("m", "sum(x)^2", "sum(x^2)"),
        ("m", "sum(x)^2", "sum(x)^2 / n"),
        ("m", "sum(x)", "sum(flip(x))"),
        ("m", "sum(x)", "sum(x')"),
        ("m", "s = 0;\n", ""),
        ("m", "s = 0;\nfor i = 2:n\n", "for i = 2:n\n    s = 0;\n"),
        ("py", "range(n)", "range(1, n + 1)"),
        ("py", "s += x", "s = x"),
        ("py", "(x[0] - n)", "x[0] - n"),
        ("py", "(x[0] - n)", "(n - x[0])"),
        ("py", "np.sum(x)**2", "np.mean(x)**2"),
        ("py", "np.sum(x)**2", "np.sum(x[::-1])**2"),
        ("py", "    w = np", "        w = np"),
        ("py", "s, w\n", "w, s\n"),
    ],
)
def test_the_edit_is_among_the_candidates(language, old, new):
    assert CODE[language].count(old) == 1
    assert CODE[language].replace(old, new) in versions(language)


def test_a_later_edit_keeps_the_line_numbers_of_the_file_as_handed_in():
    first = versions("m")[CODE["m"].replace("s = 0;\n", "")]
    wanted = first.code.replace(b"^2", b"^3")
    second = next(v for v in candidates(first, first.path, "f", (), Symptoms()) if v.code == wanted)
    assert [repair[1:] for repair in second.repairs(first.original)] == [
        (3, "s = 0;", ""),
        (7, "w = sum(x)^2;", "w = sum(x)^3;"),
    ]
