"""Marks as words, pages and sheets (internal)."""
