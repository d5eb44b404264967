"""Moodle's offline grading worksheet.

Its headers are localised and its columns vary, but their order is fixed: the identifier, the name
and other details (none in anonymous marking), the status, the group (for teams), the grade, the
maximum grade or the scale, the workflow's state (if used), whether the grade can be changed, dates,
and the feedback comments. Only two cells of a row are ever touched.
"""

import csv
import html
import io
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from islab._errors import IslabError
from islab._files import cause_of
from islab.grading.feedback.results import StudentResult
from islab.grading.feedback.sheets import csv_bytes
from islab.language import later, tr
from islab.series.reading.choices import folded
from islab.series.reading.text import decode

_OURS = "islab: "  # starts a comment that a later run may replace
_OUR_GRADE = re.compile(rf"{_OURS}.* Total (\S+)/\S+\.", re.DOTALL)  # in every language
_MAXIMUM = re.compile(r"0*[1-9]\d*([.,]\d+)?")
_SCALE = re.compile(r"e?s[ck]ala|scale|bareme|echelle|шкала")
_GROUP = re.compile(r"gro?up|gruppe|grupo|groep|csoport|team|echip|груп")
_YES = {"yes", "da", "ja", "oui", "si", "sim", "igen", "tak", "да"}
_NO = {"no", "nu", "nein", "nee", "non", "nao", "nem", "nie", "нет"}


class Participant(NamedTuple):
    """A row of the worksheet."""

    row: int
    label: str  # such as "Participant 12"
    number: str | None  # the 12
    name: str  # the label again, in anonymous marking
    details: tuple[str, ...]  # every cell before the grade


