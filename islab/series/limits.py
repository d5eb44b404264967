"""How much a file may ask of the machine. docs/files.md quotes these numbers."""

from islab._errors import IslabError

FILE_BYTES = 50_000_000
UNPACKED_BYTES = 200_000_000  # what a compressed .mat file or workbook may unpack to
SAMPLES = 1_000_000  # in one series, as read or as filled
CELLS = 5_000_000  # in one table
VALUES = 25_000_000  # that a script computes, or a .mat file holds, in all
NESTING = 40  # of brackets, structs and cells


def check(amount: float, limit: int, what: str, mend: str) -> None:
    if not amount <= limit:
        raise IslabError(f"it exceeds the limit of {limit:,} {what}. {mend}")


def check_nesting(depth: int) -> None:
    check(depth, NESTING, "levels of nesting", "Store the series as a plain vector.")


class Budget:
    """Counts the values a file expands to, before they are made: that bounds time and memory."""

    def __init__(self) -> None:
        self.spent = 0.0

    def spend(self, values: float) -> None:
        self.spent += values
        check(self.spent, VALUES, "values in all", "Keep only the series in the file.")
