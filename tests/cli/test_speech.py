"""Errors and warnings in Romanian, the parser's own among them."""

import re
import sys

import pytest

from islab.cli import main
from islab.language import set_language

ENGLISH = re.compile(r"\b(?:the|is|no|not|such|must|missing|invalid|requires|error|got)\b", re.I)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("8A 99", "Nu există seria 99"),
        ("8A absent.csv", "absent.csv"),
        ("8A 2 --degree 500", "--degree trebuie să fie între 0 și 143"),
        ("8C 2 --order 500", "--order trebuie"),
        ("8D 2 --max-order 500", "--max-order trebuie"),
        ("8C 7 --order 26 --no-plot", "Avertisment: "),
        # These are typer's, and a new release of it may word them differently.
        ("8E 2", "Nu există comanda '8E'"),
        ("8A 2 --degre 3", "Nu există opțiunea --degre"),
        ("8A 2 --degree x", "'x' nu este un număr întreg"),
        ("8B 2 --xi 0,3", "zecimalele se scriu cu punct"),
        ("8B 2 --method mine", "'mine' nu se află printre"),
        ("8A 2 3", "Argumente în plus: 3"),
        ("export", "Lipsește argumentul"),
    ],
)
def test_it_is_all_in_romanian(line, words, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "argv", ["islab", *line.split(), "--lang", "ro"])
    with pytest.raises(SystemExit):
        main()
    set_language(None)
    said = capsys.readouterr().err.replace(str(tmp_path.resolve()), "")
    assert words in said
    assert not ENGLISH.findall(said), said
