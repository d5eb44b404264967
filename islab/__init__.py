"""islab: model and predict time series as the course does in MATLAB.

    >>> from islab import load_series, seasonal, trend
    >>> ysta, yT, theta = trend(load_series(2).y, 2)
    >>> v, yS, P, V = seasonal(ysta)
    >>> P
    72

Each routine returns a named tuple, which unpacks like MATLAB's outputs and draws itself with
`.plot()`. The names exported here are the public interface; the subpackages are internal.
"""

import importlib as _importlib
import inspect as _inspect
import sys as _sys
import typing as _typing

from islab._errors import IslabError, IslabWarning
from islab.models.forecasting.find_period import find_period
from islab.models.forecasting.forecast import Forecast, forecast
from islab.models.interpolate import interpolate
from islab.models.noise.arma import Arma, Ma, arma, ma
from islab.models.noise.arma_predict import ArmaPrediction, arma_predict
from islab.models.noise.levinson import Levinson, levinson_durbin
from islab.models.noise.stochastic import Noise, ar_free_response, stochastic
from islab.models.prediction.predict import Prediction, ts_predict
from islab.models.result import Result as _Result
from islab.models.season.schuster import Periodogram, schuster
from islab.models.season.seasonal import Season, seasonal
from islab.models.smoothers.holt_winters import HoltWinters, holt_winters
from islab.models.smoothers.smoothing import ExpSmoothing, Holt, exp_smoothing, holt, moving_average
from islab.models.trend import Trend, trend
from islab.series import Series, load_series

__version__ = "0.1.0"
__all__ = [
    "Arma",
    "ArmaPrediction",
    "ExpSmoothing",
    "Forecast",
    "Holt",
    "HoltWinters",
    "IslabError",
    "IslabWarning",
    "Levinson",
    "Ma",
    "Noise",
    "Periodogram",
    "Prediction",
    "Season",
    "Series",
    "Trend",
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


def _keep_pickles_loading() -> None:
    """A pickle names the module of its class, and the internal modules may move."""
    for public in map(globals().get, __all__):
        if isinstance(public, type) and issubclass(public, _Result):
            public.__module__ = __name__

    # The first release's pickles name these modules, whose public names are all found here.
    for moved in (
        "arma",
        "arma_predict",
        "find_period",
        "forecast",
        "holt_winters",
        "levinson",
        "predict",
        "schuster",
        "seasonal",
        "smoothing",
        "stochastic",
    ):
        _sys.modules[f"islab.models.{moved}"] = _sys.modules[__name__]


def _keep_help_readable() -> None:
    """`help` would spell out each ArrayLike in 300 characters; the docstrings give the types."""
    for public in map(globals().get, __all__):
        if _inspect.isfunction(public):
            signature = _inspect.signature(public)
            bare = [each.replace(annotation=each.empty) for each in signature.parameters.values()]
            vars(public)["__signature__"] = _inspect.Signature(bare)


_keep_pickles_loading()
_keep_help_readable()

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
