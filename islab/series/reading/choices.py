"""What the user said about how to read a file."""

from collections.abc import Sequence
from typing import NamedTuple

from islab._errors import IslabError
from islab.language import tr
from islab.series.reading.text import listing, option, quoted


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
    select: tuple[str, ...] = ()
    missing: tuple[str, ...] = ()


def find(wanted: str | int, names: Sequence[str]) -> int | None:
    """The index of the column or sheet with this name (in any case) or this number (from 1)."""
    text = str(wanted).strip()
    is_position = text.isdecimal() and len(text) < 10 and 1 <= int(text) <= len(names)
    if isinstance(wanted, str) or not is_position:
        for same in (str.strip, folded):
            found = [n for n, name in enumerate(names) if same(name) == same(text)]
            if len(found) == 1:
                return found[0]
    return int(text) - 1 if is_position else None


def pick(wanted: str | int, names: Sequence[str], argument: str) -> int:
    """`find`, for the value of this argument, which must name one."""
    if (found := find(wanted, names)) is None:
        raise IslabError(
            tr(
                "{option} must be one of these, and {value} is not: {menu}.",
                option=option(argument),
                value=quoted(str(wanted)),
                menu=menu(names, range(len(names))),
            )
        )
    return found


def refuse(choices: Choices, argument: str, instead: str) -> None:
    """An option that was ignored would leave the user thinking that it had chosen something."""
    if getattr(choices, argument) not in (None, ()):
        raise IslabError(
            tr(
                "{option} does not apply to data of this kind. Use {instead} instead.",
                option=option(argument),
                instead=option(instead),
            )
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
