"""Measures what a call from Python costs beyond the solving. usage: python python/bench/overhead.py"""

import statistics
import time

import pellucid

CURVES = {"11a1": [0, -1, 1, -10, -20], "37a1": [0, 0, 1, -1, 0], "389a1": [0, 1, 1, -2, 0], "5077a1": [0, 0, 1, -7, 6]}
CALLS = 200


def measure(curve: list[int]) -> tuple[float, float]:
    """The milliseconds of the solving, which the worker times, and of all else up to the list of solutions."""
    start = time.perf_counter()
    result = pellucid.solve(curve)
    _ = result.solutions, result.certificate
    whole = time.perf_counter() - start
    if result.status != "proved" or result.seconds is None:
        raise SystemExit(f"{result!r} is not proved")
    return 1000 * result.seconds, 1000 * (whole - result.seconds)


def main() -> None:
    print(f"The first call, which starts a worker: {measure(CURVES['11a1'])[1]:.1f} ms beyond the solving.")
    print(f"Medians of {CALLS} calls, in ms:\n{'curve':8}{'solving':>9}{'overhead':>10}")
    for label, curve in CURVES.items():
        solving, overhead = zip(*(measure(curve) for _ in range(CALLS)), strict=True)
        print(f"{label:8}{statistics.median(solving):9.2f}{statistics.median(overhead):10.2f}")


if __name__ == "__main__":
    main()
