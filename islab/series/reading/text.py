"""Bytes to text, for every format that is text; and the pieces that messages are made of."""

import codecs
import re
from collections.abc import Iterable

from islab._errors import IslabError
from islab.language import named, tr

_MARKS = (  # UTF-32 first: its little-endian mark starts with UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)


def decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    """The text, with no byte-order mark and every line ended by \\n alone."""
    encoding = encoding or _evident_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise IslabError(
            tr(
                "{name} is not an encoding. Try {option}.",
                name=quoted(str(encoding)),
                option=option("encoding", "cp1250"),
            )
        ) from None
    except UnicodeError:
        if encoding:
            raise IslabError(
                tr(
                    "it is not {name} text. Name another encoding with {option}.",
                    name=encoding,
                    option=option("encoding"),
                )
            ) from None
        # Digits are the same in every Windows code page, so a wrong guess can only spoil labels.
        text = data.decode("cp1250", errors="replace")
        notes.append(
            tr(
                "The text was read as Windows-1250. If letters look wrong, use {option}.",
                option=option("encoding"),
            )
        )
    if "\0" in text:
        raise IslabError(tr("it is not text, a .mat file or a workbook. Export the data as CSV."))
    text = text.lstrip("\ufeff").rstrip("\x1a")  # DOS ended its files with Ctrl-Z
    if "\r" not in text:
        return text
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:2000]
    for zeros, encoding in ((head[1::2], "utf-16-le"), (head[::2], "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2:  # unmarked UTF-16: the high bytes of ASCII
            return encoding
    return None


def quoted(text: str, longest: int = 40) -> str:
    """A piece of the user's file, short and harmless enough for a message."""
    return repr(text if len(text) <= longest else text[: longest - 3] + "...")


def listing(names: Iterable[str]) -> str:
    """Candidates for a message, the first dozen of them."""
    names = list(names)
    first = ", ".join(names[:12])
    if len(names) <= 12:
        return first
    return tr("{names} and {count} more", names=first, count=len(names) - 12)


def option(argument: str, value: object = None) -> str:
    """An argument of `load_series` as this user types it: --time none, or time='none'."""
    if not (flag := named(argument)).startswith("--"):
        return f"{argument}={'…' if value is None else repr(value)}"
    if isinstance(value, list):
        return " ".join(option(argument, each) for each in value)
    if value is None or value is True:
        return flag
    text = str(value)
    if re.fullmatch(r"[-\w.,=:+/]+", text):
        return f"{flag} {text}"
    # Double quotes suit every shell, but do not protect these signs.
    return f"{flag} {text!r}" if re.search(r'["$`!\\]', text) else f'{flag} "{text}"'
