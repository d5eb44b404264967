import ast
import json
import re
from pathlib import Path
from string import Formatter

import islab
from islab.language import catalogue

PACKAGE = Path(islab.__file__).parent


def texts():
    """Every literal given to `tr` or `later`, and the captions of the shipped series."""
    for path in sorted(PACKAGE.rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            called = getattr(getattr(node, "func", None), "id", None)
            if called in ("tr", "later") and isinstance(node.args[0], ast.Constant):
                yield node.args[0].value
    for path in sorted(PACKAGE.rglob("*.html")):
        yield from re.findall(r'\btr\("([^"]*)"', path.read_text(encoding="utf-8"))
    for series in map(islab.load_series, range(1, 16)):
        yield from (series.label, series.unit, series.yunit)


def fields(text):
    return {(name, form) for _, name, form, _ in Formatter().parse(text) if name}


def test_no_entry_is_missing_or_left_over():
    assert catalogue("ro").keys() == set(texts())


def test_translations_keep_their_fields_and_use_the_right_letters():
    for english, romanian in catalogue("ro").items():
        assert fields(english) == fields(romanian), english
        assert not set(romanian) & set("şţŞŢ"), "ș and ț take a comma, not a cedilla"


def test_a_lab_speaks_romanian_but_json_does_not_change(islab):
    said = islab("8B", 2, "--no-plot", ISLAB_LANG="ro").stdout
    assert "componenta sezonieră" in said
    assert said == islab("8B", 2, "--no-plot", "--lang", "ro").stdout
    both = [islab("8D", 2, "--no-plot", "--json", "--lang", code).stdout for code in ("en", "ro")]
    assert json.loads(both[0]) == json.loads(both[1])
