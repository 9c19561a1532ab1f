"""Decides which pandas indexes are names, for the core to match samples by.

An index of text or dates, or one with a name, always is. Plain integers are the hard case: they
are row numbers that sorting and filtering carry along, so they tie labels to their rows, but
they say nothing about an array, or about a table that was numbered afresh.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd


@dataclass(frozen=True)
class Alignment:
    """The arguments whose index is sent as names, and whether that puts samples in x's rows."""

    named: frozenset[str]
    samples_in_rows: bool


def align(options: Mapping[str, Any], per_sample: set[str]) -> Alignment:
    """Decide for the arguments of one call."""
    tables = {
        name: value
        for name, value in options.items()
        if isinstance(value, pd.Series | pd.DataFrame)
    }
    named = {name for name, table in tables.items() if not _is_row_numbers(table.index)}
    data = {name: tables[name] for name in ("x", "y") if name in tables}
    named |= {name for name, table in data.items() if _has_integer_ids(table)}
    if (
        len(data) == 2
        and all(_is_integer(table.index) for table in data.values())
        and named & {*data}
    ):
        # The rows may be features, which are matched by name only if both tables have names.
        named |= {
            name
            for name, table in data.items()
            if _is_default(table.index) and not _has_id_column(table)
        }
    x = tables.get("x")
    numbered = {
        name: table.index
        for name, table in tables.items()
        if name in {*per_sample, "samples"}
        and _is_integer(table.index)
        and not _has_id_column(table)
    }
    if x is None or not numbered:
        return Alignment(frozenset(named), samples_in_rows=False)

    if options.get("features_in") != "rows":
        moved = {name for name, index in numbered.items() if _renumbers_rows(index, x)}
        if moved:
            same = {name for name, index in numbered.items() if index.equals(x.index)}
            return Alignment(frozenset(named | moved | same | {"x"}), samples_in_rows=True)
    if isinstance(x, pd.DataFrame):
        named |= {name for name, index in numbered.items() if _renumbers_columns(index, x)}
    return Alignment(frozenset(named), samples_in_rows=False)


def _renumbers_rows(labels: "pd.Index[Any]", x: "pd.Series[Any] | pd.DataFrame") -> bool:
    """Say whether the labels are for x's rows, in another order or selection."""
    if not _is_integer(x.index) or labels.equals(x.index):
        return False
    if isinstance(x, pd.DataFrame) and len(labels) != len(x):
        # Then they may be for the columns of a table with features in rows.
        columns = x.shape[1] - _has_id_column(x)
        if len(labels) == columns or (columns < len(x) and labels.max() < columns):
            return False
    if _is_default(x.index):
        return bool(labels.isin(x.index).all())
    if _is_default(labels):
        return x.index.name is None and bool(x.index.isin(labels).all())
    return bool(labels.isin(x.index).any())


def _renumbers_columns(labels: "pd.Index[Any]", x: pd.DataFrame) -> bool:
    if labels.equals(x.index) or labels.equals(x.columns):
        return False
    if _is_default(labels):
        return _is_integer(x.columns) and bool(x.columns.isin(labels).all())
    # A file's headings are text even where they spell numbers.
    return bool(labels.astype(str).isin(x.columns.astype(str)).all())


def _has_integer_ids(table: "pd.Series[Any] | pd.DataFrame") -> bool:
    """Say whether plain integers are all the names that the rows have, as with Entrez genes."""
    return not _is_default(table.index) and table.index.is_unique and not _has_id_column(table)


def _has_id_column(table: "pd.Series[Any] | pd.DataFrame") -> bool:
    if isinstance(table, pd.Series) or table.shape[1] == 0:
        return False
    first = table.iloc[:, 0]
    return "sample" in table.columns or (
        pd.api.types.infer_dtype(first) == "string" and first.nunique() > len(first) / 2
    )


def _is_row_numbers(index: "pd.Index[Any]") -> bool:
    return index.name is None and _is_integer(index)


def _is_integer(index: "pd.Index[Any]") -> bool:
    return pd.api.types.is_integer_dtype(index.dtype)


def _is_default(index: "pd.Index[Any]") -> bool:
    return _is_row_numbers(index) and index.equals(pd.RangeIndex(len(index)))
