"""Arguments and exit codes (internal)."""
