"""Arguments and exit codes (internal): 0 success, 1 a difference or a failed check, 2 bad input."""

import io
import re
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated, Any

import typer

import islab
from islab._errors import IslabError, IslabWarning
from islab.cli import compare, forecast, grade, grading, labs, results, starter
from islab.cli.pipeline import command
from islab.drivers.lab import Lab
from islab.drivers.output import printable


def main() -> None:
    with _no_traceback():
        _app(sys.argv[1] if sys.argv[1:] else "")(prog_name="islab")


def run_lab(name: str, **settings: object) -> dict[str, Any]:
    """Run a lab from a script as `islab NAME` would, with the script's command line.

    Returns the outputs under the course's names. Bad input prints its message and exits.

    Args:
        name: "8A", "8B", "8C", "8D", "smooth" or "arma".
        settings: defaults for the command's options, such as `degree=3` or `no_plot=True`.
    """
    done: list[Lab] = []
    with _no_traceback():
        if name not in labs.LABS:
            raise IslabError(f"There is no lab {name!r}. Choose from {', '.join(labs.LABS)}.")
        run = command(labs.LABS[name], results.show_lab, done.append)
        if unknown := settings.keys() - run.__annotations__.keys():
            raise IslabError(f"Lab {name} has no setting {min(unknown)!r}. --help lists them.")
        app = _typer()
        app.command()(run)
        try:
            app(default_map={key: value for key, value in settings.items() if value is not None})
        except SystemExit as stop:
            if stop.code or not done:
                raise
    return done[0].outputs


def _app(wanted: str) -> typer.Typer:
    """Typer prepares every command it is given, which is slow: a named one is given alone."""
    panels: dict[str, dict[str, Callable[..., None]]] = {
        "Labs": {name: command(lab, results.show_lab) for name, lab in labs.LABS.items()},
        "Your own data": {
            "forecast": command(forecast.forecast, results.show_lab),
            "report": command(results.report, results.save_report),
        },
        "Course material": {"list": results.list_series, "export": results.export},
        "Grading": _by_name(starter.starter, grading.check, grade.grade, grading.reference),
    }
    alone = any(wanted in commands for commands in panels.values())
    app = _typer(no_args_is_help=True, context_settings={"token_normalize_func": _lab_name})
    app.callback()(_root)
    for panel, commands in panels.items():
        for name, function in commands.items():
            if name == wanted or not alone:
                app.command(name, rich_help_panel=panel)(function)
    if not alone:
        group = _typer()
        group.callback(invoke_without_command=True)(compare.compare_all)
        for name, lab in labs.LABS.items():
            group.command(name)(command(lab, compare.compare_lab))
        app.add_typer(group, name="compare", rich_help_panel="Labs")
    return app


def _by_name(*commands: Callable[..., None]) -> dict[str, Callable[..., None]]:
    return {function.__name__: function for function in commands}


def _typer(**settings: Any) -> typer.Typer:
    return typer.Typer(add_completion=False, pretty_exceptions_enable=False, **settings)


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


@contextmanager
def _no_traceback() -> Iterator[None]:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # Windows would pipe σ and ș in a code page
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("default", IslabWarning)
            warnings.showwarning = lambda message, *_: print(f"Warning: {message}", file=sys.stderr)
            yield
    except (IslabError, OSError, MemoryError) as error:
        cause = "Out of memory. Ask for less." if isinstance(error, MemoryError) else str(error)
        print("Error:", "\n".join(map(printable, cause.splitlines())), file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
