"""Brings the containers that people hold down to NumPy, pandas, SciPy sparse and AnnData.

The optional libraries are never imported here: whoever passes one of their objects has done so.
"""

import os
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

_NUMBERS_IN_OBJECTS = {"integer", "floating", "mixed-integer-float", "decimal", "empty"}


def is_from(value: object, module: str, name: str) -> bool:
    """Say whether the value is of that class, without importing its module."""
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name))


def is_sparse(value: object) -> bool:
    """Say whether the value is a SciPy sparse matrix or array."""
    return "scipy.sparse" in sys.modules and bool(sys.modules["scipy.sparse"].issparse(value))


def holds_numbers(values: "pd.Series[Any] | NDArray[Any]") -> bool:
    """Say whether a column holds only real numbers and missing values. Text is never parsed."""
    if values.dtype == object:
        present = np.asarray(values)[~np.asarray(pd.isna(values))]
        return pd.api.types.infer_dtype(present) in _NUMBERS_IN_OBJECTS
    return is_number_type(values.dtype)


def is_number_type(dtype: Any) -> bool:
    """Say whether this NumPy, nullable or Arrow type is one of real numbers."""
    return bool(pd.api.types.is_any_real_numeric_dtype(dtype))


def loaded(value: Any) -> Any:
    """Return the table at a Parquet path, which the core does not read, or else the value."""
    is_path = isinstance(value, str | os.PathLike)
    if is_path and Path(value).suffix.lower() in (".parquet", ".parq", ".pq"):
        return pd.read_parquet(Path(value).expanduser())
    return value


def plain(value: Any) -> Any:
    """Return a collection as a numeric array, a Series or a DataFrame, and anything else as is."""
    if isinstance(value, pd.Series | pd.DataFrame | str | bytes | np.generic) or is_sparse(value):
        return value
    if isinstance(value, pd.Index | pd.api.extensions.ExtensionArray):
        return pd.Series(value)
    if is_from(value, "polars", "LazyFrame"):
        return _from_polars_frame(value.collect())
    if is_from(value, "polars", "DataFrame"):
        return _from_polars_frame(value)
    if is_from(value, "polars", "Series"):
        return _from_polars_series(value)
    if hasattr(value, "to_pandas"):  # Arrow and xarray
        return value.to_pandas()
    if isinstance(value, Mapping):
        return _from_mapping(value)
    if isinstance(value, Sequence):
        return _from_sequence(value)
    if hasattr(value, "__array__") and not is_from(value, "anndata", "AnnData"):
        return _from_array(value if isinstance(value, np.ma.MaskedArray) else np.asarray(value))
    return value


def _from_mapping(columns: Mapping[Any, Any]) -> Any:
    if all(pd.api.types.is_scalar(value) for value in columns.values()):
        return pd.Series(dict(columns))
    return pd.DataFrame({name: plain(column) for name, column in columns.items()})


def _from_sequence(values: Sequence[Any]) -> Any:
    if len(values) > 0 and isinstance(values[0], Mapping | pd.Series):
        return pd.DataFrame(list(values))
    try:
        # Plain asarray would drop the masks of a list of masked rows.
        masked = len(values) > 0 and any(np.ma.isMaskedArray(row) for row in _rows(values))
        array = np.ma.array(values) if masked else np.asarray(values)
    except ValueError:
        return _Ragged()
    # NumPy turns [1.5, "a"] and ["a", nan] into text throughout.
    return _from_array(np.array(values, dtype=object) if array.dtype.kind in "US" else array)


def _rows(values: Sequence[Any]) -> Sequence[Any]:
    return () if pd.api.types.is_scalar(values[0]) else values


def _from_array(array: NDArray[Any]) -> Any:
    if array.ndim == 0:
        return array[()]
    if array.dtype.names:
        return pd.DataFrame({name: _from_array(array[name]) for name in array.dtype.names})
    if array.dtype.kind in "biufc" or array.ndim > 2:
        return array
    if isinstance(array, np.ma.MaskedArray):
        array = np.where(np.ma.getmaskarray(array), np.array(None), array.data.astype(object))
    if holds_numbers(array.ravel()) and array.ndim == 2:
        return np.where(pd.isna(array), np.nan, array).astype(float)
    return pd.Series(array) if array.ndim == 1 else pd.DataFrame(array)


def _from_polars_series(series: Any) -> "pd.Series[Any]":
    # Polars's own to_pandas needs pyarrow, which its users need not have.
    if is_from(series.dtype, "polars", "Enum"):
        values: Any = pd.Categorical(series.to_list(), series.dtype.categories.to_list())
    elif _has_numpy_type(series.dtype):
        values = series.to_numpy()
    else:
        values = series.to_list()
    converted: pd.Series[Any] = pd.Series(values, name=series.name or None)
    return converted


def _has_numpy_type(dtype: Any) -> bool:
    return bool(dtype.is_numeric() or dtype.is_temporal()) and "Int128" not in str(dtype)


def _from_polars_frame(frame: Any) -> pd.DataFrame:
    # Polars takes some names, such as * and ^a$, for patterns.
    names, frame = frame.columns, frame.clone()
    frame.columns = [str(position) for position in range(len(names))]
    # One call for all the floats: a call for each of 20,000 columns takes seconds.
    floats = [
        name for name, dtype in zip(frame.columns, frame.dtypes, strict=True) if dtype.is_float()
    ]
    parts = [pd.DataFrame(frame[floats].to_numpy(), columns=floats, copy=False)] if floats else []
    rest = frame.drop(floats)
    if rest.width > 0:
        parts.append(
            pd.DataFrame(
                {
                    column.name: column.to_numpy()
                    if _has_numpy_type(column.dtype)
                    else _from_polars_series(column)
                    for column in rest
                }
            )
        )
    if not parts:
        return pd.DataFrame()
    table = pd.DataFrame(pd.concat(parts, axis=1)[frame.columns])
    table.columns = names
    return table


class _Ragged:
    """Stands for a list whose rows differ in length."""


def type_name(value: object) -> str:
    """Name a value's type for the core's message."""
    if isinstance(value, _Ragged):
        return "list with rows of unequal length"
    if isinstance(value, np.ndarray) and value.ndim > 2:
        return f"{value.ndim}-dimensional array"
    if hasattr(value, "dtype") and hasattr(value, "__len__"):
        return f"{type(value).__name__} of {value.dtype}"
    return type(value).__name__


def anndata_matrix(data: Any, layer: str | None) -> tuple[Any, pd.DataFrame]:
    """Return the chosen matrix of an AnnData, and the table that describes its columns."""
    var = data.var
    if layer is None:
        matrix = data.X
    elif layer in data.layers:
        matrix = data.layers[layer]
    elif layer == "raw" and data.raw is not None:
        matrix, var = data.raw.X, data.raw.var
    else:
        matrix = None
    if matrix is None:
        layers = [name for name in data.layers if name] + ["raw"] * (data.raw is not None)
        fault = "has no X" if layer is None else f'has no layer "{layer}"'
        cure = f"Set layer to one of: {', '.join(layers)}." if layers else "It has no layers."
        raise ValueError(f"The AnnData {fault}. {cure}")
    # A sparse matrix that is backed by a file is read as a sparse one.
    return plain(matrix.to_memory() if hasattr(matrix, "to_memory") else matrix), var
