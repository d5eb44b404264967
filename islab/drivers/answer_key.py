"""The four labs' outputs on the 15 series, for an instructor to grade against."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import zip_longest
from pathlib import Path
from typing import Any

import numpy as np

from islab._errors import IslabError
from islab._files import write_file
from islab.drivers.lab import Lab
from islab.drivers.labs import lab_8a, lab_8b, lab_8c, lab_8d
from islab.drivers.output import csv_text, save_variables
from islab.drivers.stages import SHIPPED, Source
from islab.language import tr
from islab.octave.call import Call
from islab.series import find_numbered

Outputs = dict[str, Any]
# The outputs under the course's names, with the instructor's names for them; or why there are none.
Reply = tuple[Outputs, dict[str, str]] | str
Theirs = Mapping[str, Callable[..., Reply]]  # the instructor's routines, by name


def whose_series(data: Path) -> str:
    """Says which series are the instructor's: a key for the wrong ones looks just as good."""
    if own := [str(n) for n in SHIPPED if find_numbered(n, data)]:
        return tr("Your own series, from {data}: {own}.", data=data.resolve(), own=", ".join(own))
    if data != Path():
        raise IslabError(
            tr("{data} holds no series. Name them ST1.m to ST15.m, or .mat.", data=data)
        )
    return tr("All the series are the shipped ones.")


def write_answer_key(out: Path, data: Path, theirs: Theirs, notes: list[str]) -> Iterator[Path]:
    """ST<n>_<lab>.mat and .csv with the labs' defaults, and one line a series in summary.csv."""
    summary: list[Iterable[object]] = [
        ["nts", "N", "p", "P", "lambda2_v", "na", "lambda2", "p_8D", "P0_8D", "na_8D", "PQ"]
    ]
    for n in SHIPPED:
        source = Source(str(n), data=data, resume=False)
        p = source.default_degree()  # each lab follows from the one before, whatever was saved
        labs = [lab_8a(source, p), lab_8b(source, p), lab_8c(source, p), lab_8d(source)]
        found: dict[str, Outputs] = {lab.name: {} for lab in labs}
        for lab, reply in _replies(labs, theirs):
            if isinstance(reply, str):
                notes.append(
                    tr("ST{n}, lab {lab}, was left out: {why}", n=n, lab=lab.name, why=reply)
                )
                continue
            found[lab.name], names = reply
            outputs = {names.get(role, role): value for role, value in found[lab.name].items()}
            columns = [np.ravel(values).tolist() for values in outputs.values()]
            table = csv_text([outputs, *zip_longest(*columns, fillvalue="")])
            yield write_file(out / f"ST{n}_{lab.name}.csv", table)
            yield save_variables(outputs, out / f"ST{n}_{lab.name}.mat")
        summary.append([n, labs[0].series.y.size, p, *_headlines(found)])
    yield write_file(out / "summary.csv", csv_text(summary))


def _replies(labs: list[Lab], theirs: Theirs) -> Iterator[tuple[Lab, Reply]]:
    """Each lab's outputs, from the instructor's routine where there is one."""
    handed_on: Outputs = {}  # by the lab before, if it is not as islab has it
    for lab, taken in zip(labs, (None, "ysta", "v", None), strict=True):
        call = lab.calls[0]
        series, *numbers = call.args
        is_other = taken in handed_on
        series = handed_on[taken] if taken and is_other else series
        reply: Reply
        if call.name in theirs:
            if lab.name == "8D":  # islab's own bound on the order
                numbers[2] = call.result.PQ_grid.shape[1]
            reply = theirs[call.name](series, *numbers)
        elif is_other:
            reply = Call(call.routine, series, *numbers, **call.options).outputs, {}
        else:
            reply = lab.outputs, {}
        handed_on = {} if isinstance(reply, str) or reply[0] is lab.outputs else reply[0]
        yield lab, reply


def _headlines(found: dict[str, Outputs]) -> list[object]:
    def of(lab: str, role: str, summed: Callable[[Any], object]) -> object:
        """Empty where an instructor's routine has no such output."""
        return summed(found[lab][role]) if role in found[lab] else ""

    season = [of("8B", "P", int), of("8B", "v", lambda v: float(np.mean(v**2)))]
    noise = [of("8C", "theta_AR", np.size), of("8C", "lambda2", float)]
    chosen = [of("8D", "theta", lambda theta: theta.size - 1), of("8D", "P0", int)]
    return [*season, *noise, *chosen, of("8D", "theta_AR", np.size), of("8D", "PQ", float)]
