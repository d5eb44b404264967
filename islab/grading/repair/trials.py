"""Trying many versions of a solution in one sandboxed process.

A request holds a budget of steps, one case's arguments, and for each version the files to change.
The reply is one vector. For each version it has the steps taken, the line of a crash (0 for none,
-1 for no known line), the number of the file that crashed, and then each output's rows, columns and
elements. The versions never see what is expected of them: they are judged here.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path, PurePosixPath
from threading import Event
from typing import NamedTuple

import numpy as np

from islab.grading.assignment.routines import Routine
from islab.grading.collect.solutions import Files, Solution
from islab.grading.execute.running import entry_point, opened
from islab.grading.execute.sandbox import Sandbox
from islab.grading.repair.candidates import Trusted
from islab.grading.repair.versions import Version
from islab.grading.source import statements as st
from islab.grading.source.dialect import for_octave
from islab.grading.source.trees import Splice, parse, spliced
from islab.models.inputs import Vector
from islab.octave.session import Failure, Outputs, Request, Session

_HARNESSES = {
    ".m": ["islab_trial.m", "islab_steps.m", "islab_recall.m"],
    ".py": ["trial_harness.py"],
}
_LOOP = re.compile(rb"\b(for|parfor|while)\b")


class Trial(NamedTuple):
    outputs: Outputs | None  # None after a crash
    steps: int = 0
    crash: tuple[str, int] = ("", 0)  # the file's name and the line


class Bench:
    def __init__(
        self,
        session: Session,
        root: Path,
        files: Files,
        solution: Solution,
        routine: Routine,
        trusted: Trusted,
    ) -> None:
        self._session, self._root, self._files = session, root, files
        self._solution, self._routine = solution, routine
        self._paths = [path for path in files if path.suffix == solution.path.suffix]
        self._name, self._entry, _ = entry_point(files, solution, routine)
        self._trusted = trusted
        self._fitted: dict[tuple[PurePosixPath, bytes], str] = {}
        self._unknown = set(self._paths)  # the files whose text in the process is not known

    def run(
        self, versions: Sequence[Version], arguments: tuple[object, ...], steps: int
    ) -> list[Trial]:
        """A version that ends or stalls the process costs only itself."""
        if not versions:
            return []
        names = "\n".join(self._place(path) for path in self._paths)
        request = (self._name, steps, names, len(arguments), *arguments, *self._changes(versions))
        reply = self._session.call(
            Request("islab_trial", (len(self._routine.outputs), *request), 1)
        )
        if not isinstance(reply, Failure) and (trials := self._read(reply[0], len(versions))):
            return trials
        self._session.close()
        self._unknown = set(self._paths)
        if len(versions) == 1:
            return [Trial(None)]
        return [trial for version in versions for trial in self.run([version], arguments, steps)]

    def _changes(self, versions: Sequence[Version]) -> Iterator[object]:
        """The number and the text of each file to write, then 0 to run what is there."""
        for version in versions:
            changed = version.changed
            for path in sorted(self._unknown | changed.keys()):
                yield from (1 + self._paths.index(path), self._runnable(path, version.source(path)))
            self._unknown = set(changed)
            yield from (0, "")

    def _place(self, path: PurePosixPath) -> str:
        return str(self._root / (self._entry if path == self._solution.path else path))

    def _runnable(self, path: PurePosixPath, code: bytes) -> str:
        if not self._solution.matlab:
            return code.decode()
        if (path, code) not in self._fitted:
            source = code
            if path == self._solution.path:
                *_, source = entry_point({path: code}, self._solution, self._routine)
            fitted = _counted(for_octave(source.decode()).encode())
            for place, name in self._trusted:
                fitted = _recalling(fitted, name.encode(), is_here=place == path)
            self._fitted[path, code] = fitted.decode()
        return self._fitted[path, code]

    def _read(self, reply: Vector | None, count: int) -> list[Trial] | None:
        """None if a version has spoilt the reply."""
        rest, trials = np.ravel(reply if reply is not None else ()), []
        try:
            for _ in range(count):
                steps, line, file = map(int, rest[:3])
                rest = rest[3:]
                outputs: Outputs = []
                for _ in () if line else self._routine.outputs:
                    rows, columns = map(int, rest[:2])
                    value, rest = rest[2 : 2 + rows * columns], rest[2 + rows * columns :]
                    outputs.append(value.reshape((rows, columns), order="F"))
                crash = self._paths[file - 1].name if file else "", line
                trials.append(Trial(None if line else outputs, steps, crash))
        except (ValueError, OverflowError, IndexError):
            return None
        return trials


@contextmanager
def bench(
    files: Files,
    solution: Solution,
    routine: Routine,
    trusted: Trusted,
    sandbox: Sandbox,
    stop: Event,
) -> Iterator[Bench]:
    harness = [Path(__file__).with_name(name) for name in _HARNESSES[solution.path.suffix]]
    with opened(files, solution, routine, sandbox, stop, harness) as (session, root):
        yield Bench(session, root, files, solution, routine, trusted)


def _counted(code: bytes) -> bytes:
    """MATLAB code whose loops draw on the budget of steps.

    >>> _counted(b"for k = 1:N, x = k; end")
    b'for k = islab_steps(1:N), x = k; end'
    """
    splices = []
    for word in st.tokens(parse(code + b"\n"), code, _LOOP):
        counter = st.child(word.parent, "iterator")
        test = word.parent.child_by_field_name("condition") if word.parent else None
        if node := counter.children[-1] if counter else test:
            start, end = node.byte_range
            splices += [
                Splice(start, start, b" islab_steps("[bool(counter) :]),
                Splice(end, end, b")"),
            ]
    return spliced(code, splices)


def _recalling(code: bytes, name: bytes, is_here: bool) -> bytes:
    """Most of ts_predict's time goes in its three stages, whose inputs few edits change.

    >>> _recalling(b"[a, b] = trend(y, 2);", b"trend", is_here=False)
    b'[a, b] = islab_recall(@trend, y, 2);'
    """
    if not is_here and re.search(rb"function\b.*\b%s\b|\b%s *=" % (name, name), code):
        return code  # a namesake
    return re.sub(rb"(?m)^(?!\s*function)(.*= *)%s\(" % name, rb"\1islab_recall(@%s, " % name, code)
