import warnings

import pytest

from islab import IslabWarning, forecast


@pytest.fixture
def quiet_forecast():
    """`forecast`, for tests that look at what was set aside in the result."""

    def run(*arguments, **options):
        with warnings.catch_warnings(action="ignore", category=IslabWarning):
            return forecast(*arguments, **options)

    return run
