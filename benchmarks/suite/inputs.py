"""Reads a data set's folder, for the tools and for the checks of their answers."""

from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

if TYPE_CHECKING:
    from anndata import AnnData


def sheet(folder: Path) -> pd.DataFrame:
    return pd.read_csv(folder / "samples.csv", index_col="sample")


def matrix(folder: Path, step: int = 1) -> tuple[np.ndarray, int]:
    """Gives the first 1/step of the features, in rows, and the number of samples in group x."""
    groups = sheet(folder)["group"]
    values = np.fromfile(folder / "values.f64").reshape(-1, len(groups))
    return values[: -(-len(values) // step)], int((groups == "x").sum())


def cells(folder: Path) -> "AnnData":
    # Imported here, so that the tools that do not need them are not charged their memory.
    import anndata
    from scipy import sparse

    counts = sparse.csr_matrix(sparse.load_npz(folder / "cells.npz"))
    return anndata.AnnData(counts, obs=sheet(folder).astype("category"))
