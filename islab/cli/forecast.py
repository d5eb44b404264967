"""The options of `islab forecast`."""

from typing import Annotated

from typer import Option

from islab._errors import IslabError
from islab.cli.labs import Horizon
from islab.drivers.forecast import forecast_lab
from islab.drivers.lab import Lab
from islab.drivers.stages import Source
from islab.language import tr

Periods = Annotated[
    str | None,
    Option(
        help="The season's length, or several: 12, or 7,365.25.",
        metavar="P[,P...]",
        show_default="found",
    ),
]
AsTheyAre = Annotated[
    bool, Option("--no-robust", help="Take the data as they are, and set nothing aside.")
]


def forecast(
    source: Source,
    horizon: Horizon = 12,
    period: Periods = None,
    level: Annotated[float, Option(help="Probability of the interval.")] = 0.95,
    no_robust: AsTheyAre = False,
) -> Lab:
    """Forecast the values after the data, with intervals. --period 1 means no season."""
    periods = None if period is None else _numbers(period)
    return forecast_lab(source, horizon, periods, level, robust=not no_robust)


def _numbers(text: str) -> list[float]:
    try:
        return [float(word) for word in text.split(",")]
    except ValueError:
        raise IslabError(
            tr(
                "--period must be a number, or several with commas between them, as in 7,365.25, "
                "not {text}.",
                text=repr(text),
            )
        ) from None
