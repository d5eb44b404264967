"""Lab 8C, and the lecture's ARMA models: the random component (internal)."""
