"""Error rates and power under dependence, beside statsmodels, MNE and sanssouci.

Usage: benchmarks/dependence [series] [step-down] [bound]. Standard errors are in brackets. With
HLSCAN_DATA set, the bound is also run on yeast samples.
"""

import os
import sys
import warnings
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import mne
import numpy as np
import pandas as pd
import sanssouci
import statsmodels.api as sm
from hlscan import HlscanWarning, hl_test
from numpy.typing import NDArray
from scipy import signal, stats

Floats = NDArray[np.float64]
Table = Iterator[Sequence[str]]
DRAWS = 1000


def mean_and_error(values: Sequence[float] | Floats, digits: int = 2) -> str:
    return f"{np.mean(values):.{digits}f} ({stats.sem(values):.{digits}f})"


def noise(rng: np.random.Generator, kind: str, shape: tuple[int, int], rho: float = 0) -> Floats:
    """Return samples in rows, each feature a mix of its own noise and of one that all share."""
    size = (shape[0], shape[1] + 1)
    values = rng.standard_t(3, size) if kind == "t3" else rng.standard_normal(size)
    return np.asarray(np.sqrt(1 - rho) * values[:, 1:] + np.sqrt(rho) * values[:, :1])


def series(rng: np.random.Generator) -> Table:
    """2,000 series of t3 shocks. Power is at 0.05, at the shift where Newey-West's is a half."""
    yield ("Series", "Times", "Level", "Newey-West", "Power", "Newey-West", "at its true 0.05")
    for phi, length in ((0, 120), (0.4, 120), (0.7, 120), (0.4, 600)):
        x = signal.lfilter([1], [1, -phi], noise(rng, "t3", (length + 100, 2000)), axis=0)[100:]
        model = (sm.OLS(column, np.ones(length)) for column in x.T)
        lags = int(4 * (length / 100) ** (2 / 9))
        error = np.array([m.fit(cov_type="HAC", cov_kwds={"maxlags": lags}).bse[0] for m in model])
        shift = np.median(1.96 * error - x.mean(axis=0))
        null, moved = (np.abs(x.mean(axis=0) + s) / error for s in (0, shift))
        level, power = (
            hl_test(x + s, time=np.arange(length), features_in="columns").p_value <= 0.05
            for s in (0, shift)
        )
        rates = (level, null > 1.96, power, moved > 1.96, moved > np.quantile(null, 0.95))
        cells = (mean_and_error(np.asarray(rate, float), 3) for rate in rates)
        yield (f"AR({phi})" if phi else "independent", str(length), *cells)


def step_down(rng: np.random.Generator) -> Table:
    """Power on 20 shifted features of 200, correlated by 0.5, in 40 runs; MNE's is near a half."""
    yield ("Noise", "Scales", "Pairs", "Power", "MNE", "Ratio")
    scales: dict[str, Callable[[], Floats]] = {
        "similar": lambda: np.sqrt(6 / rng.chisquare(6, 200)),
        "unrelated": lambda: 10 ** rng.uniform(-2, 2, 200),
    }

    def max_t(x: Floats) -> tuple[Floats, Floats]:
        _, p, maxima = mne.stats.permutation_t_test(x, DRAWS, rng=1, verbose=False)
        return p, maxima

    for kind in ("normal", "t3"):
        for name, scale in scales.items():
            for pairs in (8, 15, 29):
                pilots = [noise(rng, kind, (pairs, 200), 0.5) for _ in range(10)]
                shift = np.mean(
                    [np.quantile(max_t(x)[1], 0.95) * np.median(stats.sem(x)) for x in pilots]
                )
                ours, theirs = np.empty(40), np.empty(40)
                for run in range(40):
                    x = noise(rng, kind, (pairs, 200), 0.5)
                    x[:, :20] += shift
                    x *= scale()
                    result = hl_test(x, adjust="step-down", features_in="columns")
                    ours[run] = result.significant[:20].mean()
                    theirs[run] = np.mean(max_t(x)[0][:20] <= 0.05)
                yield (kind, name, str(pairs), *compared(ours, theirs))


