"""The texts on a graph: which numbers they hold, and how they read without TeX."""

import re
import unicodedata
from collections.abc import Iterator

_NUMBER = re.compile(r"(?<![\d.])(\d+(?:[.,]\d+)*|\.\d+)(?:[eE]([-+]?\d{1,3}))?")
_TIMES_TEN = re.compile(r"\s*(?:\\times|\\cdot|[x×·*])\s*10\^\{?([-+]?\d+)\}?")
# Digits that are no quantity: an exponent, an index, a figure's number, the name ISLAB_8A.
_NO_QUANTITY = re.compile(r"[\^_]\{?\d\}?|(?i:fig\w*\.? *\d+)")
_SIGNS = {"pm": "±", "cdot": "·", "times": "×", "approx": "≈", "leq": "≤", "geq": "≥", "sum": "Σ"}
_FONTS = r"\\(?:color|fontsize|fontname)(?:\[rgb\])?\{[^}]*\}|\\(?:bf|it|rm|math\w\w|text\w*)"


def holds(text: str, value: float) -> bool:
    """Whether a number in `text` is `value`, rounded or cut to the digits shown.

    >>> [holds(text, 23497.53) for text in ("2.35e+04", "23,497.5", "23497,5", "23500", "23400.0")]
    [True, True, True, True, False]
    """
    for shown, step in _numbers(text):
        close = -step / 2 <= abs(value) - shown < step or abs(abs(value) - shown) <= 1e-5 * shown
        if close and (step <= shown / 10 or step < 0.1):  # a lone digit says too little
            return True
    return False


def holds_whole(text: str, value: float) -> bool:
    return any(shown == value for shown, _ in _numbers(text))


def _numbers(text: str) -> Iterator[tuple[float, float]]:
    """Each reading of each number, without its sign, and the worth of its last digit."""
    text = _NO_QUANTITY.sub(" ", _TIMES_TEN.sub(r"e\1", text))
    for digits, exponent in _NUMBER.findall(text):
        scale = 10.0 ** min(int(exponent or 0), 300)
        romanian = digits.replace(".", "").replace(",", ".")
        readings = {digits.replace(",", ""), *digits.split(","), *[romanian] * ("," in digits)}
        for reading in readings:
            whole, _, decimals = reading.partition(".")
            if "." not in decimals and len(reading) < 60:
                zeros = min(len(whole) - len(whole.rstrip("0")), max(len(whole) - 2, 0))
                yield float(reading) * scale, scale * 10.0 ** (-len(decimals) or zeros)


def plain(text: str) -> str:
    r"""With TeX's commonest signs spelt out. All else stays as it was typed.

    >>> plain(r"$\lambda_v^2$ = 3"), plain(r"\pm3\sigma, y_{sta}"), plain("$5 or $6")
    ('λ_v² = 3', '±3σ, y_sta', '$5 or $6')
    """
    text = re.sub(
        r"\$([^$]*)\$", lambda m: m[1] if re.search(r"[\\^_=]|^\w+$", m[1]) else m[0], text
    )
    text = re.sub(r"\\([A-Za-z]+)", _sign, re.sub(_FONTS, "", text))
    text = re.sub(r"\^(2(?!\d)|\{2\})", "²", text)
    text = re.sub(r"([_^])\{+([^{}]*)\}+", r"\1\2", text)
    return re.sub(r"\\([_%])", r"\1", text)


def _sign(command: re.Match[str]) -> str:
    name = command[1]
    case = "CAPITAL" if name[0].isupper() else "SMALL"
    try:
        return unicodedata.lookup(f"GREEK {case} LETTER {name.upper().replace('MBD', 'MD')}")
    except KeyError:
        return _SIGNS.get(name, command[0])
