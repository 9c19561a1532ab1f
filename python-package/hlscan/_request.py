"""Spells a call's arguments in the bridge's JSON (docs/bridge.md). It needs no JVM.

Nothing is checked here. A value that has no spelling goes as its type's name, and the core says
what the argument takes.
"""

import numbers
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import compress, islice
from pathlib import Path
from typing import Any, cast

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pandas.api.extensions import ExtensionArray

from hlscan._buffers import BLOCK_VALUES, Buffers, Json, json_number
from hlscan._containers import (
    anndata_matrix,
    holds_numbers,
    is_from,
    is_number_type,
    is_sparse,
    loaded,
    plain,
    type_name,
)

_LARGEST_EXACT_INTEGER = 2**53
# As text, 10 days would come before 2 days.
_ORDERED_BY_VALUE = ("timedelta", "timedelta64", "interval", "period")


def encode_options(options: Mapping[str, Any], declared: list[Json], folder: Path | None) -> Json:
    """Return the request's ``options``, given the core's description of the function's own.

    Arrays go to files in the folder, or with none inline.
    """
    data = {option["name"] for option in declared if option["type"] == "data"}
    several = {option["name"] for option in declared if option["type"] == "covariates"}
    per_sample = {option["name"] for option in declared if option["per_sample"]}
    given = {name: loaded(value) if name in data else value for name, value in options.items()}
    for name in given.keys() & (data | per_sample):
        is_names = name in several and _is_column_names(given[name])
        given[name] = list(given[name]) if is_names else plain(given[name])
    layer, tables = given.get("layer"), (given.get("x"), given.get("y"))
    if layer is not None and not any(isinstance(table, str | os.PathLike) for table in tables):
        if not any(map(_is_anndata, tables)):
            raise TypeError("layer chooses a matrix of an AnnData, and x is not one. Leave it out.")
        del given["layer"]
    wanted = _column_names(given, per_sample | {"id", "names_from"})
    formula = str(given.get("formula", ""))
    column_levels = {}
    for name in given.keys() & data:
        if isinstance(table := given[name], pd.DataFrame):
            column_levels[name] = _column_labels(table, wanted, formula)
            given[name] = _with_levels_as_columns(table, wanted, formula)
    for name in ("x", "y") if given.get("names_from") is not None else ():
        if isinstance(given.get(name), pd.DataFrame):
            # A long table's index names nothing, and may be long itself.
            given[name] = given[name].set_axis(pd.RangeIndex(len(given[name])))
    encoder = _Encoder(
        Buffers(folder),
        layer,
        _column_names(given, (per_sample - several) | {"id", "names_from", "annotations"}),
        with_var=any(given.get(name) is not None for name in ("annotations", "feature_type")),
    )
    encoded: Json = {}
    for name, value in given.items():
        if name in data and value is not None:
            encoded[name] = encoder.data(value) | encoder.column_labels(column_levels.get(name))
        elif name in per_sample:
            encoded[name] = encoder.per_sample(value, indexed=_has_index(options[name]))
        elif name == "annotations" and value is not None:
            items = value if isinstance(value, list | tuple | pd.Index | np.ndarray) else [value]
            encoded[name] = [encoder.annotation(item) for item in items]
        elif name == "reference" and "formula" in given and isinstance(value, Mapping):
            baselines = (f"{variable}={_text(level)}" for variable, level in value.items())
            encoded[name] = ",".join(baseline.replace(",", "\\,") for baseline in baselines)
        elif name == "path" and isinstance(value, str | os.PathLike):
            encoded[name] = _absolute(value)
        else:
            encoded[name] = _setting(value)
    return encoded


def _column_names(given: Mapping[str, Any], options: set[str]) -> list[str]:
    """Return the columns that these options name."""
    values = (given.get(name) for name in options)
    items = (item for v in values for item in (v if isinstance(v, list | tuple) else [v]))
    return [item for item in items if isinstance(item, str)]


