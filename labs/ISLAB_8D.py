"""Lab 8D: the prediction.

    python ISLAB_8D.py        asks for the number of the series, nts
    python ISLAB_8D.py 3      the same as `islab 8D 3`, and takes the same options

The lab loads the series, describes and plots the result, and computes it by

    ypred, sigma2, yT, theta, ysta, yS, P0, v, yAR, theta_AR, e, PQ = islab.ts_predict(y, K)
"""

import islab

# Edit these settings. An option on the command line overrides them.
outputs = islab.run_lab(
    "8D",
    horizon=5,  # K, the samples held out
    max_degree=None,  # Pmax; None is 10
    max_order=None,  # Na; None is 100, or N/4 if that is less
    criterion="lab",  # or "composite"
)

# Go on from here with the course's variables.
ypred, sigma2, PQ = outputs["ypred"], outputs["sigma2"], outputs["PQ"]
