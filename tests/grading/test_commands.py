"""The commands around grading, as installed, and their refusals."""

import pytest
from classmates import files, write
from downloads import RIGHT, table
from scipy.io import loadmat

from islab import IslabError
from islab.grading.assignment.rubric import read_rubric


@pytest.mark.parametrize("language", ["python", pytest.param("matlab", marks=pytest.mark.octave)])
def test_a_skeleton_runs_and_is_not_overwritten_once_edited(islab, tmp_path, language):
    islab("starter", "work", "--language", language, "--lang", "ro")
    said = islab("check", "work", "--no-plot", code=1).stdout
    assert said.count("0 / 100") == said.count("It stopped with an error.") == 4

    suffix = {"python": "py", "matlab": "m"}[language]
    solution = RIGHT if language == "python" else files("m")["trend.m"]
    write(tmp_path, {f"work/trend.{suffix}": solution})
    assert "trend: 100 / 100" in islab("check", "work", "--routines", "trend").stdout
    assert "edited" in islab("starter", "work", "--language", language, code=2).stderr


def test_the_answer_key(islab, tmp_path):
    islab("reference", "--out", "key")
    assert loadmat(tmp_path / "key/ST2_8B.mat")["P"] == 72
    header, first, *rest = table(tmp_path / "key/ST2_8B.csv")
    assert (header[:4], first[2], len(rest)) == (["v", "yS", "P", "V"], "72", 143)
    summary = table(tmp_path / "key/summary.csv")
    assert (len(summary), summary[3][:4], summary[3][7:10]) == (
        16,
        ["3", "468", "2", "228"],
        ["5", "216", "87"],
    )


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["grade", "nowhere"], "There is no nowhere"),
        (["grade", "one"], "islab check"),
        (["grade", "one/a.py"], "not a folder or a sound zip"),
        (["grade", ".", "--out", "one/a.py/out"], "Choose another --out"),
        (["grade", ".", "--worksheet", "none.csv"], "Cannot read none.csv"),
        (["reference", "--data", "one"], "holds no series"),
        (["check", "one", "--routines", "sesonal"], "takes some of"),
    ],
)
def test_bad_input(islab, tmp_path, arguments, words):
    write(tmp_path, {"one/a.py": RIGHT})
    assert words in islab(*arguments, code=2).stderr


@pytest.mark.parametrize(
    ("read", "text", "words"),
    [
        (read_rubric, "[trend]\npoint = 3", "'point' is not a key"),
        (read_rubric, "tolerance = -1", "above 0"),
        (read_rubric, "[trend", "line 1|end of document"),
    ],
)
def test_bad_files(tmp_path, read, text, words):
    with pytest.raises(IslabError, match=words):
        read(write(tmp_path, {"file": text}) / "file")
