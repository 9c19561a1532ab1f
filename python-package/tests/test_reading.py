"""The options that say how to read the data."""

import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pytest

from hlscan import hl_estimate
from tests.support import PACKAGE


def test_missing_applies_to_a_data_frame() -> None:
    frame = pd.DataFrame({"group": [0, 0, 0, 1, 1], "f": [0, 1, 3, 10, -999]})
    assert hl_estimate(frame, group="group", missing=["0", "-999"]).tolist() == [8]


def test_header_line_says_where_the_table_starts(tmp_path: Path) -> None:
    path = tmp_path / "export.csv"
    path.write_text('a "title\nx,y\ngroup,f\nA,1\nB,4\n')
    assert hl_estimate(path, group="group", header_line=3).tolist() == [3]


def test_a_long_table_is_not_pooled_by_subject() -> None:
    long = pd.DataFrame(
        {
            "who": list("pqrs") * 2,
            "group": list("AABB") * 2,
            "gene": list("xxxxyyyy"),
            "v": range(8),
        }
    )
    with pytest.raises(ValueError, match='names_from="gene"'):
        hl_estimate(long, group="group", subject="who")


@pytest.mark.parametrize("name", ["result.csv", "result.csv.gz", "result.tsv.gz"])
def test_polars_reads_a_result_whose_first_estimates_are_whole(name: str) -> None:
    values = np.tile(np.arange(12.0)[:, None], 150)
    values[:, -1] /= 4
    pd.DataFrame(values).add_prefix("f").assign(g=["a"] * 6 + ["b"] * 6).to_csv("x.csv")
    command = [sys.executable, "-m", "hlscan", "estimate", "x.csv", "--group", "g", "-o", name]
    subprocess.run(command, check=True, env=os.environ | {"PYTHONPATH": str(PACKAGE)})
    assert (Path(name).read_bytes()[:2] == b"\x1f\x8b") == name.endswith(".gz")
    result = pl.read_csv(name, separator="\t" if "tsv" in name else ",")
    assert result["estimate"].to_list() == [6] * 149 + [1.5]
