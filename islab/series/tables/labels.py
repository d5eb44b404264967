"""The labels that tell the series of a table apart, and the rows that have the wanted ones."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from islab._errors import IslabError
from islab.language import tr
from islab.series.notation.numerals import is_number
from islab.series.reading.choices import find, folded
from islab.series.reading.text import listing, option, quoted
from islab.series.tables.cells import Mask, Table, as_text, carried_down, column_kind
from islab.series.tables.headings import TIME_ROLES, role
from islab.series.tables.periods import period_called


class Label(NamedTuple):
    """A column that may tell one series from another."""

    name: str
    texts: list[str]


def with_plain_labels(table: Table) -> Table:
    """With one label in a cell, and every label on each of the rows that it applies to."""
    return _with_codes_apart(_with_merged_cells_filled(table))


def labels_in(table: Table, columns: Iterable[int]) -> list[Label]:
    return [Label(table.names[n] or str(n + 1), table.texts(n)) for n in columns]


def selected(table: Table, wanted: Sequence[str], notes: list[str]) -> tuple[Table, list[str]]:
    """The rows that have all the wanted labels; and what was wanted of the headings or periods."""
    found, others = {}, []
    headings = {folded(heading) for row in table.headings for heading in row}
    for value in dict.fromkeys(wanted):
        if matches := _matches(table, value):
            found[value] = matches
        elif folded(value) in headings or period_called(value):
            others.append(value)
        elif all(codes := [_matches(table, code) for code in value.split(",")]):
            found |= dict(zip(value.split(","), codes, strict=True))
        else:
            raise _no_such_label(value, labels_in(table, table.columns("text")))
    if not found:
        return table, others
    counts = {value: np.sum(list(matches.values()), axis=0) for value, matches in found.items()}
    keep = np.all([count > 0 for count in counts.values()], axis=0)
    if not keep.any():
        raise IslabError(
            tr(
                "no row has all of {values}. Give {option} one value for each column.",
                values=listing(map(quoted, found)),
                option=option("select"),
            )
        )
    # Total may be an age, a sex and a region. It then stands for each that was not chosen.
    for value, count in counts.items():
        if count[keep].min() < (most := count[keep].max()):
            keep &= count == most
            names = listing(quoted(name) for name, rows in found[value].items() if rows[keep].any())
            notes.append(
                tr("{value} was selected in each of {names}.", value=quoted(value), names=names)
            )
    # The number of a shop is a label from now on, and cannot be the series.
    used = {name for matches in found.values() for name in matches}
    kinds = [
        "text" if kind == "number" and (name or str(n + 1)) in used else kind
        for n, (name, kind) in enumerate(zip(table.names, table.kinds, strict=True))
    ]
    return replace(table, kinds=kinds).rows(keep), others


def _with_merged_cells_filled(table: Table) -> Table:
    """The first columns may have a label once, at the head of its rows, and then blanks or -."""
    for n, kind in enumerate(table.kinds):
        if kind not in ("text", "missing"):
            break
        cells = table.cells[:, n]
        blank = (cells == "") | (cells == "-")
        if blank[0] or ((cells[1:] == cells[:-1]) & ~blank[1:]).any():
            break
        if blank.mean() >= 0.3:
            table = replace(table, cells=table.cells.copy(), kinds=[*table.kinds])
            table.cells[:, n] = carried_down(map(as_text, np.where(blank, "", cells)))
            table.kinds[n] = "text"
    return table


def _with_codes_apart(table: Table) -> Table:
    """Eurostat's first column, "unit,geo", as two more at the end, where they shift no other."""
    names = [name.strip() for name in table.names[0].partition("\\")[0].split(",")]
    if table.kinds[0] != "text" or len(names) < 2:
        return table
    rows = [[code.strip() for code in text.split(",")] for text in table.texts(0)]
    if any(len(row) != len(names) for row in rows):
        return table
    codes = np.array(rows, object)
    kinds = [
        column_kind(cells) if role(name) in TIME_ROLES else "text"
        for name, cells in zip(names, codes.T, strict=True)
    ]
    return replace(
        table,
        names=[*table.names, *names],
        kinds=["missing", *table.kinds[1:], *kinds],
        cells=np.column_stack([table.cells, codes]),
        headings=[[*row, *names] for row in table.headings],
    )


def _matches(table: Table, wanted: str) -> dict[str, Mask]:
    """The rows that have this value, for each column that has it."""
    name, _, value = wanted.partition("=")
    if value and (n := find(name, table.names)) is not None:  # sex=F
        return _matches_in(labels_in(table, [n]), value)
    # A column of numbers may have a word among them, as ages have Total.
    mixed = [n for n in table.columns("number", "missing") if (table.cells[:, n] == wanted).any()]
    columns = table.columns("text", "date") + ([] if is_number(wanted) else mixed)
    return _matches_in(labels_in(table, columns), wanted)


def _matches_in(labels: list[Label], wanted: str) -> dict[str, Mask]:
    for as_code in (False, True):  # "RO" is one of the codes of "RO:Romania"
        found = {name: _rows_with(texts, wanted.strip(), as_code) for name, texts in labels}
        if found := {name: rows for name, rows in found.items() if rows.any()}:
            return found
    return {}


def _rows_with(texts: list[str], wanted: str, as_code: bool) -> Mask:
    distinct = set(texts)
    if as_code:
        same = {text for text in distinct if _plain(wanted) in map(_plain, re.split("[,:]", text))}
    else:
        same = distinct & {wanted} or {text for text in distinct if _plain(text) == _plain(wanted)}
    return np.fromiter(map(same.__contains__, texts), bool, len(texts))


def _plain(text: str) -> str:
    return "".join(folded(text).split())  # INS writes "0- 4 ani"


def _no_such_label(value: str, labels: list[Label]) -> IslabError:
    from difflib import get_close_matches

    if not labels:
        return IslabError(
            tr(
                "it has no column of labels in which to find {value}. Leave out {option}.",
                value=quoted(value),
                option=option("select"),
            )
        )
    known = {folded(text): text for label in labels for text in dict.fromkeys(label.texts) if text}
    close = [text for text in known if folded(value) in text][:6]
    close = close or get_close_matches(folded(value), list(known)[:20_000], cutoff=0.7)
    varying = [label for label in labels if len(set(label.texts)) > 1] or labels
    choices = listing(quoted(known[text], 100) for text in close)
    return IslabError(
        tr(
            "no row has {value}. Give {option} one of these: {choices}.",
            value=quoted(value),
            option=option("select"),
            choices=choices or "; ".join(map(described, varying[:3])),
        )
    )


def described(label: Label) -> str:
    values = listing(quoted(text, 100) for text in dict.fromkeys(label.texts) if text)
    return f"{label.name} ({values})"
