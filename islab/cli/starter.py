"""`islab starter`. The grader is imported only when it runs."""

from typing import Annotated, Literal

from typer import Option

from islab._files import write_file
from islab.cli.grading import Routines
from islab.cli.shell import Folder, Lang
from islab.drivers import output
from islab.language import set_language


def starter(
    folder: Folder,
    language: Annotated[Literal["matlab", "python"], Option(help="Of the skeletons.")] = "python",
    routines: Routines = None,
    lang: Lang = None,
) -> None:
    """Write skeletons of the routines, with their signatures and tasks."""
    from islab.grading.assignment.routines import select
    from islab.grading.assignment.starter import skeletons

    set_language(lang)
    files = skeletons(select(routines), language)
    print(output.paragraphs(output.saved(write_file(folder / name, text) for name, text in files)))
