import random
import re
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.io import loadmat

from islab._errors import IslabError
from islab._files import bundled
from islab.series import Series, find_numbered, load_series, read_variables, script_text
from islab.series.matlab.script import read_script

COURSE = """clear all; close all, clc
% Bicycles sold per quarter
\ty=[12 30.5 41 ... the first year
\t   9 1.4e1 33];
%{
y = 'not this';
%}
\ty = [y 44 10]; y = y(:);
\tTs = 1 ;
\tunit = "Time [quarters]" ;
\tntime  = 0:(length(y)-1) ;
\tlabel = ['Vânzări în Braşov ' ...
\t         '(''20, 100%).'] ;
\tyunit = 'Bicycles' ;
"""
AWKWARD = "Preț $x_1$ 100% 'a' \"b\" \\n ...\n%{\r\t]; y = 0; \u2028😀"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1250"])
def test_a_course_file_as_windows_saves_it(load, encoding):
    series = load(COURSE.replace("\n", "\r\n").encode(encoding), "ST9.M")
    assert series.y.tolist() == [12, 30.5, 41, 9, 14, 33, 44, 10]
    assert (series.t, series.Ts, series.ntime.tolist()) == (None, 1, list(range(8)))
    assert series.label == "Vânzări în Braşov ('20, 100%)."
    assert (series.unit, series.yunit, series.name) == ("Time [quarters]", "Bicycles", "ST9")


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("[1 -2]", [[1, -2]]),
        ("[1 - 2, 1-2, 1- 2]", [[-1, -1, -1]]),
        ("[1 2 ...\n - 3]", [[1, -1]]),
        ("[1 2\n3 4;]'", [[1, 3], [2, 4]]),
        ("[-2^2 2^-1 2^3^2 1./[2 4]]", [[-4, 0.5, 64, 0.5, 0.25]]),
        ("[.5 5. 1e3 1D-1 Inf]", [[0.5, 5, 1000, 0.1, np.inf]]),
        ("0:0.1:0.3", [[0, 0.1, 0.2, 0.3]]),
        ("[3:-1:2 5:4]", [[3, 2]]),
        ("[a (1) a(2:end) numel(a)]", [[7, 8, 1, 8, 2]]),
    ],
)
def test_matlab_rules(expression, value):
    assert read_script(f"a = [7 8]; y = {expression}")["y"].tolist() == value


def test_growing_one_vector_twice_does_not_mix_the_results():
    found = read_script("a = [1:200 0]; b = [a 1]; c = [a 2]; d = [b 3];")
    assert [found[name][0, 200:].tolist() for name in "abcd"] == [[0], [0, 1], [0, 2], [0, 1, 3]]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("y = 1:3;\nsystem('ls')", "line 2: cannot read"),
        ("%{\n%}\ny = rand(3);", "line 3: 'rand' is not defined"),
        ("y = 1:3;\ny(2) = 5;", "line 2"),
        ("y = [1 2 3\n4 5 6\n7 8\n];", "line 3: cannot join a 1x3 and a 1x2"),
        ("Ts = 1;\ny = [1 2\n3 4\n", "line 2: this [ is never closed"),
        ("y = [1.2.3 4];", "line 1"),
        ("y = [1 2i];", "line 1"),
        ("y = [1 2] * [3; 4];", ".*"),
        ("y = (-8)^0.5;", "complex"),
        ("y = 1:3; label = 'open", "line 1"),
        ("y = 1:3; clear y", "no vector"),
        ("y = [1 NaN 3];", "NaN at position 2"),
        ("y = [1 2; 3 4];", "--column"),
        ("a = 1:3; b = 4:6;", "--variable: a (1x3), b (1x3)"),
        ("y = 1:3; Ts = NaN;", "ntime"),
        ("y = 1:3; ntime = [0 1 1];", "same instant"),
    ],
)
def test_refusals_name_the_line_and_the_cause(refusal, text, words):
    assert words in refusal(text, "a.m")


def test_choosing_the_variable(load):
    assert load("v = 1:2; ysta = 3:4;", "a.m").variable == "ysta"
    assert load("t = 1:2; x = 3:4; k = 1;", "a.m").variable == "x"
    assert load("y = 1:2; x = 3:4;", "a.m", variable="x").y.tolist() == [3, 4]
    series = load("d = [1 5; 2 6; 4 7];", "a.m", column=2, time=1)
    assert (series.y.tolist(), series.t.tolist()) == ([5, 6, 7], [1, 2, 4])


def test_the_axis_of_a_script(load):
    assert load("y = 1:3; Ts = NaN; ntime = [0 1 3];", "a.m").t.tolist() == [0, 1, 3]
    assert load("y = 1:3; Ts = 1; ntime = [0 1 3];", "a.m").t.tolist() == [0, 1, 3]
    series = load("y = 1:3; Ts = 2; ntime = 0:3;", "a.m")
    assert (series.ntime.tolist(), len(series.notes)) == ([0, 2, 4], 1)
    assert load("y = [1 NaN 3 4];", "a.m", fill=True).y.tolist() == [1, 2, 3, 4]


