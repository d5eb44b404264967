"""From an upload to each student's solutions (internal)."""
