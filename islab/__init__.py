"""islab: model and predict time series as the course does in MATLAB.

    >>> from islab import load_series, seasonal, trend
    >>> ysta, yT, theta = trend(load_series(2).y, 2)
    >>> v, yS, P, V = seasonal(ysta)
    >>> P
    72

The names exported here are the public interface; the subpackages are internal.
"""

import importlib as _importlib
import typing as _typing

from islab._errors import IslabError, IslabWarning
from islab.models.forecasting.find_period import find_period
from islab.models.forecasting.forecast import forecast
from islab.models.interpolate import interpolate
from islab.models.noise.arma import arma, ma
from islab.models.noise.arma_predict import arma_predict
from islab.models.noise.levinson import levinson_durbin
from islab.models.noise.stochastic import ar_free_response, stochastic
from islab.models.prediction.predict import ts_predict
from islab.models.season.schuster import schuster
from islab.models.season.seasonal import seasonal
from islab.models.smoothers.holt_winters import holt_winters
from islab.models.smoothers.smoothing import exp_smoothing, holt, moving_average
from islab.models.trend import trend
from islab.series import Series, load_series

__version__ = "0.1.0"
__all__ = [
    "IslabError",
    "IslabWarning",
    "Series",
    "ar_free_response",
    "arma",
    "arma_predict",
    "exp_smoothing",
    "find_period",
    "forecast",
    "holt",
    "holt_winters",
    "interpolate",
    "levinson_durbin",
    "load_series",
    "ma",
    "moving_average",
    "plot",
    "run_lab",
    "schuster",
    "seasonal",
    "stochastic",
    "trend",
    "ts_predict",
]

if _typing.TYPE_CHECKING:
    from islab.cli import run_lab
    from islab.plots.interactive import plot
else:

    def __getattr__(name):
        """matplotlib and typer are loaded by their first use, not by `import islab`."""
        if module := {"plot": "plots.interactive", "run_lab": "cli"}.get(name):
            return getattr(_importlib.import_module(f"islab.{module}"), name)
        raise AttributeError(f"module 'islab' has no attribute {name!r}")

    def __dir__():
        return sorted({*globals(), *__all__})
