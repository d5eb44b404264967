"""Tables that list years, quarters and months together, as statistics offices do."""

from collections.abc import Sequence

import numpy as np

from islab._errors import IslabError
from islab.language import later, tr
from islab.series.notation.dates import ZEROS
from islab.series.notation.numerals import is_missing, is_number
from islab.series.notation.spellings import spelled_day
from islab.series.reading.choices import folded
from islab.series.reading.text import listing, option, quoted
from islab.series.tables.cells import Cells, Mask

# By their length in months, with the other words by which they can be selected.
_PERIODS = {
    12: (later("years"), "year yearly annual an ani anul"),
    6: (later("semesters"), "semester semestre semestrul"),
    3: (later("quarters"), "quarter quarterly trimestre trimestrul"),
    1: (later("months"), "month monthly luna luni"),
}
_LENGTHS = {word: n for n, (name, words) in _PERIODS.items() for word in (name, *words.split())}


def period_called(word: str) -> int:
    """The length in months of "quarters", say; 0 for a word that names no period."""
    return _LENGTHS.get(folded(word), 0)


def of_one_period(times: list[str], values: Cells, wanted: Sequence[str]) -> Mask | None:
    """The rows to keep, if their `times` are periods of several lengths; None to keep all."""
    if not times or ":" in times[0]:
        return None
    shapes = "\0".join(times).translate(ZEROS).split("\0")
    examples = dict(zip(shapes, times, strict=True))
    if all(map(is_number, examples.values())) and not any(map(period_called, wanted)):
        return None  # 1949, 1949.25 and 1949.5 are instants
    lengths = {shape: _months_covered(text) for shape, text in examples.items()}
    offered = [length for length in _PERIODS if length in lengths.values()]
    chosen = set(map(period_called, wanted)) - {0}
    if len(offered) > 1 and not chosen:  # a row of months has no values under the years
        known = {lengths[s] for s, cell in zip(shapes, values, strict=True) if not is_missing(cell)}
        chosen = known if len(known) == 1 else chosen
    if len(chosen) == 1 and chosen <= {*offered}:
        # What is no period at all stays, so that its line is named.
        return np.array([lengths[shape] in (0, *chosen) for shape in shapes])
    if len(offered) < 2 and not chosen:
        return None
    raise IslabError(
        tr(
            "which periods make the series? Choose with {option}: {periods}.",
            option=option("select"),
            periods=listing(quoted(tr(_PERIODS[length][0])) for length in offered) or "-",
        )
    )


def _months_covered(text: str) -> int:
    if len(text) == 4 and text.isdecimal():
        return 12
    return day.months if (day := spelled_day(text)) else 0
