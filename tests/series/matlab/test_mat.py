import contextlib
import io
import os
import random
import subprocess
from pathlib import Path

import h5py
import numpy as np
import pytest
import scipy.io
from scipy.io.matlab import MatlabObject

from islab._errors import IslabError
from islab.series import load_series, read_variables
from islab.series.matlab.mat import read_mat
from islab.series.matlab.octave_text import read_octave_text
from islab.series.reading.isolated import isolated

# Written by real MATLAB, versions 4.2 to 7.4, on Solaris (big-endian) and Linux.
SCIPY_FILES = Path(scipy.io.matlab.__file__).parent / "tests" / "data"
needs_files = pytest.mark.skipif(not SCIPY_FILES.is_dir(), reason="SciPy came without its tests")
THETA = np.pi / 4 * np.arange(9)[None, :]
MATRIX = [[1, 2, 3, 4, 5], [2, 0, 0, 0, 0], [3, 0, 0, 0, 0]]


def saved(variables, **options):
    scipy.io.savemat(stream := io.BytesIO(), variables, **options)
    return stream.getvalue()


@needs_files
@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("testdouble", THETA),
        ("testmatrix", np.array(MATRIX)),
        ("testsparse", np.array(MATRIX)),
        ("testminus", np.array([[-1]])),
        ("teststring", '"Do nine men interpret?" "Nine men," I nod.'),
        ("teststringarray", "one  \ntwo  \nthree"),
        ("teststructarr", [{"one": [[1]], "two": [[2]]}, {"one": "number 1", "two": "number 2"}]),
        ("testcellnest", [[[1]], [[[2]], [[3]], [[[4]], [[5]]]]]),
        ("testcomplex", None),
        ("test3dmatrix", None),
        ("testfunc", None),
    ],
)
def test_files_from_real_matlab(name, value):
    paths = list(SCIPY_FILES.glob(f"{name}_*.mat"))
    assert paths
    for path in paths:
        found = read_mat(path.read_bytes())[name]
        np.testing.assert_equal(found, value)
        assert not isinstance(found, np.ndarray) or found.dtype == np.float64


@needs_files
@pytest.mark.parametrize("name", ["double_4.2c_SOL2", "double_6.1_SOL2", "hdf5_7.4_GLNX86"])
def test_each_version_is_recognised(name):
    assert load_series(SCIPY_FILES / f"test{name}.mat").y.tolist() == THETA[0].tolist()


def test_integers_in_a_struct(load):
    data = {"y": np.array([200, 100, 250], np.uint8), "Ts": 2, "label": "Preț"}
    series = load(saved({"data": data, "other": [1.0, 2.0]}, do_compression=True), "a.mat")
    assert ((2 * series.y).tolist(), series.ntime.tolist()) == ([400, 200, 500], [0, 2, 4])
    assert (series.variable, series.label) == ("data.y", "Preț")


def test_an_unreadable_y_is_not_replaced_by_another_vector(refusal):
    assert "y is not an array of real" in refusal(saved({"y": [1j, 2], "x": [1, 2]}), "a.mat")


def iddata(**fields):
    record = np.empty((1, 1), [(name, object) for name in fields])
    for name, value in fields.items():
        if isinstance(value, list):
            items, value = value, np.empty((len(value), 1), object)
            for n, item in enumerate(items):
                value[n, 0] = item
        record[name][0, 0] = value
    return saved({"Y": MatlabObject(record, "iddata")})


def test_iddata_with_channels(load, refusal):
    content = iddata(
        OutputData=[np.array([[1.0, 10], [2, 20], [3, 30]])],
        OutputName=["rain", "flow"],
        OutputUnit=["mm", "m3/s"],
        Ts=[0.5],
        Tstart=[np.empty((0, 0))],
        TimeUnit="days",
    )
    assert "--column: 1 'rain', 2 'flow'" in refusal(content, "a.mat")
    series = load(content, "a.mat", column="flow")
    assert (series.y.tolist(), series.ntime.tolist()) == ([10, 20, 30], [0.5, 1, 1.5])
    assert (series.label, series.yunit, series.unit) == ("flow", "m3/s", "Time [days]")


