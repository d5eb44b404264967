"""A stochastic may return theta_AR with its leading 1, though the course's has none.

A ts_predict that is written for the course's stochastic is right, and must not pay for that.
"""

import re

from islab.grading.collect.solutions import Files

_CALL = re.compile(rb"(?m)^(?![ \t]*function\b)(.*= *)((?:\w+\.)*stochastic)\(")
_WRAPPED = {".m": rb"\1islab_without_one(@\2, ", ".py": rb"\1islab_without_one(\2, "}


def without_the_one(files: Files) -> Files:
    """The files, with that 1 dropped wherever they call stochastic. The harnesses drop it."""
    return {
        path: _CALL.sub(_WRAPPED[path.suffix], code) if path.suffix in _WRAPPED else code
        for path, code in files.items()
    }
