"""`islab starter`. The grader is imported only when it runs."""

from typing import Annotated, Literal

from typer import Option

from islab._files import write_file
from islab.cli.grading import Helpers, Reference, Rubric, Timeout, examiner_for
from islab.cli.shell import Folder, Lang
from islab.drivers import output
from islab.language import set_language


def starter(
    folder: Folder,
    language: Annotated[Literal["matlab", "python"], Option(help="Of the skeletons.")] = "python",
    routines: Annotated[
        str | None, Option(help="Only these, as in seasonal,ISLAB_8B.", show_default="all")
    ] = None,
    reference: Reference = None,
    helpers: Helpers = None,
    rubric: Rubric = None,
    timeout: Timeout = 10,
    lang: Lang = None,
) -> None:
    """Write skeletons of the routines and test programs, with their signatures and tasks."""
    from islab.grading.assignment.routines import PROGRAMS
    from islab.grading.starter.self_check import self_check
    from islab.grading.starter.skeletons import skeletons

    set_language(lang)
    examiner = examiner_for(routines, rubric, timeout, [], [], helpers=helpers, reference=reference)
    wanted = [*examiner.routines, *(PROGRAMS.values() if routines is None else ())]
    files = dict(skeletons(wanted, language))
    if language == "matlab" and not all(each.tests for each in wanted):
        files["islab_check.m"] = self_check(examiner)
    written = output.saved(write_file(folder / name, text) for name, text in files.items())
    print(output.paragraphs(examiner.notes, written))
