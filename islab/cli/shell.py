"""The options that several commands share."""

from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Option

Folder = Annotated[Path, Argument(metavar="DIR")]
Out = Annotated[Path, Option(help="Folder for the files that are written.", metavar="DIR")]
Data = Annotated[Path, Option(help="Folder where a number finds your own files.", metavar="DIR")]
Json = Annotated[bool, Option("--json", help="Print one JSON object instead of text.")]
NoPlot = Annotated[bool, Option("--no-plot", help="Skip the figure.")]
Lang = Annotated[
    Literal["en", "ro"] | None,
    Option(help="Language of text and figures.", show_default="ISLAB_LANG, or en"),
]
