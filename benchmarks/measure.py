"""What the benchmarks share."""

import time
from collections.abc import Callable, Iterator

Row = tuple[str, str, str, bool]  # what, measured, target, whether it is met
Rows = Iterator[Row]


def seconds(work: Callable[[], object], repeats: int = 7) -> float:
    """The best of several runs, after one to warm up."""
    times = []
    for _ in range(repeats + 1):
        began = time.perf_counter()
        work()
        times.append(time.perf_counter() - began)
    return min(times[1:])


def faster(what: str, ours: float, theirs: float, target: int) -> Row:
    ratio = theirs / ours
    return what, f"{ratio:.1f}× ({both(ours, theirs)})", f"≥ {target}×", ratio >= target


def at_most(what: str, ours: float, yardstick: float, target: int) -> Row:
    ratio = ours / yardstick
    return what, f"{ratio:.1f}× ({both(ours, yardstick)})", f"≤ {target}×", ratio <= target


def both(*times: float) -> str:
    return ", ".join(f"{1000 * t:.3g} ms" if t < 0.9995 else f"{t:.3g} s" for t in times)
