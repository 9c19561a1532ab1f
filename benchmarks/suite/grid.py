"""The cost of one row of a result, over a grid of designs, kinds of data and shifts."""

import time
import warnings
from collections.abc import Callable, Iterator

import numpy as np
from hlscan import hl_test

SHIFTS = (0, 1, 3)
LEAST_SECONDS = 0.15
MOST_VALUES = 2_000_000

Draw = Callable[[np.random.Generator, np.ndarray], np.ndarray]

# Each turns shifts, in standard deviations, into values.
KINDS: dict[str, Draw] = {
    "t3": lambda rng, s: s + rng.standard_t(3, s.shape),
    "a fifth missing": lambda rng, s: np.where(rng.random(s.shape) < 0.2, np.nan, rng.normal(s)),
    "counts near 0.3": lambda rng, s: rng.poisson(0.3 + 0.55 * s),
    "counts near 3": lambda rng, s: rng.poisson(3 + 1.7 * s),
    "counts near 30": lambda rng, s: rng.poisson(30 + 5.5 * s),
    "mostly zeros": lambda rng, s: (rng.normal(s) > 1.2) * rng.lognormal(size=s.shape),
}
DESIGNS = {
    "one sample of 20": [20],
    **{f"{n} v {m}": [n, m] for n, m in ((10, 10), (50, 50), (300, 300), (8, 300), (20, 300))},
    **{f"{n:,} groups of {m}": [m] * n for n, m in ((20, 100), (200, 10), (200, 100), (1000, 100))},
}


def microseconds(sizes: list[int], draw: Draw, shift: float) -> float:
    """Shifts the first group in every feature, and takes more features until they can be timed."""
    group = np.repeat(np.arange(len(sizes)), sizes)
    options = {"group": group} if len(sizes) > 1 else {}
    features = 1
    while True:
        shifts = np.tile(shift * (group == 0), (features, 1))
        values = draw(np.random.default_rng(1), shifts)
        started = time.perf_counter()
        rows = len(hl_test(values, features_in="rows", threads=1, **options))
        took = time.perf_counter() - started
        if took > LEAST_SECONDS or 4 * values.size > MOST_VALUES:
            return 1e6 * took / rows
        features *= 4


def lines() -> Iterator[list[str]]:
    warnings.simplefilter("ignore")
    for draw in KINDS.values():  # Gives Java time to compile.
        for _ in range(4):
            microseconds([50, 50], draw, 1)
    for name, sizes in DESIGNS.items():
        shifts = SHIFTS if len(sizes) <= 2 else SHIFTS[1:2]
        costs = ((microseconds(sizes, draw, s) for s in shifts) for draw in KINDS.values())
        yield [name, *(" / ".join(f"{cost:,.0f}" for cost in cell) for cell in costs)]
