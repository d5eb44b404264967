"""Labs 8A to 8D on one self-contained page."""

from islab._errors import IslabError
from islab.drivers import compare, verdicts
from islab.drivers.figures import sheet_of
from islab.drivers.lab import Lab
from islab.drivers.output import provenance
from islab.drivers.stages import Source
from islab.pages import render
from islab.plots.style import png

_OCTAVE_UP_TO = 2000  # samples: the twin is written for clarity, and takes minutes beyond


def report_page(source: Source, labs: list[Lab], *, figures: bool) -> str:
    series = source.raw()
    comparisons = _agreement(labs) if series.y.size <= _OCTAVE_UP_TO else []
    return render(
        "pages/report.html",
        series=series,
        read=list(provenance(source)),
        stages=[(lab, _images(lab) if figures else (None, None)) for lab in labs],
        comparisons=comparisons,
        conclusion=comparisons and verdicts.conclusion(comparisons),
    )


def _images(lab: Lab) -> tuple[bytes, bytes]:
    """For a wide screen or paper, and for a phone."""
    sheet = sheet_of(lab)._replace(title="")
    return png(sheet.draw()), png(sheet.draw(narrow=True), 150)


def _agreement(labs: list[Lab]) -> list[compare.Comparison]:
    """From the records if they hold these runs, else from Octave, else none."""
    for recorded in (True, False):
        try:
            return compare.with_twin(labs, recorded)
        except IslabError:
            continue
    return []
