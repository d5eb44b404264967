"""Lab 8A: the polynomial trend.

    python ISLAB_8A.py        asks for the number of the series, nts
    python ISLAB_8A.py 3      the same as `islab 8A 3`, and takes the same options

The lab loads the series, describes and plots the result, and computes it by

    ysta, yT, theta = islab.trend(y, p)
"""

import islab

# Edit these settings. An option on the command line overrides them.
outputs = islab.run_lab(
    "8A",
    degree=None,  # p; None is a shipped series' usual degree, or 1
    method="qr",  # or "balanced", the book's normal equations
)

# Go on from here with the course's variables.
ysta, yT, theta = outputs["ysta"], outputs["yT"], outputs["theta"]
