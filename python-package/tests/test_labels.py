"""Labels reach the right samples. A mistake here gives wrong numbers and no error."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

from hlscan import HlscanWarning, hl_test
from tests.support import GROUP, shifts, table

SHUFFLE = [7, 2, 11, 0, 5, 9, 3, 10, 1, 6, 4, 8]
EXPECTED = shifts(table()[6:], table()[:6])


def estimates(x: Any, **options: Any) -> list[float]:
    return hl_test(x, reference="a", **options)["estimate"].tolist()


def numbered() -> tuple[pd.DataFrame, "pd.Series[str]"]:
    return table().reset_index(drop=True), pd.Series(GROUP)


@pytest.mark.parametrize(
    "group",
    [
        tuple(GROUP),
        np.array(GROUP),
        np.array(GROUP, dtype="S"),
        pd.Series(GROUP),
        pd.Series(GROUP, dtype="string"),
        pd.Index(GROUP),
        pd.Categorical(GROUP),
        pl.Series(GROUP),
        pl.Series(GROUP, dtype=pl.Categorical),
        pa.array(GROUP).dictionary_encode(),
        dict(reversed(list(zip(table().index, GROUP, strict=True)))),
    ],
    ids=lambda group: type(group).__name__,
)
def test_labels_come_in_any_container(group: Any) -> None:
    assert estimates(table(), group=group) == EXPECTED


@pytest.mark.parametrize(
    ("first", "second", "comparison"),
    [
        (2, 10, "10 vs 2"),
        (0.5, 1.0, "1 vs 0.5"),
        (False, True, "TRUE vs FALSE"),
        (pd.Timestamp("2020-01-02"), pd.Timestamp("2021-01-02"), "2021-01-02 vs 2020-01-02"),
        (2**60, 2**60 + 1, f"{2**60 + 1} vs {2**60}"),
    ],
)
def test_labels_need_not_be_text(first: Any, second: Any, comparison: str) -> None:
    labels = [first] * 6 + [second] * 6
    for x, group in (
        (table(), labels),
        (table(), pd.Categorical(labels)),
        (table().assign(g=labels), "g"),
    ):
        result = hl_test(x, group=group, reference=first)
        assert result["estimate"].tolist() == EXPECTED
        assert result["comparison"][0] == comparison


def test_category_order_sets_the_reference_and_unused_ones_are_ignored() -> None:
    order = ["unused", "b", "a"]
    for group in (pd.Categorical(GROUP, order), pl.Series(GROUP, dtype=pl.Enum(order))):
        assert set(hl_test(table(), group=group)["comparison"]) == {"a vs b"}


@pytest.mark.parametrize("gap", [None, np.nan, pd.NA])
def test_a_missing_label_leaves_its_sample_out(gap: Any) -> None:
    with pytest.warns(HlscanWarning, match="s0"):
        assert estimates(table(), group=[gap, *GROUP[1:]]) == shifts(table()[6:], table()[1:6])


def test_a_masked_label_leaves_its_sample_out() -> None:
    group = np.ma.masked_array([0] * 6 + [1] * 6, mask=[True] + [False] * 11)
    assert hl_test(table(), group=group, reference=0)["n_y"].tolist() == [5] * 4


def test_a_series_is_aligned_by_name_on_either_axis() -> None:
    group = pd.Series(GROUP, index=table().index).iloc[SHUFFLE]
    assert estimates(table(), group=group) == EXPECTED
    assert estimates(table().T, group=group) == EXPECTED
    assert estimates(table()["f0"], group=group) == EXPECTED[:1]
    assert estimates(table().reset_index(names="sample"), group=group) == EXPECTED


def test_row_numbers_align_when_both_sides_carry_them() -> None:
    x, group = numbered()
    assert estimates(x.iloc[SHUFFLE], group=group[::-1]) == EXPECTED
    assert estimates(x["f0"].iloc[SHUFFLE], group=group[::-1]) == EXPECTED[:1]
    assert estimates(x.iloc[SHUFFLE], samples=group[::-1].to_frame("group")) == EXPECTED
    assert estimates(x.iloc[SHUFFLE].T, group=group[::-1]) == EXPECTED


def test_one_sorted_side_is_refused_on_either_axis() -> None:
    x, group = numbered()
    for data, labels in (
        (x, group.iloc[SHUFFLE]),
        (x.iloc[SHUFFLE], group),
        (x["f0"].iloc[SHUFFLE], group),
        (x.iloc[SHUFFLE].assign(sample=list("abcdefghijkl")), group),
        (x.T, group.iloc[SHUFFLE]),
        (x.iloc[SHUFFLE].T, group),
    ):
        with pytest.raises(ValueError, match="by number or by position"):
            estimates(data, group=labels)
    assert estimates(x.iloc[SHUFFLE].T.sort_index(axis=1), group=group) == EXPECTED


def test_integers_that_name_the_samples_of_a_file_are_matched() -> None:
    table().set_axis(range(101, 113)).T.rename_axis("gene").to_csv("x.csv")
    group = pd.Series(GROUP, range(101, 113)).iloc[SHUFFLE]
    assert estimates("x.csv", group=group) == EXPECTED
    with pytest.raises(ValueError, match="Only some row numbers"):
        estimates("x.csv", group=group.rename({101: 100}))


def test_row_numbers_align_whichever_side_was_filtered() -> None:
    x, group = numbered()
    expected = shifts(x[6:], x[1:6])
    assert estimates(x[1:], group=group) == expected
    assert estimates(x, group=group[1:]) == expected
    assert estimates(x[1:], group=group[1:]) == expected


def test_row_numbers_that_mean_nothing_to_x_go_by_position() -> None:
    x, group = numbered()
    leftover = group.set_axis(range(100, 124, 2))
    for data in (x, table(), table().T, x.to_numpy()):
        assert estimates(data, group=leftover) == EXPECTED
    assert estimates(x.set_axis(leftover.index), group=group) == EXPECTED


def test_repeated_row_numbers_from_concat_are_not_duplicate_names() -> None:
    data = table().assign(g=GROUP).set_axis([*range(6), *range(6)])
    assert estimates(data, group="g") == EXPECTED
    assert estimates(data.drop(columns="g"), group=data["g"]) == EXPECTED
    with pytest.raises(ValueError, match=r"twice|uplicate|more than once"):
        estimates(data.drop(columns="g"), group=data["g"].iloc[SHUFFLE])


def test_filtered_row_numbers_do_not_hide_a_column_of_names() -> None:
    genes = table().T.reset_index(names="gene").iloc[[3, 1]]
    sheet = pd.DataFrame({"run": table().index, "group": GROUP}).iloc[SHUFFLE]
    for options in ({"samples": sheet}, {"group": pd.Series(GROUP)}):
        result = hl_test(genes, reference="a", **options)
        assert result["feature"].tolist() == ["f3", "f1"]
        assert result["estimate"].tolist() == [EXPECTED[3], EXPECTED[1]]


def test_integer_feature_names_are_kept() -> None:
    genes = table().T.set_axis([7157, 672, 1956, 4609])
    result = hl_test(genes, group=pd.Series(GROUP), reference="a", exclude=[672])
    assert result["feature"].tolist() == ["7157", "1956", "4609"]


def test_an_option_may_name_a_level_of_the_index() -> None:
    assert estimates(table().assign(g=GROUP).set_index("g", append=True), group="g") == EXPECTED
    assert estimates(table().set_axis(pd.Index(GROUP, name="g")), group="g") == EXPECTED
    assert estimates(table().rename_axis("run"), group=GROUP, id="run") == EXPECTED


def test_row_numbers_match_the_features_of_two_tables() -> None:
    genes = table().T.reset_index(drop=True)
    x, y = genes.iloc[:, 6:], genes.iloc[:, :6]
    assert hl_test(x[1:], y, features_in="rows")["estimate"].tolist() == EXPECTED[1:]
    assert hl_test(x[1:], y[::-1], features_in="rows")["estimate"].tolist() == EXPECTED[1:]
    with pytest.raises(ValueError, match="by number or by position"):
        hl_test(x, y[::-1], features_in="rows")


def test_two_tables_of_samples_may_have_row_numbers_in_common() -> None:
    data, _ = numbered()
    x, y = data[6:].set_axis(range(1, 7)), data[:6]
    assert hl_test(x, y)["estimate"].tolist() == EXPECTED
    assert hl_test(x["f0"], y["f0"])["estimate"].tolist() == EXPECTED[:1]


@pytest.mark.parametrize("kind", [list, tuple, np.array, pd.Index, pd.Categorical])
def test_labels_without_an_index_go_by_position_in_a_sorted_frame(kind: Any) -> None:
    data = pd.DataFrame({"f": [1, 2, 3, 4, 11, 12, 13, 14]})[::-1]
    result = hl_test(data, group=kind(list("bbbbaaaa")))
    assert result["estimate"][0] == 10


def test_row_numbers_out_of_order_beside_a_sheet_without_names_are_refused() -> None:
    data = pd.DataFrame({"f": [1, 2, 3, 4, 11, 12, 13, 14]})
    sheet = pd.DataFrame({"group": list("aaaabbbb")})
    for x, samples in ((data[::-1], sheet), (data, sheet[::-1])):
        with pytest.raises(ValueError, match=r"out of order.*sort_index.*reset_index"):
            estimates(x, samples=samples)
    for x, samples, expected in (
        (data[::-1].reset_index(drop=True), sheet, -10),
        (data[::-1].sort_index(), sheet, 10),
        (data[::-1], sheet[::-1], 10),
        (data[::-1].rename(index=str), sheet.rename(index=str), 10),
    ):
        result = hl_test(x, samples=samples)
        assert result["estimate"][0] == expected


@pytest.mark.parametrize(
    "levels",
    [
        pd.to_timedelta([2, 10], unit="D"),
        pd.to_timedelta([2, 10], unit="D").to_pytimedelta(),
        pd.IntervalIndex.from_breaks([2, 10, 20]),
    ],
    ids=["timedelta64", "timedelta", "interval"],
)
def test_durations_and_intervals_are_ordered_by_value(levels: Any) -> None:
    assert hl_test([1, 2, 3, 11, 12, 13], group=levels.repeat(3))["estimate"][0] == 10


def test_names_of_covariates_come_in_any_array() -> None:
    data = table().assign(g=GROUP, age=np.random.default_rng(2).normal(size=12))
    expected = estimates(data, group="g", covariates="age")
    for names in (data.columns[-1:].values, pd.array(["age"], dtype="string")):
        assert estimates(data, group="g", covariates=names) == expected


def test_polars_may_have_long_integers_and_names_that_look_like_patterns() -> None:
    names = ["*", "^f.*$", "f2", "f3"]
    kinds = [pl.Float64, pl.Int64, pl.Int128, pl.Float32]
    columns = zip(names, table().to_numpy().T, kinds, strict=True)
    data = pl.DataFrame([pl.Series(name, values).cast(kind) for name, values, kind in columns])
    result = hl_test(data, group=pl.Series([0] * 6 + [2**100] * 6, dtype=pl.Int128))
    assert result["feature"].tolist() == names == data.columns
    assert result["estimate"].tolist() == EXPECTED


def test_labels_that_fit_named_rows_are_not_matched_to_numbered_columns() -> None:
    values = np.random.default_rng(1).normal(size=(40, 5))
    dated = pd.DataFrame(values, index=pd.date_range("2024-01-01", periods=40))
    group = ["a", "b"] * 20
    expected = hl_test(values, group=group).estimate
    assert list(hl_test(dated, group=group).estimate) == list(expected)


def test_an_option_may_name_a_level_of_either_axis_when_both_have_two() -> None:
    rows = pd.MultiIndex.from_arrays([table().index, GROUP], names=["run", "g"])
    columns = pd.MultiIndex.from_product([["p", "q"], [1, 2]], names=["protein", "charge"])
    data = table().set_axis(rows).set_axis(columns, axis=1)
    for x in (data, data.T, data.droplevel("run").T):
        result = hl_test(x, group="g")
        assert result["feature"].tolist() == ["p_1", "p_2", "q_1", "q_2"]
        assert result["estimate"].tolist() == EXPECTED


def test_parquet_paths_and_lazy_frames_are_tables() -> None:
    sheet = pd.DataFrame({"sample": table().index, "group": GROUP}).iloc[SHUFFLE]
    table().T.to_parquet("x.parquet")
    sheet.to_parquet("sheet.parquet")
    assert estimates("x.parquet", samples=Path("sheet.parquet")) == EXPECTED
    lazy = pl.from_pandas(table().reset_index(names="sample")).lazy()
    assert estimates(lazy, samples=pl.scan_parquet("sheet.parquet")) == EXPECTED


def test_the_notes_that_need_attention_are_listed() -> None:
    with pytest.warns(HlscanWarning) as raised:
        result = hl_test(table().assign(colour="red"), group=[None, *GROUP[1:]])
    assert result.attrs["needs_attention"] == [str(warning.message) for warning in raised]
    assert set(result.attrs["needs_attention"]) < set(result.attrs["notes"])


def test_truth_values_are_an_outcome_and_yes_or_no_is_warned_of() -> None:
    won = [True, False, False, False, False, None] + [True] * 6
    for column in (won, pd.array(won, dtype="boolean")):
        assert estimates(pd.DataFrame({"won": column}), group=GROUP, method="mean") == [0.8]
    with pytest.warns(HlscanWarning, match="yes or no.*cured"):
        estimates(table().assign(cured=["yes", "no"] * 6), group=GROUP)


def test_several_columns_name_a_long_tables_features() -> None:
    long = table().assign(g=GROUP).reset_index(names="who").melt(["who", "g"])
    long = long.assign(letter="f", number=long.pop("variable").str[1].astype(int))
    options: dict[str, Any] = {"id": "who", "values_from": "value", "group": "g"}
    result = hl_test(long, names_from=("letter", "number"), **options)
    assert result["feature"].tolist() == ["f_0", "f_1", "f_2", "f_3"]
    assert result["estimate"].tolist() == EXPECTED
