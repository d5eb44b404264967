"""Lab 8D: the prediction (internal)."""
