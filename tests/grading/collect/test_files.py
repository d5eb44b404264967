import pytest
from downloads import zipped

from islab.grading.collect.files import Upload, listed
from islab.grading.collect.students import find_students, unwrapped


@pytest.mark.parametrize(
    "layout",
    [
        ["Ana Pop/a/trend.m", "Ion Dinu/trend.m"],
        ["class/Ana Pop/trend.m", "class/Ion Dinu/trend.m", "__MACOSX/class/._x"],
        ["Ana Pop_assignsubmission_file/trend.m", "Ion Dinu_assignsubmission_file_trend.m"],
        ["Ana Pop.zip", "Ion Dinu.zip"],
        ["Ana Pop_1_assignsubmission_file_trend.m", "Ion Dinu_2_assignsubmission_file_my_work.zip"],
    ],
)
def test_layouts(tmp_path, layout):
    texts = {name: zipped({"trend.m": "%"}) if ".zip" in name else "%" for name in layout}
    (tmp_path / "class.zip").write_bytes(zipped(texts))
    with listed(tmp_path / "class.zip", skip=tmp_path) as entries:
        students = find_students(unwrapped(entries), [])
        assert [student.name for student in students] == ["Ana Pop", "Ion Dinu"]
        for student in students:
            (upload := Upload()).add(student.entries)
            assert [path.name for path in upload.files] == ["trend.m"]


def test_a_zip_neither_escapes_nor_expands(tmp_path):
    texts = {"../../up.m": "%", "/root.m": "%", "C:\\drive.m": "%", "huge.m": " " * 2**26}
    (tmp_path / "a.zip").write_bytes(zipped(texts))
    with listed(tmp_path / "a.zip", skip=tmp_path) as entries:
        (upload := Upload()).add(entries)
    assert sorted(map(str, upload.files)) == ["C_/drive.m", "root.m", "up.m"]
    assert upload.problems == ["huge.m is too large and was left out."]
