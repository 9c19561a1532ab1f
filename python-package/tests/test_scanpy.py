"""A result goes to the real scanpy."""

from pathlib import Path

import anndata
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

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
    np.testing.assert_array_equal(
        table[["scores", "logfoldchanges", "pvals_adj", "pct_nz_group", "pct_nz_reference"]],
        rows[["statistic", "log2_fold", "p_adjusted", "nonzero_x", "nonzero_y"]],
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
    assert table.logfoldchanges.isna().all()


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
