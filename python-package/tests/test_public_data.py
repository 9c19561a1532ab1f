"""Each public data set, from the file as its authors saved it, in one call."""

import os
from itertools import combinations
from pathlib import Path

import anndata
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

from hlscan import hl_test
from tests.support import assert_same_numbers, shifts

DATA = Path(os.environ.get("HLSCAN_DATA", "")).absolute()

pytestmark = pytest.mark.skipif(
    not os.environ.get("HLSCAN_DATA"), reason="HLSCAN_DATA does not name the public data's folder"
)


def sheet(folder: str) -> pd.DataFrame:
    return pd.read_csv(DATA / folder / "samples.csv")


def test_yeast_finds_the_deleted_gene() -> None:
    counts = DATA / "yeast-snf2" / "counts.tsv"
    result = hl_test(counts, samples=sheet("yeast-snf2"), reference="WT", transform="log-counts")
    lowest = result.nsmallest(1, "estimate").iloc[0]
    assert (lowest["feature"], lowest["estimate"]) == ("YOR290C", pytest.approx(-7.65, abs=0.02))


def test_tuberculosis_pairs_equal_brute_force() -> None:
    counts = pd.read_table(DATA / "tb-paired" / "counts.txt", index_col=0)[:500]
    samples = sheet("tb-paired")
    result = hl_test(counts, samples=samples, reference="noninf", pair="pair", method="bootstrap")
    pairs = samples.pivot(index="pair", columns="group", values="sample")
    differences = counts[pairs["infect"]].to_numpy() - counts[pairs["noninf"]].to_numpy()
    averages = [(a + b) / 2 for a, b in combinations(differences.T, 2)]
    assert result["estimate"].tolist() == np.median(averages, axis=0).tolist()


def test_mass_spectra_count_each_animal_once() -> None:
    folder = DATA / "mtbls79"
    result = hl_test(
        folder / "intensities.csv.gz", samples=folder / "samples.csv", subject="animal"
    )
    assert [(c["comparison"], c["n_x"], c["n_y"]) for c in result.attrs["counts"]] == [
        ("S vs C", 10, 10)
    ]


@pytest.mark.filterwarnings("ignore")  # anndata's, on the file's old layout
def test_single_cells_give_the_same_from_anndata_and_dense() -> None:
    cells = anndata.read_h5ad(DATA / "pbmc700" / "10x_pbmc68k_reduced.h5ad")
    genes = cells.raw.to_adata()
    cells = genes[:, genes.var_names.str.startswith("C")]
    assert sparse.issparse(cells.X)
    result = hl_test(cells, group="bulk_labels")
    assert result["comparison"].nunique() == 10
    b_cells = result[result["comparison"] == "CD19+ B vs rest"]
    assert b_cells.nlargest(1, "statistic")["feature"].tolist() == ["CD79A"]
    dense = hl_test(cells.X.toarray(), group=cells.obs["bulk_labels"])
    assert_same_numbers(dense, result)


def test_featurecounts_uses_the_sheets_36_samples() -> None:
    folder = DATA / "featurecounts-crypto"
    result = hl_test(folder / "counts.txt", samples=folder / "samples.csv", transform="log-counts")
    assert len(result) == 8194
    assert set(result["n_x"] + result["n_y"]) == {36}


def test_colon_in_rs_table_form_equals_what_pandas_reads() -> None:
    path = DATA / "alon-colon" / "colon.txt"
    twin = pd.read_csv(path, sep=" ", float_precision="round_trip")
    result = hl_test(path, group="V1", reference="N")
    pd.testing.assert_frame_equal(result, hl_test(twin, group="V1", reference="N"))


def test_leukaemia_gct_takes_its_groups_from_cls() -> None:
    folder = DATA / "gct-leukemia"
    gct = folder / "Leukemia_hgu95av2.gct.gz"
    result = hl_test(gct, samples=folder / "Leukemia.cls", reference="ALL", method="rank")
    twin = pd.read_table(gct, skiprows=2, index_col=0).iloc[:200, 1:].T
    assert result["estimate"][:200].tolist() == shifts(twin[24:], twin[:24])


def test_gastric_workbook_keeps_only_metabolites() -> None:
    workbook = DATA / "xlsx-gastric" / "GastricCancer_NMR.xlsx"
    result = hl_test(
        workbook, sheet="Data", id="SampleID", group="Class", reference="HE", exclude=["Idx", "QC"]
    )
    cancer = result[result["comparison"] == "GC vs HE"]
    assert cancer["feature"].tolist() == [f"M{i}" for i in range(1, 150)]
    assert (cancer["n_x"].max(), cancer["n_y"].max()) == (43, 40)
