"""Lab 8B: the seasonal component. The MATLAB twin is matlab_reference/ISLAB_8B.m.

Run it as `python ISLAB_8B.py`, and change it as you like.
"""

import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

from islab import IslabError, load_series, run_lab, seasonal, trend

# With a series or options after its name, the script hands over to the command `islab 8B`.
if sys.argv[1:]:
    run_lab("8B")
    sys.exit()

# 1. Ask for the number of the series.
nts = input("Number of the series (1-15), nts = ").strip()

# 2. Load the stationarised series: STnts_sta.m, from this folder or from beside the series.
#    If there is no such file, remove a straight line instead.
try:
    series = load_series(nts)
except IslabError as error:
    sys.exit(str(error))
folders = [Path(), Path(series.path or "").parent]
saved = [file for folder in folders for file in folder.glob(f"{series.name}_sta.[mM]")]
if saved:
    series = load_series(saved[0])
    ysta = series.y
else:
    ysta = trend(series.y, 1, t=series.t).ysta

# 3. Call the routine. The instants t are None unless the sampling is non-uniform.
v, yS, P, V = seasonal(ysta, t=series.t)

# 4. Print the results. V starts at the period 2.
periods = np.arange(2, len(V) + 2)
E = np.sum(ysta**2)
least, where = V.min(), V.argmin()
variance = np.mean(v**2)
print(f"P = {P}; min(V)/E = {least / E:.3f}, and a season needs less than 0.25.")
print(f"The variance of v is {variance:.6g}.")

# 5. Plot the criterion, the seasonal component, and the coloured noise with its variance.
plt.rcParams.update({"axes.grid": True, "text.parse_math": False})  # a $ in a label is a dollar
plt.figure(figsize=(10, 7.5), layout="constrained")
plt.subplot(3, 1, 1)
plt.plot(periods, V, label="V[P]")
plt.plot(periods[where], least, "o", label=f"minimum, P = {periods[where]}")
plt.plot(periods[[0, -1]], [E / 4, E / 4], "--", label="E/4")
plt.title(f"Adequacy criterion: {series.label}")
plt.xlabel("Period P [samples]")
plt.ylabel("Squared error")
plt.legend(loc="upper left", bbox_to_anchor=(1, 1))

plt.subplot(3, 1, 2)
plt.plot(series.ntime, ysta, label="ysta")
plt.plot(series.ntime, yS, label=f"yS, P = {P}")
plt.title("Seasonal component")
plt.xlabel(series.unit)
plt.ylabel(series.yunit)
plt.legend(loc="upper left", bbox_to_anchor=(1, 1))

plt.subplot(3, 1, 3)
plt.plot(series.ntime, v, label="v = ysta - yS")
plt.title(f"Coloured noise, variance {variance:.6g}")
plt.xlabel(series.unit)
plt.ylabel(series.yunit)
plt.legend(loc="upper left", bbox_to_anchor=(1, 1))
plt.show()
