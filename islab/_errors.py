"""The one error and the one warning that islab raises on purpose."""

import inspect
import warnings


class IslabError(ValueError):
    """Bad input. The message names the cause and the mend.

    It is a ValueError, so code that catches those catches this one too.

    See Also
    --------
    IslabWarning : For a result that is usable all the same.

    Examples
    --------
    >>> from islab import IslabError, seasonal
    >>> try:
    ...     seasonal([1, 2, 3])
    ... except IslabError as error:
    ...     print(error)
    ysta has too few samples: 3, and 4 are needed.
    """


class IslabWarning(UserWarning):
    """The result is usable, but was not obtained in the usual way.

    See Also
    --------
    IslabError : For input that gives no result.

    Examples
    --------
    To silence these warnings for a few lines:

    >>> import warnings
    >>> from islab import IslabWarning, stochastic
    >>> with warnings.catch_warnings(action="ignore", category=IslabWarning):
    ...     noise = stochastic([1, -1, 1, -1], 1)
    >>> noise.covariance
    'biased'
    """


def warn(message: str) -> None:
    """Warn, pointing at the user's line, however deep inside islab the cause was found."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith("islab."):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, IslabWarning, stacklevel=level)
