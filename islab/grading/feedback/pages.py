"""A student's feedback, as HTML."""

from functools import lru_cache

import numpy as np

from islab.grading.feedback import explanation
from islab.grading.marking.marks import Mark, Report
from islab.language import tr
from islab.pages import render
from islab.plots.difference import overlay
from islab.plots.sheet import Sheet
from islab.plots.style import png

_MOST_PLOTS = 2  # for one routine


def feedback_page(name: str, report: Report) -> str:
    return render(
        "grading/feedback/feedback.html", name=name, report=report, say=explanation, plots=_plots
    )


def _plots(mark: Mark) -> tuple[str, list[tuple[str, bytes]]]:
    """The public case that shows most, and its wrong vectors; or one right vector, if none is."""
    vectors = [
        (verdict.case, d)
        for verdict in mark.verdicts
        for d in verdict.differences
        if verdict.case.public and d.expected.size > 1 and d.found is not None
    ]
    chosen = [pair for pair in vectors if not pair[1].agrees] or vectors[:1]
    if not chosen:
        return "", []
    case, images = chosen[0][0], []
    for d in [d for each, d in chosen if each is case][:_MOST_PLOTS]:
        found = d.expected if d.agrees or d.found is None else d.found.ravel()[:2000]
        with np.errstate(over="ignore"):
            curves = (np.asarray(x, np.float32).tobytes() for x in (d.expected, found))
            images.append((d.name, _image(d.name, *curves, tr("reference"), tr("yours"))))
    return case.label, images


@lru_cache(maxsize=512)  # drawing takes longer than marking, and a class repeats itself
def _image(name: str, expected: bytes, found: bytes, *legend: str) -> bytes:
    ours, theirs = (np.frombuffer(x, np.float32).astype(np.float64) for x in (expected, found))
    sheet = Sheet("", [[lambda ax: overlay(name, ours, theirs, legend, ax)]])
    return png(sheet.draw(narrow=True), 130)
