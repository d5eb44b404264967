"""What the user said about how to read a file."""

from collections.abc import Sequence
from typing import NamedTuple

from islab._errors import IslabError
from islab.series.reading.text import listing, quoted


class Choices(NamedTuple):
    """The keywords of `load_series` that the readers need."""

    column: str | int | None = None
    time: str | int | None = None
    variable: str | None = None
    sheet: str | int | None = None
    fill: bool = False
    decimal: str | None = None
    date_order: str | None = None
    header: bool = False
    encoding: str | None = None


def pick(wanted: str | int, names: Sequence[str], what: str) -> int:
    """The index of the column or sheet with this name (in any case) or this number (from 1)."""
    text = str(wanted).strip()
    if isinstance(wanted, str):
        for same in (str.strip, folded):
            found = [n for n, name in enumerate(names) if same(name) == same(text)]
            if len(found) == 1:
                return found[0]
    if text.isdecimal() and len(text) < 10 and 1 <= int(text) <= len(names):
        return int(text) - 1
    raise IslabError(
        f"{quoted(text)} does not name one {what}. Choose from: {menu(names, range(len(names)))}."
    )


def menu(names: Sequence[str], among: Sequence[int]) -> str:
    return listing(f"{n + 1} {quoted(names[n])}" if names[n] else str(n + 1) for n in among)


def folded(text: str) -> str:
    """In lower case and without accents: ș, ş and s are all typed for the same letter."""
    if text.isascii():
        return text.strip().lower()
    import unicodedata

    letters = unicodedata.normalize("NFKD", text.strip().casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))
