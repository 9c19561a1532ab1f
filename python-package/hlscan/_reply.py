"""Turns the bridge's replies into tables, metadata, warnings and errors. It needs no JVM."""

import sys
import warnings
from collections.abc import Iterable
from types import FrameType
from typing import Any, NoReturn

import numpy as np
import pandas as pd

from hlscan._buffers import Json, read
from hlscan._runtime import OPTIONS_VARIABLE


class HlscanWarning(UserWarning):
    """A note on an analysis that needs attention, such as samples that were left out."""

    __module__ = "hlscan"


def failure(reply: Json) -> Exception:
    """Return the exception for a failed job."""
    message = reply["message"]
    if reply["kind"] == "value":
        return ValueError(message)
    if reply["kind"] == "io":
        return OSError(message)
    if reply["kind"] == "type":
        return TypeError(message)
    if reply["kind"] == "memory":
        return MemoryError(
            f"{message} To give Java more, set the environment variable {OPTIONS_VARIABLE}, "
            "for example to -Xmx16g, and restart Python."
        )
    return RuntimeError(f"{message}\n{reply.get('trace', '')}".strip())


def raise_notes(notes: Iterable[Json]) -> list[str]:
    """Warn of the notes that need attention, at the user's own line, and return all the texts."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__name__", "").startswith("hlscan."):
        level, frame = level + 1, frame.f_back
    texts = []
    for note in notes:
        texts.append(note["text"])
        if note["needs_attention"]:
            warnings.warn(note["text"], HlscanWarning, stacklevel=level)
    return texts


def read_table(table: Json) -> pd.DataFrame:
    """Read one of a reply's tables from its files."""
    frame = pd.DataFrame(
        {column["name"]: _read_column(column) for column in table["columns"]},
        index=pd.RangeIndex(table["rows"]),
        copy=False,
    )
    if matrix := table.get("matrix"):
        names = matrix["column_names"]
        values = read(matrix["values"]).reshape(
            (table["rows"], len(names)), order="F" if matrix["order"] == "column" else "C"
        )
        return pd.concat([frame, pd.DataFrame(values, columns=names, copy=False)], axis=1)
    return frame


def _read_column(column: Json) -> Any:
    if column["type"] == "text":
        # A missing value's code is -1, which picks the None at the end.
        return np.array([*column["levels"], None], dtype=object)[read(column["codes"])]
    dtype = {"number": np.float64, "integer": np.int64, "logical": np.bool_}[column["type"]]
    return read(column["values"]).astype(dtype, copy=False)


def number(value: float | str | None) -> float:
    """Read a number of the metadata, which may be null, "Inf" or "-Inf"."""
    return float("nan" if value is None else value)


def shared(value: Any) -> Any:
    """Return JSON data in a read-only form that costs nothing to keep in ``attrs``.

    pandas deep-copies ``attrs`` in almost every operation, once a row in some. It also compares
    them in ``concat`` and writes them as JSON in ``to_parquet``, so they must be plain data.
    """
    if isinstance(value, dict):
        return _SharedDict({key: shared(item) for key, item in value.items()})
    if isinstance(value, list):
        return _SharedList(map(shared, value))
    return value


def _refuse(*_: Any, **__: Any) -> NoReturn:
    raise TypeError("A result's metadata is read-only. Change a copy, from dict() or list().")


class _SharedDict(dict[str, Any]):
    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __deepcopy__(self, memo: object) -> "_SharedDict":
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        # As a plain dict, a pickled result also loads where hlscan is not installed.
        return dict, (dict(self),)


class _SharedList(list[Any]):
    __setitem__ = __delitem__ = __iadd__ = __imul__ = _refuse
    append = clear = extend = insert = pop = remove = reverse = sort = _refuse

    def __deepcopy__(self, memo: object) -> "_SharedList":
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (list(self),)