def test_a_number_finds_the_users_file_first(tmp_path):
    assert load_series("9", data=tmp_path).path == bundled("STdata") / "ST9.m"
    for name in ("Y09.M", "st9_STA.m", "ST19.m"):
        (tmp_path / name).write_text("y = 1:3;", encoding="utf-8")
    assert load_series(9, data=tmp_path).name == "Y09"
    assert find_numbered(9, tmp_path, "_sta").name == "st9_STA.m"
    assert find_numbered(1, tmp_path) is None
    with pytest.raises(IslabError, match="no series 16"):
        load_series(16, data=tmp_path)
    (tmp_path / "ST9.mat").touch()
    with pytest.raises(IslabError, match="several files"):
        load_series(9, data=tmp_path)


def test_a_script_loads_no_heavy_library():
    code = "import sys, islab.series as s; s.load_series(1); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"scipy", "h5py", "python_calamine", "islab.series.tables.table"} & set(loaded)


@given(st.lists(st.floats(-1e140, 1e140), min_size=2), st.text(min_size=1), st.booleans())
def test_what_we_write_reads_back_to_the_last_bit(tmp_path_factory, y, text, uniform):
    t = None if uniform else np.arange(len(y)) ** 2 / 7
    written = Series(y=y, t=t, Ts=1 / 12, label=text, unit=AWKWARD)
    path = tmp_path_factory.getbasetemp() / "written.m"
    path.write_bytes(script_text(written, "ysta", [text, "{", AWKWARD]).encode())
    read = load_series(path)
    for name in ("y", "ntime", "Ts"):
        assert np.array(getattr(read, name)).tobytes() == np.array(getattr(written, name)).tobytes()
    assert (read.label, read.unit, read.t is None) == (text, AWKWARD, uniform)


PIECES = [
    *"[]();,:'\"%=+-*/^. \n\0y09e",
    "",
    "...",
    "end",
    "NaN",
    "1e999",
    "char(",
    "y(",
    "[]",
    "٣",
]


@settings(max_examples=1000)
@given(
    st.lists(st.tuples(st.integers(0, 300), st.integers(0, 9), st.sampled_from(PIECES)), max_size=5)
)
def test_a_mutated_script_gives_a_series_or_our_error(load_edited, edits):
    if (series := load_edited(COURSE, edits, "mutated.m")) is None:
        return
    assert np.isfinite(series.y).all()
    assert series.y.size == series.ntime.size


def generated_script(rng):
    """Valid by construction, and dense in the places where spaces change the meaning."""

    def pick(*options):
        return rng.choice(options)

    def single(depth):
        if depth == 0:
            return pick("2", "17", ".5", "3.", "1e2", "2.5E-1", "pi", "k", "a(2)", "a(end)")
        x, z = single(depth - 1), single(rng.randrange(depth))
        operator = pick(*"+-*/", ".*", "./")
        spaced = pick(operator, f" {operator} ", f"{operator} ")
        return pick(x + spaced + z, f"({x} {operator}{z})", f"-({x})", f"{x}'", "k^-2", "-k.^2", x)

    def row():
        vectors = ("a", "-a", "1:3", "5:-2:0", "0:.25:1.1", "a(2:end)", "a(:)'", "1./a", "[]")
        others = ("m(end,:)", "m(:,1).'", "length(m)", "numel(a)", "NaN", "-Inf")
        items = [
            pick(single(2), single(0), f"-{single(0)}", pick(*vectors, *others)) for _ in range(6)
        ]
        gaps = (" ", "\t", ",", " , ", " ...\n ", ", ... it's [\n", " ...\n% aside\n ")
        return "[" + "".join(item + pick(*gaps) for item in items) + "1]"

    return (
        "k = 3; a = [4 -5 6], m = [1 2 % it's\n 3 4; 5,6;\n];\n"
        f"y = {row()};\n%{{\ny = 0;\n%}}\ny = [y {row()}];\n"
        f"z = [{row()}'; {single(2)}]; w = {single(3)}\n"
    )


@pytest.mark.octave
def test_octave_reads_the_same(tmp_path):
    rng = random.Random(5)
    texts = [re.sub("-(?=-)", "- ", generated_script(rng)) for _ in range(150)]  # Octave has --
    texts.append(COURSE)
    texts.append(script_text(Series(y=[0.1, -1e-300, 1 / 3], label=AWKWARD), "v", [AWKWARD]))
    scripts = [text.encode() for text in texts]
    scripts += [path.read_bytes() for path in sorted(bundled("STdata").glob("ST*.m"))]
    for n, script in enumerate(scripts):
        (tmp_path / f"s{n}.m").write_bytes(script)
    # Text goes as bytes, since Octave's MAT writer has its own ideas about Unicode.
    commands = "".join(
        f"clear; s{n}; if exist('label') label = double(label); end; save -v6 s{n}.mat\n"
        for n in range(len(scripts))
    )
    octave = ["octave-cli", "--norc", "--no-history", "--quiet"]
    subprocess.run(octave, input=commands.encode(), cwd=tmp_path, capture_output=True, check=True)
    for n in range(len(scripts)):
        ours = read_variables(tmp_path / f"s{n}.m")
        theirs = loadmat(tmp_path / f"s{n}.mat")
        assert set(ours) == {name for name in theirs if not name.startswith("__")}
        for name, value in ours.items():
            if name == "label":
                assert list(value.encode()) == theirs[name].ravel().tolist()
            elif not isinstance(value, str):
                np.testing.assert_array_equal(value, theirs[name], f"{name} in s{n}.m", strict=True)
