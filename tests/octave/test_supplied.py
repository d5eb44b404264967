"""The MATLAB functions that islab supplies do what MATLAB documents. The facts are in a file."""

import re
from pathlib import Path

import numpy as np
import pytest

from islab._files import PACKAGE
from islab.grading.source.dialect import translated
from islab.octave.runner import Request, run_octave

FACTS = Path(__file__).with_name("supplied.txt").read_text(encoding="utf-8")
LINES = [line for line in FACTS.splitlines() if line and not line.startswith("%")]
SAME = """function yes = same(a, b)
  yes = isequal(size(a), size(b)) && iscell(a) == iscell(b) && ischar(a) == ischar(b);
  if yes && iscell(a)
    yes = all(cellfun(@same, a(:), b(:)));
  elseif yes
    yes = all(abs(a(:) - b(:)) < 1e-9 | (isnan(a(:)) & isnan(b(:))));
  end
end
"""


def as_matlab(n, line):
    """The line, so that it leaves 1 in `held(n)` if it is true."""
    if " ~ " not in line:
        return f"{line}\nheld({n}) = 1;"
    before, expected = line.rsplit(" ~ ", 1)
    # The expression follows the last statement that ends outside brackets.
    ends = [m.end() for m in re.finditer(r"; |end, ", before) if is_balanced(before[: m.end()])]
    setting, value = before[: max(ends, default=0)], before[max(ends, default=0) :]
    if expected == "refused":
        rescue = f"held({n}) = strcmp(failure.identifier, 'islab:dialect');"
        return f"try\n{value};\ncatch failure\n{rescue}\nend"
    return f"try\n{setting}\nheld({n}) = same({value}, {expected});\nend"


def is_balanced(code):
    return sum(map(code.count, "([{")) == sum(map(code.count, ")]}"))


@pytest.mark.octave
def test_each_does_what_matlab_documents(tmp_path):
    body = "\n".join(as_matlab(n, line) for n, line in enumerate(LINES, 1))
    source = f"function held = facts()\nheld = zeros(1, {len(LINES)});\n{body}\nend\n"
    (tmp_path / "facts.m").write_text(translated(source))
    (tmp_path / "same.m").write_text(SAME)
    (tmp_path / "+tools").mkdir()
    (tmp_path / "+tools/twice.m").write_text("function y = twice(x)\ny = 2 * x;\nend\n")
    [reply] = run_octave([Request("facts", (), 1)], tmp_path, timeout=30, signal=False)
    assert isinstance(reply, list), reply
    assert [line for line, true in zip(LINES, reply[0][0], strict=True) if not true] == []


@pytest.mark.octave
def test_xcov_takes_a_series_alone_or_with_lags(tmp_path):
    (tmp_path / "f.m").write_text("function [a, b] = f(x)\na = xcov(x); b = xcov(x, 1);\nend\n")
    [reply] = run_octave([Request("f", ([1, 2, 6],), 2)], tmp_path, timeout=10)
    if not isinstance(reply, list) and reply.kind == "toolbox":
        pytest.skip("Octave's signal package is not installed")
    np.testing.assert_allclose(reply[0], [[-6, -1, 14, -1, -6]], atol=1e-12)
    np.testing.assert_allclose(reply[1], [[-1, 14, -1]], atol=1e-12)


@pytest.mark.octave
def test_a_students_own_function_comes_before_the_supplied_one(tmp_path):
    for name in ("mink", "rms"):
        (tmp_path / f"{name}.m").write_text(f"function y = {name}(varargin)\ny = 42;\nend\n")
    source = "function y = f()\ny = [mink(1:3, 1), rms(1:3, 'all')];\nend\n"
    (tmp_path / "f.m").write_text(translated(source))
    [[y]] = run_octave([Request("f", (), 1)], tmp_path, timeout=10)
    assert y.tolist() == [[42, 42]]


def test_none_is_left_without_a_fact():
    supplied = {path.stem for path in (PACKAGE / "octave/supplied").glob("*/*.m")}
    untested = supplied - set(re.findall(r"\w+", " ".join(LINES))) - {"xcov"}
    assert {name for name in untested if not name.startswith("islab_")} == set()
