"""Running a Python test program with the real matplotlib (internal)."""
