"""What students are handed: skeletons, and a check that runs in MATLAB (internal)."""
