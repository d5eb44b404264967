import io
import struct
import zlib

import numpy as np
import openpyxl
import pytest

from islab.series import limits


@pytest.mark.parametrize(
    ("script", "words"),
    [
        ("y = 0:1e12;", "line 1: it exceeds the limit of 25,000,000 values"),
        ("y = 1:2;\n" + "y = [y y];\n" * 99, "25,000,000 values"),
        ("y = 'ab';\n" + "y = [y y];\n" * 99, "25,000,000 values"),
        ("y = (1:1e5) + (1:1e5)';", "25,000,000 values"),
        ("y = 1:1e6;\n" + "y = y + 1;\n" * 99, "25,000,000 values"),
        ("y = 0:1e6;", "1,000,000 samples"),
        ("y = " + "[(" * 5000, "40 levels"),
        ("y = " + "-" * 5000 + "1;", "40 levels"),
    ],
    ids=range(8),
)
def test_a_script_cannot_expand_without_bound(refusal, script, words):
    assert words in refusal(script, "a.m")


@pytest.mark.parametrize("line", ["y = [y 1 2 3 4 5];\n", "y = [y; (1:5)'];\n"])
def test_appending_is_linear(load, line):
    """Copying y on each line would spend ten times the budget of values."""
    assert load("y = [];\n" + line * 10_000, "a.m").y.tolist() == [1, 2, 3, 4, 5] * 10_000


def test_instants_that_nearly_coincide(refusal):
    assert "its usual step, 1e-09, exceeds" in refusal(
        "t,y\n0,5\n1,6\n1.000000001,7\n2,8", fill=True
    )


def test_large_files(refusal):
    assert "50,000,000 bytes" in refusal(bytes(limits.FILE_BYTES + 1))
    assert "lines" in refusal("1\n" * (limits.LINES + 1))
    assert "5,000,000 numbers" in refusal("y = [" + "1;" * 2_500_000 + "];", "a.m")
    assert "cells" in refusal(("1," * 999 + "1\n") * 5001)


def test_a_mat_file_that_claims_to_be_huge(refusal):
    packed = zlib.compress(struct.pack("<II", 14, 2**31))
    content = b"MATLAB 5.0".ljust(124) + b"\0\1IM" + struct.pack("<II", 15, len(packed)) + packed
    assert "once unpacked" in refusal(content, "a.mat")
    text = "# name: y\n# type: matrix\n# rows: 99999\n# columns: 99999\n 1\n"
    assert "25,000,000 values" in refusal(text, "a.mat")


def test_a_workbook_with_a_stray_cell_far_away(refusal):
    book = openpyxl.Workbook()
    book.active["A1"], book.active["ZZ9000"] = np.pi, np.e
    book.save(stream := io.BytesIO())
    assert "5,000,000 cells" in refusal(stream.getvalue(), "a.xlsx")
