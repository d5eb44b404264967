"""Worksheets and folders built as Moodle's source builds them."""

import csv
import io

import pytest
from classmates import write
from downloads import unzipped

from islab import IslabError
from islab.grading.collect.files import Entry
from islab.grading.collect.students import find_students
from islab.grading.moodle.feedback_zip import feedback_zip
from islab.grading.moodle.matching import find_owners
from islab.grading.moodle.worksheet import Worksheet

TEAMS = "Identifier,Full name,Status,Group,Grade,Maximum Grade,Grade can be changed"


@pytest.fixture
def graded(tmp_path):
    """The column of grades and the notes, where the folders earn 10%, 20%, ... in their order."""

    def run(folders, *lines):
        sheet, notes = Worksheet(write(tmp_path, {"s.csv": "\n".join(lines)}) / "s.csv"), []
        students = find_students([Entry((name, "a.m"), open) for name in folders], notes)
        results = {}
        for student in students:
            [n] = (n for n, name in enumerate(folders, 1) if student_of(name) == identity(student))
            results[student.name] = {"share": n / 10, "routines": {}}
        members = find_owners(students, sheet, notes).members
        filled = sheet.filled({x: results[name] for name in members for x in members[name]}, notes)
        header, *rows = csv.reader(io.StringIO(filled.decode("utf-8-sig")))
        [column] = (n for n, title in enumerate(header) if title in ("Grade", "Notă", "Bewertung"))
        return [row[column] for row in rows], " ".join(notes)

    def identity(student):
        return student.full_name, student.participant

    def student_of(folder):
        return identity(*find_students([Entry((folder, "a.m"), open)], []))

    return run


def moodle(*prefixes):
    return [f"{prefix}_assignsubmission_file" for prefix in prefixes]


def test_teams_go_by_the_group_column(graded):
    grades, notes = graded(
        moodle("Echipa A_7", "Ramp;D 2_8", "Default group"),
        TEAMS,
        "Participant 7,Ana Pop,-,R&D_2,,10.00,Yes",
        "Participant 8,Ion Dinu,-,Default group,,10.00,Yes",
        "Participant 9,Eva Radu,-,Echipa A,,10.00,Yes",
        "Participant 10,Dan Ene,-,Echipa A,,10.00,Yes",
        "Participant 11,Ada Olt,-,Echipa AB,,10.00,Yes",
    )
    assert (grades, notes) == (["2.00", "3.00", "1.00", "1.00", ""], "")


def test_a_profile_s_field_called_group_is_not_the_team(graded):
    grades, _ = graded(
        moodle("Lupii_2"),
        "Identificator,Nume complet,Grupa,Stare,Grup,Notă,Nota maximă",
        'Participant 1,Ana Pop,341,-,Lupii,,"10,00"',
        'Participant 2,Ion Dinu,341,-,Urșii,,"10,00"',
    )
    assert grades == ["1,00", ""]


def test_before_moodle_4_1_each_member_has_a_folder(graded):
    grades, _ = graded(
        moodle("Echipa A-Ana Pop_7", "Echipa A-Ion Dinu_8"),
        TEAMS,
        "Participant 7,Ana Pop,-,Echipa A,,10.00,Yes",
        "Participant 8,Ion Dinu,-,Echipa A,,10.00,Yes",
    )
    assert grades == ["1.00", "2.00"]


def test_a_number_alone_fills_no_row(graded):
    grades, notes = graded(
        moodle("Echipa A_7", "Turcanu Stefan_8", "Ana_9"),
        "Identifier,Full name,Grade,Maximum Grade",
        "Participant 7,Ion Dinu,,10",
        "Participant 8,Ștefan Țurcanu,,10",
        "Participant 9,Ana Pop,,10",
    )
    assert grades == ["", "2.00", ""]
    assert "for Echipa A: in the worksheet, Participant 7 is Ion Dinu." in notes


def test_a_row_that_two_submissions_claim_goes_to_neither(graded):
    folders = moodle("Echipa A_7", "Echipa A_8")
    grades, notes = graded(folders, TEAMS, "Participant 1,Ana Pop,-,Echipa A,,10.00,Yes")
    assert grades == [""]
    assert "Echipa A (7), Echipa A (8)" in notes


def test_anonymous_marking(graded):
    header = "Identifier,Status,Grade,Maximum Grade"
    grades, _ = graded(
        moodle("Participant_5"), header, "Participant 4,-,,10", "Participant 5,-,,10"
    )
    assert grades == ["", "1.00"]


