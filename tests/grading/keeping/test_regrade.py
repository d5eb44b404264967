"""A second run with the same --out, through the installed command."""

import os
import shutil

from classmates import files, write
from downloads import RIGHT, WRONG, table, unzipped

GRADE = ("grade", "class", "--out", "out", "--routines", "stochastic", "--no-repair")


def test_only_what_changed_is_graded_and_our_stale_pages_go(islab, tmp_path):
    out = tmp_path / "out"
    write(tmp_path, {f"class/{name}/a.py": WRONG for name in ("Ana", "Bob", "Dan", "Eva")})
    islab(*GRADE)
    write(tmp_path, {"class/Bob/a.py": RIGHT, "out/feedback/Eva.html": "My own words"})
    for name in ("Dan", "Eva"):
        shutil.rmtree(tmp_path / "class" / name)
    (out / "feedback/Ana.html").unlink()

    said = islab(*GRADE).stderr
    assert "[1/1] Bob: 100" in said
    assert table(out / "grades.csv")[1:] == [["Ana", "75", "75"], ["Bob", "100", "100"]]
    assert sorted(path.stem for path in out.glob("feedback/*.html")) == ["Ana", "Bob", "Eva"]

    islab(*GRADE, "--out", "afresh")
    for name in ("results.json", "index.html", "feedback/Ana.html"):
        assert (out / name).read_bytes() == (tmp_path / "afresh" / name).read_bytes()

    write(tmp_path, {"rubric.toml": "total = 8"})
    assert "[2/2]" in islab(*GRADE, "--rubric", "rubric.toml").stderr
    assert [row[-1] for row in table(out / "grades.csv")[1:]] == ["6", "8"]

    assert "[2/2]" in islab(*GRADE, "--rubric", "rubric.toml", "--lang", "ro").stderr
    assert len(list(out.glob(".islab-graded/*.json"))) == 2  # nothing of those who have left


def test_what_was_not_run_is_tried_again(islab, tmp_path):
    write(tmp_path / "class/Ana", files("m"))
    for _ in range(2):
        assert "[1/1] Ana: not run" in islab(*GRADE, OCTAVE_EXECUTABLE=os.devnull).stderr


def test_a_refused_file_costs_nothing(islab, tmp_path):
    write(tmp_path, {"class/Ana/a.py": RIGHT, "out/grades.csv": "mine"})
    assert "grades (new).csv" in islab(*GRADE).stdout
    assert (tmp_path / "out/grades.csv").read_bytes() == b"mine"
    assert table(tmp_path / "out/grades (new).csv")[1] == ["Ana", "100", "100"]

    (tmp_path / "out/grades.csv").unlink()
    islab(*GRADE)
    assert [path.name for path in tmp_path.glob("out/*.csv")] == ["grades.csv"]


def test_a_settled_mark_reaches_the_worksheet_and_the_feedback(islab, tmp_path):
    folder = "class/Ștefan Pop_3_assignsubmission_file"
    sheet = "Identifier,Full name,Grade,Maximum Grade,Feedback\nParticipant 3,Ștefan Pop,,10,"
    write(tmp_path, {f"{folder}/tema.rar": "?", "sheet.csv": sheet})
    arguments = [*GRADE, "--worksheet", "sheet.csv"]
    assert "settled.toml" in islab(*arguments).stdout
    settled = tmp_path / "out/settled.toml"
    text = settled.read_text(encoding="utf-8").replace("# mark = 0", "mark = 80")
    text = text.replace('comment = ""', 'comment = "Citit <de> mine."')
    settled.write_text(text, encoding="utf-8-sig")

    islab(*arguments)
    *_, grade, _, comment = table(tmp_path / "out/worksheet.csv")[1]
    [page] = unzipped(tmp_path / "out/feedback.zip").values()
    assert grade == "8.00"
    assert "Citit &lt;de&gt; mine." in comment
    assert "Citit &lt;de&gt; mine." in page

    write(tmp_path, {f"{folder}/a.py": RIGHT, "rubric.toml": "[stochastic]\npoints = 5"})
    assert "other files since you settled" in islab(*arguments, "--rubric", "rubric.toml").stdout
    assert table(tmp_path / "out/grades.csv")[1] == ["Ștefan Pop", "4", "80"]
    assert settled.read_text(encoding="utf-8-sig") == text
