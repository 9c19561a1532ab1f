"""A matrix of an AnnData, summarised by scanpy's definitions so that its filters and plots work."""

from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from hlscan._containers import anndata_matrix, is_sparse

Cells: TypeAlias = NDArray[np.bool_]
ByGene: TypeAlias = "pd.Series[float]"

# scanpy adds this to both means, so that every fold change is finite.
_FLOOR = 1e-9
# No logarithm of a count is larger, even to base 2.
_LARGEST_LOG = 30


class Expression:
    """Counts, normalised counts, their logs, or scaled logs: the values tell which."""

    def __init__(self, adata: Any, layer: str | None, *, is_unlogged: bool = False) -> None:
        self.layer = layer
        self._matrix, var = anndata_matrix(adata, layer)
        self.genes: pd.Index[Any] = var.index.rename(None)
        self._has_raw = adata.raw is not None and layer != "raw"
        values = self._matrix.data if is_sparse(self._matrix) else self._matrix
        self.has_negatives = bool((values < 0).any())
        self._is_counts = not (values % 1 > 0).any()
        self.is_logged = not (is_unlogged or self._is_counts or (values > _LARGEST_LOG).any())
        base = adata.uns.get("log1p", {}).get("base") if self.is_logged else None
        self._to_natural = 1.0 if base is None else float(np.log(base))

    def is_scaled(self) -> bool:
        """Tell scaled values from logs that may be negative, as a microarray's are."""
        if not self.has_negatives:
            return False
        cells = np.ones(self._matrix.shape[0], dtype=bool)
        offset, size = np.abs(_mean(self._matrix, cells)), _mean(abs(self._matrix), cells)
        return self._has_raw or bool(np.nanmedian(offset - size / 2) < 0)

    def compare(self, inside: Cells, outside: Cells) -> tuple[ByGene, ByGene, ByGene]:
        """Return each gene's log2 fold change, and its share of non-zeros in either group."""
        folds = np.full(len(self.genes), np.nan)
        if not self.has_negatives:
            a, b = (np.expm1(self._to_natural * _mean(self._logs, c)) for c in (inside, outside))
            folds = np.log2((a + _FLOOR) / (b + _FLOOR))
        return (
            pd.Series(folds, self.genes),
            pd.Series(_mean(self._is_expressed, inside), self.genes),
            pd.Series(_mean(self._is_expressed, outside), self.genes),
        )

    @cached_property
    def _is_expressed(self) -> Any:
        return self._matrix != 0

    @cached_property
    def _logs(self) -> Any:
        if self.is_logged:
            return self._matrix
        scales = np.ones((self._matrix.shape[0], 1))
        if self._is_counts:
            totals = np.asarray(self._matrix.sum(axis=1), dtype=float).reshape(-1, 1)
            scales = np.median(totals[totals > 0]) / np.maximum(totals, 1)
        if is_sparse(self._matrix):
            return self._matrix.multiply(scales).tocsr().log1p()
        return np.log1p(self._matrix * scales)


def _mean(matrix: Any, cells: Cells) -> NDArray[np.float64]:
    rows = matrix[np.flatnonzero(cells)]
    total = rows.astype(float).sum(axis=0) if is_sparse(rows) else rows.sum(axis=0, dtype=float)
    return np.asarray(total / cells.sum(), dtype=float).ravel()
