"""Noticing that the rows of a table are several series, and saying how to choose one."""

from collections import Counter
from collections.abc import Sequence

from islab._errors import IslabError
from islab.language import tr
from islab.series.notation.numerals import is_missing
from islab.series.reading.text import option, quoted
from islab.series.tables.cells import Table
from islab.series.tables.headings import TIME_ROLES, role
from islab.series.tables.labels import Label, described, labels_in
from islab.series.tables.timing import Timing, moments


def check_one_series(table: Table, timing: Timing, values: Sequence[int], notes: list[str]) -> None:
    """Rows of the same time belong to different series, if some label tells them apart.

    `values` are the columns that may still hold the series.
    """
    used = {*timing.down.values(), *timing.across, *(values if len(values) == 1 else ())}
    free = [n for n in table.columns("text", "number", "date") if n not in used]
    if not (free := [n for n in free if not table.is_constant(n)]):
        return
    labels = labels_in(table, [n for n in free if table.kinds[n] == "text"])
    keys = [label for label in labels if role(label.name) in ("place", "unit")]
    when = moments(table, timing.down)
    times = len(set(when))
    if not (timing.down or timing.across) or times == len(when):
        _check_succession(labels, keys, notes)
        return

    # Days may come with their month and no year. They repeat, but in one series.
    parts = [table.texts(n) for n in free if role(table.names[n]) in TIME_ROLES]
    if timing.down and not keys and len(set(zip(when, *parts, strict=True))) == len(when):
        return

    others = labels_in(table, [n for n in free if table.kinds[n] != "text"])
    candidates = labels + [label for label in others if _could_be_a_label(label, when)]
    needed: list[Label] = []
    groups: Sequence[object] = when
    distinct = times
    for label in sorted(candidates, key=lambda label: (label not in keys, "" in label.texts)):
        finer = list(zip(groups, label.texts, strict=True))
        if (count := len(set(finer))) > distinct:
            needed, groups, distinct = [*needed, label], finer, count
    # An hour of both rain and mist may have two rows, with the same traffic. That is one series.
    agree = any(
        len(set(zip(when, table.texts(n), strict=True))) == times and not table.is_constant(n)
        for n in values
    )
    if needed and (keys or len(when) >= 1.5 * times or (distinct == len(when) and not agree)):
        raise _several(needed, labels)


def _check_succession(labels: list[Label], keys: list[Label], notes: list[str]) -> None:
    """Series may also follow one another, as prices in old lei and then in new ones do."""
    if apart := [label for label in keys if _in_blocks(label.texts)]:
        raise _several(apart[:1], labels)
    if blocks := [label for label in labels if _in_blocks(label.texts) and "" not in label.texts]:
        name, texts = blocks[0]
        notes.append(
            tr(
                "The rows were read as one series, although {name} changes from {first} to "
                "{last}. To keep a part, use {option}.",
                name=quoted(name),
                first=quoted(texts[0]),
                last=quoted(texts[-1]),
                option=option("select"),
            )
        )


def _in_blocks(texts: list[str]) -> bool:
    """Whether each value has its rows together, and has several."""
    changes = sum(map(str.__ne__, texts, texts[1:]))
    return changes + 1 == len(set(texts)) <= len(texts) / 2


def _could_be_a_label(label: Label, when: list[str]) -> bool:
    """Whether numbers or dates are like a shop's number: each one lasts through the times."""
    rows = Counter(label.texts)
    most = max((count for text, count in rows.items() if not is_missing(text)), default=0)
    lasting = most >= max(2, len(set(when)) / 2) and len(rows) <= len(when) / 2
    spans = len(set(zip(when, label.texts, strict=True))) >= 1.5 * len(set(when))
    measured = any("." in text or "," in text for text in rows)
    return lasting and spans and not measured and role(label.name) not in TIME_ROLES


def _several(needed: list[Label], labels: list[Label]) -> IslabError:
    """The example is a row that exists, so that it can be pasted."""
    rows = zip(*(label.texts for label in needed), strict=True)
    row = next(filter(all, rows), [label.texts[0] for label in needed])
    example = [
        value
        if label in labels and sum(value in other.texts for other in needed) == 1
        else f"{label.name}={value}"
        for label, value in zip(needed, row, strict=True)
    ]
    return IslabError(
        tr(
            "it holds several series. Choose one by {labels}. For example: {example}",
            labels="; ".join(map(described, needed)),
            example=option("select", example if len(example) > 1 else example[0]),
        )
    )
