"""The class's marks for a spreadsheet and for a script: grades.csv and results.json."""

import csv
import io
import json
import re
from collections.abc import Iterable, Sequence

from islab.grading.copying.pairs import Pair
from islab.grading.feedback.results import FORMAT, StudentResult


def grades_csv(results: Sequence[StudentResult], routines: Sequence[str]) -> bytes:
    rows = [["student", *routines, "total"]]
    for result in results:
        marks = [each["pending"] or f"{each['mark']:g}" for each in result["routines"].values()]
        # A spreadsheet would run a name that starts like a formula.
        name = re.sub(r"^(?=\s*[-=+@])", "'", result["student"])
        rows.append([name, *marks, result["pending"] or f"{result['total']:g}"])
    return csv_bytes(rows, ",")


def csv_bytes(rows: Iterable[list[str]], delimiter: str) -> bytes:
    """With a byte-order mark where Excel needs one to show ș and ț."""
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter).writerows(rows)
    text = stream.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig", "replace")


def results_json(results: Sequence[StudentResult], pairs: Sequence[Pair]) -> bytes:
    similar = [
        {
            "students": pair.students,
            "routine": pair.routine,
            "score": pair.score,
            "same_repair": pair.same_repair,
        }
        for pair in pairs
    ]
    whole = {"format": FORMAT, "students": results, "similar": similar}
    return (json.dumps(whole, ensure_ascii=False, indent=1) + "\n").encode(errors="replace")
