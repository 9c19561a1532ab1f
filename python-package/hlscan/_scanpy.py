"""Hands a result to scanpy's plots and tables of marker genes."""

from typing import Any

import numpy as np
import pandas as pd

from hlscan._containers import is_from
from hlscan._expression import Expression
from hlscan._feature_test import LAYER

# scanpy's name for each column that it reads.
_FIELDS = {
    "names": "feature",
    "scores": "statistic",
    "pvals": "p_value",
    "pvals_adj": "p_adjusted",
    "logfoldchanges": "log2_fold",
}


def hl_to_scanpy(
    result: pd.DataFrame, adata: Any, *, key: str = "rank_genes_groups", layer: str | None = None
) -> None:
    """Store a result in ``adata.uns``, where and as ``scanpy.tl.rank_genes_groups`` does.

    scanpy's ``pl.rank_genes_groups_dotplot``, ``get.rank_genes_groups_df`` and the like then
    work. Each group's genes are ranked by ``statistic``, which becomes their ``scores``; a gene
    that was not tested comes last. ``logfoldchanges`` and ``pts`` are scanpy's own, from the
    matrix that it draws; counts are first put through its ``normalize_total`` and ``log1p``.
    Of two groups, each is stored against the other. Scaled values are refused.

    Parameters
    ----------
    result : pandas.DataFrame
        From :func:`hl_test`, with ``group`` naming a column of ``adata.obs``.
    adata : AnnData
        The data that were tested. Only ``uns[key]`` is changed.
    key : str, default "rank_genes_groups"
        Where to store it. Pass any other to scanpy as its ``key``.
    layer : str, optional
        The matrix that scanpy is to draw; ``"raw"`` is ``raw.X``. By default it is the one that
        was tested, or ``X`` if counts were tested and ``X`` holds logs.

    Returns
    -------
    None

    Examples
    --------
    >>> from anndata import AnnData
    >>> from hlscan import hl_example, hl_test, hl_to_scanpy
    >>> golub = hl_example().rename(index=str)
    >>> adata = AnnData(golub.select_dtypes(float), obs=golub[["group"]])
    >>> hl_to_scanpy(hl_test(adata, group="group", reference="ALL"), adata)
    >>> adata.uns["rank_genes_groups"]["names"].dtype.names
    ('ALL', 'AML')
    """
    if not is_from(adata, "anndata", "AnnData"):
        raise TypeError(f"adata must be an AnnData, not {type(adata).__name__}.")
    if not isinstance(result, pd.DataFrame) or "settings" not in result.attrs:
        raise TypeError("result must be the table from hl_test, with its attrs.")
    settings = result.attrs["settings"]
    if "formula" in settings:
        raise ValueError("scanpy ranks genes by group, and a model has none. Use hl_test.")
    if settings["group"] not in adata.obs.columns:
        raise ValueError(
            "scanpy needs the groups in adata.obs. Test with `group` naming one of its columns."
        )
    drawn = _drawn(adata, layer, result.attrs.get(LAYER), settings)
    _check_genes(result, drawn.genes)
    column = adata.obs[settings["group"]]
    labels = column.astype(str).where(column.notna())
    levels = labels.dropna().unique().tolist()
    reference = settings["reference"] or "rest"
    groups = {
        _as_in_obs(str(comparison).removesuffix(f" vs {reference}"), levels): rows
        for comparison, rows in result.groupby("comparison", sort=False)
    }
    if len({len(rows) for rows in groups.values()}) != 1:
        raise ValueError(
            "scanpy needs as many genes in each group. Pass the whole result, and filter in scanpy."
        )
    reference = _as_in_obs(reference, levels)
    is_symmetric = settings["alternative"] == "two-sided" and settings["null_value"] == 0
    if len(levels) == 2 and reference in levels and is_symmetric:
        (rows,) = groups.values()
        mirrored = rows.assign(statistic=-rows["statistic"], estimate=-rows["estimate"])
        groups, reference = {reference: mirrored} | groups, "rest"

    ranked, shares, other_shares = {}, {}, {}
    for group, rows in groups.items():
        inside = (labels == group).to_numpy(bool, na_value=False)
        other = (labels == reference).to_numpy(bool, na_value=False)
        folds, shares[group], other_shares[group] = drawn.compare(
            inside, ~inside if reference == "rest" else other
        )
        ranked[group] = rows.assign(log2_fold=folds[rows["feature"]].to_numpy()).sort_values(
            ["statistic", "estimate"], ascending=False, kind="stable"
        )
    stored: dict[str, Any] = {
        "params": {
            "groupby": settings["group"],
            "reference": reference,
            "method": f"hlscan {settings['method']}",
            "use_raw": drawn.layer == "raw",
            "layer": None if drawn.layer == "raw" else drawn.layer,
            "corr_method": settings["adjust"],
        },
        "pts": pd.DataFrame(shares),
    }
    if reference == "rest":
        stored["pts_rest"] = pd.DataFrame(other_shares)
    adata.uns[key] = stored | {field: _records(ranked, name) for field, name in _FIELDS.items()}


def _drawn(adata: Any, asked: str | None, tested: str | None, settings: Any) -> Expression:
    """Return the matrix from which scanpy is to take its plots and fold changes."""
    layer = tested if asked is None else asked
    drawn = Expression(
        adata, layer, is_unlogged=layer == tested and settings["transform"] != "none"
    )
    if asked is None and layer not in (None, "raw") and not drawn.is_logged and adata.X is not None:
        main = Expression(adata, None)
        drawn = main if main.is_logged and not main.has_negatives else drawn
    if drawn.is_scaled():
        raise ValueError(
            f"{'X' if layer is None else f'The layer {layer}'} holds scaled values, which have no "
            'fold changes. Test the logs in adata.raw with layer="raw", or a layer of counts or '
            "logs."
        )
    return drawn


def _as_in_obs(label: str, levels: list[str]) -> str:
    """Undo the core's spelling of True as TRUE, and of 1.0 as 1."""
    other = label.title() if label in ("TRUE", "FALSE") else f"{label}.0"
    return other if label not in levels and other in levels else label


def _check_genes(result: pd.DataFrame, genes: "pd.Index[Any]") -> None:
    if not genes.is_unique:
        raise ValueError(
            "scanpy finds genes by name, and some names repeat. "
            "Call adata.var_names_make_unique(), and test again."
        )
    absent = result["feature"][~result["feature"].isin(genes)]
    if len(absent) > 0:
        raise ValueError(
            f'The AnnData has no gene "{absent.iloc[0]}". Pass the one that was tested, '
            "and the same `layer`."
        )


def _records(groups: dict[str, pd.DataFrame], column: str) -> Any:
    """Return a record for each rank, with a field for each group."""
    kind = object if column == "feature" else np.float64
    arrays = [rows[column].to_numpy(kind) for rows in groups.values()]
    return np.rec.fromarrays(arrays, dtype=[(group, kind) for group in groups])