def _has_index(value: Any) -> bool:
    """Say whether values came with an index. That of a Series made here must match nothing."""
    return isinstance(value, pd.Series | Mapping) or is_from(value, "xarray", "DataArray")


def _is_column_names(value: Any) -> bool:
    """Tell names from one categorical covariate's labels, which repeat."""
    return (
        isinstance(value, list | tuple | pd.Index | np.ndarray | ExtensionArray)
        and all(isinstance(item, str) for item in value)
        and len(set(value)) == len(value)
    )


def _named_levels(index: "pd.Index[Any]", names: list[str], formula: str) -> list[str]:
    """Return the levels of an index that an option or the formula names."""
    return [
        name
        for name in index.names
        if isinstance(name, str)
        and (name in names or re.search(rf"(?<![\w.]){re.escape(name)}(?![\w.])", formula))
    ]


def _column_labels(table: pd.DataFrame, names: list[str], formula: str) -> pd.DataFrame | None:
    """Return the levels of the headings if one is named, which makes the columns the samples."""
    if any(level not in table for level in _named_levels(table.columns, names, formula)):
        return table.columns.to_frame(index=False)
    return None


def _with_levels_as_columns(table: pd.DataFrame, names: list[str], formula: str) -> pd.DataFrame:
    """Let an option or a formula name a level of the index, as ``groupby`` does."""
    if isinstance(table.columns, pd.MultiIndex):
        table = table.set_axis(_names(table.columns), axis=1)
    levels = [name for name in _named_levels(table.index, names, formula) if name not in table]
    return table.reset_index(levels) if levels else table


def _is_anndata(value: Any) -> bool:
    return is_from(value, "anndata", "AnnData")


