"""Comparisons as text and as JSON."""

import json

import numpy as np

from islab.drivers.compare import Comparison
from islab.drivers.output import aligned
from islab.language import tr
from islab.models.inputs import Vector
from islab.octave.comparison import TOLERANCE


def details(comparison: Comparison) -> list[str]:
    """A line for each output."""
    header = [tr("output"), "Python", comparison.other, tr("largest difference"), tr("relative")]
    rows = [[*header, tr("position"), tr("verdict")]]
    for d in comparison.differences:
        measured = ["-", "-"] if d.gaps is None else [f"{d.largest:.2g}", f"{d.relative:.2g}"]
        where = "-" if d.worst is None else str(d.worst + 1)
        verdict = tr("shapes differ") if d.gaps is None else _verdict(d.agrees)
        if d.tolerance > TOLERANCE:
            verdict += f" (≤ {d.tolerance:.1g})" if d.agrees else f" (> {d.tolerance:.1g})"
        rows.append([d.name, _shape(d.expected), _shape(d.found), *measured, where, verdict])
    lines = aligned(rows, "<>>>>><") if comparison.differences else []
    if comparison.absent:
        lines.append(tr("Not there, so not compared: {names}.", names=", ".join(comparison.absent)))
    return lines


def overview(comparisons: list[Comparison]) -> list[str]:
    """A line for each run."""
    rows = [[tr("lab"), tr("series"), tr("outputs"), tr("relative"), tr("verdict")]]
    for c in comparisons:
        verdict = " ".join([_verdict(c.agrees), *(d.name for d in c.differences if not d.agrees)])
        count = str(len(c.differences))
        rows.append([c.lab.name, c.lab.series.name, count, f"{c.largest:.2g}", verdict])
    return aligned(rows, "<<>><")


def conclusion(comparisons: list[Comparison]) -> str:
    differences = [d for c in comparisons for d in c.differences]
    if failures := [failure for c in comparisons for failure in c.failures]:
        return tr("Octave could not run {failure}", failure="; ".join(failures[:3]))
    if wrong := sum(not d.agrees for d in differences):
        return tr("Outputs that differ: {wrong} of {n}.", wrong=wrong, n=len(differences))
    return tr(
        "All outputs agree ({n}); the largest difference is {largest:.2g} of an output's scale.",
        n=len(differences),
        largest=max(c.largest for c in comparisons),
    )


def as_json(comparisons: list[Comparison]) -> str:
    outputs = [
        {"lab": c.lab.name, "series": c.lab.series.name, "output": d.name, "agrees": d.agrees}
        | {"relative": d.relative if np.isfinite(d.relative) else None, "tolerance": d.tolerance}
        for c in comparisons
        for d in c.differences
    ]
    failures = [failure for c in comparisons for failure in c.failures]
    agrees = all(c.agrees for c in comparisons)
    how = comparisons[0].how
    return json.dumps({"agrees": agrees, "how": how, "outputs": outputs, "failures": failures})


def _verdict(agrees: bool) -> str:
    return tr("agrees") if agrees else tr("DIFFERS")


def _shape(array: Vector | None) -> str:
    return "-" if array is None else "x".join(map(str, array.shape or (1,)))
