"""A result goes to the real scanpy."""

from pathlib import Path
from typing import Any

import anndata
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal
from scipy import sparse

from hlscan import hl_model, hl_test, hl_to_scanpy

sc = pytest.importorskip("scanpy")
pytestmark = pytest.mark.filterwarnings("ignore")

KINDS = ["B vs T", "CD4+ T", "NK"]


def cells() -> anndata.AnnData:
    """Return 20 cells of each kind, in which the gene of the kind's number is high."""
    counts = np.random.default_rng(1).poisson(1 + 6 * np.eye(3, 8).repeat(20, axis=0))
    counts[:, 3] = 0
    obs = pd.DataFrame({"kind": pd.Categorical(np.repeat(KINDS, 20))}).rename(index=str)
    data = anndata.AnnData(np.log1p(counts), obs, pd.DataFrame(index=list("abcdefgh")))
    data.layers["counts"] = counts
    return data


def test_tables_and_plots_show_the_result(tmp_path: Path) -> None:
    data = cells()
    result = hl_test(data, group="kind", layer="counts", summaries=True)
    hl_to_scanpy(result, data)
    table = sc.get.rank_genes_groups_df(data, "NK")
    assert table.names.iloc[[0, -1]].tolist() == ["c", "d"]
    rows = result[result.comparison == "NK vs rest"].set_index("feature").loc[table.names]
    np.testing.assert_allclose(
        table[["scores", "pvals_adj", "pct_nz_group", "pct_nz_reference"]],
        rows[["statistic", "p_adjusted", "nonzero_x", "nonzero_y"]],
    )
    axes = sc.pl.rank_genes_groups_dotplot(data, n_genes=1, dendrogram=False, show=False)
    assert [label.get_text() for label in axes["mainplot_ax"].get_xticklabels()] == list("abc")
    plt.close("all")

    data.write_h5ad(tmp_path / "cells.h5ad")
    again = anndata.read_h5ad(tmp_path / "cells.h5ad")
    # On pandas 3, anndata reads the names back in another type of text.
    assert_frame_equal(sc.get.rank_genes_groups_df(again, "NK").astype(table.dtypes), table)


def test_a_reference_and_another_key() -> None:
    data = cells()
    hl_to_scanpy(hl_test(data, group="kind", reference="NK"), data, key="hl", layer="counts")
    table = sc.get.rank_genes_groups_df(data, None, key="hl", pval_cutoff=1e-4)
    assert table[table.scores > 0][["group", "names"]].to_numpy().tolist() == [
        ["B vs T", "a"],
        ["CD4+ T", "b"],
    ]
    assert np.isfinite(table.logfoldchanges).all()


def test_groups_are_spelt_as_scanpy_looks_them_up() -> None:
    data = cells()
    data.obs["is_nk"] = pd.Categorical(data.obs.kind == "NK")
    hl_to_scanpy(hl_test(data, group="is_nk", reference=False), data)
    assert sc.get.rank_genes_groups_df(data, "True").names[0] == "c"


def test_what_scanpy_could_not_show_is_refused() -> None:
    data = cells()
    result = hl_test(data, group="kind")
    with pytest.raises(ValueError, match="whole result"):
        hl_to_scanpy(result.iloc[1:], data)
    with pytest.raises(ValueError, match='no gene "h"'):
        hl_to_scanpy(result, data[:, :7].copy())
    with pytest.raises(ValueError, match=r"adata\.obs"):
        hl_to_scanpy(hl_test(data), data)
    with pytest.raises(ValueError, match="Use hl_test"):
        hl_to_scanpy(hl_model(data, "~ kind"), data)
    assert "rank_genes_groups" not in data.uns


def assert_as_scanpy(data: anndata.AnnData, logs: anndata.AnnData, **options: Any) -> None:
    """Compare the stored folds, shares and filtered markers with scanpy's own on these logs."""
    sc.tl.rank_genes_groups(logs, "kind", method="wilcoxon", pts=True, **options)
    kept = []
    for each in (data, logs):
        sc.tl.filter_rank_genes_groups(each)
        names = pd.DataFrame(each.uns["rank_genes_groups_filtered"]["names"])
        kept.append({group: set(names[group].dropna()) for group in names})
    assert kept[0] == kept[1]
    assert all(kept[0].values())
    for group in kept[1]:
        ours, theirs = (
            sc.get.rank_genes_groups_df(each, group).set_index("names").sort_index()
            for each in (data, logs)
        )
        columns = ["logfoldchanges", *theirs.filter(like="pct_nz")]
        np.testing.assert_allclose(ours[columns], theirs[columns], atol=1e-4)
    shown = data[data.obs["kind"].isin(list(kept[1]))].copy()
    sc.pl.rank_genes_groups_dotplot(
        shown,
        n_genes=2,
        values_to_plot="logfoldchanges",
        dendrogram=False,
        show=False,
    )


def marked(form: Any, kinds: int = 3) -> tuple[anndata.AnnData, anndata.AnnData]:
    """Return counts in which each kind has genes of its own, and their usual logs."""
    means = 0.1 + 4 * np.eye(kinds, 12).repeat(20, axis=0)
    means[:, 3:6] = 5
    means[:, 6] = 3 * (means[:, 0] > 1)
    obs = pd.DataFrame({"kind": pd.Categorical(np.repeat(KINDS[:kinds], 20))}).rename(index=str)
    values = np.random.default_rng(2).poisson(means).astype(np.float32)
    counts = anndata.AnnData(form(values), obs)
    logs = counts.copy()
    sc.pp.normalize_total(logs)
    sc.pp.log1p(logs)
    return counts, logs


@pytest.mark.parametrize("kinds", [2, 3])
@pytest.mark.parametrize("form", [np.asarray, sparse.csr_matrix, sparse.csc_matrix])
def test_folds_and_filters_are_scanpys_for_counts_and_logs(form: Any, kinds: int) -> None:
    counts, logs = marked(form, kinds)
    both = logs.copy()
    both.layers["counts"] = counts.X
    for data, layer in ((counts, None), (logs.copy(), None), (both, "counts")):
        hl_to_scanpy(hl_test(data, group="kind", layer=layer, transform="none"), data)
        assert_as_scanpy(data, logs.copy())


def test_folds_follow_the_base_of_the_logs_and_the_reference() -> None:
    logs, _ = marked(np.asarray)
    sc.pp.log1p(logs, base=2)
    data = logs.copy()
    hl_to_scanpy(hl_test(data, group="kind", reference="NK"), data)
    assert_as_scanpy(data, logs, reference="NK")


def test_scaled_values_are_refused_and_raw_works() -> None:
    data = sc.datasets.pbmc68k_reduced()
    data.obs["kind"] = data.obs["bulk_labels"]
    with pytest.raises(ValueError, match=r'scaled.*layer="raw"'):
        hl_to_scanpy(hl_test(data, group="kind", method="rank"), data)
    logs = data.copy()
    hl_to_scanpy(hl_test(data, group="kind", method="rank", layer="raw"), data)
    assert_as_scanpy(data, logs, use_raw=True)

    _, scaled = marked(np.asarray)
    sc.pp.scale(scaled)
    with pytest.raises(ValueError, match="scaled"):
        hl_to_scanpy(hl_test(scaled, group="kind"), scaled)
