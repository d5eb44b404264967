"""What islab says, in English or Romanian (internal).

The English text stands in the code and is its own key in the catalogue, ro.toml.
"""

import os
from functools import cache
from pathlib import Path

LANGUAGES = ("en", "ro")
_chosen: str | None = None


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

    return tomllib.loads(Path(__file__).with_name(f"{code}.toml").read_text(encoding="utf-8"))


def tr(text: str, /, **values: object) -> str:
    """`text` in the current language, with its {placeholders} filled in."""
    translated = catalogue(language()).get(text, text)
    return translated.format(**values) if values else translated


def later(text: str) -> str:
    """Mark a constant for the catalogue; it goes through `tr` when it is shown."""
    return text
