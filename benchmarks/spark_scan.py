"""The measurement behind benchmarks/spark."""

import argparse
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

import hlscan
import hlscan.spark
import numpy as np
import pandas as pd
import psutil
import pyarrow as pa
import pyarrow.parquet as pq
from cluster import TWO_EXECUTORS, session

T = TypeVar("T")

# Each file, and so each Parquet row group, holds about 16 MB.
VALUES_PER_FILE = 2_000_000


def simulate(features: int, samples: int) -> pd.DataFrame:
    """Return t3 noise with features in rows; one in twenty is shifted in the second half."""
    values = np.random.default_rng(1).standard_t(3, (features, samples))
    values[::20, samples // 2 :] += 1
    names = [f"f{i:08}" for i in range(features)]
    return pd.DataFrame(values, names, [f"s{i}" for i in range(samples)], copy=False)


def write_parquet(data: pd.DataFrame, folder: Path, long: bool) -> None:
    folder.mkdir()
    step = max(1, VALUES_PER_FILE // data.shape[1])
    for start in range(0, len(data), step):
        part = data.iloc[start : start + step]
        values = part.to_numpy().ravel()
        if long:
            columns = {
                "feature": np.repeat(part.index, part.shape[1]),
                "sample": np.tile(part.columns, len(part)),
                "value": values,
            }
        else:
            offsets = np.arange(len(part) + 1) * part.shape[1]
            columns = {"feature": part.index, "values": pa.ListArray.from_arrays(offsets, values)}
        pq.write_table(pa.table(columns), folder / f"{start:09}.parquet")


def cpu_seconds() -> float:
    """Return the processor time of this process and of the JVMs under it."""
    own = psutil.Process()
    total = 0.0
    for process in (own, *own.children(recursive=True)):
        with suppress(psutil.NoSuchProcess):
            total += sum(process.cpu_times()[:2])
    return total


def timed(label: str, work: Callable[[], T]) -> tuple[T, float]:
    started, used = time.perf_counter(), cpu_seconds()
    result = work()
    seconds = time.perf_counter() - started
    print(f"{label:<36}{seconds:8.1f} s{cpu_seconds() - used:8.1f} s of CPU", flush=True)
    return result, seconds


def main() -> None:
    parser = argparse.ArgumentParser(prog="benchmarks/spark")
    parser.add_argument("--features", type=int, default=1_000_000)
    parser.add_argument("--samples", type=int, default=100)
    parser.add_argument("--long", action="store_true", help="one row for each cell")
    size = parser.parse_args()
    data = simulate(size.features, size.samples)
    groups = ["a" if i < size.samples // 2 else "b" for i in range(size.samples)]
    options = {"samples": pd.DataFrame({"sample": data.columns, "group": groups}), "reference": "a"}
    print(f"{size.features:,} features x {size.samples:,} samples; 1 GB for each Spark process")

    # Both sides are timed with their JVMs running, but on their first large call.
    hlscan.hl_estimate([1, 2, 3])
    local, core = timed(
        "Core: from memory, two threads", lambda: hlscan.hl_test(data, threads=2, **options)
    )
    with tempfile.TemporaryDirectory() as scratch, session(TWO_EXECUTORS, {}) as spark:
        source, target = Path(scratch) / "data", Path(scratch) / "result"
        write_parquet(data, source, size.long)
        spark.range(2, numPartitions=2).count()

        def run() -> None:
            table = hlscan.spark.hl_test(spark.read.parquet(str(source)), **options)
            table.write.mode("overwrite").parquet(str(target))

        _, first = timed("Spark: Parquet to Parquet", run)
        _, second = timed("Spark: the same again", run)
        table = pd.read_parquet(target).sort_values("feature", ignore_index=True)
        spark.sparkContext.setLogLevel("OFF")  # A local cluster is noisy as it stops.
    pd.testing.assert_frame_equal(table, local, check_exact=True, check_dtype=False)
    print(f"Spark / core: {first / core:.2f}, then {second / core:.2f}. The tables are identical.")


if __name__ == "__main__":
    main()