class _Encoder:
    def __init__(
        self, buffers: Buffers, layer: str | None, label_columns: list[str], *, with_var: bool
    ) -> None:
        self._with_var = with_var
        self._buffers = buffers
        self._layer = layer
        self._label_columns = label_columns

    def per_sample(self, value: Any, *, indexed: bool) -> Any:
        if isinstance(value, pd.Series):
            return self._labels(value) | (_index(value, "names") if indexed else {})
        if isinstance(value, np.ndarray) and value.ndim == 1 and value.dtype.kind != "c":
            return self._labels(_series(value))
        if isinstance(value, pd.DataFrame | np.ndarray):
            return self.data(value)
        return _setting(value)

    def data(self, value: Any) -> Json:
        if isinstance(value, str | os.PathLike):
            return {"kind": "file", "path": _absolute(value)}
        if isinstance(value, pd.DataFrame):
            return self._frame(value) | _index(value, "row_names")
        if isinstance(value, pd.Series) and (holds_numbers(value) or value.dtype.kind == "b"):
            vector = self._dense(value.to_numpy(float, na_value=np.nan))
            return vector | _index(value, "names")
        if _is_anndata(value):
            return self._anndata(value)
        if is_sparse(value) and value.dtype.kind in "biuf":
            return self._sparse(value) if value.ndim == 2 else self._dense(value.toarray())
        if isinstance(value, np.ndarray) and value.dtype.kind in "biuf" and value.ndim <= 2:
            return self._dense(value)
        return _other(value)

    def column_labels(self, levels: pd.DataFrame | None) -> Json:
        if levels is None:
            return {}
        # Headings that are only labels, and so repeat, name no samples.
        names = {"column_names": None} if levels.duplicated().any() else {}
        return names | {"samples": self.data(levels), "features_in": "rows"}

    def annotation(self, value: Any) -> Any:
        if isinstance(value, str) and not _is_file(value):
            return value
        table = plain(loaded(value))
        if isinstance(table, pd.Series):
            table = table.to_frame("" if table.name is None else table.name)
        if isinstance(table, pd.DataFrame):
            return self._describing(table)
        return self.data(value) if isinstance(value, str | os.PathLike) else _other(value)

    def _describing(self, table: pd.DataFrame) -> Json:
        """Spell a table of features, in which any column may hold identifiers."""
        encoder = _Encoder(self._buffers, None, list(table.columns), with_var=False)
        return encoder.data(table)

    def _dense(self, array: NDArray[Any]) -> Json:
        if array.ndim == 1:
            return {"kind": "vector", "values": self._buffers.numbers(array)}
        by_column = abs(array.strides[0]) < abs(array.strides[1])
        return {
            "kind": "matrix",
            "rows": array.shape[0],
            "columns": array.shape[1],
            "order": "column" if by_column else "row",
            "values": self._buffers.numbers(array.T if by_column else array),
        }

    def _sparse(self, matrix: Any) -> Json:
        # Asking a matrix about its format caches the answer in it, and tidying it reorders its
        # arrays, so both happen on copies: a shallow one first, a deep one only if needed.
        matrix = type(matrix)(matrix) if matrix.format in ("csr", "csc") else matrix.tocsc()
        if not matrix.has_canonical_format:
            matrix = matrix.copy()
            matrix.sum_duplicates()
        return {
            "kind": "sparse",
            "rows": matrix.shape[0],
            "columns": matrix.shape[1],
            "order": "row" if matrix.format == "csr" else "column",
            "pointers": self._buffers.integers(matrix.indptr),
            "indices": self._buffers.integers(matrix.indices[: matrix.nnz]),
            "values": self._buffers.numbers(matrix.data[: matrix.nnz]),
        }

    def _anndata(self, data: Any) -> Json:
        matrix, var = anndata_matrix(data, self._layer)
        return self.data(matrix) | {
            "row_names": _names(data.obs_names),
            "column_names": _names(var.index),
            "features": self._describing(var) if self._with_var else None,
            "features_in": "columns",
            "samples": self.data(data.obs) if data.obs.shape[1] > 0 else None,
        }

    def _frame(self, frame: pd.DataFrame) -> Json:
        names = {"column_names": _names(frame.columns)}
        dtypes = frame.dtypes.tolist()
        distinct = set(dtypes)
        if distinct and all(isinstance(d, pd.SparseDtype) and d.fill_value == 0 for d in distinct):
            return self._sparse(cast(Any, frame).sparse.to_coo()) | names

        number_types = set(filter(is_number_type, distinct))
        numeric = np.array([dtype in number_types for dtype in dtypes], dtype=bool)
        for position in np.flatnonzero(~numeric).tolist():
            numeric[position] = holds_numbers(frame.iloc[:, position])
        for position in np.flatnonzero(frame.columns.isin(self._label_columns)).tolist():
            numeric[position] &= not _has_long_integers(frame.iloc[:, position])
        return names | {
            "kind": "frame",
            "rows": len(frame),
            "order": "column",
            "values": self._buffers.write(_column_blocks(frame, numeric), "f64"),
            "others": [
                self._labels(frame.iloc[:, position]) | {"position": position}
                for position in np.flatnonzero(~numeric).tolist()
            ],
        }

    def _labels(self, labels: "pd.Series[Any]") -> Json:
        return self._label_values(labels) | {
            "kind": "labels",
            "name": None if labels.name is None else _text(labels.name),
        }

    def _label_values(self, labels: "pd.Series[Any]") -> Json:
        held = pd.api.types.infer_dtype(labels)
        if held in _ORDERED_BY_VALUE:
            labels = labels.astype("category")
        if isinstance(labels.dtype, pd.CategoricalDtype):
            return {
                "type": "date" if held.startswith("timedelta") else "factor",
                "levels": [_level(level) for level in labels.cat.categories],
                "codes": self._buffers.integers(labels.cat.codes.to_numpy()),
            }
        if holds_numbers(labels) and not _has_long_integers(labels):
            values = labels.to_numpy(float, na_value=np.nan)
            return {"type": "number", "values": self._buffers.numbers(values)}
        content = pd.api.types.infer_dtype(labels.dropna())
        if content == "string":  # Each text goes once: a long table repeats a few by the million.
            codes, texts = pd.factorize(labels)
            return {
                "type": "text",
                "levels": texts.tolist(),
                "codes": self._buffers.integers(codes),
            }
        kind = "logical" if content == "boolean" else "date" if "date" in content else "text"
        spell = bool if kind == "logical" else _text
        pairs = zip(labels.tolist(), labels.isna().tolist(), strict=True)
        return {"type": kind, "values": [None if gap else spell(label) for label, gap in pairs]}


