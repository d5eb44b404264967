"""Lab 8D: the prediction. The MATLAB twin is matlab_reference/ISLAB_8D.m.

Run it as `python ISLAB_8D.py`, and change it as you like.
"""

import sys

import matplotlib.pyplot as plt
import numpy as np

from islab import IslabError, load_series, run_lab, ts_predict

# With a series or options after its name, the script hands over to the command `islab 8D`.
if sys.argv[1:]:
    run_lab("8D")
    sys.exit()

# 1. Ask for the number of the series.
nts = input("Number of the series (1-15), nts = ").strip()

# 2. Load the series, and choose how many samples K to hold out.
try:
    series = load_series(nts)
except IslabError as error:
    sys.exit(str(error))
y = series.y
K = 5

# 3. Call the routine. It tries every degree and order, and keeps the model with the highest PQ.
ypred, sigma2, yT, theta, ysta, yS, P0, v, yAR, theta_AR, e, PQ = ts_predict(y, K, t=series.t)

# 4. Print the model, and its predictions beside the held-out samples.
N = len(yT)
when = series.ntime[N:]
tube = 3 * np.sqrt(sigma2)
model = f"p = {len(theta) - 1}, P = {P0}, na = {len(theta_AR)}"
print(f"{model}\n{'time':>12} {'actual':>12} {'predicted':>12} {'3 sigma':>12}")
for k in range(K):
    print(f"{when[k]:12.6g} {y[N + k]:12.6g} {ypred[k]:12.6g} {tube[k]:12.6g}")
print(f"PQ = {PQ:.3f}. It is optimistic, because these samples also chose the model.")

# 5. Plot the model over the series, and the prediction in its confidence tube.
plt.rcParams.update({"axes.grid": True, "text.parse_math": False})  # a $ in a label is a dollar
plt.figure(figsize=(10, 6), layout="constrained")
plt.subplot(2, 1, 1)
plt.plot(series.ntime, y, label="series")
plt.plot(series.ntime[:N], yT + yS + yAR, label="yT + yS + yAR")
plt.title(f"{series.label}: {model}")
plt.xlabel(series.unit)
plt.ylabel(series.yunit)
plt.legend(loc="upper left", bbox_to_anchor=(1, 1))

plt.subplot(2, 1, 2)
plt.plot(series.ntime[-3 * K :], y[-3 * K :], "o-", label="series")
plt.plot(when, ypred, "d-", label="prediction")
plt.plot(when, ypred + tube, "g--", label="3 sigma tube")
plt.plot(when, ypred - tube, "g--")
plt.title(f"Prediction, PQ = {PQ:.2f}")
plt.xlabel(series.unit)
plt.ylabel(series.yunit)
plt.legend(loc="upper left", bbox_to_anchor=(1, 1))
plt.show()
