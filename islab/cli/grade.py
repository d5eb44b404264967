"""`islab grade`. The grader is imported only when it runs."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from islab._errors import IslabError
from islab.cli.grading import Helpers, NoRepair, Reference, Routines, Rubric, Timeout, examiner_for
from islab.cli.shell import Lang, Out
from islab.drivers import output
from islab.drivers.stages import DEFAULT_OUT
from islab.language import set_language, tr

if TYPE_CHECKING:
    from islab.grading.execute.sandbox import Sandbox


def grade(
    submissions: Annotated[
        Path, Argument(help="Moodle's zip, or a folder with a subfolder or zip per student.")
    ],
    out: Out = DEFAULT_OUT,
    routines: Routines = None,
    rubric: Rubric = None,
    reference: Reference = None,
    helpers: Helpers = None,
    no_repair: NoRepair = False,
    data: Annotated[
        list[Path] | None,
        Option(help="Your own series, as more hidden cases: a file or a folder.", metavar="PATH"),
    ] = None,
    seed: Annotated[int, Option(help="Varies the hidden cases.", min=0)] = 0,
    timeout: Timeout = 10,
    worksheet: Annotated[
        Path | None, Option(help="Moodle's offline sheet, to fill a copy of.", metavar="FILE.csv")
    ] = None,
    require_sandbox: Annotated[
        bool, Option("--require-sandbox", help="Refuse to run the code without bubblewrap.")
    ] = False,
    lang: Lang = None,
) -> None:
    """Grade a class's solutions, in MATLAB or Python, and explain each mark."""
    from islab.grading.assignment.cases import hidden_cases, instructor_cases
    from islab.grading.classroom import Classroom
    from islab.grading.moodle.worksheet import Worksheet

    set_language(lang)
    sheet = Worksheet(worksheet) if worksheet else None
    notes = [tr("Hidden cases: seed {seed}.", seed=seed)]
    hidden = [*hidden_cases(seed), *instructor_cases(data or [], notes)]
    secrets = [path for path in (submissions, out, worksheet, *(data or [])) if path]
    examiner = examiner_for(
        routines,
        rubric,
        timeout,
        hidden,
        secrets,
        helpers=helpers,
        reference=reference,
        repair=not no_repair,
        seed=seed,
    )
    notes += [*examiner.notes, *examiner.sandbox.notes]
    classroom = Classroom(examiner, out, sheet, notes)
    _consent(examiner.sandbox, require_sandbox)
    written = classroom.grade(submissions, _progress)
    print(output.paragraphs(notes, output.saved(written)))
    if classroom.lost:
        raise IslabError("\n".join(classroom.lost[:5]))


def _consent(sandbox: "Sandbox", required: bool) -> None:
    """Without isolation, refuse if it is required, and ask if somebody is there to answer."""
    if required and not sandbox.bubblewrap:
        refusal = tr("--require-sandbox was given, so nothing was run.")
        raise IslabError("\n".join([refusal, sandbox.protection, sandbox.remedy]))
    for line in sandbox.notes:
        _progress(line)
    if not sandbox.bubblewrap and sys.stdin and sys.stdin.isatty() and sys.stderr.isatty():
        print(
            tr("Run the students' code all the same? [y/N]"), end=" ", file=sys.stderr, flush=True
        )
        if sys.stdin.readline().strip().lower() not in ("y", "yes", "d", "da"):
            raise IslabError(tr("Nothing was run."))


def _progress(line: str) -> None:
    print(output.printable(line), file=sys.stderr, flush=True)
