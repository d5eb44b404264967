"""The public surface, and the shape that docs/architecture.md describes."""

import ast
import inspect
import pickle
import subprocess
import sys
from pathlib import Path

import pytest

import islab

PACKAGE = Path(islab.__file__).parent
LAYERS = [
    {"_errors", "_files", "language"},
    {"models", "pages"},
    {"series", "octave"},
    {"plots"},
    {"drivers", "grading"},
    {"cli"},
]


@pytest.mark.parametrize("name", [n for n in islab.__all__ if n[0].islower()])
def test_every_argument_is_documented(name):
    routine = getattr(islab, name)
    for argument in inspect.signature(routine).parameters:
        assert f"\n    {argument}: " in inspect.getdoc(routine)


def test_imports_point_one_way():
    level = {name: n for n, names in enumerate(LAYERS) for name in names}
    for path in PACKAGE.glob("*/**/*.py"):
        own = path.relative_to(PACKAGE).parts[0]
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("islab."):
                used = node.module.split(".")[1]
                assert used == own or level[used] < level[own], f"{path} imports {node.module}"


def test_importing_loads_numpy_and_little_else():
    heavy = {"scipy", "matplotlib", "typer", "jinja2", "h5py", "oct2py"}
    script = f"import islab, sys; print({heavy} & sys.modules.keys())"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"


def test_a_result_survives_pickling_with_its_attributes():
    copy = pickle.loads(pickle.dumps(islab.holt([1, 3, 4, 8], 1, 1, 1)))
    assert (copy.xpred[0], copy.sse) == (12, 10)
