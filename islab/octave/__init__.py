"""Running MATLAB code in Octave, and comparing two sets of outputs (internal)."""
