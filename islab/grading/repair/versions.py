"""A student's files after some edits, and those edits as lines before and after."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from pathlib import PurePosixPath

from islab.grading.collect.solutions import Files
from islab.grading.marking.marks import Repair
from islab.grading.repair.edits.edit import Edit
from islab.grading.source.trees import Splice, spliced


@dataclass(frozen=True, eq=False)
class Version:
    """The `files` of the version `before` it, but for an `edit` that gave `path` a new `code`."""

    original: Files
    before: "Version | None" = None
    path: PurePosixPath = field(default_factory=PurePosixPath)
    edit: Edit = field(default=Edit(0, ()))
    code: bytes = b""

    @property
    def changed(self) -> dict[PurePosixPath, bytes]:
        return self.before.changed | {self.path: self.code} if self.before else {}

    @property
    def files(self) -> Files:
        return {**self.original, **self.changed}

    @property
    def edits(self) -> int:
        own = len(self.edit.splices) if self.edit.apart else 1
        return self.before.edits + own if self.before else 0

    @property
    def cost(self) -> float:
        return self.before.cost + self.edit.cost if self.before else 0

    def source(self, path: PurePosixPath) -> bytes:
        return self.changed.get(path) or self.original[path]

    def after(self, path: PurePosixPath, edit: Edit) -> "Version":
        return Version(self.original, self, path, edit, spliced(self.source(path), edit.splices))

    def repairs(self, handed_in: Files) -> list[Repair]:
        """In the order in which they were made, with the line numbers of the files `handed_in`."""
        if not self.before:
            return []
        source, splices = self.before.source(self.path), self.edit.splices
        groups = [[each] for each in splices] if self.edit.apart else [splices]
        own = [_repair(self.path, handed_in[self.path], source, group) for group in groups]
        return [*self.before.repairs(handed_in), *own]


def _repair(
    path: PurePosixPath, handed_in: bytes, source: bytes, splices: Sequence[Splice]
) -> Repair:
    old, new = source.decode().split("\n"), spliced(source, splices).decode().split("\n")
    first = 0
    while old[:1] == new[:1] and (old and new):
        old, new, first = old[1:], new[1:], first + 1
    while old[-1:] == new[-1:] and (old and new):
        old, new = old[:-1], new[:-1]
    line = _line_as_handed_in(first, source, handed_in)
    return Repair(path, line, "\n".join(old), "\n".join(new))


def _line_as_handed_in(row: int, source: bytes, handed_in: bytes) -> int:
    """An earlier edit may have added or removed lines above this one."""
    lines = SequenceMatcher(None, source.split(b"\n"), handed_in.split(b"\n"), autojunk=False)
    for _, start, end, old_start, old_end in lines.get_opcodes():
        if start <= row < end:
            return 1 + min(old_start + row - start, max(old_start, old_end - 1))
    return handed_in.count(b"\n") + 1
