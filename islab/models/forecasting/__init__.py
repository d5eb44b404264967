"""The parts of `forecast`. They take series standardised to a spread of about 1."""
