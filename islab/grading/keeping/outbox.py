"""Writing a class's files so that one which cannot be written costs nothing."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryFile

from islab._errors import IslabError
from islab._files import cause_of, write_file
from islab.language import later, tr

_SPARE_NAMES = 9


@dataclass
class Outbox:
    """`notes` is told of each file that went under another name, and `lost` of the others."""

    folder: Path
    notes: list[str]
    lost: list[str] = field(default_factory=list)
    _current: set[Path] = field(default_factory=set)

    def open(self) -> None:
        """Refuse a folder that takes no files now, and not after the class has been graded."""
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            TemporaryFile(dir=self.folder).close()
        except OSError as error:
            text = later("Cannot write in {out}: {cause}. Choose another --out.")
            raise IslabError(tr(text, out=self.folder, cause=cause_of(error))) from None

    def attempt(self, name: str, content: bytes | str) -> None:
        """Write, unless it is refused: for a file that `write` will be given later."""
        with suppress(IslabError):
            self._write(self.folder / name, content)

    def write(self, name: str, content: bytes | str) -> Path | None:
        """Under a name such as "grades (new).csv", if the file is held open or was edited."""
        wanted, refusal = self.folder / name, ""
        marks = ["", " (new)", *(f" (new {n})" for n in range(2, _SPARE_NAMES + 1))]
        for path in (wanted.with_stem(wanted.stem + mark) for mark in marks):
            try:
                self._write(path, content)
            except IslabError as error:
                refusal = refusal or str(error)
                continue
            if refusal:
                self.notes.append(
                    tr(
                        "{old} is out of date: it is open in another program, or you edited it. "
                        "The new one is {new}.",
                        old=wanted,
                        new=path,
                    )
                )
            return path
        self.lost.append(refusal)
        return None

    def sweep(self, folder: str, pattern: str) -> None:
        """Remove what an earlier run wrote there and this one did not, unless it was edited."""
        # Where names ignore case, a file that was replaced may have kept its old spelling.
        spellings = {str(path).casefold(): path for path in self._current}
        for path in sorted((self.folder / folder).glob("*")):
            if path in self._current or not re.fullmatch(pattern, path.name):
                continue
            twin = spellings.get(str(path).casefold())
            with suppress(IslabError, OSError):
                if path.stat().st_size and not (twin and twin.samefile(path)):
                    write_file(path, b"").unlink()  # refused, unless the file is our own

    def _write(self, path: Path, content: bytes | str) -> None:
        data = content.encode(errors="replace") if isinstance(content, str) else content
        try:
            unchanged = path.read_bytes() == data  # then it does not matter who holds it open
        except OSError:
            unchanged = False
        if not unchanged:
            write_file(path, data)
        self._current.add(path)
