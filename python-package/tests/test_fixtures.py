"""The cases that every front end shares give the command line's numbers, to the last bit."""

import json
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pandas as pd
import pytest

import hlscan
from hlscan._runtime import core_jar, java_command
from tests.support import FIXTURES

CASES = json.loads((FIXTURES / "cases.json").read_text(encoding="utf-8"))


def cases(*commands: str) -> Callable[..., Any]:
    chosen = [case for case in CASES if case["command"] in commands]
    return pytest.mark.parametrize("case", chosen, ids=lambda case: case["name"])


def read(path: Path, **options: Any) -> Any:
    return pd.read_csv(
        path, float_precision="round_trip", keep_default_na=False, na_values="NA", **options
    )


def call(function: Callable[..., Any], case: dict[str, Any]) -> Any:
    sheet = read(FIXTURES / "data" / case["samples"], index_col=0) if "samples" in case else None
    data = read(FIXTURES / "data" / case["data"], index_col=0)
    return function(data, samples=sheet, **case["options"])


@pytest.fixture(scope="module")
def outputs(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """Return a folder with what the command line gives on this machine."""
    folder = tmp_path_factory.mktemp("fixtures")
    command = [*java_command(), "-jar", str(core_jar())]
    subprocess.run(
        [sys.executable, FIXTURES / "regenerate", "--into", folder, *command], check=True
    )
    return folder


def expected_table(case: dict[str, Any], outputs: Path) -> Any:
    return read(outputs / f"{case['name']}.csv")


def expected_document(case: dict[str, Any], outputs: Path) -> Any:
    return json.loads((outputs / f"{case['name']}.json").read_text(encoding="utf-8"))


def assert_identical(actual: pd.DataFrame, expected: pd.DataFrame) -> None:
    # CSV does not tell a column of whole doubles from one of integers.
    pd.testing.assert_frame_equal(actual, expected, check_exact=True, check_dtype=False)


def test_every_case_is_run() -> None:
    commands = {"test", "model", "global", "estimate", "simulate"}
    assert {case["command"] for case in CASES} == commands


@cases("test", "model")
def test_each_feature(case: dict[str, Any], outputs: Path) -> None:
    result = call(getattr(hlscan, f"hl_{case['command']}"), case)
    assert_identical(result, expected_table(case, outputs))
    document = expected_document(case, outputs)
    for name in ("settings", "counts", "version"):
        assert result.attrs[name] == document[name]


@cases("global")
def test_global_test(case: dict[str, Any], outputs: Path) -> None:
    result = call(hlscan.hl_global_test, case)
    assert_identical(result.intervals, expected_table(case, outputs))
    document = expected_document(case, outputs)
    for name in ("statistic", "critical_value", "p_value", "settings"):
        assert getattr(result, name) == document[name]


@cases("estimate")
def test_estimate(case: dict[str, Any], outputs: Path) -> None:
    estimates = call(hlscan.hl_estimate, case).reset_index()
    assert_identical(estimates, expected_table(case, outputs)[["feature", "estimate"]])


@cases("simulate")
def test_simulate(case: dict[str, Any], outputs: Path) -> None:
    data = hlscan.hl_simulate(**case["options"]).data
    assert_identical(data, expected_table(case, outputs))
