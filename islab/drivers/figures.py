"""Saving figures and, in a notebook or at a terminal with a display, showing them."""

import os
import sys
from pathlib import Path

from islab._files import write_file
from islab.drivers.lab import Lab
from islab.drivers.output import in_ipython
from islab.octave.comparison import Difference
from islab.plots.difference import difference_rows
from islab.plots.results import rows_for
from islab.plots.sheet import Sheet
from islab.plots.style import png


def sheet_of(lab: Lab) -> Sheet:
    return Sheet(lab.heading, rows_for(lab.series, *lab.shown))


def difference_sheet(lab: Lab, differences: list[Difference], other: str) -> Sheet | None:
    rows = difference_rows(differences, other)
    return Sheet(lab.heading, rows) if rows else None


def save(sheet: Sheet, path: Path) -> Path:
    return write_file(path, png(sheet.draw()))


def show(sheet: Sheet) -> None:
    if in_ipython():
        from islab.plots.interactive import show_inline

        show_inline(sheet)
        return
    display = sys.platform in ("win32", "darwin") or {"DISPLAY", "WAYLAND_DISPLAY"} & {*os.environ}
    if display and sys.stdout.isatty():
        from islab.plots.interactive import open_window

        open_window(sheet)
