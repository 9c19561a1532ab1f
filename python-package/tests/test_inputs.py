"""Long tables, annotations, size factors and summaries, from pandas."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

from hlscan import hl_report, hl_test

WIDE = pd.DataFrame(np.random.default_rng(1).poisson(20, (12, 3)), columns=["7157", "60", "920"])
WIDE = WIDE.assign(who=[f"s{i}" for i in range(1, 13)], arm=["a", "b"] * 6).set_index("who")
LONG = WIDE.reset_index().melt(["who", "arm"], var_name="gene", value_name="count")
SYMBOLS = {920: "CD4", 60: "ACTB", 7157: "TP53"}
ROLES: dict[str, Any] = {"id": "who", "names_from": "gene", "values_from": "count"}


def test_a_long_table_gives_the_wide_ones_result() -> None:
    expected = hl_test(WIDE, group="arm").set_index("feature").sort_index()
    shuffled = LONG.sample(frac=1, random_state=1)
    forms = (shuffled, shuffled.set_index(["who", "gene"]), shuffled.astype({"gene": "category"}))
    for long in forms:
        result = hl_test(long, group="arm", **ROLES)
        assert_frame_equal(result.set_index("feature").sort_index(), expected)
    assert_frame_equal(hl_test(LONG, group=WIDE["arm"], **ROLES), hl_test(WIDE, group="arm"))
    with pytest.raises(ValueError, match="Name a column"):
        hl_test(shuffled, group=shuffled["arm"], **ROLES)


def test_each_form_of_annotations(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    series = pd.Series(SYMBOLS, name="symbol")
    table = series.rename_axis("entrez").reset_index()
    monkeypatch.chdir(tmp_path)
    table.assign(other=1).to_csv("genes.csv", index=False)
    forms: list[Any] = [SYMBOLS, series, table, ["genes.csv", "symbol"], Path("genes.csv")]
    for annotations in forms:
        result = hl_test(WIDE, group="arm", annotations=annotations)
        assert result.iloc[:, 1].tolist() == ["TP53", "ACTB", "CD4"]


def test_a_merged_result_says_how_it_is_reported(tmp_path: Path) -> None:
    result = hl_test(WIDE, group="arm", annotations=SYMBOLS, summaries=True)
    merged = result.merge(pd.DataFrame({"feature": ["60"], "own": [1]}))
    with pytest.raises(ValueError, match=r"table\.attrs = result\.attrs"):
        hl_report(merged, tmp_path / "page.html")
    merged.attrs = result.attrs
    assert "ACTB" in hl_report(merged, tmp_path / "page.html").read_text(encoding="utf-8")


def test_summaries_describe_counts_after_size_factors_matched_by_name() -> None:
    factors = pd.Series(np.linspace(0.5, 2, 12), WIDE.index)
    result = hl_test(
        WIDE, group="arm", transform="log-counts", size_factors=factors[::-1], summaries=True
    )
    scaled = WIDE.drop(columns="arm").div(factors, axis=0)[WIDE["arm"] == "b"]
    np.testing.assert_allclose(
        result[["mean_x", "q1_x", "median_x", "q3_x"]].T,
        scaled.describe().loc[["mean", "25%", "50%", "75%"]],
    )
