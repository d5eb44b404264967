"""Lab 8A: the polynomial trend. The MATLAB twin is matlab_reference/ISLAB_8A.m.

Run it as `python ISLAB_8A.py`, and change it as you like.
"""

import sys

import matplotlib.pyplot as plt
import numpy as np

from islab import IslabError, load_series, run_lab, trend

# With a series or options after its name, the script hands over to the command `islab 8A`.
if sys.argv[1:]:
    run_lab("8A")
    sys.exit()

# 1. Ask for the number of the series.
nts = input("Number of the series (1-15), nts = ").strip()

# 2. Load the series, and choose the degree p. These are the degrees of the shipped STnts_sta.m.
try:
    series = load_series(nts)
except IslabError as error:
    sys.exit(str(error))
degrees = {"ST1": 0, "ST8": 0} | {f"ST{n}": 2 for n in (2, 3, 5, 7, 11, 14, 15)}
p = degrees.get(series.name, 1)

# 3. Call the routine. The instants t are None unless the sampling is non-uniform.
ysta, yT, theta = trend(series.y, p, t=series.t)

# 4. Print the results.
variance = np.mean(ysta**2)
print(f"p = {p}")
print("theta =", " ".join(f"{a:.6g}" for a in theta))

# 5. Plot the series with its trend, and the stationarised series.
plt.rcParams.update({"axes.grid": True, "text.parse_math": False})  # a $ in a label is a dollar
plt.figure(figsize=(10, 6), layout="constrained")
plt.subplot(2, 1, 1)
plt.plot(series.ntime, series.y, label="series")
plt.plot(series.ntime, yT, label=f"trend, degree {p}")
plt.title(series.label)
plt.xlabel(series.unit)
plt.ylabel(series.yunit)
plt.legend(loc="upper left", bbox_to_anchor=(1, 1))

plt.subplot(2, 1, 2)
plt.plot(series.ntime, ysta, label="ysta = y - yT")
plt.title(f"Stationarised series, variance {variance:.6g}")
plt.xlabel(series.unit)
plt.ylabel(series.yunit)
plt.legend(loc="upper left", bbox_to_anchor=(1, 1))
plt.show()
