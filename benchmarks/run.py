"""Run the benchmarks and print the rows of docs/benchmarks.md.

    python benchmarks/run.py                 all of them
    python benchmarks/run.py routines m3     some

Needs GNU Octave and `pip install ".[bench]"`.
"""

import sys
import warnings

import grading
import long_series
import m3
import reading
import repairs
import speed
from threadpoolctl import threadpool_limits

BENCHMARKS = {
    "routines": speed.routines,
    "start-up": speed.start_up,
    "periods": m3.periods,
    "m3": m3.forecasts,
    "blemishes": m3.blemishes,
    "hourly": long_series.hourly,
    "smooth": long_series.smooth,
    "reading": reading.hourly_dates,
    "grading": grading.a_class_of_100,
    "class": grading.an_ordinary_class,
    "copying": grading.copying_among_300,
    "slips": repairs.slips,
}


def main(names: list[str]) -> None:
    if not set(names) <= BENCHMARKS.keys():
        sys.exit(f"Choose from: {', '.join(BENCHMARKS)}.")
    warnings.simplefilter("ignore")
    print("| what | measured | target | met |\n|---|---|---|---|")
    with threadpool_limits(1):  # as Octave is run: neither side gains from a spare core
        for name in names or BENCHMARKS:
            for *cells, met in BENCHMARKS[name]():
                print("|", " | ".join([*cells, "yes" if met else "**no**"]), "|", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
