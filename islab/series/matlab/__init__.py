"""Reading MATLAB's and Octave's scripts and saved variables (internal)."""
