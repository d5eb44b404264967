"""What comes with islab: listing the series, and copying the course material out."""

from collections.abc import Iterator
from pathlib import Path

from islab._errors import IslabError
from islab._files import bundled, write_file
from islab.drivers.stages import SHIPPED, Source
from islab.language import tr


def listing(data: Path) -> list[list[str]]:
    """The series that each number finds; a file that cannot be read says why in its row."""
    if not data.is_dir():
        raise IslabError(f"{data} is not a folder. Give --data the folder with your series.")
    rows = [["nts", tr("series"), "N", tr("sampling"), tr("file")]]
    for n in SHIPPED:
        try:
            series = Source(str(n), data=data).raw()
        except IslabError as error:
            rows.append([str(n), "?", "", "", str(error)])
            continue
        sampling = tr("uniform") if series.t is None else tr("non-uniform")
        shipped = series.path is not None and series.path.parent == bundled("STdata")
        where = tr("shipped") if shipped else str(series.path)
        rows.append([str(n), series.label, str(series.y.size), sampling, where])
    return rows


def export(folder: Path) -> Iterator[Path]:
    """Copy the twin, the data and the lab scripts, side by side as the twin's drivers expect."""
    for name in ("matlab_reference", "STdata", "labs"):
        for path in sorted(bundled(name).rglob("*")):
            inside = path.relative_to(bundled(name))
            litter = any(
                part.startswith((".", "__")) or part == "islab-out" for part in inside.parts
            )
            if path.is_file() and not litter:
                yield write_file(folder / name / inside, path.read_bytes())
