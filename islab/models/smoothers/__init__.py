"""The lecture's exponential smoothing (internal)."""
