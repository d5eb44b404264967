"""The Series type, and the files it is read from and written to (see docs/files.md)."""

from islab.series.load import find_numbered, load_series, read_variables
from islab.series.series import Series
from islab.series.writer import script_text

__all__ = ["Series", "find_numbered", "load_series", "read_variables", "script_text"]
