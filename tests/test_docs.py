"""Run each page's examples in order, in one empty folder.

`sh` blocks are commands: Octave is hidden from them unless their comment says "needs Octave", and
they must succeed unless it says "exit code N". `console` blocks are commands after a $, each with
what it prints. `pycon` blocks are doctests, `matlab` blocks run in the exported twin, and a block
with a name after its language is a file. Other `toml` blocks must parse, and `text` blocks are
only shown.
"""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys
import textwrap
import tomllib
from pathlib import Path

import pytest
from classmates import files, write

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"^ *```(\w+) ?(\S*)\n(.*?)^ *```", re.MULTILINE | re.DOTALL)


def blocks(page):
    found = BLOCK.findall(page.read_text(encoding="utf-8"))
    return [(kind, name, textwrap.dedent(text)) for kind, name, text in found]


def example(page):
    octave = any(kind == "matlab" or "needs Octave" in text for kind, _, text in blocks(page))
    return pytest.param(page, id=page.stem, marks=[pytest.mark.octave] * octave)


@pytest.fixture
def moodle_download(tmp_path, tmp_path_factory):
    uploads = tmp_path_factory.mktemp("uploads")
    write(uploads / "Ana Pop_1_assignsubmission_file", files("py"))
    write(uploads / "Ion Dinu_2_assignsubmission_file", files("m"))
    shutil.make_archive(tmp_path / "submissions", "zip", uploads)
    sheet = "Identifier,Full name,Grade,Maximum Grade,Feedback comments\nParticipant 1,Ana Pop,,10,"
    write(tmp_path, {"grading.csv": sheet})


def run_command(line, islab):
    program, *arguments = shlex.split(line, comments=True)
    if program == "islab":
        code = re.search(r"exit code (\d)", line)
        hidden = {} if "needs Octave" in line else {"OCTAVE_EXECUTABLE": os.devnull}
        return islab(*arguments, code=int(code[1]) if code else 0, **hidden).stdout
    assert program == "python", line
    return subprocess.check_output([sys.executable, *arguments], input="2\n", encoding="utf-8")


def check_session(text, islab):
    """What is printed must be what the page shows, where ... stands for anything."""
    for step in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
        line, _, shown = step.partition("\n")
        printed = run_command(line, islab).replace(os.sep, "/")
        assert doctest.OutputChecker().check_output(shown, printed, doctest.ELLIPSIS), printed


@pytest.mark.parametrize("page", [example(page) for page in PAGES if blocks(page)])
def test_the_examples_run(page, islab, tmp_path, monkeypatch, moodle_download):
    monkeypatch.chdir(tmp_path)
    for kind, name, text in blocks(page):
        if name:
            write(tmp_path, {name: text})
        elif kind == "pycon":
            test = doctest.DocTestParser().get_doctest(text, {}, page.name, None, 0)
            assert not doctest.DocTestRunner(verbose=False).run(test).failed
        elif kind == "matlab":
            script = "set(0, 'DefaultFigureVisible', 'off');\n" + text
            octave = ["octave-cli", "--norc", "--no-history", "--eval", script]
            subprocess.run(octave, cwd="course/matlab_reference", check=True)
        elif kind == "sh":
            for line in text.splitlines():
                run_command(line, islab)
        elif kind == "console":
            check_session(text, islab)
        elif kind == "toml":
            assert tomllib.loads(text)
        elif kind != "text":
            # Installing: CI runs the README's test command, so only the lab is left to try.
            assert kind in ("bash", "powershell")
            for line in re.findall(r"&& (islab .*)", text):
                run_command(line, islab)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_the_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]+)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        assert (page.parent / target).exists(), target
        if anchor:
            text = (page.parent / target).read_text(encoding="utf-8")
            headings = re.findall(r"^#+ (.*)", text.lower(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", each).replace(" ", "-") for each in headings]
