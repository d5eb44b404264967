"""How much a file may ask of the machine. docs/files.md quotes these numbers."""

from islab._errors import IslabError
from islab.language import later, tr

FILE_BYTES = 50_000_000
UNPACKED_BYTES = 200_000_000  # what a compressed .mat file or workbook may unpack to
SAMPLES = 1_000_000  # in one series, as read or as filled
LINES = SAMPLES + 1000  # in one table
CELLS = 5_000_000
COLUMNS = 1000
TOKENS = 5_000_000  # numbers, names, signs and line ends in one script
VALUES = 25_000_000  # that a script computes, or a .mat file holds, in all
NESTING = 40  # of brackets, structs and cells
OVERHEAD = 25  # what an array costs besides its values, in values
PARSER_SECONDS = 60  # for the process that unpacks a .mat file or a workbook
PARSER_BYTES = 1_500_000_000

THIN = later("Keep a part of the series, or thin it out.")
ALONE = later("Save the series alone in a new file.")


def check(amount: float, limit: int, what: str, mend: str) -> None:
    """`what` and `mend` are marked with `later`, as most checks pass and must be quick."""
    if not amount <= limit:
        fault = tr("it exceeds the limit of {limit:,} {what}.", limit=limit, what=tr(what))
        raise IslabError(f"{fault} {tr(mend)}")


def check_nesting(depth: int) -> None:
    check(depth, NESTING, later("levels of nesting"), later("Store the series as a plain vector."))


def check_samples(count: int) -> None:
    check(count, SAMPLES, later("samples in a series"), THIN)


def check_cells(count: int) -> None:
    check(count, CELLS, later("cells"), ALONE)


def check_columns(count: int) -> None:
    check(count, COLUMNS, later("columns"), later("Put the series in one column, or in one row."))


def check_unpacked(size: int) -> None:
    check(size, UNPACKED_BYTES, later("bytes once unpacked"), ALONE)


class Budget:
    """Counts the values a file expands to, before they are made: that bounds time and memory."""

    def __init__(self) -> None:
        self.spent = 0.0

    def spend(self, values: float) -> None:
        self.spent += values
        mend = later("Keep only the series, and check its size.")
        check(self.spent, VALUES, later("values in all"), mend)
