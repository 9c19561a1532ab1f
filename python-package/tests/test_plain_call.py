"""What a call that chooses nothing settles for itself."""

import numpy as np
import pandas as pd
import pytest

from hlscan import HlscanWarning, hl_test


def test_a_table_with_nothing_to_test_comes_back_with_one_warning() -> None:
    values = np.array([[1, 1, 1, 1, 1, 1], [2, 3, 5, np.nan, np.nan, np.nan]]).T
    with pytest.warns(HlscanWarning, match="No feature could be tested") as warned:
        result = hl_test(values, group=list("aaabbb"))
    assert len(warned) == 1
    assert list(result.status) == ["constant", "too_few"]


def test_numbered_batches_are_categories_unless_numeric() -> None:
    values = np.random.default_rng(1).normal(size=(24, 3))
    sheet = pd.DataFrame({"group": list("ab") * 12, "batch": [1, 2, 3] * 8})

    def p_values(covariates: str | pd.DataFrame) -> list[float]:
        return list(hl_test(values, samples=sheet, covariates=covariates).p_value)

    assert p_values("batch") == p_values("factor(batch)") == p_values(sheet[["batch"]])
    assert p_values("batch") != p_values("numeric(batch)")


def test_a_measurement_is_a_group_only_as_a_categorical() -> None:
    values = np.random.default_rng(1).normal(size=(10, 3))
    ages = pd.Series([31, 31, 31, 45, 45, 52, 60, 60, 67, 70])
    with pytest.raises(ValueError, match="hl_model"):
        hl_test(values, group=ages)
    assert hl_test(values, group=ages.astype("category")).comparison.nunique() == 6
