import os
import shutil

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")
os.environ["MPLBACKEND"] = "agg"
os.environ.pop("ISLAB_LANG", None)


def pytest_runtest_setup(item):
    if item.get_closest_marker("octave") and not shutil.which("octave-cli"):
        if os.environ.get("CI") == "true":
            pytest.fail("Octave is missing, and CI must test against the real one.")
        pytest.skip("Octave is not installed")
