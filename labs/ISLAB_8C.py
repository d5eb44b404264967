"""Lab 8C: the random component. The MATLAB twin is matlab_reference/ISLAB_8C.m.

Run it as `python ISLAB_8C.py`, and change it as you like.
"""

import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

from islab import IslabError, load_series, run_lab, seasonal, stochastic, trend

# With a series or options after its name, the script hands over to the command `islab 8C`.
if sys.argv[1:]:
    run_lab("8C")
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

# 3. Take the season away, as in lab 8B, and choose the order na.
v = seasonal(ysta, t=series.t).v
N = len(v)
na = min(10, N // 4)

# 4. Call the routine.
e, lambda2, yAR, theta_AR = stochastic(v, na)

# 5. Print the results. If e is white, its autocorrelation rho stays within the band.
print("theta_AR =", " ".join(f"{a:.6g}" for a in theta_AR))
print(f"lambda2 = {lambda2:.6g}")
lags = np.arange(1, min(40, N // 4) + 1)
rho = np.array([e[k:] @ e[:-k] for k in lags]) / (e @ e)
band = 1.96 / np.sqrt(N)
circle = np.exp(2j * np.pi * np.arange(201) / 200)
poles = np.roots([1, *theta_AR])

# 6. Plot the random component, the white noise with its variance, and two checks of the model.
plt.rcParams.update({"axes.grid": True, "text.parse_math": False})  # a $ in a label is a dollar
plt.figure(figsize=(10, 7.5), layout="constrained")
plt.subplot2grid((3, 2), (0, 0), colspan=2)
plt.plot(series.ntime, v, label="coloured noise v")
plt.plot(series.ntime, yAR, label=f"yAR, order {na}")
plt.title(f"Random component: {series.label}")
plt.xlabel(series.unit)
plt.ylabel(series.yunit)
plt.legend(loc="upper left", bbox_to_anchor=(1, 1))

plt.subplot2grid((3, 2), (1, 0), colspan=2)
plt.plot(series.ntime, e, label="e = v - yAR")
plt.title(f"White noise, variance {lambda2:.6g}")
plt.xlabel(series.unit)
plt.ylabel(series.yunit)
plt.legend(loc="upper left", bbox_to_anchor=(1, 1))

plt.subplot(3, 2, 5)
plt.plot(lags, rho, "o", label="e")
plt.hlines([-band, band], 0, lags[-1] + 1, "C1", "dashed", label="95% band")
plt.title("Autocorrelation of e")
plt.xlabel("Lag [samples]")
plt.ylabel("Autocorrelation")
plt.legend(loc="upper left", bbox_to_anchor=(1, 1))

plt.subplot(3, 2, 6)
plt.plot(circle.real, circle.imag, label="unit circle")
plt.plot(poles.real, poles.imag, "x", label="poles")
plt.title("Poles of the model")
plt.xlabel("Real part")
plt.ylabel("Imaginary part")
plt.legend(loc="upper left", bbox_to_anchor=(1, 1))
plt.axis("equal")
plt.show()
