"""`islab grade`. The grader is imported only when it runs."""

import sys
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from islab.cli.grading import Routines, Rubric, Timeout, examiner_for
from islab.cli.shell import Lang, Out
from islab.drivers import output
from islab.drivers.stages import DEFAULT_OUT
from islab.language import set_language, tr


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
    from islab.grading.assignment.cases import hidden_cases, instructor_cases
    from islab.grading.classroom import Classroom
    from islab.grading.feedback.sheets import Worksheet

    set_language(lang)
    sheet = Worksheet(worksheet) if worksheet else None
    notes = [tr("Hidden cases: seed {seed}.", seed=seed)]
    hidden = [*hidden_cases(seed), *instructor_cases(data or [], notes)]
    secrets = [path for path in (submissions, out, worksheet, *(data or [])) if path]
    examiner = examiner_for(routines, rubric, timeout, hidden, secrets)
    notes.append(examiner.sandbox.protection)
    _progress(examiner.sandbox.protection)
    written = Classroom(examiner, out, sheet, notes).grade(submissions, _progress)
    print(output.paragraphs(notes, output.saved(written)))


def _progress(line: str) -> None:
    print(output.printable(line), file=sys.stderr, flush=True)
