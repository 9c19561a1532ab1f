"""Each design, from Python's own objects, against NumPy and SciPy."""

from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from hlscan import hl_estimate, hl_global_test, hl_simulate, hl_test
from tests.support import GROUP, assert_same_numbers, shifts, table


def centres(values: np.ndarray) -> list[float]:
    """Return each column's median of pair averages, by brute force."""
    return list(np.median([(a + b) / 2 for a, b in combinations(values, 2)], axis=0))


def test_values_under_the_limit_rank_lowest() -> None:
    unseen = [float("nan")] * 5
    row = hl_test([2, 3, 5, 8, 9], unseen, below_limit=True).iloc[0]
    assert (row["status"], row["estimate"], row["n_y"]) == ("censored", 3, 5)
    assert row["p_value"] == pytest.approx(2 / 252)


def test_combine_chooses_how_a_subject_counts() -> None:
    values = [1, 1, 7, 2, 2, 8, 0, 0, 0, 0, 0, 0]
    group = ["b"] * 6 + ["a"] * 6
    subject = [name for name in "pqrs" for _ in range(3)]
    assert hl_estimate(values, group=group, subject=subject) == 1.5
    assert hl_estimate(values, group=group, subject=subject, combine="sum") == 10.5
    assert hl_estimate(values, group=group, subject=subject, combine="all") == 2


def test_two_tables_are_matched_by_feature_name() -> None:
    x, y = table()[6:], table()[:6]
    assert hl_test(x, y.iloc[:, ::-1])["estimate"].tolist() == shifts(x, y)


def test_one_sample() -> None:
    estimates = hl_estimate(table())
    assert estimates.index.tolist() == table().columns.tolist()
    assert estimates.tolist() == centres(table().to_numpy())


def test_pairs_may_come_in_any_order() -> None:
    values = table().to_numpy()
    result = hl_test(table(), group=GROUP, reference="a", pair=[*range(6), *range(5, -1, -1)])
    assert result["estimate"].tolist() == centres(values[:5:-1] - values[:6])


def test_a_subject_counts_once_by_its_median() -> None:
    data = table().assign(group=GROUP, animal=np.repeat(list("pqrs"), 3))
    medians = data.drop(columns="group").groupby("animal").median()
    result = hl_test(data, group="group", reference="a", subject="animal")
    assert result["n_x"].tolist() == [2] * 4
    assert result["estimate"].tolist() == shifts(medians[2:], medians[:2])


def test_several_groups_go_against_the_rest_or_a_reference() -> None:
    data, group = table(), np.repeat(list("abc"), 4)
    rest = hl_test(data, group=group).groupby("comparison")["estimate"].agg(list).to_dict()
    assert rest == {f"{g} vs rest": shifts(data[group == g], data[group != g]) for g in "abc"}
    against = hl_test(data, group=group, reference="b")
    assert against["comparison"].unique().tolist() == ["a vs b", "c vs b"]


@pytest.mark.parametrize("alternative", ["two-sided", "less", "greater"])
def test_rank_and_mean_agree_with_scipy(alternative: str) -> None:
    rng = np.random.default_rng(2)
    x, y = rng.normal(0.7, 1, (9, 30)), rng.normal(0, 2, (14, 30))
    oracles = {
        "rank": stats.mannwhitneyu(x, y, alternative=alternative, method="exact").pvalue,
        "mean": stats.ttest_ind(x, y, alternative=alternative, equal_var=False).pvalue,
    }
    for method, p in oracles.items():
        result = hl_test(x, y, method=method, alternative=alternative)  # type: ignore[arg-type]
        np.testing.assert_allclose(result["p_value"], p, rtol=1e-9)
        np.testing.assert_allclose(result["p_adjusted"], stats.false_discovery_control(p), 1e-9)


def confounded() -> tuple[pd.DataFrame, pd.DataFrame]:
    """Return 200 features with no shift, driven by an age that differs between the groups."""
    rng = np.random.default_rng(3)
    sheet = pd.DataFrame(
        {
            "group": np.repeat(["a", "b"], 30),
            "age": rng.normal(np.repeat([0, 1.5], 30)),
            "batch": pd.Categorical(np.tile(["p", "q", "r"], 20)),
        },
        index=[f"s{i}" for i in range(60)],
    )
    values = np.outer(sheet["age"], rng.uniform(-2, 2, 200)) + rng.normal(size=(60, 200))
    return pd.DataFrame(values, index=sheet.index).add_prefix("f"), sheet


def test_covariates_by_name_or_by_value_remove_a_confounder() -> None:
    data, sheet = confounded()
    assert hl_test(data, samples=sheet)["significant"].sum() > 100
    by_name = hl_test(data, samples=sheet, covariates=["age", "batch"])
    assert by_name["significant"].sum() < 5
    by_value = hl_test(data, group=sheet["group"], covariates=sheet[["age", "batch"]][::-1])
    assert_same_numbers(by_value, by_name)
    in_x = hl_test(data.join(sheet), group="group", covariates=("age", "batch"))
    assert_same_numbers(in_x, by_name)


def test_one_covariate_may_be_a_name_a_series_or_an_array() -> None:
    data, sheet = confounded()
    expected = hl_test(data, samples=sheet, covariates="age")
    for age in (sheet["age"][::-1], sheet["age"].tolist(), sheet[["age"]].to_numpy()):
        assert_same_numbers(hl_test(data, samples=sheet, covariates=age), expected)


def test_a_list_of_text_that_repeats_is_a_covariates_labels() -> None:
    data, sheet = confounded()
    by_value = hl_test(data, samples=sheet, covariates=sheet["batch"].tolist())
    assert_same_numbers(by_value, hl_test(data, samples=sheet, covariates="batch"))


def test_hidden_factor_scores_find_the_unmeasured_driver() -> None:
    data, sheet = confounded()
    result = hl_test(data, group=sheet["group"], hidden_factors="auto")
    scores = pd.DataFrame(result.attrs["scores"]).set_index("sample")
    assert scores.columns.tolist() == ["factor_1"]
    assert abs(scores["factor_1"].corr(sheet["age"])) > 0.95
    assert result.attrs["settings"]["hidden_factors"] in (1, "auto")
    result.to_parquet("result.parquet")
    assert pd.read_parquet("result.parquet").attrs["scores"] == result.attrs["scores"]


def test_the_global_test_finds_what_was_simulated() -> None:
    data, truth = hl_simulate(8, n_x=60, n_y=60, n_features=40, shift=6, signals=3, seed=1)
    result = hl_global_test(data, group="group", reference=data["group"].iloc[-1])
    assert result.p_value < 0.01
    assert result.statistic > result.critical_value
    found = result.intervals.query("conf_low > 0")["feature"]
    assert found.tolist() == truth.query("shift != 0")["feature"].tolist()
