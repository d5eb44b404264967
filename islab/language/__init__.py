"""What islab says, in English or Romanian (internal).

The English text stands in the code and is its own key in the catalogue: the folder ro,
which has a file for each part of islab.
"""

import os
from collections.abc import Mapping
from functools import cache
from pathlib import Path

LANGUAGES = ("en", "ro")
_chosen: str | None = None
_options: Mapping[str, str] | None = None


def set_language(code: str | None) -> None:
    """Speak `code` from now on; None goes back to ISLAB_LANG."""
    global _chosen
    _chosen = code


def language() -> str:
    code = (_chosen or os.environ.get("ISLAB_LANG", ""))[:2].lower()
    return code if code in LANGUAGES else "en"


@cache
def catalogue(code: str) -> dict[str, str]:
    if code == "en":
        return {}
    import tomllib

    parts = sorted(Path(__file__).with_name(code).glob("*.toml"))
    return {
        english: translated
        for part in parts
        for english, translated in tomllib.loads(part.read_text(encoding="utf-8")).items()
    }


def tr(text: str, /, **values: object) -> str:
    """`text` in the current language, with its {placeholders} filled in."""
    translated = catalogue(language()).get(text, text)
    return translated.format(**values) if values else translated


def set_options(options: Mapping[str, str] | None) -> None:
    """Speak to a user of the command line, where these arguments go by these options' names."""
    global _options
    _options = options


def on_command_line() -> bool:
    return _options is not None


def named(argument: str) -> str:
    """What the user calls an argument: K in Python, and --horizon on the command line."""
    return (_options or {}).get(argument, argument)


def later(text: str) -> str:
    """Mark a constant for the catalogue; it goes through `tr` when it is shown."""
    return text
