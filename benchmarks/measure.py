"""What the benchmarks share."""

import time
from collections.abc import Callable, Iterator

Row = tuple[str, str, str, bool]  # what, measured, target, whether it is met
Rows = Iterator[Row]


def seconds(work: Callable[[], object]) -> float:
    """The best of as many runs as fit in 3 s, and of three at least; best_time.m does the same."""
    times, end = [], time.perf_counter() + 3
    while len(times) < 3 or time.perf_counter() < end:
        began = time.perf_counter()
        work()
        times.append(time.perf_counter() - began)
    return min(times)


def faster(what: str, ours: float, theirs: float, target: int) -> Row:
    ratio = theirs / ours
    return what, f"{ratio:.1f}× ({both(ours, theirs)})", f"≥ {target}×", ratio >= target


def at_most(what: str, ours: float, yardstick: float, target: int) -> Row:
    ratio = ours / yardstick
    return what, f"{ratio:.1f}× ({both(ours, yardstick)})", f"≤ {target}×", ratio <= target


def both(*times: float) -> str:
    return ", ".join(f"{1000 * t:.3g} ms" if t < 0.9995 else f"{t:.3g} s" for t in times)
