"""Text for .m files. MATLAB on Windows did not assume UTF-8 before R2020a, so all is ASCII."""

import unicodedata


def in_ascii(text: str) -> str:
    """
    >>> in_ascii("Scrieți soluția în λ")
    'Scrieti solutia in ?'
    """
    letters = (c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return "".join(letters).encode("ascii", "replace").decode()


def quoted(text: str) -> str:
    """
    >>> print(quoted("it's"))
    'it''s'
    """
    return "'" + " ".join(in_ascii(text).splitlines()).replace("'", "''") + "'"