def test_grades_are_compared_as_numbers_and_locked_rows_are_named(graded):
    grades, notes = graded(
        moodle("Ana Pop_1", "Ion Dinu_2", "Eva Radu_3"),
        "ID,Vollständiger Name,Bewertung,Bestwertung,Workflow,Bewertung kann geändert werden",
        "Teilnehmer/in 1,Ana Pop,10,100,-,Ja",
        'Teilnehmer/in 2,Ion Dinu,"20,5",100,-,Ja',
        "Teilnehmer/in 3,Eva Radu,,100,-,Nein",
    )
    assert grades == ["10", "20,5", "30.00"]
    assert notes.endswith(
        "kept, for: Ion Dinu. Moodle will skip these grades until you unlock them: Eva Radu."
    )
    assert "Ana" not in notes


def test_namesakes_are_told_apart_by_their_numbers(graded):
    header = "Identifier,Full name,Grade,Maximum Grade"
    rows = [f"Participant {n},Ion Popa,{grade},10" for n, grade in [(1, ""), (2, ""), (3, 9)]]
    grades, notes = graded(moodle("Ion Popa_3", "Ion Popa_1"), header, *rows)
    assert grades == ["2.00", "", "9"]
    assert notes.endswith("kept, for: Ion Popa (3).")


def sheet_of(folder, *lines):
    return Worksheet(write(folder, {"s.csv": "\n".join(lines)}) / "s.csv")


def test_a_member_s_folder_tells_the_team_and_the_page_s_name_splits_as_moodle_s(tmp_path):
    sheet = sheet_of(tmp_path, TEAMS, "Participant 7,Ana_Maria Pop,-,Lupii,,10.00,Yes")
    [folder] = moodle("Lupii-Ana Maria Pop_7")
    [student] = find_students([Entry((folder, "a.m"), open)], [])
    owners = find_owners([student], sheet, [])
    assert owners.teams == {student.name: "Lupii"}
    (tmp_path / "f.zip").write_bytes(feedback_zip([student], {student.name: "page"}, owners, []))
    assert unzipped(tmp_path / "f.zip") == {
        "Ana Maria Pop_7_assignsubmission_file_feedback.html": "page"
    }


EARLIER = "islab: trend 0.67/1. ysta is wrong. seasonal 2/2. Total 88.89/100."
NOW = "islab: trend 75/100. There is a slip at line 7 of trend.m. Total 75/100."


@pytest.mark.parametrize(
    ("before", "unlocked", "after", "words"),
    [
        (["88.89", EARLIER], "Yes", ["75.00", NOW], ["was replaced"]),
        (["89.00", EARLIER], "Yes", ["89.00", EARLIER], ["was kept"]),
        (
            ["50.00", "My Total 50/100."],
            "No",
            ["50.00", "My Total 50/100."],
            ["unlock", "was kept"],
        ),
        (["", "See me."], "Yes", ["75.00", "See me."], []),
        (["75", EARLIER], "Yes", ["75", NOW], []),
    ],
)
def test_only_our_own_grade_and_comment_are_replaced(tmp_path, before, unlocked, after, words):
    row = f"Participant 1,Ana Pop,-,Lupii,{before[0]},100.00,{unlocked},{before[1]}"
    sheet, notes = sheet_of(tmp_path, f"{TEAMS},Feedback comments", row), []
    trend = {"mark": 75, "points": 100, "findings": [], "repairs": [{"file": "trend.m", "line": 7}]}
    result = {"share": 0.75, "routines": {"trend": trend}}
    cells = sheet.filled({sheet.participants[0]: result}, notes).decode().splitlines()[1].split(",")
    assert [cells[4], cells[7]] == after
    assert all(word in note for word, note in zip(words, notes, strict=True))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("name,mark\nAna,3", "Maximum Grade"),
        ("Identifier,Full name,ID,Year,Grade\nParticipant 1,Ana,,3,", "Maximum Grade"),
        ('Identifier,Full name,ID,Year,Grade,Scale\nParticipant 1,Ana,,3,,"Fail\nPass"', "a scale"),
        ('Id,Név,Kód,Max,Pont,Fokozat,Szabad\nP 1,Ana,,3.0,,"1\n2\n3",Igen', "a scale"),
    ],
)
def test_a_sheet_without_points_is_refused(tmp_path, text, words):
    with pytest.raises(IslabError, match=words):
        Worksheet(write(tmp_path, {"file": text}) / "file")
