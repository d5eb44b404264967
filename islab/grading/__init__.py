"""Marking students' solutions against the reference, and saying what went wrong (internal)."""
