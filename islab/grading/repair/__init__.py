"""Finding the smallest edit that makes a solution right."""
