"""Running anybody's MATLAB functions in a fresh, headless Octave."""

import os
import re
import shutil
import subprocess
from collections.abc import Iterable, Sequence
from pathlib import Path

from islab._errors import IslabError
from islab.language import tr
from islab.octave.packages import installed_packages
from islab.octave.session import Failure, Outputs, Request, Session
from islab.octave.stand_ins import stand_ins

__all__ = ["Failure", "Request", "find_octave", "octave_command", "octave_version", "run_octave"]

_HARNESS = Path(__file__).with_name("islab_harness.m")
_WINDOWS_INSTALLS = (
    ("ProgramFiles", "GNU Octave"),
    ("LOCALAPPDATA", "Programs/GNU Octave"),
    ("SystemDrive", "/Octave"),
)


def find_octave() -> Path | None:
    """OCTAVE_EXECUTABLE if it is set, else Octave on the PATH or where Windows installs it."""
    if chosen := os.environ.get("OCTAVE_EXECUTABLE", "").strip("\"'"):
        found = shutil.which(chosen)  # on Windows, it also finds devices such as NUL
        return Path(found).absolute() if found and Path(found).is_file() else None
    if found := shutil.which("octave-cli") or shutil.which("octave"):
        return Path(found).absolute()
    installed = (
        path
        for variable, folder in _WINDOWS_INSTALLS
        if variable in os.environ
        for path in Path(os.environ[variable], folder).glob("*/mingw*/bin/octave-cli.exe")
    )
    return max(installed, key=lambda path: path.stat().st_mtime, default=None)


def octave_version() -> str:
    """Such as "7.3.0"."""
    octave = _octave()
    said = subprocess.run([octave, "--version"], stdin=subprocess.DEVNULL, capture_output=True)
    if not (version := re.search(rb"Octave.*?(\d+\.\d+\.\d+)", said.stdout)):
        raise IslabError(
            tr("{path} does not answer as Octave. Correct OCTAVE_EXECUTABLE.", path=octave)
        )
    return version[1].decode()


def run_octave(
    requests: Iterable[Request], folder: Path, *, timeout: float, signal: bool = True
) -> list[Outputs | Failure]:
    """Call the functions in `folder`, giving each request `timeout` seconds.

    Vectors go in as rows, and outputs come back as 2-D arrays, exact to the bit. `signal` loads
    the package of that name, where it is installed.
    """
    folders = [folder.resolve()]
    with Session(lambda home: octave_command(home, folders, signal=signal), timeout) as session:
        return [session.call(request) for request in requests]


def octave_command(home: Path, folders: Sequence[Path], *, signal: bool = True) -> list[str]:
    """Put the harness in `home`. It works in the first of `folders` and searches them all."""
    harness = home / "harness"
    harness.mkdir()
    shutil.copyfile(_HARNESS, harness / _HARNESS.name)
    for name, source in stand_ins():
        (harness / f"{name}.m").write_text(source, encoding="utf-8")
    # In a file, since Octave's command line mangles paths that are not ASCII.
    (home / "folders").write_bytes(b"\n".join(map(os.fsencode, folders)))
    script, path = "warning off; ", [harness]
    if signal:
        packages = installed_packages(_octave())
        path += packages.signal  # `pkg load` would take half as long as starting Octave
        if packages.own_list:  # for code that loads a package itself
            (home / "packages").write_bytes(packages.own_list)
            script += "pkg('local_list', fullfile(pwd, 'packages')); "
    (home / "path").write_bytes(os.fsencode(os.pathsep.join(map(str, path))))
    script += "addpath(fileread('path')); islab_harness"
    return [str(_octave()), "--norc", "--no-history", "--no-window-system", "--eval", script]


def _octave() -> Path:
    if not (octave := find_octave()):
        raise IslabError(
            tr("GNU Octave was not found. Install it, or set OCTAVE_EXECUTABLE to its octave-cli.")
        )
    return octave
