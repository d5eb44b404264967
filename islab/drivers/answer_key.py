"""The four labs' outputs on the 15 series, for an instructor to grade against."""

from collections.abc import Iterable, Iterator
from itertools import zip_longest
from pathlib import Path

import numpy as np

from islab._errors import IslabError
from islab._files import write_file
from islab.drivers.labs import lab_8a, lab_8b, lab_8c, lab_8d
from islab.drivers.output import csv_text, save_mat
from islab.drivers.stages import SHIPPED, Source
from islab.language import tr
from islab.series import find_numbered


def whose_series(data: Path) -> str:
    """Says which series are the instructor's: a key for the wrong ones looks just as good."""
    if own := [str(n) for n in SHIPPED if find_numbered(n, data)]:
        return tr("Your own series, from {data}: {own}.", data=data.resolve(), own=", ".join(own))
    if data != Path():
        raise IslabError(f"{data} holds no series. Name them ST1.m to ST15.m, or .mat.")
    return tr("All the series are the shipped ones.")


def write_answer_key(out: Path, data: Path) -> Iterator[Path]:
    """ST<n>_<lab>.mat and .csv with the labs' defaults, and one line a series in summary.csv."""
    summary: list[Iterable[object]] = [
        ["nts", "N", "p", "P", "lambda2_v", "na", "lambda2", "p_8D", "P0_8D", "na_8D", "PQ"]
    ]
    for n in SHIPPED:
        source = Source(str(n), data=data, resume=False)
        p = source.default_degree()  # each lab follows from the one before, whatever was saved
        labs = [lab_8a(source, p), lab_8b(source, p), lab_8c(source, p), lab_8d(source)]
        for lab in labs:
            columns = [np.atleast_1d(values).tolist() for values in lab.outputs.values()]
            table = csv_text([lab.outputs, *zip_longest(*columns, fillvalue="")])
            yield write_file(out / f"ST{n}_{lab.name}.csv", table)
            yield save_mat(lab, out / f"ST{n}_{lab.name}.mat")
        a, b, c, d = (lab.outputs for lab in labs)
        chosen = [d["theta"].size - 1, d["P0"], d["theta_AR"].size, d["PQ"]]
        noise = [b["lambda2_v"], c["theta_AR"].size, c["lambda2"]]
        summary.append([n, a["ysta"].size, p, b["P"], *noise, *chosen])
    yield write_file(out / "summary.csv", csv_text(summary))
