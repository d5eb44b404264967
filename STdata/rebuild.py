"""Rebuild the 30 data files from their sources: python STdata/rebuild.py

Needs Rscript (Debian: r-base-core) and statsmodels. It replaces the files beside it.
"""

import importlib
import subprocess
from pathlib import Path

import numpy as np

from islab import Series, trend
from islab.drivers.stages import stage_script
from islab.series import script_text

MONTHS, QUARTERS, YEARS, WEEKS = (
    f"Time [{unit}]" for unit in ("months", "quarters", "years", "weeks")
)
# data set, degree behind the _sta file, label, time axis, value axis, source
SERIES = [
    ("R nottem", 0, "Nottingham air temperature (1920-1939)", MONTHS, "Temperature [deg F]",
     "O. D. Anderson, Time Series Analysis and Forecasting (1976)"),
    ("R AirPassengers", 2, "Airline passengers (1949-1960)", MONTHS, "Passengers [thousands]",
     "G. E. P. Box and G. M. Jenkins, Time Series Analysis, Forecasting and Control, series G"),
    ("R co2", 2, "Mauna Loa CO2, monthly (1959-1997)", MONTHS, "CO2 [ppm]",
     "C. D. Keeling and T. P. Whorf, Scripps Institution of Oceanography"),
    ("R ldeaths", 1, "UK deaths from lung disease (1974-1979)", MONTHS, "Deaths",
     "P. J. Diggle, Time Series: A Biostatistical Introduction (1990)"),
    ("R USAccDeaths", 2, "US accidental deaths (1973-1978)", MONTHS, "Deaths",
     "P. J. Brockwell and R. A. Davis, Time Series: Theory and Methods (1991)"),
    ("R UKDriverDeaths", 1, "UK drivers killed or seriously injured (1969-1984)", MONTHS, "Drivers",
     "A. C. Harvey, Forecasting, Structural Time Series Models and the Kalman Filter (1989)"),
    ("R UKgas", 2, "UK gas consumption (1960-1986)", QUARTERS, "Gas [million therms]",
     "J. Durbin and S. J. Koopman, Time Series Analysis by State Space Methods (2001)"),
    ("R lynx", 0, "Canadian lynx trappings (1821-1934)", YEARS, "Lynx",
     "P. J. Brockwell and R. A. Davis (1991), series G"),
    ("statsmodels sunspots", 1, "Yearly sunspots (1700-2008)", YEARS, "Sunspot number",
     "US National Geophysical Data Center"),
    ("statsmodels elnino", 1, "El Nino sea temperature (1950-2010)", MONTHS, "Temperature [deg C]",
     "US National Oceanic and Atmospheric Administration, Nino 1+2 region"),
    ("statsmodels nile", 2, "Nile flow at Aswan (1871-1970)", YEARS, "Volume [10^8 m^3]",
     "G. W. Cobb, The Problem of the Nile, Biometrika 65 (1978)"),
    ("R LakeHuron", 1, "Lake Huron level (1875-1972)", YEARS, "Level [feet]",
     "P. J. Brockwell and R. A. Davis (1991), series A"),
    ("statsmodels macrodata", 1, "US unemployment rate (1959-2009)", QUARTERS, "Rate [%]",
     "US Bureau of Labor Statistics"),
    ("statsmodels elec_equip", 2, "EU electrical equipment index (1995-2016)", MONTHS,
     "Turnover index", "Eurostat"),
    ("statsmodels co2", 2, "Mauna Loa CO2, weekly with gaps (1958-1967)", WEEKS, "CO2 [ppm]",
     "C. D. Keeling and T. P. Whorf, Scripps Institution of Oceanography"),
]  # fmt: skip


def fetch(package: str, name: str) -> np.ndarray:
    """The samples, with NaN where one is missing."""
    if package == "R":
        # 12 digits: some of R's figures carry binary noise in their last ones.
        command = ["Rscript", "-e", f"cat(sprintf('%.12g', {name}))"]
        return np.array(subprocess.check_output(command, text=True).split(), dtype=float)
    table = importlib.import_module(f"statsmodels.datasets.{name}").load_pandas().data
    if name == "elnino":
        return table.drop(columns="YEAR").to_numpy().ravel()
    if name == "co2":
        return table.loc[:"1967", "co2"].to_numpy()
    return (table["unemp"] if name == "macrodata" else table.iloc[:, -1]).to_numpy(dtype=float)


def main() -> None:
    for n, (origin, p, label, unit, yunit, source) in enumerate(SERIES, 1):
        y = fetch(*origin.split())
        present = np.flatnonzero(np.isfinite(y))
        t = None if present.size == y.size else present
        series = Series(y=y[present], t=t, label=label, unit=unit, yunit=yunit)
        credit = [label, f"Source: {source}.", f"Figures taken from the data set {origin}."]
        ysta = trend(series.y, p, t=series.t).ysta
        scripts = {
            f"ST{n}.m": script_text(series, comments=credit),
            f"ST{n}_sta.m": stage_script(series, "ysta", ysta, p) + f"% {credit[1]}\n",
        }
        for name, text in scripts.items():
            Path(__file__).with_name(name).write_text(text, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
