"""Record what a release offers, and what its users have stored, for test_released.py.

    PYTHON tests/released/record.py

PYTHON is the interpreter in which the release is installed. This writes two files beside itself,
named after the version: the surface as JSON, and the users' files as a zip. A zip keeps their
bytes and their ledger, which git would convert and ignore. A record is never made again.

0.1.0 is commit 735f51d.
"""

import contextlib
import inspect
import io
import json
import pickle
import shutil
import sys
import tempfile
import warnings
import zipfile
from importlib.metadata import entry_points
from pathlib import Path
from unittest import mock

import numpy as np
import typer.core

import islab

Y = [3, 7, 4, 1, 4, 9, 5, 3, 6, 10, 8, 4, 7, 12, 9, 6]
SALES = "month,sales\n" + "".join(
    f"{2020 + n // 12}-{n % 12 + 1:02},{100 + 2 * n + 20 * (n % 4) + n * n % 7}\n"
    for n in range(36)
)
WITH_JSON = [
    *(f"{lab} sales.csv" for lab in ("8A", "8B", "8C", "8D", "smooth", "forecast")),
    "8B 15",
    "8D 4",
    "forecast 4",
    "8C sales.csv --order 1 --ma-order 1",
    "smooth sales.csv --period 4",
    "arma sales.csv --max-order 1",
    "compare 8B 2 --recorded",
]
RUBRIC = """\
total = 10
tolerance = 1e-9

[trend]
points = 30
tolerance = 1e-3

[seasonal]
points = 10

[ts_predict]
same_choice = true
"""
# Off by 1e-5, so that it is right only under the rubric's tolerance.
SOLUTION = """\
import numpy as np

def trend(y, p):
    t = np.arange(1, len(y) + 1)
    curve = np.polynomial.Polynomial.fit(t, y, p)
    theta = np.pad(curve.convert().coef, (0, p))[: p + 1]
    return (y - curve(t)) * 1.00001, curve(t), theta
"""
GRADE = "grade class --routines trend,seasonal --rubric rubric.toml --out marks"


def run(line):
    """What the `islab` command prints, run in this process. It must succeed."""
    [command] = entry_points(group="console_scripts", name="islab")
    printed = io.StringIO()
    with mock.patch("sys.argv", ["islab", *line.split()]), contextlib.redirect_stdout(printed):
        try:
            command.load()()
        except SystemExit as stop:
            assert not stop.code, f"islab {line}: exit code {stop.code}"
    return printed.getvalue()


def results():
    """A result of each public function that computes something, and a series."""
    return {
        "trend": islab.trend(Y, 1),
        "seasonal": islab.seasonal(islab.trend(Y, 1).ysta, method="combined", y=Y),
        "schuster": islab.schuster(Y),
        "interpolate": islab.interpolate([1, 2, 4], [0, 3, 1], [3]),
        "stochastic": islab.stochastic([1, -1, 1, -1], 1, covariance="unbiased"),
        "levinson_durbin": islab.levinson_durbin([4, 2, 1], 2),
        "ar_free_response": islab.ar_free_response(Y, [0.5]),
        "ts_predict": islab.ts_predict(Y, 2, 2, 3),
        "moving_average": islab.moving_average(Y, 3),
        "exp_smoothing": islab.exp_smoothing(Y),
        "holt": islab.holt(Y),
        "holt_winters": islab.holt_winters(Y, 4),
        "arma": islab.arma(Y, 1, 1),
        "ma": islab.ma(Y, 1),
        "arma_predict": islab.arma_predict(Y, [0.5], [], 6),
        "find_period": islab.find_period(Y),
        "forecast": islab.forecast(Y, 2),
        "Series": islab.Series(y=Y, dates=np.arange("2020-01", "2021-05", dtype="M8[M]")),
    }


def signatures():
    """For each function, its parameters' kinds and defaults, in their order."""
    functions = {name: getattr(islab, name) for name in islab.__all__ if name.islower()}
    functions["Series"] = islab.Series
    for name, method in inspect.getmembers(islab.Series, inspect.isfunction):
        if not name.startswith("_"):
            functions[f"Series.{name}"] = method
    return {
        name: {
            each.name: {"kind": each.kind.name, "default": _default(each)}
            for each in inspect.signature(function).parameters.values()
        }
        for name, function in functions.items()
    }


def _default(parameter):
    return None if parameter.default is parameter.empty else repr(parameter.default)


