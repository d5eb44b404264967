"""A position in a MATLAB script, which steps over spaces, comments and continuations."""

import re
from itertools import islice

from islab._errors import IslabError
from islab.language import later, tr
from islab.series import limits
from islab.series.reading.text import quoted

_TOKEN = re.compile(r"[\w.]+|[^ \t]")
_BLANK = re.compile(r"(?:[^\S\n]+|[%#].*|\.\.\..*\n?(?:[^\S\n]*[%#].*\n)*+)*+")
_BLOCK_MARK = re.compile(r"^[ \t]*[%#]([{}])[ \t]*$", re.MULTILINE)
BEYOND = later(
    "islab reads only assignments of numbers, text and arithmetic. If the script is right, run it "
    "in MATLAB or Octave, save its variables to a .mat file and give that."
)


class Scanner:
    def __init__(self, text: str) -> None:
        if len(text) > limits.TOKENS:  # counting is quick, where reading up to the limit is not
            tokens = sum(1 for _ in islice(_TOKEN.finditer(text), limits.TOKENS + 1))
            limits.check(tokens, limits.TOKENS, later("numbers, names and signs"), limits.THIN)
        self.text = _without_block_comments(text).rstrip() + "\n"
        self.at = 0

    def line(self) -> int:
        return self.text.count("\n", 0, min(self.at, len(self.text) - 1)) + 1

    def peek(self) -> str:
        """The next character after spaces, comments and continuations; "" at the end."""
        self.match(_BLANK)
        return self.text[self.at : self.at + 1]

    def spaced(self) -> bool:
        """Whether blank space comes before the next character."""
        self.peek()
        return self.text[self.at - 1].isspace()

    def take(self, characters: str) -> str:
        """The next character, consumed, if it is one of these; else "" and it stays."""
        found = self.peek()
        if not found or found not in characters:
            return ""
        self.at += 1
        return found

    def expect(self, character: str) -> None:
        if not self.take(character):
            raise self.unexpected()

    def match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if found := pattern.match(self.text, self.at):
            self.at = found.end()
        return found

    def unexpected(self) -> IslabError:
        rest = self.text[self.at : self.at + 80].partition("\n")[0].strip()
        if not rest:
            return IslabError(
                tr("the statement is unfinished. Complete it, or continue it with ...")
            )
        return IslabError(tr("cannot read {text}.", text=quoted(rest)) + " " + tr(BEYOND))


def _without_block_comments(text: str) -> str:
    """%{ ... %}, nested or not, turned into as many comment lines."""
    pieces, depth, done = [], 0, 0
    for mark in _BLOCK_MARK.finditer(text):
        piece, done = text[done : mark.end()], mark.end()
        pieces.append("\n%" * piece.count("\n") if depth else piece)
        depth = max(0, depth + (1 if mark[1] == "{" else -1))
    return "".join(pieces) + ("" if depth else text[done:])
