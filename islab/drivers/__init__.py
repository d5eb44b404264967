"""The labs: load, call, describe, save (internal)."""
