"""A student's feedback, as HTML."""

from functools import lru_cache

import numpy as np

from islab.grading.feedback import explanation
from islab.grading.feedback.listing import listings
from islab.grading.marking.marks import Mark, Report
from islab.language import language, tr
from islab.pages import render

_MOST_PLOTS = 2  # for one routine


def feedback_page(name: str, report: Report) -> str:
    return render(
        "grading/feedback/feedback.html",
        name=name,
        report=report,
        say=explanation,
        plots=_plots,
        listings=listings,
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
    if not chosen or mark.is_hint:
        return "", []
    case, images = chosen[0][0], []
    for d in [d for each, d in chosen if each is case][:_MOST_PLOTS]:
        found = d.expected if d.agrees or d.found is None else d.found.ravel()[:2000]
        with np.errstate(over="ignore"):
            curves = (np.asarray(x, np.float32).tobytes() for x in (d.expected, found))
            name, first = mark.routine.spelling(d.name), explanation.first_position(mark)
            images.append((name, _image(name, first, language(), *curves)))
    return explanation.label(mark, case), images


@lru_cache(maxsize=512)  # drawing takes longer than marking, and a class repeats itself
def _image(name: str, first: int, _language: str, expected: bytes, found: bytes) -> bytes:
    from islab.plots.difference import overlay_png

    legend = tr("reference"), tr("yours")
    ours, theirs = (np.frombuffer(x, np.float32).astype(np.float64) for x in (expected, found))
    return overlay_png(name, ours, theirs, legend, first)
