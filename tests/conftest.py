import os
import shutil
import subprocess
import sysconfig

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")
os.environ["MPLBACKEND"] = "agg"
os.environ.pop("ISLAB_LANG", None)


@pytest.fixture
def command():
    return shutil.which("islab", path=sysconfig.get_path("scripts"))


@pytest.fixture
def islab(command, tmp_path):
    """Run the installed command in an empty folder, and insist on its exit code."""

    def run(*arguments, code=0, stdin="", **variables):
        done = subprocess.run(
            [command, *map(str, arguments)],
            cwd=tmp_path,
            input=stdin,
            env=os.environ | variables,
            capture_output=True,
            encoding="utf-8",
        )
        assert "Traceback" not in done.stderr, done.stderr
        assert done.returncode == code, done.stdout + done.stderr
        return done

    return run


def pytest_runtest_setup(item):
    if item.get_closest_marker("octave") and not shutil.which("octave-cli"):
        if os.environ.get("CI") == "true":
            pytest.fail("Octave is missing, and CI must test against the real one.")
        pytest.skip("Octave is not installed")
