"""Runs a command in a Windows Job Object, as `ulimit` would limit it elsewhere.

Run as `windows_job.py BYTES COMMAND...`. This process joins the job before it starts the command,
so whatever the command starts is in the job too, shares its memory, and ends when this one does.
"""

import ctypes
import subprocess
import sys
from contextlib import suppress
from ctypes import c_int64, c_size_t, c_uint32, c_uint64, c_void_p

_EXTENDED_LIMITS, _QUERY_AND_READ = 9, 0x410
_NO_MEMORY = 0xC0000017  # the exit code that octave/session.py knows
_JOB_MEMORY, _NO_CRASH_DIALOG, _KILL_ON_CLOSE = 0x200, 0x400, 0x2000


class _BasicLimits(ctypes.Structure):
    _fields_ = (
        ("times", c_int64 * 2),
        ("flags", c_uint32),
        ("working_set", c_size_t * 2),
        ("processes", c_uint32),
        ("affinity", c_size_t),
        ("classes", c_uint32 * 2),
    )


class _Limits(ctypes.Structure):
    """JOBOBJECT_EXTENDED_LIMIT_INFORMATION."""

    _fields_ = (
        ("basic", _BasicLimits),
        ("transfers", c_uint64 * 6),
        ("process_memory", c_size_t),
        ("job_memory", c_size_t),
        ("peaks", c_size_t * 2),
    )


class _Usage(ctypes.Structure):
    """PROCESS_MEMORY_COUNTERS."""

    _fields_ = (("counts", c_uint32 * 2), ("peak", c_size_t), ("others", c_size_t * 7))


if sys.platform == "win32":
    _kernel = ctypes.WinDLL("kernel32", use_last_error=True)
    for _function in (_kernel.CreateJobObjectW, _kernel.GetCurrentProcess, _kernel.OpenProcess):
        _function.restype = c_void_p

    def _join_job(memory: int) -> None:
        limits = _Limits(job_memory=memory)
        limits.basic.flags = _JOB_MEMORY | _NO_CRASH_DIALOG | _KILL_ON_CLOSE
        job = c_void_p(_kernel.CreateJobObjectW(None, None))
        if not (
            job
            and _kernel.SetInformationJobObject(
                job, _EXTENDED_LIMITS, ctypes.byref(limits), ctypes.sizeof(limits)
            )
            and _kernel.AssignProcessToJobObject(job, c_void_p(_kernel.GetCurrentProcess()))
        ):
            raise ctypes.WinError(ctypes.get_last_error())

    def _run(command: list[str], memory: int) -> int:
        """Wine accepts a job's memory limit without enforcing it, so the command is watched too."""
        child = subprocess.Popen(command, stdin=0, stdout=1, stderr=2)
        handle, usage = c_void_p(_kernel.OpenProcess(_QUERY_AND_READ, False, child.pid)), _Usage()
        while usage.peak <= memory:
            with suppress(subprocess.TimeoutExpired):
                return child.wait(0.05)
            _kernel.K32GetProcessMemoryInfo(handle, ctypes.byref(usage), ctypes.sizeof(usage))
        child.kill()
        return _NO_MEMORY

    if __name__ == "__main__":
        _join_job(int(sys.argv[1]))
        _kernel.ExitProcess(c_uint32(_run(sys.argv[2:], int(sys.argv[1]))))
