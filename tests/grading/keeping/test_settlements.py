import pytest
from classmates import write

from islab import IslabError
from islab.grading.keeping.settlements import Settlements


def read(folder, text):
    return Settlements(write(folder, {"settled.toml": text}), {"trend": 20})


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[Ana.trend]\nmark = 21", "between 0 and 20"),
        ("[Ana.trend]\nmark = nan", "between 0 and 20"),
        ("[Ana.trend]\nmark = 0\nout_of = 0", "between 0 and"),
        ('[Ana.trend]\nmark = "8"', "mark = 80"),
        ("[Ana.trend]\nmrak = 8", "mark = 80"),
        ("[Ana]\nmark = 8", r'\["Ana".trend\]'),
        ("Ana = 8", r'\["Ana".trend\]'),
        ("[Ana.trend]\nmark = 8,5", "line 2"),
        ("format = 2", "newer islab"),
    ],
)
def test_a_bad_entry_is_refused(tmp_path, text, words):
    with pytest.raises(IslabError, match=words):
        read(tmp_path, text)


def test_a_mark_keeps_its_share_of_the_points(tmp_path):
    assert read(tmp_path, "[Ana.trend]\nmark = 75\nout_of = 100").of("Ana") == {"trend": (15, "")}


def test_an_entry_that_has_no_effect_is_pointed_out(tmp_path):
    text = '[Ana.Trend]\nmark = 5\n[Anna.trend]\nmark = 5\n[Bob.trend]\ncomment = "Bine."'
    settlements = read(tmp_path, text)
    assert settlements.of("Ana") == {"trend": (5, "")}
    misspelt, unmarked = settlements.doubts({"Ana": "", "Bob": ""})
    assert "Anna, trend, which was not graded" in misspelt
    assert "no mark for Bob" in unmarked
