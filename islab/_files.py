"""Where the shipped folders are, and the only way islab writes a file."""

import hashlib
import io
import os
from pathlib import Path
from typing import Any

from islab._errors import IslabError

LEDGER = ".islab-written"
PACKAGE = Path(__file__).resolve().parent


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
                    f"{path} exists, and islab did not write it or it was edited since. "
                    "Move it away or choose another destination."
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
            f"Cannot write {path}: {error.strerror}. "
            "Close it if another program has it open, or choose another destination."
        ) from error
    return path


def mat_bytes(variables: dict[str, Any]) -> bytes:
    """A MAT file of these variables, with vectors as rows."""
    from scipy.io import savemat

    buffer: Any = io.BytesIO()
    savemat(buffer, variables, do_compression=True)
    return bytes(buffer.getvalue())


def _entry(path: Path, data: bytes) -> bytes:
    name = path.name.encode("unicode_escape")
    return hashlib.sha256(data).hexdigest().encode() + b"  " + name
