"""The options that say how to read the data."""

from pathlib import Path

import pandas as pd
import pytest

from hlscan import hl_estimate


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
