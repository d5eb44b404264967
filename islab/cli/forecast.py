"""The options of `islab forecast`."""

from typing import Annotated

from typer import Option

from islab.cli.labs import Horizon, Period
from islab.drivers.forecast import forecast_lab
from islab.drivers.lab import Lab
from islab.drivers.stages import Source


def forecast(
    source: Source,
    horizon: Horizon = 12,
    period: Period = None,
    level: Annotated[float, Option(help="Probability of the interval.")] = 0.95,
) -> Lab:
    """Forecast the values after the data, with intervals. --period 1 means no season."""
    return forecast_lab(source, horizon, period, level)
