"""The one error and the one warning that islab raises on purpose."""

import warnings


class IslabError(ValueError):
    """Bad input. The message names the cause and the mend."""


class IslabWarning(UserWarning):
    """The result is usable, but was not obtained in the usual way."""


def warn(message: str) -> None:
    """Warn from a public routine, pointing at the line that called it."""
    warnings.warn(message, IslabWarning, stacklevel=3)
