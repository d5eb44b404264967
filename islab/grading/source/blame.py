"""Telling a student's own error from one that may be Octave's fault."""

from collections.abc import Mapping
from pathlib import PurePosixPath

from islab.grading.source.dialect import beyond_octave
from islab.octave.session import Failure


def attributed(
    failure: Failure, files: Mapping[PurePosixPath, bytes], own: PurePosixPath
) -> Failure:
    """`failure`, of the kind "dialect" or "toolbox" where it may not be the student's fault.

    `files` are as the student wrote them, in UTF-8, and `own` is the one that was called.
    """
    if failure.kind not in ("error", "syntax"):
        return failure
    named = [path for path in files if failure.message.startswith(f"{path.name}:")]
    if any(beyond_octave(files[path].decode()) for path in named or [own]):
        return Failure("dialect", failure.message)
    return failure