def outline(result):
    """A result's type, the outputs that it unpacks to, and the types of its public attributes."""
    names = [name for name in dir(result) if not name.startswith("_")]
    is_ours = type(result).__module__.startswith("islab")
    return {
        "type": type(result).__name__,
        "fields": list(getattr(result, "_fields", [])),
        "attributes": {name: type(getattr(result, name)).__name__ for name in names if is_ours},
    }


def commands():
    """For each command, its arguments by their place and its options by each spelling."""
    with mock.patch.object(typer.core.TyperGroup, "main", autospec=True, return_value=0) as main:
        run("--help")
    return dict(_commands("islab", main.call_args.args[0]))


def _commands(name, command):
    described, place = {}, 0
    for each in command.params:
        spellings = [*each.opts, *each.secondary_opts]
        if each.param_type_name == "argument":
            place += 1
            spellings = [f"argument {place}"]
        for spelling in spellings:
            described[spelling] = {
                "values": 0 if getattr(each, "is_flag", False) else each.nargs,
                "required": each.required,
                "repeats": each.multiple,
                "choices": list(getattr(each.type, "choices", [])),
                "default": None if each.default is None else str(each.default),
            }
    yield name, described
    for word, subcommand in getattr(command, "commands", {}).items():
        yield from _commands(f"{name} {word}", subcommand)


def json_keys(line):
    """The type at each path in a command's JSON. sales.csv is written to the current folder."""
    Path("sales.csv").write_text(SALES, encoding="utf-8")
    return dict(_paths("", json.loads(run(f"{line} --json --no-plot"))))


def _paths(path, value):
    kind = type(value).__name__
    yield path, "number" if kind in ("int", "float") else kind
    if isinstance(value, dict):
        for key, each in value.items():
            yield from _paths(f"{path}/{key}", each)
    elif isinstance(value, list):
        for each in value:
            yield from _paths(f"{path}[]", each)


def resumed(series):
    """The saved stages that lab 8C reads, and the white noise that it finds."""
    outputs = json.loads(run(f"8C {series} --json --no-plot"))
    return {"stages": [Path(path).name for path in outputs["read"][1:]], "e": outputs["e"]}


def store_what_users_store():
    """Fill the current folder. The degree and the period are ones that no default would give."""
    texts = {"sales.csv": SALES, "rubric.toml": RUBRIC, "class/Student/trend.py": SOLUTION}
    for name, text in texts.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text, encoding="utf-8")
    for series in ("2", "15", "sales.csv"):
        run(f"8A {series} --degree 3 --no-plot")
        run(f"8B {series} --period 5 --no-plot")
        Path(f"8C of {series}.json").write_text(json.dumps(resumed(series)), encoding="utf-8")
    run("8D 4 --no-plot --save islab-out/saved.mat")
    Path("results.pickle").write_bytes(pickle.dumps(results()))

    run(GRADE)
    run("reference --out key")
    run("export course")
    kept = {"marks/grades.csv": "grades.csv", "course/labs/ISLAB_8B.py": "ISLAB_8B.py"}
    kept |= {f"key/ST4_{lab}.mat": f"key_{lab}.mat" for lab in ("8A", "8B", "8C", "8D")}
    for path, name in kept.items():
        Path(path).rename(name)
    for folder in ("marks", "key", "course"):
        shutil.rmtree(folder)


def main():
    record = Path(__file__).resolve().with_name(f"{islab.__version__}.json")
    if record.exists():
        sys.exit(f"{record.name} exists, and what was released does not change.")
    warnings.simplefilter("ignore", islab.IslabWarning)
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        surface = {
            "names": islab.__all__,
            "signatures": signatures(),
            "results": {name: outline(result) for name, result in results().items()},
            "commands": commands(),
            "json": {line: json_keys(line) for line in WITH_JSON},
        }
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        store_what_users_store()
        with zipfile.ZipFile(record.with_suffix(".zip"), "w", zipfile.ZIP_DEFLATED) as archive:
            for path in sorted(Path().rglob("*")):
                archive.write(path)
    record.write_text(_lines(surface) + "\n", encoding="utf-8")


def _lines(value, depth=0):
    """JSON with a line for each parameter, option or key."""
    if depth == 3 or not isinstance(value, dict) or not value:
        return json.dumps(value)
    indent = "\n" + " " * depth
    items = [
        f"{indent} {json.dumps(key)}: {_lines(each, depth + 1)}" for key, each in value.items()
    ]
    return "{" + ",".join(items) + indent + "}"


if __name__ == "__main__":
    main()
