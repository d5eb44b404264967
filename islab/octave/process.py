"""Starting, timing and ending a process together with its children, on any system."""

import os
import signal
import subprocess
import sys
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import IO

# One thread: faster on a busy machine, and sums are always added in the same order.
_ONE_THREAD = dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], "1")
_INHERITED = ("PATH", "LD_LIBRARY_PATH", "OCTAVE_HOME", "SYSTEMROOT", "WINDIR", "COMSPEC")
_HOMES = ("HOME", "USERPROFILE", "TMPDIR", "TEMP", "TMP")


def start(
    command: Sequence[str], home: Path, log: IO[bytes], variables: Mapping[str, str]
) -> subprocess.Popen[bytes]:
    """Start in a process group of its own, with none of the user's settings or secrets."""
    inherited = {name: os.environ[name] for name in _INHERITED if name in os.environ}
    homes = dict.fromkeys(_HOMES, str(home))
    return subprocess.Popen(
        command,
        bufsize=0,
        stdin=subprocess.PIPE,
        stdout=log,
        stderr=log,
        cwd=home,
        env={**inherited, **homes, **_ONE_THREAD, "LC_ALL": "C.UTF-8", **variables},
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )


def end(process: subprocess.Popen[bytes]) -> None:
    """Kill the process and whatever it started."""
    if sys.platform == "win32":
        subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)], capture_output=True)
    else:
        with suppress(ProcessLookupError, PermissionError):  # the group is gone already
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()
    process.wait()
    if process.stdin:
        process.stdin.close()


def processor_seconds(pid: int) -> float | None:
    """The processor time of a process and its descendants; None where the system does not tell."""
    if sys.platform != "linux":
        return None
    try:
        fields = Path(f"/proc/{pid}/stat").read_bytes().rpartition(b")")[2].split()
        children = Path(f"/proc/{pid}/task/{pid}/children").read_bytes().split()
    except OSError:
        return None
    own = sum(map(int, fields[11:15])) / os.sysconf("SC_CLK_TCK")
    return own + sum(processor_seconds(int(child)) or 0 for child in children)
