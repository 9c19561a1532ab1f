"""hl_model: what the wrapper converts. The statistics are tested in the core."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from hlscan import hl_model, hl_plot, hl_report

STAGES = ["low", "mid", "high"]


@pytest.fixture(scope="module")
def data() -> pd.DataFrame:
    frame = pd.DataFrame(np.random.default_rng(1).normal(size=(24, 60))).add_prefix("f")
    frame["f0"] += 4 * np.tile([0, 1, 2], 8)
    return frame.assign(
        stage=pd.Categorical(STAGES * 8, STAGES), treated=np.repeat([False, True], 12)
    )


def test_a_trend_follows_the_order_of_the_categories(data: pd.DataFrame) -> None:
    result = hl_model(data, "~ trend(stage) + treated")
    assert result.estimate[0] == pytest.approx(4, abs=0.6)
    assert result.attrs["settings"]["test"] == ["trend(stage)"]


def test_baselines_come_as_a_dict_and_variables_may_be_in_the_index(data: pd.DataFrame) -> None:
    result = hl_model(
        data.rename_axis("row").set_index("treated", append=True),
        "~ stage + treated",
        test=["stage", "treated"],
        contrast="stage: high - low",
        reference={"stage": "mid", "treated": True},
    )
    assert result.attrs["settings"]["reference"] == "stage=mid, treated=TRUE"
    assert result.groupby("term", sort=False).df.max().to_dict() == {
        "stage": 2,
        "treated": 1,
        "stage: high - low": 1,
    }


def test_an_unknown_column_is_named_with_the_nearest(data: pd.DataFrame) -> None:
    with pytest.raises(ValueError, match=r'`formula` names the column "stag".*"stage"'):
        hl_model(data, "~ stag")


def test_a_term_without_estimates_plots_and_reports(data: pd.DataFrame, tmp_path: Path) -> None:
    result = hl_model(data.drop(columns="treated"), "~ stage")
    assert hl_plot(result).get_xlabel() == "p-value"
    assert "effect of stage" in hl_report(result, tmp_path / "page.html").read_text("utf-8")


def test_dates_and_durations_are_numbers_of_days() -> None:
    days = np.array([0, 1, 3, 10, 11, 30, 31, 45, 70, 71, 90, 200])
    values = 0.5 * days[:, None] + np.random.default_rng(4).normal(size=(12, 30))
    lasting = pd.to_timedelta(days, unit="D")
    expected = hl_model(values, "~ t", samples=pd.DataFrame({"t": days})).estimate
    start = pd.Timestamp("2024-02-20")
    for times in (lasting, start + lasting, (start + lasting).date):
        result = hl_model(values, "~ t", samples=pd.DataFrame({"g": "a", "t": times}))
        np.testing.assert_allclose(result.estimate, expected)
