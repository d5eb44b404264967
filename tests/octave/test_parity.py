"""Every output of every routine against the twin: as recorded, and live through oct2py."""

import inspect
import os
from runpy import run_path

import numpy as np
import pytest

import islab
from islab.octave.call import Call
from islab.octave.comparison import compare
from islab.octave.parity import judge
from islab.octave.records import RECORDS, TWIN, read_records, sources_hash

pytestmark = pytest.mark.filterwarnings("ignore::islab.IslabWarning")
ROUTINES = [
    name
    for name in islab.__all__
    if getattr(islab, name).__module__.startswith("islab.models")
    and name not in ("find_period", "forecast")  # Python only
]


@pytest.fixture(scope="module")
def calls():
    return run_path(str(TWIN / "record.py"))["every_call"]()


@pytest.fixture(scope="module")
def octave():
    if os.environ.get("CI") != "true":
        pytest.importorskip("oct2py")
    import oct2py

    oct2py.octave.addpath(str(TWIN))
    oct2py.octave.warning("off", "all", nout=0)
    yield oct2py.octave
    oct2py.octave.exit()


def disagreements(routine, calls, run):
    own = [call for call in calls if call.name == routine]
    assert own
    return [
        f"call {n}, {call.options.keys()}: {d.name} is off by {d.relative:.2g}"
        for n, (call, outputs) in enumerate(map(run, own))
        for d in judge(call, dict(zip(call.outputs, outputs, strict=True)))
        if not d.agrees
    ]


def test_the_records_are_fresh_and_small():
    assert read_records().sources == sources_hash(), "Run: python matlab_reference/record.py"
    assert RECORDS.stat().st_size <= 2_000_000


@pytest.mark.parametrize("routine", ROUTINES)
def test_against_the_records(routine, calls):
    assert not disagreements(routine, calls, read_records().find)


def test_the_records_serve_a_processor_whose_optimiser_stops_elsewhere():
    y = islab.load_series(12).y
    phi, theta, mu, *_ = islab.arma(y, 1, 1)
    moved = Call(islab.arma_predict, y, phi + 1e-6, theta - 1e-6, mu, 12)
    assert not disagreements("arma_predict", [moved], read_records().find)
    assert read_records().find(Call(islab.arma_predict, y + 1e-6, phi, theta, mu, 12)) is None


@pytest.mark.octave
@pytest.mark.parametrize("routine", ROUTINES)
def test_against_octave(routine, calls, octave):
    def run(call):
        args = [x if isinstance(x, str) else np.asarray(x, float) for x in call.matlab_args]
        args = [x if np.ndim(x) or isinstance(x, str) else float(x) for x in args]
        outputs = octave.feval(routine, *args, nout=len(call.outputs))
        outputs = outputs if len(call.outputs) > 1 else [outputs]
        given = np.atleast_2d(args[2 if routine == "interpolate" else 0])
        for output in outputs:  # a series comes back as it went in, row or column
            assert np.size(output) != given.size or np.shape(output) == given.shape
        return call, outputs

    assert not disagreements(routine, calls, run)


@pytest.mark.parametrize("routine", ROUTINES)
def test_the_twin_has_the_same_options(routine):
    source = (TWIN / f"{routine}.m").read_text(encoding="utf-8")
    for name in inspect.signature(getattr(islab, routine)).parameters:
        assert name in source.partition(")")[0] or f"'{name}'" in source


@pytest.mark.parametrize(
    ("expected", "found", "agrees"),
    [
        ([1e6, 0], [[1e6], [9e-4]], True),
        ([1e6, 0], [1e6, 2e-3], False),
        ([1e-12], [2e-12], False),
        (10**10, 10**10 + 1, False),
        ([1.0, 2], [1, np.nan], False),
        ([1.0, 1], 1, False),
        ([1.0], "1", False),
    ],
)
def test_what_counts_as_the_same(expected, found, agrees):
    assert compare("x", expected, found).agrees == agrees
