"""The commands' last step: showing and saving what was computed."""

import sys
from pathlib import Path
from typing import Annotated

from typer import Option

from islab._files import write_file
from islab.cli.shell import Data, Folder, Json, Lang, NoPlot
from islab.drivers import output, shipped
from islab.drivers.lab import Lab
from islab.drivers.stages import Source
from islab.language import set_language

Save = Annotated[Path | None, Option(help="Also save the outputs for MATLAB.", metavar="FILE.mat")]


def show_lab(
    source: Source,
    lab: Lab,
    json: Json = False,
    no_plot: NoPlot = False,
    save: Save = None,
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
        print(output.as_json(lab.outputs, source))
        return
    print(output.as_text(lab, source, written), flush=True)
    if not no_plot:
        figures.show(sheet)


def save_report(
    source: Source, labs: list[Lab], json: Json = False, no_plot: NoPlot = False, save: Save = None
) -> None:
    """JSON and the MAT file hold each lab's outputs under lab_8A to lab_8D."""
    from islab.drivers.report import report_page

    outputs = {f"lab_{lab.name}": lab.outputs for lab in labs}
    written = [output.save_variables(outputs, save)] if save else []
    page = report_page(source, labs, figures=not no_plot)
    written.append(write_file(source.out / f"{source.raw().name}_report.html", page))
    text = output.paragraphs(output.provenance(source), output.saved(written))
    print(output.as_json(outputs, source) if json else text)


def list_series(data: Data = Path(), lang: Lang = None) -> None:
    """Show the series that the numbers 1 to 15 stand for."""
    set_language(lang)
    print(output.paragraphs(output.aligned(shipped.listing(data), "><><<")))


def export(folder: Folder, lang: Lang = None) -> None:
    """Copy the MATLAB twin, the data and the lab scripts into a folder."""
    set_language(lang)
    print(output.counted(len(list(shipped.export(folder))), folder))
