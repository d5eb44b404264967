"""`islab compare`: exit code 0 on agreement, 1 on a difference."""

import warnings
from pathlib import Path
from typing import Annotated

from typer import Context, Exit, Option

from islab._errors import IslabError, IslabWarning
from islab.cli.shell import Json, Lang, NoPlot
from islab.drivers import output
from islab.drivers.lab import Lab
from islab.drivers.stages import Source
from islab.language import set_language, tr

Recorded = Annotated[bool, Option("--recorded", help="Use the recorded runs, even with Octave.")]


def compare_all(
    context: Context,
    everything: Annotated[bool, Option("--all", help="Every lab on every shipped series.")] = False,
    recorded: Recorded = False,
    json: Json = False,
    no_plot: Annotated[bool, Option("--no-plot", hidden=True)] = False,  # --all draws nothing
    lang: Lang = None,
) -> None:
    """Put Python's results beside MATLAB code's: islab compare 8B 3, or islab compare --all."""
    if context.invoked_subcommand:
        if everything:
            raise IslabError(tr("--all takes no lab. Give one or the other."))
        if recorded or json or no_plot or lang:
            raise IslabError(
                tr("A lab's options go after it, as in: islab compare 8B 3 --recorded.")
            )
        return
    if not everything:
        raise IslabError(tr("Name a lab and a series, as in: islab compare 8B 3. Or give --all."))
    from islab.drivers import compare, verdicts

    set_language(lang)
    warnings.simplefilter("ignore", IslabWarning)  # they concern a model, not the agreement
    runs = compare.with_twin(list(compare.every_lab()), recorded)
    text = output.paragraphs(verdicts.overview(runs), [runs[0].how, verdicts.conclusion(runs)])
    print(verdicts.as_json(runs) if json else text)
    raise Exit(0 if all(run.agrees for run in runs) else 1)


def compare_lab(
    source: Source,
    lab: Lab,
    against: Annotated[
        Path | None, Option(help="Variables saved from MATLAB.", metavar="FILE.mat")
    ] = None,
    using: Annotated[
        Path | None, Option(help="Run your own .m routine, not the twin.", metavar="DIR")
    ] = None,
    recorded: Recorded = False,
    timeout: Annotated[float, Option(help="Seconds for each Octave call.", min=0.1)] = 120,
    json: Json = False,
    no_plot: NoPlot = False,
) -> None:
    from islab.drivers import compare, verdicts

    if bool(against) + bool(using) + recorded > 1:
        raise IslabError(tr("Give only one of --against, --using and --recorded."))
    if against:
        run = compare.with_file(lab, against)
    elif using:
        run = compare.with_folder(lab, using, timeout)
    else:
        [run] = compare.with_twin([lab], recorded, timeout)

    sheet, written = None, []
    if not no_plot:
        from islab.drivers import figures

        if sheet := figures.difference_sheet(lab, run.differences, run.other):
            written = [
                figures.save(sheet, source.out / f"{lab.series.name}_{lab.name}_compare.png")
            ]
    text = output.paragraphs(
        [lab.heading, *output.provenance(source), run.how],
        verdicts.details(run),
        [verdicts.conclusion([run]), *output.saved(written)],
    )
    print(verdicts.as_json([run]) if json else text, flush=True)
    if sheet and not json:
        figures.show(sheet)
    raise Exit(0 if run.agrees else 1)
