"""Arguments and exit codes (internal): 0 success, 1 a difference or a failed check, 2 bad input."""

import re
import sys
from collections.abc import Callable
from typing import Annotated

import typer

import islab
from islab.cli import compare, forecast, grade, grading, labs, results, starter
from islab.cli.pipeline import command, execute, new_app
from islab.cli.script import run_lab
from islab.cli.speech import NamingCommand, at_the_terminal

__all__ = ["main", "run_lab"]


def main() -> None:
    with at_the_terminal(sys.argv[1:]):
        sys.exit(execute(_app(sys.argv[1] if sys.argv[1:] else ""), prog_name="islab"))


def _app(wanted: str) -> typer.Typer:
    """Typer prepares every command it is given, which is slow: a named one is given alone."""
    panels: dict[str, dict[str, Callable[..., None]]] = {
        "Labs": {name: command(lab, results.show_lab) for name, lab in labs.LABS.items()},
        "Your own data": {
            "forecast": command(forecast.forecast, results.show_lab),
            "report": command(labs.all_four, results.save_report),
        },
        "Course material": {"list": results.list_series, "export": results.export},
        "Grading": _by_name(starter.starter, grading.check, grade.grade, grading.reference),
    }
    alone = any(wanted in commands for commands in panels.values())
    app = new_app(no_args_is_help=True, context_settings={"token_normalize_func": _lab_name})
    app.callback()(_root)
    for panel, commands in panels.items():
        for name, function in commands.items():
            if name == wanted or not alone:
                app.command(name, cls=NamingCommand, rich_help_panel=panel)(function)
    if not alone:
        group = new_app()
        group.callback(invoke_without_command=True)(compare.compare_all)
        for name, lab in labs.LABS.items():
            group.command(name, cls=NamingCommand)(command(lab, compare.compare_lab))
        app.add_typer(group, name="compare", rich_help_panel="Labs")
    return app


def _by_name(*commands: Callable[..., None]) -> dict[str, Callable[..., None]]:
    return {function.__name__: function for function in commands}


def _lab_name(word: str) -> str:
    return word.upper() if re.fullmatch("8[a-d]", word) else word


def _version(asked: bool) -> None:
    if asked:
        print(f"islab {islab.__version__}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Model and predict time series, with the same numbers as the course's MATLAB."""
