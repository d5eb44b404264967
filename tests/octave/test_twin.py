"""The .m files as a MATLAB user meets them."""

import re
import shutil
import subprocess

import pytest

from islab._files import bundled
from islab.octave.records import TWIN

# A quote after a name or a bracket is a transpose; any other starts a string.
STRING_OR_COMMENT = re.compile(r"(?<![\w)\]}.'])'(?:[^'\n]|'')*'|%.*|\.\.\..*")
OCTAVE_ONLY = re.compile(
    r"""[#"!]|\+\+|--|[-+*/^|&]=|\*\*|[)\]]\(|\bend(?:function|if|for|while|switch|_\w+)\b"""
    r"|\b(?:unwind_protect|until|printf|puts|fputs|fdisp|fflush|stdout|pkg|rows|columns|sumsq"
    r"|ifelse|merge|postpad|prepad|print_usage|isargout|nthargout|vec|lookup|rindex|index)\b"
)
# All of these are in base MATLAB and in Octave. A new name must be checked, then added.
SHARED = """
    Inf NaN abs any arrayfun asin atan axis break bsxfun ceil cell cellfun char clear cos cumsum
    daspect deal diag diff dir double else elseif end eps error eval exp eye false feval
    fieldnames figure fileparts fileread filter find floor for fprintf fullfile gca get grid if imag
    ind2sub input ischar isempty isequal isfinite isinf islogical isnan isnumeric isreal isrow
    isscalar isstring isvector kron legend linspace load log10 mat2str max mean mfilename min
    minus mkpp mod norm numel on onCleanup ones pi pinv plot plus power ppval pwd qr rdivide
    real realmin regexpi repmat reshape return roots round set sin size sort sprintf sqrt strcmp
    strcmpi strjoin struct subplot sum tan tight times title true varargin warning while who xlabel
    ylabel ylim zeros
"""


def code(source):
    """Without strings, comments, and the inputs of anonymous functions or a dynamic field."""
    return re.sub(r"@\(.*?\)|\.\(\w+(?:\{.*?\})?\)", " ", STRING_OR_COMMENT.sub(" ", source))


def octave(script, folder, stdin=""):
    done = subprocess.run(
        ["octave-cli", "--norc", "--no-history", "--eval", script],
        cwd=folder,
        input=stdin,
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize(
    "line", ["endfunction", "printf('a')", "y = f(x)(1);", "x += 1", "a != b", 's = "a";', "# note"]
)
def test_the_check_catches(line):
    assert OCTAVE_ONLY.search(code(f"y = x'; {line} % it's"))


@pytest.mark.parametrize("path", sorted(TWIN.rglob("*.m")), ids=lambda path: path.name)
def test_only_what_matlab_and_octave_share(path):
    text = path.read_text(encoding="ascii")
    source = code(text)
    assert not OCTAVE_ONLY.findall(source)
    assigned = re.findall(
        r"(?:^ *function .*|\[[^][=\n]*\] *=|\w+(?:[({.].*?)? *=)(?!=)", source, re.M
    )
    assigned += re.findall(r"@\(.*?\)", text)
    own = {*re.findall(r"\w+", " ".join(assigned)), *(p.stem for p in TWIN.rglob("*.m"))}
    assert set(re.findall(r"(?<![.\w])[A-Za-z]\w*", source)) - own <= set(SHARED.split())


def test_the_data_files_are_ascii():
    """MATLAB's older releases on Windows read a script in the system's code page, not as UTF-8."""
    scripts = list(bundled("STdata").glob("*.m"))
    assert len(scripts) == 30
    assert not [path.name for path in scripts if not path.read_bytes().isascii()]


@pytest.mark.octave
@pytest.mark.skipif(not shutil.which("gnuplot"), reason="Octave draws headless with gnuplot")
def test_the_exported_drivers_ask_compute_and_draw(islab, tmp_path):
    islab("export", "course")
    script = "addpath('course/matlab_reference'); set(0, 'DefaultFigureVisible', 'off');"
    for lab, nts in {"8A": "", "8B": "(2)", "8C": "(15)", "8D": "(4)"}.items():
        script += f"ISLAB_{lab}{nts}; print -dpngcairo {lab}.png; close all;"
    said = octave(script, tmp_path, stdin="9\n")
    assert all(words in said for words in ("nts =", "ST9.m", "P = 72", "80.44"))
    assert [path.stat().st_size > 10_000 for path in tmp_path.glob("8?.png")] == [True] * 4


@pytest.mark.octave
def test_check_twin_notices_a_wrong_routine(tmp_path):
    """On the quick routines only: the parity tests run the whole of the records."""
    twin = shutil.copytree(TWIN, tmp_path / "twin")
    keep = "strcmp({r.cases.routine}, 'moving_average') | strcmp({r.cases.routine}, 'trend')"
    cut = f"r = load('records.mat'); r.cases = r.cases({keep}); save -v7 records.mat -struct r;"
    assert ": 0 differ" in octave(cut + "check_twin;", twin)
    (twin / "moving_average.m").write_text("function s = moving_average(s, w)\nend", "ascii")
    assert "of moving_average differs" in octave("check_twin;", twin)
