"""`run_lab`: a lab's command, called from a script or a notebook."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from islab._errors import IslabError
from islab.cli import labs, results
from islab.cli.pipeline import command, execute, new_app
from islab.cli.speech import NamingCommand, UsageError, at_the_terminal, explained, with_aliases
from islab.drivers.lab import Lab
from islab.drivers.output import in_ipython
from islab.language import language, set_language, set_options, tr


def run_lab(name: str, series: object = None, **settings: object) -> dict[str, Any]:
    """Run a lab as the command `islab NAME` does: print its results, draw and save them.

    In a script, the script's own command line overrides the settings, and bad input prints its
    message and ends the program. In a notebook there is no command line: the figure appears
    below the cell, and bad input raises `IslabError`.

    Parameters
    ----------
    name : str
        The lab: "8A", "8B", "8C", "8D", "smooth" or "arma".
    series : int or path, optional
        The number of a series, or its file. The lab asks for it if it is missing.
    **settings
        The command's options, such as `degree=3`, `max_order=8` or `no_plot=True`.

    Returns
    -------
    dict
        The outputs under the course's names, such as "v", "yS", "P" and "V" for lab 8B. The keys
        are those that `--json` prints.

    See Also
    --------
    trend, seasonal, stochastic, ts_predict : The routines, which print and save nothing.

    Examples
    --------
    >>> outputs = run_lab("8B", 2, no_plot=True)  # doctest: +SKIP
    >>> outputs["P"]  # doctest: +SKIP
    72
    """
    settings = {"series": series, **settings}
    if _has_command_line():
        with at_the_terminal(sys.argv[1:]):
            return _run(name, settings, sys.argv[1:])

    if series is None:
        settings["series"] = input(tr("Number of the series (1-15) or its file, nts = ")).strip()
    spoken = language()
    try:
        return _run(name, {"lang": spoken} | settings, None)
    except UsageError as error:
        raise IslabError(explained(error).splitlines()[0]) from None
    finally:
        set_language(spoken)
        set_options(None)


def _has_command_line() -> bool:
    """In a notebook sys.argv is Jupyter's own, except while %run runs a script."""
    script = getattr(sys.modules["__main__"], "__file__", None)
    return not in_ipython() or (bool(script) and Path(str(script)).name == Path(sys.argv[0]).name)


def _run(name: str, settings: dict[str, object], arguments: list[str] | None) -> dict[str, Any]:
    """Without a command line, which None stands for, a message about K says horizon."""
    done: list[Lab] = []
    run = _command(name, settings, done.append)
    set_options(with_aliases({setting: setting for setting in run.__annotations__}))
    app = new_app()
    app.command(cls=None if arguments is None else NamingCommand)(run)
    defaults = {key: value for key, value in settings.items() if value is not None}
    code = execute(app, args=arguments or [], default_map=defaults)
    if code or not done:  # --help
        sys.exit(code)
    return done[0].outputs


def _command(
    name: str, settings: dict[str, object], keep: Callable[[Lab], None]
) -> Callable[..., None]:
    if name not in labs.LABS:
        known = ", ".join(labs.LABS)
        raise IslabError(tr("There is no lab {name}. Choose from {known}.", name=name, known=known))
    run = command(labs.LABS[name], results.show_lab, keep)
    if unknown := settings.keys() - run.__annotations__.keys():
        raise IslabError(
            tr(
                "Lab {name} has no setting {setting}. Its settings are {known}.",
                name=name,
                setting=repr(min(unknown)),
                known=", ".join(run.__annotations__),
            )
        )
    return run
