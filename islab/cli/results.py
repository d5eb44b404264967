"""The commands' last step: showing and saving what was computed."""

import sys
from pathlib import Path
from typing import Annotated

from typer import Option

from islab._files import write_file
from islab.cli.labs import Degree, HeldOut, KnownPeriod, Method, Order
from islab.cli.shell import Data, Folder, Json, Lang, NoPlot
from islab.drivers import output, shipped
from islab.drivers.lab import Lab
from islab.drivers.stages import Source
from islab.language import set_language


def show_lab(
    source: Source,
    lab: Lab,
    json: Json = False,
    no_plot: NoPlot = False,
    save: Annotated[
        Path | None, Option(help="Also save the outputs for MATLAB.", metavar="FILE.mat")
    ] = None,
) -> None:
    written = [output.save_mat(lab, save)] if save else []
    written += [write_file(source.out / name, text) for name, text in lab.files.items()]
    if not no_plot:
        from islab.drivers import figures

        sheet = figures.sheet_of(lab)
        written.append(figures.save(sheet, source.out / f"{lab.series.name}_{lab.name}.png"))
    if json:
        for note in source.notes:
            print(output.printable(note), file=sys.stderr)
        print(output.as_json(lab, source))
        return
    print(output.as_text(lab, source, written), flush=True)
    if not no_plot:
        figures.show(sheet)


def report(
    source: Source,
    degree: Degree = None,
    method: Method = "wr",
    period: KnownPeriod = None,
    order: Order = None,
    horizon: HeldOut = 5,
) -> str:
    """Write labs 8A to 8D as one HTML page, from these options and not from saved stages."""
    from islab.drivers.report import report

    return report(source, degree, method, period, order, horizon)


def save_report(source: Source, page: str) -> None:
    path = write_file(source.out / f"{source.raw().name}_report.html", page)
    print(output.paragraphs(output.provenance(source), output.saved([path])))


def list_series(data: Data = Path(), lang: Lang = None) -> None:
    """Show the series that the numbers 1 to 15 stand for."""
    set_language(lang)
    print(output.paragraphs(output.aligned(shipped.listing(data), "><><<")))


def export(folder: Folder, lang: Lang = None) -> None:
    """Copy the MATLAB twin, the data and the lab scripts into a folder."""
    set_language(lang)
    print(output.counted(len(list(shipped.export(folder))), folder))
