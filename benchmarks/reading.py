"""Reading a long table, against pandas."""

from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd
from measure import Rows, at_most, seconds

import islab

ROWS = 438_240  # fifty years of hours


def hourly_dates() -> Rows:
    hours = pd.date_range("1970", periods=ROWS, freq="h")
    y = np.random.default_rng(0).normal(10, 8, ROWS).round(2)
    with TemporaryDirectory() as folder:
        path = Path(folder, "hourly.csv")
        pd.DataFrame({"date": hours, "y": y}).to_csv(path, index=False)
        series = islab.load_series(path)
        assert (series.y == y).all() and (series.dates == hours).all()
        ours = seconds(lambda: islab.load_series(path))
        theirs = seconds(lambda: pd.read_csv(path, parse_dates=["date"]))
    what = f"`load_series`, {ROWS:,} hourly ISO dates, over `pandas.read_csv` with `parse_dates`"
    yield at_most(what, ours, theirs, 10)
