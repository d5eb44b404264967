"""Finding the students whose code is alike. Nothing here changes a mark."""
