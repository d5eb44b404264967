"""Translated code gives in Octave what the original gives in MATLAB."""

import numpy as np
import pytest
from handed_in import folders

from islab.grading.source.dialect import for_octave, translated
from islab.octave.runner import Request, run_octave

# The body of `function y = f(x)`, which is called with [1 2 3], and the y that MATLAB returns.
BODIES = {
    "a declared size turns a row": ("arguments\n x (:,1) double\nend\ny = size(x);", [3, 1]),
    "a declared class converts": (
        "y = g(2.6);\nend\nfunction y = g(n)\narguments\n n (1,1) int8\nend\ny = n;",
        [3],
    ),
    "a default may use an earlier input": (
        "y = [g(x), g(x, 1)];\nend\nfunction y = g(x, n)\narguments\n x\n"
        " n {mustBePositive} = ...\n numel(x)\nend\ny = n;",
        [3, 1],
    ),
    "name-value fields": (
        "y = [g(1), g(1, Scale=3), g(1, 5, 'sca', 2)];\nend\nfunction y = g(x, b, o)\narguments\n"
        " x\n b = 0\n o.Scale (1,1) = 10\nend\ny = x * o.Scale + b;",
        [10, 3, 7],
    ),
    "repeating inputs": (
        "y = g(1, 2, 3, 4);\nend\nfunction y = g(a, b)\narguments (Repeating)\n a\n b\nend\n"
        "y = [a{:}, b{:}];",
        [1, 3, 2, 4],
    ),
    "a declared output": ("arguments (Output)\n y (1,:)\nend\ny = x'; return", [1, 2, 3]),
    "Name=value": ("c = arrayfun(@(n) 1:n, x, UniformOutput=false); y = c{2};", [1, 2]),
    "== is no Name=value": ("y = sum(x==2, 2);", [1]),
    "strings are joined": ('s = "p" + x(2) + "_"; y = [strlength(s), s == "p2_"];', [3, 1]),
    "numbers beside strings are added": ('s = "n" + (x(1) + x(2)); y = s ~= "n3";', [0]),
    "characters are still added": ("y = 'a' + 1;", [98]),
    "an array of strings": (
        'names = ["ab", "c"]; y = numel(names);\nfor n = names, y(end + 1) = n == "c"; end',
        [2, 0, 1],
    ),
    "a string as a field's name": ('s.("P" + 2) = 7; y = s.P2;', [7]),
    "strings in a struct": (
        's = struct("a", "u", b=["u" "v"]); y = [numel(s), s.a == "u", s.b(2) == "v"];',
        [1, 1, 1],
    ),
    "a string's methods": ('s = " Ab "; y = s.strip().lower() == "ab";', [1]),
    "a string keeps its backslash": (
        'y = [strlength("a\\n"), strlength(sprintf("a\\n"))];',
        [3, 2],
    ),
    "a string as a number": ('y = double("2.5");', [2.5]),
    "all and omitnan": ("y = sum([x; NaN(1, 3)], 'all', 'omitnan');", [6]),
    "an option in a variable": ("how = 'omitnan'; y = mean([x, NaN], how);", [2]),
    "round to places": ("y = round(x / 3, 1);", [0.3, 0.7, 1]),
    "a variable named like a function": ("sum = [x; 2 * x]; y = sum(2, :);", [2, 4, 6]),
    "two signs in a row": ("y = [1--x(2), 1++x(2), x(1)];", [3, 3, 1]),
    "Octave's keywords as variables": ("do = 2; until = x(do); s.do = 1; y = until + s.do;", [3]),
    "empty arrays of a class": (
        "y = [size(double.empty(0, 3)), numel(string.empty), numel(double.empty())];",
        [0, 3, 0, 0],
    ),
    "a class's declared properties": (
        "c = Counter(); c.add(5); y = [c.total, size(c.a)];",
        [5, 0, 1],
    ),
    "a pause": ("input('Press Enter'); y = x;", [1, 2, 3]),
    "a question that chooses a branch": (
        "y = x; r = input('Again? [y/n]', 's');\nif strcmp(r, 'y'), y = 2 * x; end",
        [1, 2, 3],
    ),
    "what is only shown": ("y = x; h = nosuch(y); h.Color = other(1); disp(h)", [1, 2, 3]),
    "a call that may act": ("y = x; nosuch(y);", [1, 2, 3]),
    "a field that is never read": ("s.y = x; s.R2 = x.nosuch; y = s.y;", [1, 2, 3]),
    "a value that is stored and never used": ("c = {x, nosuch(1)}; y = c{1};", [1, 2, 3]),
    "a script that sets a variable": ("sets_k; y = k * x;", [2, 4, 6]),
    "Octave's own syntax": (
        'y = x; y += 1; # "\ny(1)++; y(end + 1) = numel("a\\n");',
        [3, 3, 4, 2],
    ),
}
BESIDE = {
    "sets_k": "clc; close all, k = 2;\n",
    "Counter": """classdef Counter < handle
  properties
    total (1,1) double {mustBeFinite}
    a (:,1) = []
    name string = "n"
  end
  methods
    function add(self, n), self.total = self.total + n; end
  end
end
""",
}


def function(name, body):
    return f"function y = {name}(x)\n{body}\nend\n"


@pytest.mark.octave
def test_each_form_gives_what_it_gives_in_matlab(tmp_path):
    names = {f"f{n}": kind for n, kind in enumerate(BODIES)}
    sources = {name: function(name, BODIES[kind][0]) for name, kind in names.items()}
    for name, source in (sources | BESIDE).items():
        (tmp_path / f"{name}.m").write_text(for_octave(source))
    replies = run_octave([Request(name, ([1, 2, 3],), 1) for name in names], tmp_path, timeout=10)
    found = [np.round(r[0], 12).ravel().tolist() if isinstance(r, list) else r for r in replies]
    assert dict(zip(BODIES, found, strict=True)) == {kind: y for kind, (_, y) in BODIES.items()}


@pytest.mark.parametrize("fit", [for_octave, translated])
def test_every_line_keeps_its_number(fit):
    sources = [function("f", body) for body, _ in BODIES.values()]
    for kind in ("correct", "fresh"):
        files = {data for each in folders(kind).values() for n, data in each.items() if ".m" in n}
        sources += [data.decode("cp1250", "replace") for data in files]
    for source in sources:
        before, after = source.split("\n"), fit(source).split("\n")
        assert len(before) == len(after), source
        for old, new in zip(before, after, strict=True):
            assert old.startswith("function") == new.startswith("function"), source


def test_code_that_octave_knows_is_left_as_it_is():
    source = function("f", "% \"a\" + 1, Name=2\nA = [x' -x'];\ny = sum(A, 2) + max(x, 0)';")
    assert for_octave(source) == translated(source) == source


def test_a_question_whose_answer_is_computed_with_is_still_asked():
    assert "input('p = ')" in for_octave(function("f", "p = input('p = '); y = x .^ p;"))


@pytest.mark.parametrize("source", ["", "y = (;", 'y = "a', "end end", "x = " + "(" * 3000 + "1"])
def test_a_broken_file_is_left_for_octave_to_refuse(source):
    assert for_octave(source) == source
