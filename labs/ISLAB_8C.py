"""Lab 8C: the random component.

    python ISLAB_8C.py        asks for the number of the series, nts
    python ISLAB_8C.py 3      the same as `islab 8C 3`, and takes the same options

The lab loads the series, describes and plots the result, and computes it by

    e, lambda2, yAR, theta_AR = islab.stochastic(v, na)
"""

import islab

# Edit these settings. An option on the command line overrides them.
outputs = islab.run_lab(
    "8C",
    order=None,  # na; None is 10, or N/4 if that is less
    ma_order=0,  # nc; above 0 the noise is ARMA
    covariance="auto",  # or "unbiased", or "biased"
)

# Go on from here with the course's variables.
e, lambda2, yAR, theta_AR = outputs["e"], outputs["lambda2"], outputs["yAR"], outputs["theta_AR"]
