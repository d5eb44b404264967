"""The mathematics: arrays in, named tuples out. Internal: import the routines from `islab`."""
