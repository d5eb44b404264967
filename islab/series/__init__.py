"""The Series type, and the files it is read from and written to (see docs/files.md)."""

from islab.series.load import data_folder, find_numbered, is_shipped, load_series, read_variables
from islab.series.series import Series
from islab.series.writer import script_text

__all__ = [
    "Series",
    "data_folder",
    "find_numbered",
    "is_shipped",
    "load_series",
    "read_variables",
    "script_text",
]
