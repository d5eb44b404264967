"""Results in, matplotlib figures out (internal; `islab.plot` is the public door)."""
