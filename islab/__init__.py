"""islab: model and predict time series as the course does in MATLAB."""
