"""The starter, finished as a student would, and its check in Octave alone."""

import re
import subprocess
import tomllib
from functools import cache
from pathlib import Path
from textwrap import indent

import pytest

from islab.cli.starter import starter
from islab.grading.assignment.routines import PROGRAMS, ROUTINES
from islab.language import set_language

HERE = Path(__file__).parent
FINISHED = tomllib.loads((HERE / "finished.toml").read_text(encoding="utf-8"))
RIGHT = {p.name: p.read_text(encoding="utf-8") for p in (HERE.parent / "student").glob("*.m")}
octave = pytest.mark.octave


@pytest.fixture(scope="module")
def handout(tmp_path_factory):
    @cache
    def written(language, lang="en"):
        folder = tmp_path_factory.mktemp("handout")
        starter(folder, language, lang=lang)
        set_language(None)
        return {path.name: path.read_text(encoding="utf-8") for path in folder.glob("[!.]*")}

    return written


def write(folder, texts):
    folder.mkdir(exist_ok=True)
    for name, text in texts.items():
        (folder / name).write_text(text, encoding="utf-8")


def finish(skeleton, body):
    return re.sub(r"(?m)^( *)(error\(|raise ).*", lambda line: indent(body, line[1]), skeleton)


def edited(name, *changes):
    text = RIGHT[name]
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return {name: text}


def checked(folder, call="islab_check"):
    """What it returns, and what it prints."""
    command = ["octave-cli", "--norc", "--quiet", "--eval", f"exit(10 + {call})"]
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")
    assert done.returncode in (10, 11), done.stderr
    return done.returncode == 11, done.stdout


@pytest.mark.parametrize("language", ["python", pytest.param("matlab", marks=octave)])
def test_a_starter_finished_from_its_text_earns_100(islab, handout, tmp_path, language):
    texts = handout(language)
    write(tmp_path / "work", {k: finish(x, FINISHED[k]) for k, x in texts.items() if k in FINISHED})
    said = islab("check", "work", "--no-plot", "--routines", ",".join(ROUTINES | PROGRAMS)).stdout
    assert said.count("100 / 100") == 8


def test_what_is_meant_for_matlab_is_ascii_in_romanian_too(handout):
    texts = handout("matlab", "ro")
    assert texts.keys() == {f"{name}.m" for name in [*ROUTINES, *PROGRAMS, "islab_check"]}
    assert all(text.isascii() for text in texts.values())
    assert "Scrieti aici solutia" in texts["trend.m"]


@octave
def test_the_check_names_what_is_absent_or_unfinished(handout, tmp_path):
    texts = handout("matlab", "ro")
    write(tmp_path, {name: texts[name] for name in ["islab_check.m", "trend.m"]})
    ok, said = checked(tmp_path)
    assert not ok
    assert "trend: gresit in 3 din 3" in said and re.search(r"trend.m:\d+: Scrieti", said)
    assert "seasonal: functia nu a fost gasita" in said


RETURNED = "= best{:};"
HARMLESS = {
    "as it is": {},
    "a leading one": edited("ts_predict.m", RETURNED, f"{RETURNED} a = [1 a'];"),
    "V indexed by P": edited("seasonal.m", "P = P + 1;", "P = P + 1; V = [Inf V];"),
    "yS = 0": edited("seasonal.m", "yS = zeros(N, 1)", "yS = 0"),
    "wants a column": edited("trend.m", "y = y(:);", ""),
    "further inputs": edited(
        "trend.m",
        *("trend(y, p)", "trend(y, ntime, p, K)"),
        *("t = (1:numel(y))';", "if nargin < 3, p = ntime; ntime = 0:numel(y) - 1; end\n"),
        *("A = t .^", "A = (ntime(:) + 1) .^"),
    ),
    "inputs in another order": edited("ts_predict.m", "K, Pmax, Na)", "Na, Pmax, K)"),
    "its own criterion": edited(
        "ts_predict.m", "        if PQ >", "PQ = 1 / norm(y(N + 1:end) - ypred); if PQ >"
    ),
    "the best fit, and no PQ": edited(
        "ts_predict.m", "        if PQ >", "PQ = 1 / norm(e); if PQ >", "e, PQ] = ts", "e] = ts"
    ),
}
SLIPS = {
    r"theta\(1\) is": edited("trend.m", "ysta = y - yT;", "ysta = y - yT; theta = flipud(theta);"),
    "V has size 31, and should have size 32": edited("seasonal.m", "N / 2)", "N / 2) - 1"),
    r"e\(2\) is": edited("stochastic.m", "(N - k)", "N"),
    "lambda2 is NaN": edited("stochastic.m", "lambda2 = r(1)", "lambda2 = NaN"),
    r"sigma2\(2\) is": edited("ts_predict.m", "cumsum", ""),
    "It chose degree .* but degree": edited("ts_predict.m", "if PQ >", "PQ = 1 / PQ; if PQ >"),
}


@octave
@pytest.mark.parametrize("variation", HARMLESS)
def test_the_check_allows_what_the_grader_allows(handout, tmp_path, variation):
    write(tmp_path, handout("matlab") | RIGHT | HARMLESS[variation])
    ok, said = checked(tmp_path)
    assert ok and said.count("right on all") == 4, said


@octave
@pytest.mark.parametrize("told", SLIPS)
def test_the_check_is_false_after_one_slip_and_tells_it(handout, tmp_path, told):
    write(tmp_path, handout("matlab") | RIGHT | SLIPS[told])
    ok, said = checked(tmp_path, f"islab_check('{Path(*SLIPS[told]).stem}')")
    assert not ok and re.search(told, said) and "right on all" not in said, said


@octave
def test_a_reference_gives_the_signatures_and_the_expected_outputs(islab, tmp_path):
    over_n = edited(
        "stochastic.m",
        *("(N - k)", "N"),
        *("[e, lambda2, yAR, a] =", "[a, lambda, e, yAR] ="),
        *("lambda2 =", "lambda ="),
    )
    write(tmp_path / "mine", over_n)
    options = ["--reference", "mine", "--routines", "stochastic,ISLAB_8C"]
    assert "differs" in islab("starter", "m", "--language", "matlab", *options).stdout
    skeleton = (tmp_path / "m/stochastic.m").read_text(encoding="ascii")
    assert skeleton.startswith("function [a, lambda, e, yAR] = stochastic(v, na)")
    assert "N-k" not in skeleton
    assert "toeplitz" not in (tmp_path / "m/islab_check.m").read_text(encoding="ascii")
    write(tmp_path / "m", over_n)
    assert checked(tmp_path / "m")[0]
    write(tmp_path / "m", {"stochastic.m": over_n["stochastic.m"].replace("/ N", "/ (N - k)")})
    assert not checked(tmp_path / "m")[0]

    islab("starter", "py", *options)
    assert "return a, lambda_, e, yAR" in (tmp_path / "py/stochastic.py").read_text("utf-8")