def test_iddata_with_its_own_instants(load):
    t = np.array([[0.0], [1], [3]])
    content = iddata(OutputData=[t + 5], Ts=[np.empty((0, 0))], SamplingInstants=[t])
    assert load(content, "a.mat").t.tolist() == [0, 1, 3]


def test_version_73_with_structs_cells_and_text(tmp_path):
    path = tmp_path / "a.mat"
    with h5py.File(path, "w", userblock_size=512) as file:

        def put(name, kind, data, **attributes):
            file[name] = data
            file[name].attrs.update(MATLAB_class=np.bytes_(kind), **attributes)
            return file[name].ref

        put("s/m", "int16", np.array([[1, 2, 3], [4, 5, 6]], ">i2").T)
        put("s/none", "double", np.zeros(2, np.uint64), MATLAB_empty=1)
        text = put("#refs#/a", "char", np.array([[ord(c)] for c in "Preț"], np.uint16))
        put("c", "cell", np.array([[text]], h5py.ref_dtype))
        put("when", "datetime", np.ones((6, 1), np.uint32), MATLAB_object_decode=3)
        file["runs/name"] = np.array([[text], [text]], h5py.ref_dtype)
    with path.open("r+b") as stream:
        stream.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")
    expected = {
        "s": {"m": np.array([[1, 2, 3], [4, 5, 6]]), "none": np.empty((0, 0))},
        "c": ["Preț"],
        "when": None,
        "runs": [{"name": "Preț"}] * 2,
    }
    np.testing.assert_equal(read_variables(path), expected)


@pytest.mark.octave
def test_what_octave_saves(tmp_path):
    script = """
        y = [0.1 1/3 NaN; -Inf 5 6]; r = 0:0.5:2; k = int16([1 2; 3 4]); b = true; e = []; n = '';
        label = sprintf('a\\n# name: y\\n# type: scalar\\n'); z = [1i 2]; cube = ones(2, 2, 2);
        s.x = single([1; 2]); s.c = {1, 'two'; [], {3}}; runs = struct('p', {1, 2}); w = 7;
        save text.mat; save -v7 v7.mat; save -v4 v4.mat y; save -binary own.mat y
        save -ascii -double plain.mat r
        f = @(x) x + w; save handle.mat f r
    """
    subprocess.run(["octave-cli", "--norc", "--eval", script], cwd=tmp_path, check=True)
    text = read_variables(tmp_path / "text.mat")
    np.testing.assert_equal(text, read_variables(tmp_path / "v7.mat"))
    np.testing.assert_equal(text["y"], [[0.1, 1 / 3, np.nan], [-np.inf, 5, 6]])
    np.testing.assert_equal(text["y"], read_variables(tmp_path / "v4.mat")["y"])
    assert list(read_variables(tmp_path / "handle.mat")) == ["f", "r"]
    assert load_series(tmp_path / "plain.mat").y.tolist() == [0, 0.5, 1, 1.5, 2]
    with pytest.raises(IslabError, match="-v7"):
        load_series(tmp_path / "own.mat")

    rng, content = random.Random(1), (tmp_path / "text.mat").read_bytes()
    for _ in range(500):
        at, piece = rng.randrange(len(content)), rng.choice([b"", b"-", b"9" * 30, b"\n", b"\xff"])
        with contextlib.suppress(IslabError):
            read_octave_text(content[:at] + piece + content[at + rng.randrange(9) :])


def test_a_truncated_file(refusal):
    assert "damaged" in refusal(saved({"y": np.arange(99.0)})[:-50], "a.mat")


def test_a_parser_that_dies_is_an_error():
    with pytest.raises(IslabError, match="damaged"):
        isolated(os._exit, 1)
