"""Lab 8B: the seasonal component (internal)."""
