"""What the instructor is told about the machine, and asked."""

import os
import select
import subprocess
import sys

import pytest
from classmates import write
from downloads import RIGHT, table

from islab.grading.execute.sandbox import strongest_sandbox

GRADE = ("grade", "class", "--routines", "trend", "--no-repair")
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="bubblewrap is Linux's")


@pytest.fixture
def broken_bubblewrap(tmp_path):
    """The variables under which bubblewrap fails as it does on a stock Ubuntu 24.04."""
    script = "#!/bin/sh\necho 'bwrap: setting up uid map: Permission denied' >&2; exit 1"
    write(tmp_path, {"bin/bwrap": script, "class/Ana/a.py": RIGHT})
    (tmp_path / "bin/bwrap").chmod(0o755)
    return {"PATH": str(tmp_path / "bin")}


@on_linux
def test_bubblewrap_s_error_and_the_remedy_are_given(islab, tmp_path, broken_bubblewrap):
    refusal = islab(*GRADE, "--require-sandbox", code=2, **broken_bubblewrap).stderr
    assert not (tmp_path / "islab-out").exists()
    for said in (refusal, islab(*GRADE, **broken_bubblewrap).stdout):
        assert "uid map: Permission denied" in said
        assert "apparmor_restrict_unprivileged_userns=0" in said


@on_linux
@pytest.mark.parametrize(("answer", "code"), [(b"\n", 2), (b"y\n", 0)])
def test_a_terminal_is_asked_first(command, tmp_path, broken_bubblewrap, answer, code):
    ours, terminal = os.openpty()
    os.write(ours, answer)
    streams = dict.fromkeys(["stdin", "stdout", "stderr"], terminal)
    run = subprocess.run([command, *GRADE], cwd=tmp_path, env=broken_bubblewrap, **streams)
    shown = b""
    while b"[y/N]" not in shown and select.select([ours], [], [], 1)[0]:
        shown += os.read(ours, 4096)
    os.close(ours)
    os.close(terminal)
    assert b"[y/N]" in shown
    assert (run.returncode, (tmp_path / "islab-out/grades.csv").exists()) == (code, not code)


@pytest.mark.octave
def test_a_package_installed_for_one_user_is_found(islab, tmp_path):
    """It is called signal, and the system's packages are out of sight."""
    home = tmp_path / "home"
    settings = "pkg global_list ~/none; pkg local_list ~/list;"
    solution = "function [a, b, c] = trend(y, p)\n{}[a, b, c] = fit_in_signal(y(:), p);\nend"
    write(home, {".octaverc": settings})
    write(tmp_path / "class", {"Ana/trend.m": solution.format("")})
    assert "signal package is missing" in islab(*GRADE, HOME=str(home)).stdout

    fields = ["Version: 9.0.0", "Date: 2020-01-01", "Author: -", "Maintainer: -", "Title: -"]
    package = {
        "packinfo/DESCRIPTION": "\n".join(["Name: signal", *fields, "Description: -\n"]),
        "fit_in_signal.m": "function [a, b, c] = fit_in_signal(y, p)\n"
        "A = (1:numel(y))' .^ (0:p); c = A \\ y; b = A * c; a = y - b;\nend",
    }
    write(home / "octave/signal-9.0.0", package)
    write(tmp_path / "class", {"Bob/trend.m": solution.format("pkg load signal\n")})
    script = "pkg prefix ~/octave ~/octave; pkg rebuild -local"
    octave = ["octave-cli", "--no-history", "--eval", script]
    subprocess.run(octave, env=os.environ | {"HOME": str(home)}, check=True)
    assert "is missing" not in islab(*GRADE, HOME=str(home)).stdout
    assert [row[1] for row in table(tmp_path / "islab-out/grades.csv")[1:]] == ["100", "100"]


@pytest.mark.skipif(sys.platform == "darwin", reason="macOS enforces no limit on memory")
def test_memory_is_limited(tmp_path):
    def succeeds(megabytes):
        code = f"x = b'x' * ({megabytes} << 20); import time; time.sleep(0.2)"
        command = sandbox.confine([sys.executable, "-c", code], tmp_path)
        return not subprocess.run(command, input=b"", capture_output=True).returncode

    sandbox = strongest_sandbox(10)
    assert (succeeds(100), succeeds(2200)) == (True, False)
