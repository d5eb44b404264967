"""What all commands share: common options, and the way to the terminal."""

from pathlib import Path
from typing import Annotated, Literal

import typer

Out = Annotated[Path, typer.Option(help="Folder for the files that are written.", metavar="DIR")]
Lang = Annotated[
    Literal["en", "ro"] | None,
    typer.Option(help="Language of text and figures.", show_default="ISLAB_LANG, or en"),
]
DEFAULT_OUT = Path("islab-out")
