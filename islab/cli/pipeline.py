"""A command on a series is three steps, each with its own options: name it, compute, show."""

import inspect
from collections.abc import Callable
from typing import Any

import typer

from islab.cli.reading import name_series


def command(
    compute: Callable[..., Any],
    show: Callable[..., None],
    keep: Callable[[Any], None] | None = None,
) -> Callable[..., None]:
    """`show(source, compute(source))` as one function, with the options of all three steps."""
    own = [
        list(inspect.signature(step).parameters.values())[passed:]
        for step, passed in ((name_series, 0), (compute, 1), (show, 2))
    ]

    def run(**values: Any) -> None:
        naming, computing, showing = ({p.name: values[p.name] for p in step} for step in own)
        source = name_series(**naming)
        result = compute(source, **computing)
        show(source, result, **showing)
        if keep:
            keep(result)

    parameters = [*own[1], *own[2], *own[0]]  # in the order of the help
    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {p.name: p.annotation for p in parameters}
    run.__doc__ = compute.__doc__
    return run


def new_app(**settings: Any) -> typer.Typer:
    return typer.Typer(add_completion=False, pretty_exceptions_enable=False, **settings)


def execute(app: typer.Typer, **settings: Any) -> int:
    """The app's exit code. The parser's errors are raised, so that we can word them."""
    return int(app(standalone_mode=False, **settings) or 0)
