"""Running a MATLAB test program in Octave, with its graphics kept here (internal)."""
