"""The public surface, and the shape that docs/architecture.md describes."""

import inspect
import pickle
import pydoc
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

import islab


@pytest.mark.parametrize("name", [n for n in islab.__all__ if n[0].islower()])
def test_every_argument_is_documented(name):
    routine = getattr(islab, name)
    for argument in inspect.signature(routine).parameters:
        assert re.search(rf"^[\w, *]*\b{argument}\b[\w, ]*(:|$)", inspect.getdoc(routine), re.M)


def test_help_shows_the_call_and_the_outputs():
    shown = pydoc.render_doc(islab.seasonal, renderer=pydoc.plaintext)
    assert "seasonal(ysta,*,t=None,Ts=None,interp='spline'," in "".join(shown.split())
    outputs = shown.partition("Returns")[2]
    assert re.findall(r"^    (\w+) : ", outputs, re.M)[:4] == ["v", "yS", "P", "V"]


@pytest.mark.parametrize("name", ["trend", "seasonal", "stochastic", "ts_predict"])
def test_a_labs_help_is_ascii(name):
    """In a Windows console, `help` prints what the code page lacks as escapes, like \\u2212."""
    assert getattr(islab, name).__doc__.isascii()


def test_importing_loads_numpy_and_little_else():
    heavy = {"scipy", "matplotlib", "typer", "jinja2", "h5py", "oct2py"}
    script = f"import islab, sys; print({heavy} & sys.modules.keys())"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"


def test_a_result_survives_pickling_with_its_attributes():
    copy = pickle.loads(pickle.dumps(islab.holt([1, 3, 4, 8], 1, 1, 1)))
    assert (copy.xpred[0], copy.sse) == (12, 10)


def modules():
    return sorted(Path(islab.__file__).parent.rglob("*.py"))


def test_a_folder_fits_in_a_glance():
    sizes = Counter(path.parent for path in modules() if path.name != "__init__.py")
    assert max(sizes.values()) <= 12, sizes.most_common(1)


def test_no_source_file_is_named_like_a_test():
    assert not [path for path in modules() if re.search(r"^test_|_test$", path.stem)]


def test_a_class_name_has_one_meaning():
    sources = (path.read_text(encoding="utf-8") for path in modules())
    names = Counter(name for text in sources for name in re.findall(r"^class (\w+)", text, re.M))
    assert [name for name, count in names.items() if count > 1] == []
