"""Labs 8A to 8D on one self-contained page."""

from dataclasses import replace

from islab._errors import IslabError
from islab.drivers import compare, verdicts
from islab.drivers.figures import sheet_of
from islab.drivers.lab import Lab
from islab.drivers.labs import lab_8a, lab_8b, lab_8c, lab_8d
from islab.drivers.output import provenance
from islab.drivers.stages import Source
from islab.pages import render
from islab.plots.style import png

_OCTAVE_UP_TO = 2000  # samples: the twin is written for clarity, and takes minutes beyond


def report(
    source: Source,
    degree: int | None,
    method: str,
    period: int | None,
    order: int | None,
    horizon: int,
) -> str:
    """The stages follow from one another here, whatever earlier runs have saved."""
    series, read = source.raw(), list(provenance(source))
    source = replace(source, resume=False, notes=[])
    p = source.default_degree() if degree is None else degree
    labs = [
        lab_8a(source, p),
        lab_8b(source, p, method, period),
        lab_8c(source, p, order, method=method, period=period),
        lab_8d(source, horizon, method=method),
    ]
    sheets = [sheet_of(lab)._replace(title="") for lab in labs]
    images = [(png(sheet.draw()), png(sheet.draw(narrow=True), 150)) for sheet in sheets]
    comparisons = _agreement(labs) if series.y.size <= _OCTAVE_UP_TO else []
    return render(
        "pages/report.html",
        series=series,
        read=read,
        stages=list(zip(labs, images, strict=True)),
        comparisons=comparisons,
        conclusion=comparisons and verdicts.conclusion(comparisons),
    )


def _agreement(labs: list[Lab]) -> list[compare.Comparison]:
    """From the records if they hold these runs, else from Octave, else none."""
    for recorded in (True, False):
        try:
            return compare.with_twin(labs, recorded)
        except IslabError:
            continue
    return []
