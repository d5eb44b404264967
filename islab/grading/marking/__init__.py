"""From a solution's outputs to its mark (internal)."""
