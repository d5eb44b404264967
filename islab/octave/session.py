"""Calling functions that live in another process, which may hang, flood or die at any moment.

The harness in that process answers once when it is ready. Then, for each byte on its standard
input, it reads the file `request` and appends to the file `replies`. Both are opened here before
it starts, so nothing that it does to their names can lead us to another file.
"""

import os
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Event
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from islab._errors import IslabError
from islab.octave import process, wire

OUTPUT_BYTES = 32 * 2**20  # printed, or returned, by one call
_STARTUP_SECONDS = 60
_PATIENCE = 4  # a process that waits, or is kept waiting, gets this many timeouts by the clock

Outputs = list[NDArray[np.float64] | None]


class Request(NamedTuple):
    routine: str
    args: tuple[object, ...]
    nargout: int


@dataclass(frozen=True)
class Failure:
    """Why a call gave no outputs.

    `kind` is "error", "syntax", "missing" (no such routine), "toolbox", "input" (it waits for the
    keyboard), "memory", "timeout", "output" (too much of it) or "exit".
    """

    kind: str
    message: str


@dataclass
class Session:
    """A harness that is started when needed, and again after a call that ends it.

    `prepare` fills a fresh temporary folder and returns the command to run in it. Setting `stop`
    interrupts a call from another thread.
    """

    prepare: Callable[[Path], Sequence[str]]
    timeout: float
    variables: Mapping[str, str] = field(default_factory=dict)
    stop: Event = field(default_factory=Event)
    _running: ExitStack | None = field(default=None, init=False)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        if self._running:
            self._running.close()
        self._running = None

    def call(self, request: Request) -> Outputs | Failure:
        """Exactly `nargout` outputs, with None for one that is absent or not real numbers."""
        if not self._running:
            self._start()
        self._request.seek(0)
        self._request.write(wire.encode([request.routine, request.nargout, *request.args]))
        self._request.truncate()
        self._log.truncate(0)
        with suppress(OSError):  # if it has died, the wait will say so
            assert self._process.stdin
            self._process.stdin.write(b"!")
        reply = self._wait(self.timeout)
        if isinstance(reply, Failure):
            self.close()
            return reply
        try:
            kind, message, *values = wire.decode(reply)
        except ValueError:
            self.close()
            return Failure("error", "The reply could not be read.")
        if str(kind):
            return Failure(str(kind), str(message))
        outputs = [value if isinstance(value, np.ndarray) else None for value in values]
        return (outputs + [None] * request.nargout)[: request.nargout]

    def _start(self) -> None:
        stack = self._running = ExitStack()
        scratch = TemporaryDirectory(prefix="islab-", ignore_cleanup_errors=True)
        home = Path(stack.enter_context(scratch)).resolve()
        self._request = stack.enter_context((home / "request").open("wb", buffering=0))
        self._replies = stack.enter_context((home / "replies").open("w+b", buffering=0))
        self._log = stack.enter_context((home / "log").open("a+b", buffering=0))
        command = self.prepare(home)
        self._process = process.start(command, home, self._log, self.variables)
        stack.callback(process.end, self._process)
        if isinstance(failure := self._wait(_STARTUP_SECONDS), Failure):
            self._log.seek(0)
            said = self._log.read(500).decode(errors="replace").strip()
            self.close()
            raise IslabError(f"The interpreter did not start: {said or failure.message}")

    def _wait(self, timeout: float) -> bytes | Failure:
        """The next reply. Where it can, it counts processor time, which load does not stretch."""
        began, used = time.monotonic(), process.processor_seconds(self._process.pid)
        reply = b""
        while not self.stop.is_set():
            ended = self._process.poll() is not None
            reply += self._replies.read(OUTPUT_BYTES)
            if max(len(reply), os.fstat(self._log.fileno()).st_size) >= OUTPUT_BYTES:
                return Failure("output", f"It produced more than {OUTPUT_BYTES >> 20} MB.")
            if wire.complete(reply):
                return reply
            if ended:
                return Failure("exit", f"The process ended with code {self._process.returncode}.")
            spent = waited = time.monotonic() - began
            if waited > timeout and used is not None:
                now = process.processor_seconds(self._process.pid) or used
                spent = max(now - used, waited / _PATIENCE)
            if spent > timeout:
                return Failure("timeout", f"It did not finish in {timeout:g} s.")
            time.sleep(min(0.001 + waited / 10, 0.05))
        raise KeyboardInterrupt
