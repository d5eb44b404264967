"""Sitting at the keyboard: what a program asks, and what to answer."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

# A second answer is given when the first is refused. Series 4 is short and has a season, so that
# ysta, yS and v all differ. No two first answers agree, so a number in a title tells which it is.
_ANSWERS = {
    "nts": ["4", "2", "1"],
    "p": ["3", "2", "1"],
    "na": ["6", "2", "1"],
    "K": ["5", "3", "1"],
    "period": ["12"],
    "unknown": ["1", "2", "0", "3"],
}
_VARIABLES = {
    "nts": r"n_?ts\w*|(n[ro]?|num\w*|id|idx|ind\w*)_?(seri\w*|st|ts|fis\w*|file)|seri[ae]s?\w*",
    "p": r"p|p_?max|(max_?)?(grad|deg)\w*",
    "na": r"na|na_?max|(max_?)?(ordin|order)(_?(ar|max))?",
    "K": r"k|(h?orizont|horizon)\w*",
}
# In English and Romanian. "The degree for series 4" is a degree, so the series comes last.
_WORDS = {
    "p": r"\bgrad|degree|pol[iy]nom|\bp(_?max)?\b",
    "na": r"\bordin|\border\b|\bna(_?max)?\b",
    "K": r"ori?zont|horizon|\bk\b|\bsteps\b|\bpasi\b|ahead|hold.?out|predict\w* *\?|to predict",
    "period": r"\bperio",
    "nts": r"nts|\bseri[ae]|fisier|\bfile|data ?set|set\w* de date|\bst\b|\b1\W+15\b",
}
_EITHER = (
    r"\b(y|yes|d|da)\b\W{1,5}(n|no|nu)\b",
    r"\b(1)\W{1,3}(0)\b",
    r"\b(\w) *[-=:] *(?:yes|da)\b.*\b(\w) *[-=:] *(?:no|nu)\b",
    r"\b(?:yes|da)\W{1,3}(\d).*\b(?:no|nu)\W{1,3}(\d)",
)
_ASKS_WHETHER = r"continu|again|another|repe[at]|doriti|doresti|vreti|do you|\balta?\b"
_PAUSE = r"press|apas|\btast[ae]\b|<enter>|\benter (to|pentru|for)\b"
_PRINTED = r"""(?:disp|print)f?\(\W*["']([^"']*)"""
_MOST_REPEATS = 4


@dataclass
class Keyboard:
    """`series` lists the numbers given, and `guessed` the questions that were not understood."""

    sta: bool  # whether a file's name, if one is asked for, is that of the stationarised series
    series: list[int] = field(default_factory=list)
    given: dict[str, int] = field(default_factory=dict)
    guessed: list[str] = field(default_factory=list)
    _topics: dict[str, tuple[str, list[str]]] = field(default_factory=dict)
    _asked: Counter[str] = field(default_factory=Counter)

    def answer(
        self, prompt: str, lines: Sequence[str], finished: bool, above: str = ""
    ) -> str | None:
        """What to type at `prompt`; None to stop the program.

        `lines` are the line of code that asks, and the one that called its function.
        `finished` tells that the program has already drawn its results once. `above` is the code
        just before, which may have printed the question.

        >>> keyboard = Keyboard(sta=False)
        >>> keyboard.answer("Gradul pentru seria 4: ", ["g = input(text);"], False)
        '3'
        >>> [keyboard.answer("Again? [y/n] ", ["a = input(text)"], True) for _ in range(2)]
        ['y', 'n']
        """
        if not re.search(r"\w", prompt):
            prompt = " ".join([*re.findall(_PRINTED, above), prompt])
        words = unicodedata.normalize("NFKD", prompt).encode("ascii", "ignore").decode().lower()
        line = "".join(lines[:1])
        if re.match(r"\s*input\b", line) and (not words.strip() or re.search(_PAUSE, words)):
            return ""
        key = re.sub(r"\d", "", words) + "".join(lines)
        if several := _several(words, ["nts"] * bool(self.series and not finished)):
            self.guessed.append(prompt)
            parts = [self.answer("", [f"{topic} = {key}"], finished) for topic in several]
            gap = "," if re.search(r"""virgul|comma|eval|split\(["'],""", key) else " "
            return gap.join(filter(None, parts)) if all(parts) else None
        topic, answers = self._topics.setdefault(key, self._topic(words, lines))
        turn = self._asked[key]
        self._asked[key] += 1
        if topic == "nts" and finished:
            return None
        if topic != "pause" and turn >= _MOST_REPEATS:
            self.guessed.append(prompt)
            return None
        answer = answers[turn % len(answers)]
        if topic == "unknown" or (topic == "either" and not finished):
            self.guessed.append(prompt)
        if topic in _VARIABLES:
            self.given[topic] = int(answer)
        if topic == "nts":
            self.series.append(int(answer))
            if re.search(r"\b(nume(le)?|(file)?name|path|calea)\b", words):
                self.guessed.append(prompt)
                return f"ST{answer}{'_sta' * self.sta}"
        return answer

    def arguments(self, names: tuple[str, ...]) -> list[int]:
        """For a program that is a function: its first inputs, as far as their names tell."""
        values: list[int] = []
        for name in names:
            if not (topic := _named(name) or ("" if values else "nts")):
                break
            values.append(int(self.answer("", [f"{topic} ="], False) or 0))
        return values

    def _topic(self, words: str, lines: Sequence[str]) -> tuple[str, list[str]]:
        assigned = (re.match(r"\s*(?:\w+\.)?(\w+)\s*(?::[^=]*)?=(?!=)", each) for each in lines)
        topic = next(filter(None, (_named(each[1]) for each in assigned if each)), "")
        either = next(filter(None, (re.search(each, words) for each in _EITHER)), None)
        if either and not topic:  # yes comes first, since the drawing may lie behind the question
            return "either", list(either.groups())
        topic = topic or next((t for t, text in _WORDS.items() if re.search(text, words)), "")
        if not topic and re.search(_PAUSE, words):
            return "pause", [""]
        if not topic and re.search(_ASKS_WHETHER, words):
            return "either", ["1", "0", "y", "n"]
        topic = topic or ("unknown" if self.series else "nts")
        return topic, _ANSWERS[topic]


def _several(words: str, known: Sequence[str]) -> list[str]:
    """The topics, in order, of a question that asks for more than one number.

    >>> _several("seria si gradul:", []), _several("[p na] =", []), _several("gradul seriei", [])
    (['nts', 'p'], ['p', 'na'], [])
    """
    found = ((re.search(text, words), t) for t, text in _WORDS.items() if t not in known)
    spans = sorted((match.span(), topic) for match, topic in found if match)
    between = [words[one[1] : other[0]] for (one, _), (other, _) in pairwise(spans)]
    is_list = all(
        re.search(r"\b(si|and)\b|,", gap) or ("[" in words and gap == " ") for gap in between
    )
    return [topic for _, topic in spans] if between and is_list else []


def _named(variable: str) -> str:
    return next((t for t, text in _VARIABLES.items() if re.fullmatch(text, variable, re.I)), "")
