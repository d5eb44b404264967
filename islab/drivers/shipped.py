"""What comes with islab: listing the series, and copying the course material out."""

from collections.abc import Iterator
from pathlib import Path

from islab._errors import IslabError
from islab._files import bundled, write_file
from islab.drivers.stages import DEFAULT_OUT, SHIPPED, Source
from islab.language import tr
from islab.series import data_folder, is_shipped


def listing(data: Path) -> list[list[str]]:
    """The series that each number finds; a file that cannot be read says why in its row."""
    data = data_folder(data)  # or every row would say that it is none
    rows = [["nts", tr("series"), "N", tr("sampling"), tr("file")]]
    for n in SHIPPED:
        try:
            series = Source(str(n), data=data).raw()
        except IslabError as error:
            rows.append([str(n), "?", "", "", str(error)])
            continue
        sampling = tr("uniform") if series.t is None else tr("non-uniform")
        where = tr("shipped") if is_shipped(series.path) else str(series.path)
        rows.append([str(n), series.label, str(series.y.size), sampling, where])
    return rows


def export(folder: Path) -> Iterator[Path]:
    """Copy the twin, the data and the lab scripts, side by side as the twin's drivers expect."""
    for name in ("matlab_reference", "STdata", "labs"):
        for path in sorted(bundled(name).rglob("*")):
            inside = path.relative_to(bundled(name))
            litter = any(
                part.startswith((".", "__")) or part == DEFAULT_OUT.name for part in inside.parts
            )
            if path.is_file() and not litter:
                yield write_file(folder / name / inside, path.read_bytes())
