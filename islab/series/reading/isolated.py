"""Running a compiled parser in a process of its own.

On a damaged file, SciPy's MAT reader, HDF5 and calamine may crash, loop, or allocate whatever size
the file claims. No `except` catches that, and it would take the user's session down with it.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar, cast

from islab._errors import IslabError
from islab.language import language, later, named, set_language, set_options, tr
from islab.series import limits

T = TypeVar("T")

_CHILD = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"
_MEND = later("Save the series alone in a new file, or export it as CSV.")


def isolated(reader: Callable[..., T], *arguments: object) -> T:
    """`reader(*arguments)`, where any kind of failure is an IslabError."""
    try:
        child = subprocess.run(
            [sys.executable, "-c", _CHILD, *map(str, sys.path)],
            input=pickle.dumps((reader, arguments, language(), {"sheet": named("sheet")})),
            capture_output=True,
            timeout=limits.PARSER_SECONDS,
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},  # each thread reserves memory
        )
    except subprocess.TimeoutExpired:
        fault = tr("reading it takes over {seconds} s.", seconds=limits.PARSER_SECONDS)
        raise IslabError(f"{fault} {tr(_MEND)}") from None
    if child.returncode:
        raise _damaged("")
    result = pickle.loads(child.stdout)
    if isinstance(result, IslabError):
        raise result
    return cast(T, result)


def serve() -> None:
    """The child's side: one call from standard input, its outcome to standard output."""
    if sys.platform == "linux":  # the others do not enforce it
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with suppress(ValueError):  # a lower limit is in force already
            resource.setrlimit(resource.RLIMIT_AS, (limits.PARSER_BYTES, limits.PARSER_BYTES))
    answer, sys.stdout = sys.stdout.buffer, sys.stderr
    reader, arguments, code, options = pickle.load(sys.stdin.buffer)
    set_language(code)
    set_options(options)
    try:
        result = reader(*arguments)
    except IslabError as error:
        result = error
    except ImportError as error:
        result = IslabError(
            tr("its reader is not installed ({cause}). Install islab again.", cause=error)
        )
    except Exception as error:
        cause = f"{type(error).__name__}: {error}"
        result = _damaged(f" ({cause:.100})")
    pickle.dump(result, answer)
    answer.flush()


def _damaged(cause: str) -> IslabError:
    fault = tr("it is damaged, or too large to unpack{cause}.", cause=cause)
    return IslabError(f"{fault} {tr(_MEND)}")
