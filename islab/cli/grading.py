"""The commands for checking and grading solutions. The grader is imported only when one runs."""

import signal
import sys
import warnings
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

from typer import Argument, Exit, Option

from islab._errors import IslabWarning
from islab._files import write_file
from islab.cli.shell import Data, Folder, Lang, NoPlot, Out
from islab.drivers import output
from islab.drivers.stages import DEFAULT_OUT
from islab.language import set_language, tr

if TYPE_CHECKING:
    from islab.grading.cases import Case
    from islab.grading.examiner import Examiner

Routines = Annotated[
    str | None, Option(help="Only these, as in seasonal,trend.", show_default="all four")
]
Rubric = Annotated[Path | None, Option(help="Points and tolerances.", metavar="FILE.toml")]
Timeout = Annotated[float, Option(help="Seconds for each case.")]


def grade(
    submissions: Annotated[
        Path, Argument(help="Moodle's zip, or a folder with a subfolder or zip per student.")
    ],
    out: Out = DEFAULT_OUT,
    routines: Routines = None,
    rubric: Rubric = None,
    data: Annotated[
        list[Path] | None,
        Option(help="Your own series, as more hidden cases: a file or a folder.", metavar="PATH"),
    ] = None,
    seed: Annotated[int, Option(help="Varies the hidden cases.", min=0)] = 0,
    timeout: Timeout = 10,
    worksheet: Annotated[
        Path | None, Option(help="Moodle's offline sheet, to fill a copy of.", metavar="FILE.csv")
    ] = None,
    lang: Lang = None,
) -> None:
    """Grade a class's solutions, in MATLAB or Python, and explain each mark."""
    from islab.grading.cases import hidden_cases, instructor_cases
    from islab.grading.classroom import Classroom
    from islab.grading.sheets import Worksheet

    set_language(lang)
    sheet = Worksheet(worksheet) if worksheet else None
    notes = [tr("Hidden cases: seed {seed}.", seed=seed)]
    hidden = [*hidden_cases(seed), *instructor_cases(data or [], notes)]
    secrets = [path for path in (submissions, out, worksheet, *(data or [])) if path]
    examiner = _examiner(routines, rubric, timeout, hidden, secrets)
    notes.append(examiner.sandbox.protection)
    _progress(examiner.sandbox.protection)
    written = Classroom(examiner, out, sheet, notes).grade(submissions, _progress)
    print(output.paragraphs(notes, output.saved(written)))


def check(
    folder: Folder,
    routines: Routines = None,
    rubric: Rubric = None,
    timeout: Timeout = 10,
    out: Out = DEFAULT_OUT,
    no_plot: NoPlot = False,
    lang: Lang = None,
) -> None:
    """Test your own solution on the public cases. Exit code 1 means that something is wrong."""
    from islab.grading.explanation import as_lines
    from islab.grading.files import listed

    set_language(lang)
    examiner = _examiner(routines, rubric, timeout, [], [])
    with listed(folder, skip=out.resolve()) as entries:
        report = examiner.examine(entries)
    written = []
    if not no_plot:
        from islab.grading.pages import feedback_page

        written = [write_file(out / "check.html", feedback_page(folder.resolve().name, report))]
    print(
        output.paragraphs(*as_lines(report), [examiner.sandbox.protection, *output.saved(written)])
    )
    raise Exit(0 if all(mark.share == 1 for mark in report.marks) else 1)


def starter(
    folder: Folder,
    language: Annotated[Literal["matlab", "python"], Option(help="Of the skeletons.")] = "python",
    routines: Routines = None,
    lang: Lang = None,
) -> None:
    """Write skeletons of the routines, with their signatures and tasks."""
    from islab.grading.routines import select
    from islab.grading.starter import skeletons

    set_language(lang)
    files = skeletons(select(routines), language)
    print(output.paragraphs(output.saved(write_file(folder / name, text) for name, text in files)))


def reference(out: Out = DEFAULT_OUT, data: Data = Path(), lang: Lang = None) -> None:
    """Write the answer key of labs 8A to 8D for the 15 series, as .mat and CSV."""
    from islab.drivers.answer_key import whose_series, write_answer_key

    set_language(lang)
    whose = whose_series(data)
    with warnings.catch_warnings(action="ignore", category=IslabWarning):
        count = len(list(write_answer_key(out, data)))
    print(output.paragraphs([whose, output.counted(count, out)]))


def _examiner(
    routines: str | None,
    rubric: Path | None,
    timeout: float,
    hidden: "list[Case]",
    secrets: list[Path],
) -> "Examiner":
    from islab.grading.cases import public_cases
    from islab.grading.examiner import Examiner
    from islab.grading.routines import select
    from islab.grading.rubric import read_rubric
    from islab.grading.sandbox import strongest_sandbox

    # Being told to stop must end the students' processes too, as Ctrl-C does.
    for name in {"SIGTERM", "SIGHUP"} & vars(signal).keys():
        if signal.getsignal(getattr(signal, name)) is signal.SIG_DFL:  # not under nohup
            signal.signal(getattr(signal, name), signal.default_int_handler)
    warnings.simplefilter("ignore", IslabWarning)  # the reference's own are nobody's concern here
    cases = [*public_cases(), *hidden]
    return Examiner(
        select(routines), cases, read_rubric(rubric), strongest_sandbox(timeout, secrets)
    )


def _progress(line: str) -> None:
    print(output.printable(line), file=sys.stderr, flush=True)
