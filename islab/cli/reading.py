"""Naming a series, and the options for reading its file."""

import sys
from pathlib import Path
from typing import Annotated, Any, Literal

from typer import Argument, Option

from islab._errors import IslabError
from islab.cli.shell import Data, Lang, Out
from islab.drivers.stages import DEFAULT_OUT, Source
from islab.language import set_language, tr


def _reading(text: str, *names: str) -> Any:
    return Option(*names, help=text, rich_help_panel="Reading a file")


def name_series(
    series: Annotated[
        str | None,
        Argument(help="A number, a file, or - for standard input. Asked for if missing."),
    ] = None,
    data: Data = Path(),
    out: Out = DEFAULT_OUT,
    lang: Lang = None,
    column: Annotated[str | None, _reading("Column or channel: its name or number.")] = None,
    select: Annotated[
        list[str] | None, _reading("Label of the series to keep, such as Romania. Repeatable.")
    ] = None,
    time: Annotated[str | None, _reading("Column or variable of instants, or none.")] = None,
    variable: Annotated[str | None, _reading("Variable of a .m or .mat file.")] = None,
    sheet: Annotated[str | None, _reading("Sheet of a workbook: its name or number.")] = None,
    missing: Annotated[
        list[str] | None, _reading("Marker of a missing value, such as -99.99. Repeatable.")
    ] = None,
    fill: Annotated[bool, _reading("Interpolate over gaps.", "--fill")] = False,
    decimal: Annotated[Literal[".", ","] | None, _reading("Decimal mark.")] = None,
    date_order: Annotated[Literal["dmy", "mdy", "ymd"] | None, _reading("As in 01/02/03.")] = None,
    header: Annotated[bool, _reading("The first row names the columns.", "--header")] = False,
    encoding: Annotated[str | None, _reading("Text encoding, such as cp1252.")] = None,
) -> Source:
    set_language(lang)
    options: dict[str, Any] = {
        "column": column,
        "select": select,
        "time": time,
        "variable": variable,
        "sheet": sheet,
        "missing": missing,
        "fill": fill,
        "decimal": decimal,
        "date_order": date_order,
        "header": header,
        "encoding": encoding,
    }
    return Source(series or _ask(), out, data, options)


def _ask() -> str:
    """On standard error, so that the output of --json stays one object."""
    print(
        tr("Number of the series (1-15) or its file, nts = "), end="", file=sys.stderr, flush=True
    )
    if not (answer := sys.stdin.readline().strip().strip("\"'")):
        raise IslabError(
            tr("No series was given. Name one by its number, 1 to 15, or by its file.")
        )
    return answer
