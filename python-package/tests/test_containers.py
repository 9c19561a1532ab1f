"""Every container gives the result of the same numbers in a plain pandas table."""

import copy
import decimal
from collections.abc import Callable
from pathlib import Path
from typing import Any

import anndata
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from scipy import sparse

from hlscan import _buffers, _request, hl_estimate, hl_test
from tests.support import GROUP, assert_same_numbers, shifts, table

Convert = Callable[[pd.DataFrame], Any]

DECLARED = [{"name": "x", "type": "data", "per_sample": False}]


def plain_result(data: pd.DataFrame) -> pd.DataFrame:
    result = hl_test(data, group=GROUP, reference="a")
    assert result["estimate"].tolist() == shifts(data[6:], data[:6])
    return result


def strided(data: pd.DataFrame) -> Any:
    wide = np.zeros((24, 12))
    wide[::2, ::-3] = data
    return wide[::2, ::-3]


def unaligned(data: pd.DataFrame) -> Any:
    raw = b"\0" + data.to_numpy().tobytes()
    return np.frombuffer(raw, offset=1).reshape(data.shape)


def mapped(data: pd.DataFrame) -> Any:
    np.save("values.npy", data.to_numpy())
    return np.load("values.npy", mmap_mode="r")


UNNAMED: dict[str, Convert] = {
    "lists": lambda d: d.to_numpy().tolist(),
    "tuples": lambda d: tuple(map(tuple, d.to_numpy())),
    "list of arrays": lambda d: list(d.to_numpy()),
    "C order": np.ascontiguousarray,
    "Fortran order": np.asfortranarray,
    "strided": strided,
    "unaligned": unaligned,
    "memory map": mapped,
    "csr_matrix": sparse.csr_matrix,
    "csc_array": sparse.csc_array,
    "coo_array": sparse.coo_array,
    "lil_matrix": sparse.lil_matrix,
    "sparse integers": lambda d: sparse.csr_array(d.astype("int16")),
    "sparse float32": lambda d: sparse.csc_array(d.astype("float32")),
}
NAMED: dict[str, Convert] = {
    "dict": lambda d: d.to_dict("list"),
    "records": lambda d: d.to_dict("records"),
    "structured array": lambda d: d.to_records(index=False),
    "mixed types": lambda d: d.astype({"f0": "uint8", "f1": "Int64", "f2": "float32"}),
    "objects": lambda d: d.astype(object),
    "decimals": lambda d: d.map(decimal.Decimal),
    "Arrow columns": lambda d: d.astype("float64[pyarrow]"),
    "sparse columns": lambda d: d.astype(pd.SparseDtype(float, 0)),
    "Polars": lambda d: pl.from_pandas(d.astype({"f1": "int32"})),
    "Arrow table": lambda d: pa.Table.from_pandas(d, preserve_index=False),
    "Arrow batch": lambda d: pa.RecordBatch.from_pandas(d, preserve_index=False),
    "AnnData": anndata.AnnData,
}


@pytest.mark.parametrize("name", [*UNNAMED, *NAMED])
def test_container_gives_the_plain_result(name: str) -> None:
    data = table().where(table() > 40, 0)
    result = hl_test((UNNAMED | NAMED)[name](data), group=GROUP, reference="a")
    assert_same_numbers(result, plain_result(data))
    if name in NAMED:
        assert result["feature"].tolist() == ["f0", "f1", "f2", "f3"]


@pytest.mark.parametrize(
    "dtype", ["i1", "u1", ">i4", "u8", "f2", "f4", ">f4", ">f8", "g", "O", "?"]
)
def test_every_numeric_type_is_read_by_value(dtype: str) -> None:
    array = table().to_numpy().astype(dtype)
    expected = plain_result(pd.DataFrame(array.astype(float)))
    assert_same_numbers(hl_test(array, group=GROUP, reference="a"), expected)


WITH_GAPS: dict[str, Convert] = {
    "None": lambda d: d.astype(object).where(d.notna(), None).to_numpy().tolist(),
    "masked": lambda d: np.ma.masked_equal(d.fillna(-9).to_numpy(int), -9),
    "masked rows": lambda d: list(np.ma.masked_equal(d.fillna(-9).to_numpy(), -9)),
    "nullable": lambda d: d.astype("Int32"),
    "pd.NA in objects": lambda d: d.astype("Float64").astype(object),
    "sparse columns": lambda d: d.astype(pd.SparseDtype(float)),
    "sparse NaN": sparse.csr_array,
    "Polars": lambda d: pl.from_pandas(d.astype({"f0": "Int64"})),
    "Arrow": lambda d: pa.Table.from_pandas(d.astype("Int64"), preserve_index=False),
}


@pytest.mark.parametrize("name", WITH_GAPS)
def test_missing_values_are_dropped_feature_by_feature(name: str) -> None:
    data = table()
    data.iloc[0, 0] = data.iloc[7, 2] = np.nan
    result = hl_test(WITH_GAPS[name](data), group=GROUP, reference="a")
    assert (result["n_x"].tolist(), result["n_y"].tolist()) == ([6, 6, 5, 6], [5, 6, 6, 6])
    assert_same_numbers(result, plain_result(data))


