"""Grading against the instructor's own solution (internal)."""
