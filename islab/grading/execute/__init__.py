"""Running a solution where it can do no harm (internal)."""
