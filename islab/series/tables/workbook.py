"""Excel and OpenDocument workbooks, through calamine."""

import io
import zipfile
from datetime import datetime, timedelta
from itertools import islice

from islab._errors import IslabError
from islab.series import limits
from islab.series.reading.choices import menu, pick
from islab.series.tables.cells import Row
from islab.series.tables.numerals import Cell, is_number


def read_workbook(content: bytes, wanted: str | int | None) -> list[Row]:
    """The rows of the sheet `wanted`, or of the only visible one that has numbers."""
    from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

    if content.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            limits.check_unpacked(sum(member.file_size for member in archive.infolist()))
            if not any(name.startswith(("xl/", "content.xml")) for name in archive.namelist()):
                raise IslabError("it is an archive, not a workbook. Unpack it first.")
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    except PasswordError:
        raise IslabError("it has a password. Save a copy without one.") from None

    def rows(index: int) -> list[Row]:
        sheet = book.get_sheet_by_index(index)
        first = 1 + (sheet.start or (0, 0))[0]
        # Padded on the left, so that --column 2 is column B.
        margin: list[Cell] = [""] * (sheet.start or (0, 0))[1]
        limits.check_cells(sheet.height * (sheet.width + len(margin)))
        return [Row(n, [*margin, *map(_cell, r)]) for n, r in enumerate(sheet.to_python(), first)]

    if wanted is not None:
        return rows(pick(wanted, book.sheet_names, "sheet"))
    found: list[Row] = []
    candidates = []
    for index, about in enumerate(book.sheets_metadata):
        if about.typ == SheetTypeEnum.WorkSheet and about.visible == SheetVisibleEnum.Visible:
            table = rows(index)
            numbers = (cell for row in table for cell in row.cells if is_number(cell))
            if len(list(islice(numbers, 2))) == 2:
                found = table
                candidates.append(index)
    if len(candidates) != 1:
        raise IslabError(
            f"{'several sheets have' if candidates else 'no visible sheet has'} numbers. Choose "
            f"with --sheet: {menu(book.sheet_names, candidates or range(len(book.sheet_names)))}."
        )
    return found


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    if isinstance(value, datetime):  # stored as a fraction of a day, so 10:00 may be 09:59:59.999
        nearest = (value + timedelta(seconds=0.5)).replace(microsecond=0)
        value = nearest if abs(value - nearest) <= timedelta(milliseconds=1) else value
    return str(value).strip()
