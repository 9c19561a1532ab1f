"""Checks of a tool's answers against the data. Each says what held, or raises WrongAnswerError.

Ours and the peers' meet the same brute force, so a fast time is never that of a wrong table.
"""

from pathlib import Path

import numpy as np
import pandas as pd

from suite import inputs
from suite.data import SIGNAL_SPACING

SPOT_CHECKS = 25


class WrongAnswerError(Exception):
    """A tool's table is not what the data imply."""


def brute_force(answers: pd.DataFrame, folder: Path, step: int) -> str:
    """Recomputes some features' estimate, AUC or mean shift, whichever the tool gives."""
    values, n_x = inputs.matrix(folder, step)
    _require(len(answers) == len(values), f"{len(answers)} rows for {len(values)} features")
    columns = [name for name in ("estimate", "auc", "mean_shift") if name in answers]
    for row in _spots(len(values)):
        pairs = np.subtract.outer(values[row, :n_x], values[row, n_x:])
        truth = {
            "estimate": np.median(pairs),
            "auc": (np.sign(pairs).mean() + 1) / 2,
            "mean_shift": pairs.mean(),
        }
        for name in columns:
            _require_close(answers[name].iloc[row], truth[name], f"{name} of feature {row}")
    if "auc" in answers:
        # The methods differ, so their p-values need only rank the features much alike.
        agreement = answers["p_value"].corr(-(answers["auc"] - 0.5).abs(), method="spearman")
        _require(agreement > 0.9, f"p-values follow the AUC with a correlation of {agreement:.2f}")
    return " and ".join(columns).replace("_", " ") + " as by brute force"


def cell_aucs(answers: pd.DataFrame, folder: Path, _: int) -> str:
    """Recomputes the AUC of every group against the rest, for some genes."""
    cells = inputs.cells(folder)
    genes = _spots(cells.n_vars)
    aucs = answers["auc"].to_numpy().reshape(-1, cells.n_vars)
    return _against_rest(aucs[:, genes], cells.X[:, genes].toarray(), folder)


def group_aucs(answers: pd.DataFrame, folder: Path, step: int) -> str:
    """Does the same for all features of a dense data set."""
    values = inputs.matrix(folder, step)[0]
    return _against_rest(answers["auc"].to_numpy().reshape(-1, len(values)), values.T, folder)


def discoveries(answers: pd.DataFrame, _: Path, __: int) -> str:
    """Counts the features that were called, against those that were shifted."""
    called = np.flatnonzero(answers["significant"])
    false = int((called % SIGNAL_SPACING != 0).sum())
    # Loose, since error rates are for hlscan calibrate. Without adjustment most calls are false.
    _require(false <= 2 + 0.25 * len(called), f"{false} of {len(called)} discoveries are false")
    _require(len(called) > 0 or len(answers) < 2000, "nothing was found")
    return f"{len(called) - false:,} true and {false:,} false discoveries"


def median_of_pair_averages(answers: pd.DataFrame, folder: Path, _: int) -> str:
    """Counts the pair averages on either side of the estimate."""
    values = np.sort(np.fromfile(folder / "values.f64"))
    twice, count = 2 * answers["estimate"].iloc[0], len(values)
    below = (np.searchsorted(values, twice - values).sum() - (2 * values < twice).sum()) / 2
    # Rounding may move the few pairs that lie next to the estimate.
    _require(abs(below - count * (count - 1) / 4) <= 10, f"{below} pair averages lie below it")
    return "half of the pair averages lie below it"


def _against_rest(aucs: np.ndarray, values: np.ndarray, folder: Path) -> str:
    ranks = pd.DataFrame(values).rank()
    for place, (group, own) in enumerate(ranks.groupby(inputs.sheet(folder)["group"].to_numpy())):
        truth = (own.mean() - (len(own) + 1) / 2) / (len(ranks) - len(own))
        # scanpy keeps its scores in single precision.
        _require_close(aucs[place], truth, f"auc in group {group}", tolerance=1e-6)
    return "auc as by brute force"


def _spots(count: int) -> np.ndarray:
    return np.unique(np.linspace(0, count - 1, SPOT_CHECKS).astype(int))


def _require(holds: bool, otherwise: str) -> None:
    if not holds:
        raise WrongAnswerError(otherwise)


def _require_close(actual: object, truth: object, what: str, tolerance: float = 1e-9) -> None:
    _require(np.allclose(actual, truth, tolerance, tolerance), f"{what} is {actual}, not {truth}")
