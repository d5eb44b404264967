"""Excel and OpenDocument workbooks, through calamine."""

import io
import zipfile
from datetime import datetime, timedelta
from itertools import islice

from islab._errors import IslabError
from islab.language import tr
from islab.series import limits
from islab.series.notation.numerals import Cell, is_number
from islab.series.reading.choices import menu, pick
from islab.series.reading.text import option
from islab.series.tables.cells import Spreadsheet, sheet_of


def read_workbook(content: bytes, wanted: str | int | None) -> Spreadsheet:
    """The sheet `wanted`, or the only visible one that has numbers."""
    from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

    if content.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            limits.check_unpacked(sum(member.file_size for member in archive.infolist()))
            if not any(name.startswith(("xl/", "content.xml")) for name in archive.namelist()):
                raise IslabError(tr("it is an archive, not a workbook. Unpack it first."))
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    except PasswordError:
        raise IslabError(tr("it has a password. Save a copy without one.")) from None

    def read(index: int) -> Spreadsheet:
        sheet = book.get_sheet_by_index(index)
        first = 1 + (sheet.start or (0, 0))[0]
        # Padded on the left, so that --column 2 is column B.
        margin: list[Cell] = [""] * (sheet.start or (0, 0))[1]
        limits.check_cells(sheet.height * (sheet.width + len(margin)))
        rows = sheet.to_python()
        cells = [cell for row in rows for cell in (*margin, *map(_cell, row))]
        widths = [len(margin) + len(row) for row in rows]
        return sheet_of(cells, widths, range(first, first + len(rows)))

    if wanted is not None:
        return read(pick(wanted, book.sheet_names, "sheet"))
    candidates = {}
    for index, about in enumerate(book.sheets_metadata):
        if about.typ == SheetTypeEnum.WorkSheet and about.visible == SheetVisibleEnum.Visible:
            sheet = read(index)
            if len(list(islice(filter(is_number, sheet.cells.ravel().tolist()), 2))) == 2:
                candidates[index] = sheet
    if len(candidates) != 1:
        raise IslabError(
            tr(
                "which sheet holds the series? Choose with {option}: {menu}.",
                option=option("sheet"),
                menu=menu(book.sheet_names, [*candidates] or range(len(book.sheet_names))),
            )
        )
    return candidates.popitem()[1]


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    if isinstance(value, datetime):  # stored as a fraction of a day, so 10:00 may be 09:59:59.999
        nearest = (value + timedelta(seconds=0.5)).replace(microsecond=0)
        value = nearest if abs(value - nearest) <= timedelta(milliseconds=1) else value
    return str(value).strip()
