"""MATLAB and Python as one kind of tree, so that each edit is written once."""
