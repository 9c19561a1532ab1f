"""A result is an ordinary data frame, and a bad call an ordinary exception."""

import pickle
import tempfile
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest

from hlscan import HlscanWarning, hl_estimate, hl_global_test, hl_report, hl_test
from tests.support import GROUP, table


@pytest.fixture(scope="module")
def result() -> pd.DataFrame:
    return hl_test(table().assign(flat=1.0), group=GROUP, reference="a", alpha=0.1)


def test_columns_have_plain_types_and_missing_values_are_nan(result: pd.DataFrame) -> None:
    assert type(result) is pd.DataFrame
    assert result.dtypes[["n_x", "p_value", "significant"]].tolist() == [np.int64, float, bool]
    assert result.iloc[-1]["status"] == "constant"
    assert np.isnan(result.iloc[-1]["p_value"])


def test_attrs_hold_resolved_settings_and_counts(result: pd.DataFrame) -> None:
    assert result.attrs["settings"]["alpha"] == 0.1
    assert result.attrs["settings"]["method"] == "auto"
    assert pd.DataFrame(result.attrs["counts"])["tested"].tolist() == [4]


def test_attrs_follow_filtering_and_concat(result: pd.DataFrame) -> None:
    pieces = pd.concat([result[result["estimate"] > 0], result.sort_values("p_value").head(1)])
    assert pieces.attrs == result.attrs
    other = hl_test(table(), method="rank")
    assert len(pd.concat([result, other])) == 9
    assert len(result.merge(other, on="feature")) == 4


def test_pandas_shares_the_metadata_instead_of_copying_it(result: pd.DataFrame) -> None:
    for name, value in result[result["significant"]]["p_value"].attrs.items():
        assert value is result.attrs[name]
    with pytest.raises(TypeError, match="read-only"):
        result.attrs["settings"]["alpha"] = 0.5
    with pytest.raises(TypeError, match="read-only"):
        result.attrs["notes"].append("mine")


def test_a_saved_result_is_whole_and_needs_no_hlscan_to_load(result: pd.DataFrame) -> None:
    result.to_parquet("result.parquet")
    pickled = pickle.dumps(result)
    assert b"hlscan._" not in pickled
    expected = hl_report(result, "before.html").read_bytes()
    for loaded in (pickle.loads(pickled), pd.read_parquet("result.parquet")):
        pd.testing.assert_frame_equal(loaded, result)
        assert loaded.attrs == result.attrs
        assert hl_report(loaded, "after.html").read_bytes() == expected


def test_a_global_result_pickles() -> None:
    before = hl_global_test(table(), group=GROUP, reference="a")
    assert pickle.loads(pickle.dumps(before)).p_value == before.p_value


def test_a_note_is_also_a_warning_at_the_callers_line() -> None:
    with pytest.warns(HlscanWarning, match="3 against 3") as caught:
        result = hl_test(table(50)[:3], table(50)[3:6], method="bootstrap")
    assert caught[0].filename == __file__
    assert str(caught[0].message) in result.attrs["notes"]


def test_a_sound_analysis_warns_of_nothing() -> None:
    rng = np.random.default_rng(4)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        hl_test(rng.normal(size=(60, 5)), group=["a", "b"] * 30, reference="a")


@pytest.mark.parametrize(
    ("x", "options", "error", "words"),
    [
        (table(), {"group": GROUP, "reference": "ctrl"}, ValueError, r"ctrl.*levels are"),
        (table(), {"group": "genotype"}, ValueError, "genotype"),
        (table(), {"group": GROUP[:7]}, ValueError, "7"),
        (table(), {"group": {"a", "b"}}, TypeError, "group"),
        (table(), {"conf_level": 95}, ValueError, "conf_level"),
        (table(), {"alpha": float("nan")}, ValueError, "alpha"),
        (table(), {"alpha": [0.05]}, TypeError, "alpha"),
        (table(), {"draws": True}, TypeError, "draws"),
        (table(), {"method": "wilcoxon"}, ValueError, "rank"),
        (table(), {"conf_levl": 0.9}, TypeError, "conf_level"),
        (table(), {"axis": 0}, TypeError, "features_in"),
        (table(), {"layers": "raw"}, TypeError, "`layer`"),
        (table(), {"y": [1, 2, 3]}, ValueError, "vector"),
        (None, {}, (TypeError, ValueError), "`x`"),
        (5, {}, TypeError, "int"),
        ([], {}, ValueError, "empty|no "),
        ([[1, 2], [3]], {}, TypeError, "unequal length"),
        (["1.5", "2"], {}, TypeError, "`x`"),
        (np.ones(4) * 1j, {}, TypeError, "complex"),
        (np.ones((2, 2, 2)), {}, TypeError, "3-dimensional"),
        ("absent.csv", {}, ValueError, r"absent\.csv"),
        (table().assign(f1=[*range(11), "5b"]), {"group": GROUP}, ValueError, "5b"),
    ],
)
def test_a_bad_call_names_its_fault(x: Any, options: Any, error: Any, words: str) -> None:
    with pytest.raises(error, match=words) as caught:
        hl_test(x, **options)
    assert "py4j" not in str(caught.value)
    assert "java." not in str(caught.value)


def test_temporary_files_go_also_after_an_error(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    hl_estimate(table())
    with pytest.raises(ValueError, match="alpha"):
        hl_test(table(), alpha=2)
    assert list(tmp_path.iterdir()) == []
