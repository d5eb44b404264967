"""Lab 8B: the seasonal component.

    python ISLAB_8B.py        asks for the number of the series, nts
    python ISLAB_8B.py 3      the same as `islab 8B 3`, and takes the same options

The lab loads the series, describes and plots the result, and computes it by

    v, yS, P, V = islab.seasonal(ysta)
"""

import islab

# Edit these settings. An option on the command line overrides them.
outputs = islab.run_lab(
    "8B",
    method="wr",  # Whittaker-Robinson; or "schuster", or "combined"
    xi=0.25,  # there is a season if V[P] < xi * E
    period=None,  # a period known beforehand, such as 12
    interp="spline",  # or "linear", for a non-uniform series
)

# Go on from here with the course's variables.
v, yS, P, V = outputs["v"], outputs["yS"], outputs["P"], outputs["V"]
