"""Running and marking the test programs, ISLAB_8A to ISLAB_8D (internal)."""