def compared(ours: Floats, theirs: Floats) -> tuple[str, str, str]:
    """Return both means and their ratio, from runs on the same data."""
    ratio = ours.mean() / theirs.mean()
    linear = ratio + (ours - ratio * theirs) / theirs.mean()
    return mean_and_error(ours), mean_and_error(theirs), mean_and_error(linear)


def bound(rng: np.random.Generator) -> Table:
    """The share of 60 shifts among 300 features that each bound vouches for, in 60 runs."""
    yield ("Data", "Sizes", "Vouched for", "sanssouci", "Ratio", "Ratio with method=mean")
    settings: list[tuple[str, int, float, Callable[[tuple[int, int]], Floats]]] = [
        ("normal, correlated 0.5", 10, 1.4, lambda shape: noise(rng, "normal", shape, 0.5)),
        ("normal, correlated 0.5", 50, 0.6, lambda shape: noise(rng, "normal", shape, 0.5)),
        ("t3, correlated 0.5", 50, 0.9, lambda shape: noise(rng, "t3", shape, 0.5)),
    ]
    if "HLSCAN_DATA" in os.environ:
        logs = yeast(Path(os.environ["HLSCAN_DATA"]) / "yeast-snf2")

        def split(shape: tuple[int, int]) -> Floats:
            samples, genes = (
                rng.permutation(n)[:k] for n, k in zip(logs.shape, shape, strict=True)
            )
            return logs[np.ix_(samples, genes)]

        settings.append(("yeast, one strain", 10, 0.4, split))
    for name, size, shift, draw in settings:
        labels = np.repeat([1, 0], size)
        ours, means, theirs = np.empty((3, 60))
        for run in range(60):
            x = draw((2 * size, 300))
            x[:size, :60] += shift
            for vouched, method in ((ours, "bootstrap"), (means, "mean")):
                bounds = hl_test(
                    x[:size], x[size:], method=method, false_bound=True, features_in="columns"
                ).false_at_most
                vouched[run] = bounds.count() - bounds.max()
            welch = sanssouci.row_welch_tests
            shuffled = sanssouci.get_permuted_p_values(x, labels, DRAWS, welch)
            level = np.quantile(sanssouci.get_pivotal_stats(shuffled), 0.05)
            thresholds = sanssouci.linear_template(level, 300, 300)
            theirs[run] = sanssouci.min_tp(welch(x, labels)["p_value"].ravel(), thresholds)
        yield (
            name,
            f"{size} v {size}",
            *compared(ours / 60, theirs / 60),
            compared(means, theirs)[2],
        )


def yeast(folder: Path) -> Floats:
    """Return the log counts of the wild type's expressed genes, at one depth."""
    sheet = pd.read_csv(folder / "samples.csv", index_col=0)
    counts = pd.read_csv(folder / "counts.tsv", sep="\t", index_col=0)
    counts = counts[sheet.index[sheet.group == "WT"]]
    counts = counts[(counts > 0).all(axis=1)]
    logs = np.log2(counts.to_numpy(float).T)
    return np.asarray(logs - np.median(logs - logs.mean(axis=0), axis=1, keepdims=True))


def main() -> None:
    tables = {"series": series, "step-down": step_down, "bound": bound}
    if unknown := set(sys.argv[1:]) - set(tables):
        sys.exit(f"There is no table {unknown.pop()}. Choose from {', '.join(tables)}.")
    np.random.seed(1)  # sanssouci shuffles with the global generator.
    warnings.simplefilter("ignore", HlscanWarning)
    for name in sys.argv[1:] or tables:
        print(tables[name].__doc__, end="\n\n")
        for number, cells in enumerate(tables[name](np.random.default_rng(1))):
            print("|", " | ".join(cells), "|", flush=True)
            if number == 0:
                print("|---" * len(cells) + "|")
        print()


if __name__ == "__main__":
    main()
