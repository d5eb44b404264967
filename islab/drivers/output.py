"""A lab as text, as JSON and as files."""

import json
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from islab._errors import IslabError
from islab._files import mat_bytes, write_file
from islab.drivers.lab import Lab
from islab.drivers.stages import Source
from islab.language import tr
from islab.series import is_shipped


def provenance(source: Source) -> Iterator[str]:
    """Which files were read, and what was done to them on the way in."""
    for path in source.read:
        if path is None:
            yield tr("Read the standard input.")
        elif is_shipped(path):
            yield tr("Read {name}, shipped with islab.", name=path.name)
        else:
            yield tr("Read {path}.", path=path)
    yield from source.notes


def saved(paths: Iterable[Path]) -> list[str]:
    return [tr("Saved {path}.", path=path) for path in paths]


def counted(count: int, folder: Path) -> str:
    return printable(tr("Files written in {folder}: {count}.", folder=folder, count=count))


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    """Rows of numbers, to the last bit, and of our own words: nothing that needs quoting."""
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def as_text(lab: Lab, source: Source, written: list[Path]) -> str:
    return paragraphs(
        [lab.heading, *provenance(source)],
        aligned(list(lab.facts.items()), "<<"),
        aligned(lab.rows),
        lab.remarks,
        [
            tr("The winner and the runners-up, each degree with its best order:"),
            *aligned(lab.ranking),
        ]
        if lab.ranking
        else [],
        saved(written),
    )


def paragraphs(*blocks: Iterable[str]) -> str:
    return "\n\n".join(filter(None, ("\n".join(map(printable, block)) for block in blocks)))


def aligned(rows: Sequence[Sequence[str]], sides: str = "") -> list[str]:
    """Indented columns, each to the side given in `sides`, or to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    formats = [f"{sides[n : n + 1] or '>'}{width}" for n, width in enumerate(widths)]
    return [("  " + "  ".join(map(format, row, formats))).rstrip() for row in rows]


def printable(line: str) -> str:
    """A label must not be able to send commands to the terminal."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", line)


def in_ipython() -> bool:
    """Whether this is a notebook's kernel, or IPython in a terminal."""
    return "IPython" in sys.modules and sys.modules["IPython"].get_ipython() is not None


def as_json(outputs: dict[str, Any], source: Source) -> str:
    read = [str(path or "-") for path in source.read]
    return json.dumps(outputs | {"read": read}, ensure_ascii=False, default=lambda x: x.tolist())


def save_mat(lab: Lab, path: Path) -> Path:
    return save_variables(lab.outputs, path)


def save_variables(outputs: dict[str, Any], path: Path) -> Path:
    """The outputs as MATLAB variables: doubles, vectors as rows, dates as a cell of text."""
    if path.suffix.lower() != ".mat":
        raise IslabError(
            tr("--save writes a MAT file, so name it {name}.mat.", name=path.stem or "results")
        )

    def variable(value: object) -> object:
        if isinstance(value, dict):
            return {name: variable(each) for name, each in value.items()}
        if isinstance(value, str):
            return value
        array = np.asarray(value)
        return array.astype(object if array.dtype.kind == "U" else float)

    return write_file(path, mat_bytes({name: variable(x) for name, x in outputs.items()}))
