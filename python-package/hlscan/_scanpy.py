"""Hands a result to scanpy's plots and tables of marker genes."""

from typing import Any

import numpy as np
import pandas as pd

from hlscan._containers import is_from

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
    that was not tested comes last. With ``summaries=True`` in the test, ``logfoldchanges`` is its
    ``log2_fold`` and ``pts`` its shares of non-zeros; without, both are absent or missing.

    Parameters
    ----------
    result : pandas.DataFrame
        From :func:`hl_test`, with ``group`` naming a column of ``adata.obs``.
    adata : AnnData
        The data that were tested. Only ``uns[key]`` is changed.
    key : str, default "rank_genes_groups"
        Where to store it. Pass any other to scanpy as its ``key``.
    layer : str, optional
        The matrix that scanpy is to draw instead of ``X``; ``"raw"`` is ``raw.X``.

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
    ('AML',)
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
    _check_genes(result, adata, layer)
    reference = settings["reference"] or "rest"
    levels = [str(level) for level in adata.obs[settings["group"]].unique()]
    groups = {
        _as_in_obs(str(comparison).removesuffix(f" vs {reference}"), levels): rows
        for comparison, rows in result.groupby("comparison", sort=False)
    }
    if len({len(rows) for rows in groups.values()}) != 1:
        raise ValueError(
            "scanpy needs as many genes in each group. Pass the whole result, and filter in scanpy."
        )
    ranked = {
        group: rows.sort_values(["statistic", "estimate"], ascending=False, kind="stable")
        for group, rows in groups.items()
    }
    stored: dict[str, Any] = {
        "params": {
            "groupby": settings["group"],
            "reference": _as_in_obs(reference, levels),
            "method": f"hlscan {settings['method']}",
            "use_raw": layer == "raw",
            "layer": None if layer == "raw" else layer,
            "corr_method": settings["adjust"],
        }
    }
    for field, column in _FIELDS.items():
        stored[field] = _records(ranked, column)
    if "nonzero_x" in result:
        stored["pts"] = _by_gene(groups, "nonzero_x")
        if settings["reference"] is None:
            stored["pts_rest"] = _by_gene(groups, "nonzero_y")
    adata.uns[key] = stored


def _as_in_obs(label: str, levels: list[str]) -> str:
    """Undo the core's spelling of True as TRUE, and of 1.0 as 1."""
    other = label.title() if label in ("TRUE", "FALSE") else f"{label}.0"
    return other if label not in levels and other in levels else label


def _check_genes(result: pd.DataFrame, adata: Any, layer: str | None) -> None:
    has_raw = adata.raw is not None
    if layer is not None and layer not in adata.layers and not (layer == "raw" and has_raw):
        raise ValueError(f'The AnnData has no layer "{layer}".')
    genes = adata.raw.var_names if layer == "raw" else adata.var_names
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
    arrays = [rows.reindex(columns=[column])[column].to_numpy(kind) for rows in groups.values()]
    return np.rec.fromarrays(arrays, dtype=[(group, kind) for group in groups])


def _by_gene(groups: dict[str, pd.DataFrame], column: str) -> pd.DataFrame:
    shares = {group: rows.set_index("feature")[column] for group, rows in groups.items()}
    table = pd.DataFrame(shares).rename_axis(index=None)
    table.attrs = {}
    return table