def _index(table: "pd.Series[Any] | pd.DataFrame", field: str) -> Json:
    """Spell a table's index. The core decides whether integers without a name are names."""
    numbers = _numbering(table.index)
    is_named = numbers is None or table.index.name is not None
    return {
        field: _names(table.index) if is_named else None,
        "row_numbers": numbers,
        "column_numbers": _numbering(table.columns) if isinstance(table, pd.DataFrame) else None,
    }


def _numbering(index: "pd.Index[Any]") -> Json | None:
    if not pd.api.types.is_integer_dtype(index.dtype):
        return None
    if index.name is None and index.equals(pd.RangeIndex(len(index))):
        return {"first": 0, "length": len(index)}
    return {"values": _names(index)}


def _column_blocks(frame: pd.DataFrame, wanted: NDArray[np.bool_]) -> Iterator[NDArray[Any]]:
    # pandas 3 reads a CSV into a block for each column, and its public ways to select 20,000 of
    # them take ten times as long as this private one.
    private = getattr(type(frame), "_iter_column_arrays", None)
    columns = private(frame) if private else (column.array for _, column in frame.items())
    floats = map(_floats, compress(columns, wanted.tolist()))
    while block := list(islice(floats, max(1, BLOCK_VALUES // max(1, len(frame))))):
        yield np.array(block, dtype=float)


def _floats(column: Any) -> Any:
    if isinstance(column, np.ndarray):
        # float() refuses pd.NA.
        return np.where(pd.isna(column), np.nan, column) if column.dtype.kind == "O" else column
    return column.to_numpy(float, na_value=np.nan)


def _has_long_integers(labels: "pd.Series[Any]") -> bool:
    """Say whether these are identifiers that would run together as doubles."""
    present = labels.dropna()
    return pd.api.types.infer_dtype(present) == "integer" and bool(
        (present.abs() > _LARGEST_EXACT_INTEGER).any()
    )


def _series(array: NDArray[Any]) -> "pd.Series[Any]":
    if isinstance(array, np.ma.MaskedArray):
        return pd.Series(array.tolist(), dtype=object)
    return pd.Series(array.astype(array.dtype.newbyteorder("=")))


def _setting(value: Any) -> Any:
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Real):
        return json_number(float(value))
    if hasattr(value, "isoformat"):
        return _text(value)
    if isinstance(value, Iterable) and not isinstance(value, Mapping | bytes | pd.DataFrame):
        return [_level(item) for item in value]
    return _other(value)


def _level(value: Any) -> Any:
    return _setting(value) if isinstance(value, numbers.Real | np.bool_) else _text(value)


def _names(index: "pd.Index[Any]") -> list[str]:
    return [name if type(name) is str else _text(name) for name in index.tolist()]


def _text(value: Any) -> str:
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    if isinstance(value, tuple):  # from a MultiIndex
        return "_".join(map(_text, value))
    if hasattr(value, "isoformat"):
        return str(value.isoformat()).removesuffix("T00:00:00")
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)


def _is_file(text: str) -> bool:
    """Tell a path from a column's name, which a bare word is whatever lies in the folder."""
    is_bare = "." not in text and Path(text).name == text
    return not is_bare and os.path.isfile(os.path.expanduser(text))  # noqa: PTH111, PTH113


def _absolute(path: "str | os.PathLike[str]") -> str:
    # The JVM's working directory is the one that Python had when it started.
    return str(Path(path).expanduser().absolute())


def _other(value: Any) -> Json:
    return {"kind": "other", "type": type_name(value)}
