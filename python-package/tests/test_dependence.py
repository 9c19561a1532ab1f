"""Time series, the step-down test and the bound, from Python's own objects."""

import numpy as np
import pandas as pd
import pytest
from scipy import signal

from hlscan import HlscanWarning, hl_global_test, hl_test

DAYS = pd.date_range("2020-01-01", periods=120, name="day")
SHOCKS = np.random.default_rng(1).standard_normal((len(DAYS), 30))
SERIES = pd.DataFrame(signal.lfilter([1], [1, -0.6], SHOCKS, axis=0), index=DAYS).add_prefix(
    "asset"
)


def test_every_kind_of_time_gives_the_same_order() -> None:
    expected = hl_test(SERIES, time="day").p_value
    for time in (
        range(len(DAYS)),
        DAYS - DAYS[0],
        DAYS.strftime("%d/%m/%Y"),
        pd.period_range("2020-01", periods=len(DAYS), freq="W"),
        # These hours pass the night on which the clocks go back.
        pd.date_range("2020-10-24", periods=len(DAYS), freq="h", tz="Europe/Paris"),
    ):
        pd.testing.assert_series_equal(hl_test(SERIES, time=time).p_value, expected)
    shuffled = SERIES.sample(frac=1, random_state=1)
    np.testing.assert_allclose(hl_test(shuffled, time="day").p_value, expected, rtol=1e-5)
    assert hl_global_test(SERIES, time="day").settings["calibration"] == "blocks"


def test_a_series_without_time_is_warned_of() -> None:
    with pytest.warns(HlscanWarning, match="time"):
        hl_test(SERIES)


def test_few_pairs_get_step_down_and_a_bound() -> None:
    changes = SHOCKS[:12] + np.repeat([5, 0], [10, 20])
    result = hl_test(changes, adjust="step-down", false_bound=True)
    assert result.significant.tolist() == [True] * 10 + [False] * 20
    assert result.false_at_most[:10].max() == 0
    assert result.false_at_most.max() >= 20