@pytest.mark.parametrize(
    "vector",
    [
        [1, 2, None, 4, 8],
        (1, 2.0, 4, 8, pd.NA),
        np.ma.masked_greater([1, 2, 99, 4, 8], 50),
        pd.Series([1, 2, None, 4, 8], dtype="UInt8"),
        pd.Series([1, 2, 4, 8], index=[0, 1, 0, 1]),
        pd.Index([1, 2, 4, 8]),
        pl.Series([1, 2, None, 4, 8]),
        pa.chunked_array([[1, 2], [None, 4, 8]]),
    ],
    ids=lambda vector: type(vector).__name__,
)
def test_a_vector_gives_a_number(vector: Any) -> None:
    # The pair averages are 1.5, 2.5, 3, 4.5, 5 and 6.
    assert hl_estimate(vector) == 3.75


def test_data_larger_than_a_block_arrives_whole(monkeypatch: pytest.MonkeyPatch) -> None:
    data = table(features=9)
    expected = plain_result(data)
    monkeypatch.setattr(_buffers, "BLOCK_VALUES", 25)
    monkeypatch.setattr(_request, "BLOCK_VALUES", 25)
    for x in (data, np.ascontiguousarray(data), np.asfortranarray(data), sparse.csr_array(data)):
        assert_same_numbers(hl_test(x, group=GROUP, reference="a"), expected)


def test_names_survive_whatever_they_hold() -> None:
    names = ["β-actin 🧬", 'a\\n"b"\nc\r', "=A1", "NA", "007", "007"]
    data = table(features=6).set_axis(names, axis=1)
    assert hl_test(data, group=GROUP, reference="a")["feature"].tolist() == names


def test_an_untidy_sparse_matrix_is_summed_and_left_as_it_was() -> None:
    rows = [3, 0, 3, 1, 2]
    matrix = sparse.csc_array(([1.0, 1.0, 7.0, 2.0, 4.0], rows, [0, 5]), shape=(4, 1))
    assert hl_estimate(matrix).tolist() == [3.75]
    assert matrix.indices.tolist() == rows


def test_sparse_data_is_never_made_dense(tmp_path: Path) -> None:
    # Dense, this would be 80 GB.
    matrix = sparse.eye_array(100_000, format="csr")
    _request.encode_options({"x": anndata.AnnData(matrix)}, DECLARED, tmp_path)
    assert sum(file.stat().st_size for file in tmp_path.iterdir()) < 2_000_000


def test_the_callers_data_is_not_changed() -> None:
    data = table().assign(group=GROUP)
    before = copy.deepcopy(data)
    hl_test(data, group="group", transform="log-counts")
    pd.testing.assert_frame_equal(data, before)


def cells() -> anndata.AnnData:
    data = anndata.AnnData(
        table(features=6) + 1000, obs=pd.DataFrame({"kind": GROUP}, table().index)
    )
    data.X = sparse.csr_matrix(table(features=6))
    data.raw = data
    data = data[:, :4].copy()
    data.layers["doubled"] = data.X * 2
    return data


def test_anndata_takes_groups_from_obs_and_values_from_a_layer() -> None:
    values = table(features=6)
    for layer, expected in ((None, values.iloc[:, :4]), ("doubled", 2 * values.iloc[:, :4])):
        result = hl_test(cells(), group="kind", reference="a", layer=layer)
        pd.testing.assert_frame_equal(result, plain_result(expected))
    raw = hl_test(cells(), group="kind", reference="a", layer="raw")
    pd.testing.assert_frame_equal(raw, plain_result(values))


def test_cells_by_genes_are_turned_whole_when_read_in_stretches() -> None:
    counts = np.random.default_rng(1).poisson(1, (3000, 150)).astype("float32")
    group = ["a", "b"] * 1500
    result = hl_test(anndata.AnnData(sparse.csr_matrix(counts)), group=group)
    assert np.count_nonzero(counts) > 2**18
    assert result["auc"].tolist() == hl_test(counts, group=group)["auc"].tolist()


def test_anndata_may_be_a_view_or_backed_by_a_file() -> None:
    expected = plain_result(table(features=6).iloc[:, :4])
    cells().write_h5ad("cells.h5ad")
    for data in (cells()[::-1], anndata.read_h5ad("cells.h5ad", backed="r")):
        pd.testing.assert_frame_equal(hl_test(data, group="kind", reference="a"), expected)


def test_a_wrong_layer_names_the_right_ones() -> None:
    with pytest.raises(ValueError, match=r'no layer "counts".*doubled, raw'):
        hl_test(cells(), group="kind", layer="counts")
    with pytest.raises(TypeError, match="AnnData"):
        hl_test(table(), group=GROUP, layer="counts")


def test_paths_are_read_from_pythons_working_directory() -> None:
    hl_estimate([1, 2])  # The JVM now runs, and in another folder.
    table().to_csv("données.csv")
    pd.DataFrame({"sample": table().index, "group": GROUP})[::-1].to_csv("sheet.csv", index=False)
    result = hl_test("données.csv", samples=Path("sheet.csv"), reference="a")
    pd.testing.assert_frame_equal(result, plain_result(table()))


def test_a_pandas_without_its_private_shortcut_still_works(monkeypatch: pytest.MonkeyPatch) -> None:
    data = table().astype({"f1": "Int64", "f2": object})
    expected = _request.encode_options({"x": data}, DECLARED, None)
    monkeypatch.delattr(pd.DataFrame, "_iter_column_arrays", raising=False)
    assert _request.encode_options({"x": data}, DECLARED, None) == expected
