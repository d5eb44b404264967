"""What stands between a student's code and the instructor's machine."""

import os
import shutil
import site
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from islab._errors import IslabError
from islab._files import PACKAGE, bundled
from islab.language import tr
from islab.octave.packages import installed_packages
from islab.octave.runner import find_octave, octave_version

_MEMORY_KB, _FILE_BLOCKS = 2 * 2**20, 2**17
_SYSTEM = ["/usr", "/bin", "/sbin", "/lib", "/lib32", "/lib64", "/nix/store"]
_SETTINGS = ["alternatives", "fonts", "ld.so.cache", "localtime", "matplotlibrc"]


@dataclass(frozen=True)
class Sandbox:
    octave: Path | None
    bubblewrap: str | None
    hidden: tuple[Path, ...]  # even where they lie inside a folder that has to be readable
    timeout: float
    refusal: str = ""  # what bubblewrap said, if it is installed and cannot start
    job: bool = False  # whether Windows gives us a Job Object

    @property
    def protection(self) -> str:
        if self.bubblewrap:
            return tr(
                "Protection: bubblewrap (no network, none of your files), "
                "with limits on time, memory and output."
            )
        if self.refusal:
            return tr(
                "Protection: limits on time, memory and output only, so the code can reach your "
                "files and the network. Bubblewrap cannot start: {error}",
                error=self.refusal,
            )
        if sys.platform == "linux" or self.job:
            return tr(
                "Protection: limits on time, memory and output only, so the code can reach your "
                "files and the network."
            )
        return tr(
            "Protection: limits on time and output only. "
            "On this system the code can reach your files and the network."
        )

    @property
    def remedy(self) -> str:
        """How to get the isolation that is lacking."""
        if self.bubblewrap:
            return ""
        if self.refusal:
            return tr(
                "Bubblewrap needs user namespaces. On Ubuntu 24.04 and later, allow them until the "
                "next restart with: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0 "
                "(docs/instructors.md has a lasting way). In a container, its host must allow them."
            )
        if sys.platform == "linux":
            return tr("To isolate it, install bubblewrap: sudo apt install bubblewrap")
        return tr("To isolate it, grade on Linux with bubblewrap, or in a virtual machine.")

    @property
    def notes(self) -> list[str]:
        """What an instructor should know of this machine before grading a class on it."""
        notes = [self.protection, self.remedy]
        if self.octave and not installed_packages(self.octave).signal:
            notes.append(
                tr(
                    "Octave's signal package is missing, so a solution that calls xcorr, xcov or "
                    "levinson needs a person. Install it (sudo apt install octave-signal, or "
                    "pkg install -forge control signal), and grade again."
                )
            )
        return list(filter(None, notes))

    def confine(self, command: Sequence[str], *writable: Path) -> list[str]:
        """`command`, under the limits. It starts in the first of the `writable` folders."""
        if self.bubblewrap:
            command = [self.bubblewrap, *self._isolation(writable), "--", *command]
        if self.job:
            launcher = Path(__file__).with_name("windows_job.py")
            return [sys.executable, "-I", "-S", str(launcher), str(_MEMORY_KB * 1024), *command]
        if os.name != "posix":
            return list(command)
        # The shell sets them, since doing so between fork and exec is unsafe with threads.
        # The processor limit only ends what outlives a grader that was killed.
        limits = [
            f"-v {_MEMORY_KB}",
            f"-f {_FILE_BLOCKS}",
            "-c 0",
            f"-t {self.timeout * 200 + 60:.0f}",
        ]
        script = "".join(f"ulimit {limit} 2>/dev/null; " for limit in limits) + 'exec "$@"'
        return ["/bin/sh", "-c", script, "sh", *command]

    def _isolation(self, writable: Sequence[Path]) -> Iterator[str]:
        """An empty world, with only the interpreters and the `writable` folders put into it."""
        yield from ["--unshare-all", "--die-with-parent", "--cap-drop", "ALL"]
        yield from ["--proc", "/proc", "--dev", "/dev"]
        readable = self._readable()
        for folder in readable:
            yield from ["--ro-bind", str(folder), str(folder)]
        covers = {
            folder / secret.relative_to(folder.resolve())
            for folder in readable
            for secret in self.hidden
            if secret.is_relative_to(folder.resolve()) and secret.exists()
        }
        for path in sorted(path for path in covers if covers.isdisjoint(path.parents)):
            if path.is_dir():
                yield from ["--tmpfs", str(path), "--remount-ro", str(path)]
            else:
                yield from ["--ro-bind", os.devnull, str(path)]
        for folder in writable:
            yield from ["--bind", str(folder), str(folder)]
        yield from ["--remount-ro", "/dev", "--remount-ro", "/", "--chdir", str(writable[0])]

    def _readable(self) -> list[Path]:
        paths = [*_SYSTEM, *(f"/etc/{name}" for name in _SETTINGS), sys.prefix, sys.base_prefix]
        folders = {*map(Path, paths), *libraries(), Path(sys.executable).resolve().parents[1]}
        if self.octave:
            folders |= {self.octave.parent, self.octave.resolve().parent.parent}
            folders |= set(installed_packages(self.octave).folders)
        private = [Path.home(), Path(tempfile.gettempdir())]
        folders = {
            f for f in folders if f.exists() and not any(p.is_relative_to(f) for p in private)
        }
        return sorted(folder for folder in folders if folders.isdisjoint(folder.parents))


def libraries() -> list[Path]:
    """Where numpy and the other installed packages are."""
    folders = [str(Path(np.__file__).parents[1]), *site.getsitepackages()]
    if site.ENABLE_USER_SITE:
        folders.append(site.getusersitepackages())
    return list(dict.fromkeys(map(Path, folders)))


def strongest_sandbox(timeout: float, secrets: Sequence[Path] = ()) -> Sandbox:
    """With bubblewrap if both interpreters start in it, and with Octave if it works."""
    if not 0 < timeout < 1e6:
        raise IslabError(tr("--timeout is a number of seconds above 0, not {n:g}.", n=timeout))
    try:
        octave = find_octave() if octave_version() else None
    except (IslabError, OSError):
        octave = None
    own = [PACKAGE, bundled("matlab_reference"), *(folder / "islab" for folder in libraries())]
    hidden = tuple(path.resolve() for path in [*own, *secrets])
    bare = Sandbox(octave, None, hidden, timeout)
    if sys.platform == "win32":
        limited = replace(bare, job=True)
        return bare if _refusal(limited, sys.executable) else limited
    if not (bubblewrap := shutil.which("bwrap")):
        return bare
    isolated = replace(bare, bubblewrap=bubblewrap)
    for program in filter(None, [sys.executable, octave]):
        if refusal := _refusal(isolated, str(program)):
            return replace(bare, refusal=refusal)
    return isolated


def _refusal(sandbox: Sandbox, program: str) -> str:
    """Why `program` does not start in the sandbox; nothing if it does."""
    with tempfile.TemporaryDirectory() as folder:
        command = sandbox.confine([program, "--version"], Path(folder))
        done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True)
    if not done.returncode:
        return ""
    said = " ".join(done.stderr.decode(errors="replace").split())[:300]
    return said or tr("The process ended with code {code}.", code=done.returncode)
