"""Data and checks that several test files use."""

import os
import subprocess
import sys
import textwrap
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

PACKAGE = Path(__file__).resolve().parent.parent
FIXTURES = PACKAGE.parent / "ci" / "fixtures"

GROUP = ["a"] * 6 + ["b"] * 6


def table(features: int = 4) -> pd.DataFrame:
    """Return 12 named samples of small whole numbers, which every numeric type holds exactly."""
    values = np.random.default_rng(1).integers(0, 120, (12, features)).astype(float)
    return pd.DataFrame(
        values, index=[f"s{i}" for i in range(12)], columns=[f"f{j}" for j in range(features)]
    )


def shifts(x: ArrayLike, y: ArrayLike) -> list[float]:
    """Return each column's median of all differences, by brute force."""
    a, b = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
    return list(np.nanmedian((a[:, None] - b[None]).reshape(-1, a.shape[1]), axis=0))


def assert_same_numbers(actual: pd.DataFrame, expected: pd.DataFrame) -> None:
    """Compare two results in all but the features' names."""
    pd.testing.assert_frame_equal(
        actual.drop(columns="feature"), expected.drop(columns="feature"), check_exact=True
    )


def start_python(script: str, **environment: str) -> "subprocess.Popen[str]":
    """Start a script in a Python of its own, with its output and errors on one pipe."""
    Path("script.py").write_text(textwrap.dedent(script), encoding="utf-8")
    return subprocess.Popen(
        [sys.executable, "script.py"],
        env={**os.environ, "PYTHONPATH": str(PACKAGE), **environment},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        start_new_session=True,
    )


def run_python(script: str, **environment: str) -> str:
    """Run a script to a clean end, and return all that it printed."""
    with start_python(script, **environment) as process:
        try:
            output = process.communicate(timeout=300)[0]
        finally:
            process.kill()
    assert process.returncode == 0, output
    return output.strip()


def eventually(condition: Callable[[], Any]) -> bool:
    """Wait for a condition, for much longer than it should take."""
    deadline = time.monotonic() + 60
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.02)
    return bool(condition())
