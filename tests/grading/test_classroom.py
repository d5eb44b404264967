"""From Moodle's download to the upload, through the installed command."""

import json
import signal
import subprocess
import sys

import pytest
from classmates import MISBEHAVIOURS, edited, write
from downloads import RIGHT, WRONG, table, unzipped, zipped

SHEET = (
    "\ufeffIdentificator,Nume complet,Stare,Notă,Nota maximă,Modificat,Comentarii feedback\n"
    'Participant 11,Ștefan Țurcanu,"Trimis, pentru notare",,"10,00",-,\n'
    'Participant 12,Ana Pop,Trimis,,"10,00",-,Vezi mesajul meu.\n'
    'Participant 13,Ion Dinu,Nimic,"4,00","10,00",-,\n'
)


def test_from_download_to_upload(islab, tmp_path):
    download = {
        "Ștefan Țurcanu_11_assignsubmission_file/tema.zip": zipped({"lab/main.py": WRONG}),
        "Ana Pop_12_assignsubmission_file_/lab.py": RIGHT,
        "=1+1 <b>_14_assignsubmission_file/a.py": "from islab import *",
        "Ion Dinu_13_assignsubmission_file/lab.py": RIGHT,
        "Eva_15_assignsubmission_file/tema.pdf": "",
    }
    (tmp_path / "class.zip").write_bytes(zipped(download))
    rubric = "total = 10\n[trend]\npoints = 1\n[stochastic]\npoints = 4"
    write(
        tmp_path,
        {"sheet.csv": SHEET, "rubric.toml": rubric, "own.csv": "\n".join("3141592653" * 4)},
    )
    arguments = ["grade", "class.zip", "--out", "out", "--routines", "stochastic,trend"]
    done = islab(
        *arguments, "--rubric", "rubric.toml", "--worksheet", "sheet.csv", "--data", "own.csv"
    )

    assert "[5/5]" in done.stderr
    assert "Protection:" in done.stdout
    assert "which was kept, for: Ion Dinu." in done.stdout
    assert "no row of their own for: =1+1 <b>, Eva." in done.stdout
    assert table(tmp_path / "out/grades.csv") == [
        ["student", "trend", "stochastic", "total"],
        ["'=1+1 <b>", "0", "0", "0"],
        ["Ana Pop", "1", "4", "10"],
        ["Eva", *["needs a person"] * 3],
        ["Ion Dinu", "1", "4", "10"],
        ["Ștefan Țurcanu", "1", "3", "8"],
    ]
    expected, filled = table(tmp_path / "sheet.csv"), table(tmp_path / "out/worksheet.csv")
    assert "sign of theta_AR" in filled[1][-1]
    expected[1][3], expected[1][-1], expected[2][3] = "8,00", filled[1][-1], "10,00"
    assert filled == expected

    index = (tmp_path / "out/index.html").read_text(encoding="utf-8")
    assert "=1+1 &lt;b&gt;" in index
    assert "sign of theta_AR" in index
    page = (tmp_path / "out/feedback/Ștefan Țurcanu.html").read_text(encoding="utf-8")
    assert "data:image/png" in page
    pages = unzipped(tmp_path / "out/feedback.zip")
    assert pages.pop("Ștefan Țurcanu_11_assignsubmission_file_feedback.html") == page
    assert [name.split("_")[:2] for name in pages] == [["Ana Pop", "12"], ["Ion Dinu", "13"]]
    results = json.loads((tmp_path / "out/results.json").read_bytes())
    assert (results["format"], results["similar"]) == (1, [])
    assert [each["total"] for each in results["students"]] == [0, 10, None, 10, 8]


def test_every_member_gets_their_own_team_s_grade_and_page(islab, tmp_path):
    """Participant 7 is in the group numbered 8, and participant 8 in the one numbered 7."""
    download = {
        "Echipa A_7_assignsubmission_file/lab.py": RIGHT,
        "Echipa B_8_assignsubmission_file_lab.py": "def trend(y, p): return None",
    }
    sheet = "Identifier,Full name,Status,Group,Grade,Maximum Grade\n" + "".join(
        f"Participant {n},{name},Submitted,Echipa {team},,10.00\n"
        for n, name, team in [(7, "Ana Pop", "B"), (8, "Ion Dinu", "A"), (9, "Eva Radu", "A")]
    )
    (write(tmp_path, {"sheet.csv": sheet}) / "class.zip").write_bytes(zipped(download))
    islab("grade", "class.zip", "--routines", "trend", "--worksheet", "sheet.csv", "--no-repair")
    out = tmp_path / "islab-out"
    assert [row[4] for row in table(out / "worksheet.csv")[1:]] == ["0.00", "10.00", "10.00"]
    pages = {name.split("_")[1]: page for name, page in unzipped(out / "feedback.zip").items()}
    teams = {number: "Echipa A" in page for number, page in pages.items()}
    assert teams == {"7": False, "8": True, "9": True}

    said = islab("grade", "class.zip", "--routines", "trend", "--no-repair").stdout
    assert "feedback.zip needs --worksheet" in said
    assert not (out / "feedback.zip").exists()


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_keeps_its_grades(command, tmp_path, how):
    endless = edited("py", MISBEHAVIOURS["endless"])["labs.py"]
    write(tmp_path, {"class/Ana/a.py": RIGHT, "class/Bob/a.py": endless})
    with subprocess.Popen(
        [command, "grade", "class", "--routines", "trend"],
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a CI shell ignores it
    ) as run:
        next(line for line in run.stderr if b"[1/2]" in line)
        run.send_signal(how)
        assert run.wait() == 130
    rows = table(tmp_path / "islab-out/grades.csv")[1:]
    assert rows == [["Ana", "100", "100"], ["Bob", "not run", "not run"]]
    assert (tmp_path / "islab-out/index.html").exists()
