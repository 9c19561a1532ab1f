"""Bulk numbers on their way to and from Java: little-endian files in a private folder.

A file is ten times as fast as py4j's ``bytes``, which also fail at 256 MiB.
"""

import math
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Json = dict[str, Any]

# Converting a block at a time avoids a second copy of the data, and lets Ctrl-C through.
BLOCK_VALUES = 1 << 20

_DTYPES = {"f64": "<f8", "f32": "<f4", "i32": "<i4", "i64": "<i8"}


class Buffers:
    """Writes arrays as the buffers of one request: to files, or with no folder into the JSON."""

    def __init__(self, folder: Path | None) -> None:
        self._folder = folder
        self._count = 0

    def numbers(self, array: NDArray[Any]) -> Any:
        """Write measurements, row by row. Masked ones become NaN."""
        return self.write(_blocks(array), "f32" if array.dtype == np.float32 else "f64")

    def integers(self, array: NDArray[Any]) -> Any:
        """Write positions or codes."""
        return self.write(_blocks(array), "i32" if array.dtype.itemsize <= 4 else "i64")

    def write(self, blocks: Iterable[NDArray[Any]], kind: str) -> Any:
        """Write blocks one after another, each row by row, as one buffer."""
        arrays = (_flat(block, _DTYPES[kind]) for block in blocks)
        if self._folder is None:
            return [json_number(value) for array in arrays for value in array.tolist()]
        self._count += 1
        path = self._folder / f"input-{self._count}"
        length = 0
        with temporary_space(), path.open("wb") as file:
            for array in arrays:
                file.write(array.data)
                length += array.size
        return {"file": str(path), "type": kind, "length": length}


@contextmanager
def temporary_space() -> Iterator[None]:
    """Explain a failure to write in the temporary folder."""
    try:
        yield
    except OSError as error:
        place = tempfile.tempdir or "a temporary folder"
        raise OSError(
            error.errno,
            f"hlscan cannot pass the data to Java through {place} ({error.strerror}). "
            "Free some space there, or set TMPDIR to another folder.",
        ) from error


def read(buffer: Json) -> NDArray[Any]:
    """Read a buffer that a reply names."""
    return np.fromfile(
        buffer["file"],
        dtype=_DTYPES[buffer["type"]],
        count=buffer["length"],
        offset=buffer.get("offset", 0),
    )


def json_number(value: float) -> float | str:
    """Spell a number as the bridge does where JSON cannot."""
    if math.isfinite(value):
        return value
    return "NaN" if math.isnan(value) else "Inf" if value > 0 else "-Inf"


def _blocks(array: NDArray[Any]) -> Iterator[NDArray[Any]]:
    step = max(1, BLOCK_VALUES // max(1, math.prod(array.shape[1:])))
    return (array[start : start + step] for start in range(0, len(array), step))


def _flat(block: NDArray[Any], dtype: str) -> NDArray[Any]:
    if isinstance(block, np.ma.MaskedArray):
        block = np.where(np.ma.getmaskarray(block), np.nan, block.data)
    return np.ascontiguousarray(block, dtype=dtype).reshape(-1)
