"""Where the shipped folders are, and the only way islab writes a file."""

import errno
import hashlib
import io
import os
from pathlib import Path
from typing import Any

from islab._errors import IslabError
from islab.language import later, tr

LEDGER = ".islab-written"
PACKAGE = Path(__file__).resolve().parent
_CAUSES = {
    errno.EACCES: later("Permission denied"),
    errno.EEXIST: later("File exists"),
    errno.EINVAL: later("Invalid argument"),
    errno.EISDIR: later("Is a directory"),
    errno.ENAMETOOLONG: later("File name too long"),
    errno.ENOENT: later("No such file or directory"),
    errno.ENOSPC: later("No space left on device"),
    errno.ENOTDIR: later("Not a directory"),
    errno.EROFS: later("Read-only file system"),
}


def bundled(folder: str) -> Path:
    """STdata, labs or matlab_reference: inside an installed wheel, or at the top of a checkout."""
    inside = PACKAGE / "_bundled"
    return (inside if inside.is_dir() else PACKAGE.parent) / folder


def write_file(path: Path, content: bytes | str) -> Path:
    """Write atomically, replacing only what islab itself wrote and nobody has edited since.

    Each folder keeps a ledger with the digests of what islab put there. Unlike a mark inside the
    file, that works for every format and notices edits. It is only appended to, so that runs in
    parallel cannot lose each other's lines.
    """
    data = content.encode("utf-8") if isinstance(content, str) else content
    ledger = path.parent / LEDGER
    scratch = path.parent / f".islab-{os.urandom(6).hex()}.tmp"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        known = ledger.read_bytes().splitlines() if ledger.exists() else []
        if path.exists():
            present = path.read_bytes()
            if present != data and _entry(path, present) not in known:
                raise IslabError(
                    tr(
                        "{path} exists, and islab did not write it or it was edited since. "
                        "Move it away or choose another destination.",
                        path=path,
                    )
                )
        if (entry := _entry(path, data)) not in known:
            with ledger.open("ab") as stream:
                stream.write(entry + b"\n")
        try:
            scratch.write_bytes(data)
            scratch.replace(path)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        raise IslabError(
            tr(
                "Cannot write {path}: {cause}. "
                "Close it if another program has it open, or choose another destination.",
                path=path,
                cause=cause_of(error),
            )
        ) from error
    return path


def cause_of(error: OSError) -> str:
    """Why the system refused, in the user's language if the cause is a common one."""
    return tr(_CAUSES.get(error.errno or 0) or error.strerror or str(error))


def mat_bytes(variables: dict[str, Any]) -> bytes:
    """A MAT file of these variables, with vectors as rows."""
    from scipy.io import savemat

    buffer: Any = io.BytesIO()
    savemat(buffer, variables, do_compression=True)
    return bytes(buffer.getvalue())


def _entry(path: Path, data: bytes) -> bytes:
    name = path.name.encode("unicode_escape")
    return hashlib.sha256(data).hexdigest().encode() + b"  " + name
