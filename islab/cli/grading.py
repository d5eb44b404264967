"""The commands for checking and grading solutions. The grader is imported only when one runs."""

import signal
import warnings
from contextlib import ExitStack
from dataclasses import replace
from json import dumps
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Exit, Option

from islab._errors import IslabError, IslabWarning
from islab._files import write_file
from islab.cli.shell import Data, Folder, Json, Lang, NoPlot, Out
from islab.drivers import output
from islab.drivers.stages import DEFAULT_OUT
from islab.language import set_language, tr

if TYPE_CHECKING:
    from islab.grading.assignment.cases import Case
    from islab.grading.examiner import Examiner

Routines = Annotated[
    str | None, Option(help="Only these, as in seasonal,trend.", show_default="all four")
]
Rubric = Annotated[Path | None, Option(help="Points and tolerances.", metavar="FILE.toml")]
Helpers = Annotated[
    Path | None, Option(help="The course's own helper files, for every student.", metavar="DIR")
]
Reference = Annotated[
    Path | None, Option(help="Your own solution, in the place of islab's.", metavar="DIR")
]
NoRepair = Annotated[
    bool, Option("--no-repair", help="Mark the outputs alone, without looking for the faulty line.")
]
Timeout = Annotated[float, Option(help="Seconds for each case.")]


def check(
    folder: Folder,
    routines: Routines = None,
    rubric: Rubric = None,
    timeout: Timeout = 10,
    helpers: Helpers = None,
    reference: Reference = None,
    no_repair: NoRepair = False,
    hint: Annotated[
        bool, Option("--hint", help="Show only which line is faulty, and not how to mend it.")
    ] = False,
    json: Json = False,
    out: Out = DEFAULT_OUT,
    no_plot: NoPlot = False,
    lang: Lang = None,
) -> None:
    """Test your own solution on the public cases. Exit code 1 means that something is wrong."""
    from islab.grading.collect.files import listed
    from islab.grading.feedback.explanation import as_lines
    from islab.grading.feedback.results import FORMAT, student_result

    set_language(lang)
    examiner = examiner_for(
        routines,
        rubric,
        timeout,
        [],
        [],
        helpers=helpers,
        reference=reference,
        repair=not no_repair,
    )
    with listed(folder, skip=out.resolve()) as entries:
        for theirs in filter(None, [reference, helpers]):  # either may lie inside the folder
            if folder.resolve() in theirs.resolve().parents:
                inside = theirs.resolve().relative_to(folder.resolve()).parts
                entries = [entry for entry in entries if entry.parts[: len(inside)] != inside]
        report = examiner.examine(entries)
    if hint:
        report = replace(report, marks=tuple(mark.as_hint() for mark in report.marks))
    name, written = folder.resolve().name, []
    if not no_plot:
        from islab.grading.feedback.pages import feedback_page

        written = [write_file(out / "check.html", feedback_page(name, report))]
    closing = [examiner.sandbox.protection, *output.saved(written)]
    if json:
        print(dumps({"format": FORMAT, **student_result(name, report)}, indent=2))
    else:
        print(output.paragraphs(examiner.notes, *as_lines(report), closing))
    raise Exit(0 if all(mark.is_right for mark in report.marks) else 1)


def reference(
    out: Out = DEFAULT_OUT,
    data: Data = Path(),
    reference: Reference = None,
    helpers: Helpers = None,
    timeout: Annotated[float, Option(help="Seconds for each call of your solution.")] = 300,
    lang: Lang = None,
) -> None:
    """Write the answer key of labs 8A to 8D for the 15 series, as .mat and CSV."""
    from islab.drivers.answer_key import whose_series, write_answer_key

    set_language(lang)
    notes = [whose_series(data)]
    with ExitStack() as stack, warnings.catch_warnings(action="ignore", category=IslabWarning):
        theirs = {}
        if reference:
            from islab.grading.collect.solutions import read_files
            from islab.grading.execute.sandbox import strongest_sandbox
            from islab.grading.reference.answering import answering

            given = read_files(helpers) if helpers else {}
            theirs = stack.enter_context(answering(reference, given, strongest_sandbox(timeout)))
            notes.append(tr("From your own solution: {names}.", names=", ".join(theirs)))
        count = len(list(write_answer_key(out, data, theirs, notes)))
    print(output.paragraphs(notes, [output.counted(count, out)]))


def examiner_for(
    routines: str | None,
    rubric: Path | None,
    timeout: float,
    hidden: "list[Case]",
    secrets: list[Path],
    *,
    helpers: Path | None = None,
    reference: Path | None = None,
    repair: bool = False,
    seed: int = 0,
) -> "Examiner":
    from islab.grading.assignment.cases import Practice, public_cases
    from islab.grading.assignment.routines import select
    from islab.grading.assignment.rubric import read_rubric
    from islab.grading.collect.solutions import read_files
    from islab.grading.examiner import Examiner
    from islab.grading.execute.sandbox import strongest_sandbox

    # Being told to stop must end the students' processes too, as Ctrl-C does.
    for name in {"SIGTERM", "SIGHUP"} & vars(signal).keys():
        if signal.getsignal(getattr(signal, name)) is signal.SIG_DFL:  # not under nohup
            signal.signal(getattr(signal, name), signal.default_int_handler)
    warnings.simplefilter("ignore", IslabWarning)  # the reference's own are nobody's concern here
    sandbox = strongest_sandbox(timeout, [*secrets, *filter(None, [reference])])
    examiner = Examiner(
        (),
        [*public_cases(), *hidden],
        read_rubric(rubric),
        sandbox,
        given=read_files(helpers) if helpers else {},
        practice=Practice(seed) if repair else None,
    )
    if reference:
        from islab.grading.reference.adoption import with_reference

        examiner = with_reference(examiner, reference, routines, seed)
    elif further := [name for name, terms in examiner.rubric.terms.items() if terms.calls]:
        raise IslabError(
            tr("To grade {name}, give your own solution with --reference.", name=further[0])
        )
    else:
        examiner = replace(examiner, routines=select(routines))
    for routine in examiner.routines:  # a mistake in the rubric must show before the class is run
        if not (routine.tests or examiner.rubric.terms[routine.name].weights_of(routine)):
            raise IslabError(
                tr("The rubric gives no weight to any output of {name}.", name=routine.name)
            )
    return examiner