class Worksheet:
    def __init__(self, path: Path) -> None:
        try:
            text = decode(path.read_bytes(), None, [])
            self._delimiter = max(",;\t", key=text.partition("\n")[0].count)
            csv.field_size_limit(max(len(text), csv.field_size_limit()))  # online text is in it
            table = list(filter(None, csv.reader(io.StringIO(text), delimiter=self._delimiter)))
            self._header, *self._rows = table or [[]]
            self._titles = list(map(folded, self._header))
            self._grade = self._grade_column()
        except (IslabError, csv.Error) as error:
            raise IslabError(f"{path}: {error}") from None
        except OSError as error:
            cause = cause_of(error)
            raise IslabError(tr("Cannot read {path}: {cause}.", path=path, cause=cause)) from None
        after = range(self._grade + 2, len(self._header))
        comments = [n for n in after if re.search("feedback|[ck]omm?ent", self._titles[n])]
        self._comment = comments[-1] if comments else None
        self._unlocked = self._yes_or_no_after(self._grade + 1)
        self.participants = [self._participant(n, row) for n, row in enumerate(self._rows)]

    @property
    def group_columns(self) -> list[int]:
        """Those that may name each participant's team, the likeliest first."""
        columns = range(self._grade - 1, 1, -1)
        titled = [n for n in columns if _GROUP.search(self._titles[n])]
        return titled or [n for n in columns if not re.search("name|nume|nom", self._titles[n])]

    def filled(self, results: Mapping[Participant, StudentResult], notes: list[str]) -> bytes:
        """A copy with these grades. `notes` is told of the rows to look at."""
        rows = [row.copy() for row in self._rows]
        remarks: dict[str, list[str]] = defaultdict(list)
        namesakes = Counter(participant.name for participant in self.participants)
        for participant, result in sorted(results.items()):
            name = participant.name
            if namesakes[name] > 1:
                name += f" ({participant.number or participant.label})"
            for remark in self._fill(rows[participant.row], result):
                remarks[remark].append(name)
        notes += [tr(remark, names=", ".join(names)) for remark, names in remarks.items()]
        return csv_bytes([self._header, *rows], self._delimiter)

    def _fill(self, row: list[str], result: StudentResult) -> list[str]:
        """Write the grade, unless a person may have given another. Return what to say of it."""
        remarks = []
        if self._unlocked and folded(row[self._unlocked]) in _NO:
            remarks.append(later("Moodle will skip these grades until you unlock them: {names}."))
        if result["share"] is None:
            return [*remarks, later("Left for you in the worksheet: {names}.")]
        maximum, present = row[self._grade + 1], row[self._grade].strip(" -")
        most = _number(maximum) or 0
        grade = round(result["share"] * most, 2)
        differs = _number(present) != grade
        if present and differs:
            if not self._has_our_grade(row):
                kept = later(
                    "The worksheet already has another grade, which was kept, for: {names}."
                )
                return [*remarks, kept]
            remarks.append(later("The grade that islab gave earlier was replaced for: {names}."))
        if differs:
            row[self._grade] = f"{grade:.2f}".replace(".", "," if "," in maximum else ".")
        if self._comment and _OURS.startswith(row[self._comment][: len(_OURS)]):
            comment = " ".join([*_sentences(result), f"Total {grade:g}/{most:g}."])
            row[self._comment] = _OURS + html.escape(comment, quote=False)
        return remarks

    def _has_our_grade(self, row: Sequence[str]) -> bool:
        """Whether the grade is still the one that ends an earlier run's comment."""
        ours = _OUR_GRADE.fullmatch(row[self._comment].strip()) if self._comment else None
        return ours is not None and _number(ours[1]) == _number(row[self._grade])

    def _grade_column(self) -> int:
        """The one before the maximum grade, which is the same number in every row."""
        sound = self._rows and all(len(row) == len(self._header) for row in self._rows)
        later_ones = range(2, len(self._header)) if sound else ()
        if any(map(self._is_scale, later_ones)):
            raise IslabError(
                tr(
                    "its assignment is graded on a scale, and islab gives points. Set the "
                    "assignment's grade type to Point, and download the worksheet again."
                )
            )
        constant = [
            n
            for n in later_ones
            if len(self._values(n)) == 1 and _MAXIMUM.fullmatch(self._rows[0][n])
        ]
        # A year or a department can be a constant number too, so more than that is asked.
        titled = [n for n in constant if "max" in self._titles[n]]
        placed = [
            n for n in constant if self._yes_or_no_after(n) or not self._rows[0][n].isdecimal()
        ]
        if maxima := titled or placed:
            return maxima[-1] - 1
        raise IslabError(
            tr(
                "it has no Grade and Maximum Grade columns. Download the grading worksheet of an "
                "assignment that is graded in points, and give it unchanged."
            )
        )

    def _is_scale(self, column: int) -> bool:
        """Moodle lists a scale's steps in every row, one to a line."""
        steps, *others = self._values(column)
        listed = "\n" in steps and not others and self._yes_or_no_after(column)
        return bool(listed or _SCALE.fullmatch(self._titles[column]))

    def _yes_or_no_after(self, column: int) -> int | None:
        """Where "Grade can be changed" is, if `column` is the maximum grade or the scale."""
        near = range(column + 1, min(column + 3, len(self._header)))
        return next((n for n in near if set(map(folded, self._values(n))) <= _YES | _NO), None)

    def _values(self, column: int) -> set[str]:
        return {row[column] for row in self._rows}

    def _participant(self, n: int, row: Sequence[str]) -> Participant:
        numbers = re.findall(r"\d+", row[0])
        anonymous = self._grade < 2 or re.fullmatch("status|stare|statut", self._titles[1])
        name = row[0] if anonymous else row[1]
        number = numbers[0] if len(numbers) == 1 else None
        return Participant(n, row[0], number, name, tuple(row[: self._grade]))


def _number(text: str) -> float | None:
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return None


def _sentences(result: StudentResult) -> Iterator[str]:
    """Of the feedback comment."""
    for name, each in result["routines"].items():
        yield f"{name} {each['mark']:g}/{each['points']:g}."
        yield from each["findings"]
        for repair in each["repairs"]:
            yield tr(
                "There is a slip at line {n} of {file}.", n=repair["line"], file=repair["file"]
            )
