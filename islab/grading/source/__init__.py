"""Students' code as syntax trees (internal)."""
