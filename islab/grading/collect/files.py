"""Reading what a student sent, from folders and zips, within limits.

Nothing is extracted by the name it gives itself: files are read into memory, under safe names.
"""

import io
import os
import re
import unicodedata
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from islab._errors import IslabError
from islab.language import tr

CODE = {".m", ".py"}
_DATA = {".mat", ".csv", ".txt", ".dat", ".json", ".npy"}
# These may hold a solution, but islab cannot look inside.
OPAQUE = {".7z", ".gz", ".ipynb", ".mlx", ".rar", ".tar", ".tgz"}
_LITTER = {"__macosx", "__pycache__", "site-packages", "venv", "node_modules"}
_MOST_BYTES, _MOST_FILES, _DEEPEST_ZIP = 64 * 2**20, 2000, 4
# What zipfile raises for a damaged, encrypted or exotic archive.
UNREADABLE = (BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)


class Entry(NamedTuple):
    """A file, or a folder if it cannot be opened."""

    parts: tuple[str, ...]
    open: Callable[[], IO[bytes]] | None

    @property
    def suffix(self) -> str:
        return PurePosixPath(self.parts[-1]).suffix.lower() if self.open else ""


@contextmanager
def listed(source: Path, skip: Path) -> Iterator[list[Entry]]:
    """The entries of a folder, but for `skip`, or of a zip, which stays open meanwhile."""
    with ExitStack() as stack:
        try:
            if source.is_dir():
                entries = _walk(source.resolve(), (), skip)
            else:
                entries = _members(stack.enter_context(ZipFile(source)))
        except FileNotFoundError:
            raise IslabError(
                tr("There is no {path}. Check the name of the folder or zip.", path=source)
            ) from None
        except UNREADABLE:
            raise IslabError(
                tr("{path} is not a folder or a sound zip. Give one.", path=source)
            ) from None
        yield sorted(entries, key=lambda entry: entry.parts)


def _walk(folder: Path, parts: tuple[str, ...], skip: Path) -> Iterator[Entry]:
    for path in folder.iterdir():
        here = (*parts, _text(path.name))
        # A student's link could point anywhere.
        if _is_litter(path.name) or path == skip or (parts and path.is_symlink()):
            continue
        if path.is_file():
            yield Entry(here, partial(_open_file, path))
        elif path.is_dir():
            yield Entry(here, None)
            if os.access(path, os.R_OK | os.X_OK):
                yield from _walk(path, here, skip)


def _open_file(path: Path) -> IO[bytes]:
    return path.open("rb")


def _members(archive: ZipFile) -> Iterator[Entry]:
    for info in archive.infolist():
        name = info.filename
        if not info.flag_bits & 0x800:  # not marked as UTF-8, though macOS writes it
            raw = name.encode("cp437", "replace")
            name = raw.decode() if raw.decode(errors="ignore").encode() == raw else name
        parts = tuple(_text(part) for part in re.split(r"[/\\]", name) if part.strip("."))
        if parts and not any(map(_is_litter, parts)):
            is_folder = name.endswith(("/", "\\"))
            yield Entry(parts, None if is_folder else partial(_open_member, archive, info))


def _open_member(archive: ZipFile, info: ZipInfo) -> IO[bytes]:
    if info.compress_type not in (ZIP_STORED, ZIP_DEFLATED):  # the others expand all at once
        raise BadZipFile("unusual compression")
    return archive.open(info)


def _is_litter(name: str) -> bool:
    return name.startswith(".") or name.lower() in _LITTER


def _text(name: str) -> str:
    return "".join(c if c.isprintable() else " " for c in unicodedata.normalize("NFC", name))


def safe_name(name: str) -> str:
    """A file name that every system accepts, and that cannot name another folder.

    >>> safe_name("../Ștefan <b>"), safe_name("con.m")
    ('_Ștefan _b_', '_con.m')
    """
    name = re.sub(r'[<>:;"/\\|?*]', "_", name).encode()[-150:].decode(errors="ignore").strip(". ")
    reserved = re.match(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", name, re.IGNORECASE)
    return f"_{name}" if reserved or not name else name


@dataclass
class Upload:
    """A student's code and small data files. `problems` says what could not be read."""

    files: dict[PurePosixPath, bytes] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)
    _bytes_left: int = _MOST_BYTES
    _files_left: int = _MOST_FILES

    def add(self, entries: Iterable[Entry], inside: tuple[str, ...] = (), depth: int = 0) -> None:
        # Code first, so that a large data set cannot crowd it out.
        for entry in sorted(entries, key=lambda e: (e.suffix not in CODE, e.suffix != ".zip")):
            if entry.suffix not in {".zip", *CODE, *_DATA, *OPAQUE}:
                continue
            path = PurePosixPath(*inside, *map(safe_name, entry.parts))
            self._files_left -= 1
            if self._files_left < 0:
                self._report(tr("There are too many files, and some were left out."))
                return
            try:
                if entry.suffix in OPAQUE or (entry.suffix == ".zip" and depth >= _DEEPEST_ZIP):
                    raise BadZipFile("not opened")
                if (content := self._read(entry)) is None:
                    self._report(tr("{file} is too large and was left out.", file=path))
                elif entry.suffix == ".zip":
                    with ZipFile(io.BytesIO(content)) as archive:
                        self.add(_members(archive), path.with_suffix("").parts, depth + 1)
                else:
                    self.files[path.with_suffix(entry.suffix)] = content
            except UNREADABLE:
                self._report(tr("{file} could not be read.", file=path))

    def _read(self, entry: Entry) -> bytes | None:
        assert entry.open
        with entry.open() as stream:
            content = stream.read(self._bytes_left // 2 + 1)  # no one file takes all that is left
        fits = len(content) <= self._bytes_left // 2
        self._bytes_left -= min(len(content), self._bytes_left)
        return content if fits else None

    def _report(self, problem: str) -> None:
        if len(self.problems) < 5 and problem not in self.problems:
            self.problems.append(problem)
