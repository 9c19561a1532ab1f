"""hlscan.spark on running sessions. The oracle is the same call on one machine."""

import os
import time
import warnings
import zipfile
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import Any

import hlscan
import hlscan.spark
import numpy as np
import pandas as pd
import psutil
import pytest
from cluster import TWO_EXECUTORS, session
from pyspark.sql import DataFrame, SparkSession

pytestmark = pytest.mark.filterwarnings("ignore::hlscan.HlscanWarning")

WIDE = "feature string, values array<double>"
SHEET = pd.DataFrame(
    {
        "sample": [f"s{i}" for i in range(24)][::-1],
        "group": ["control", "treated"] * 12,
        "age": np.random.default_rng(1).uniform(20, 80, 24),
        "batch": ["b1"] * 10 + ["b2"] * 14,
    }
)


def matrix(features: int) -> pd.DataFrame:
    """Return heavy-tailed features in rows; a fifth are shifted, and a few values missing."""
    random = np.random.default_rng(2)
    values = random.standard_t(3, (features, 24))
    values[::5, 1::2] += 3
    values[random.random(values.shape) < 0.01] = np.nan
    return pd.DataFrame(values, index=[f"f{i}" for i in range(features)], columns=SHEET["sample"])


def rows(data: pd.DataFrame) -> list[tuple[str, list[float]]]:
    return list(zip(data.index, data.to_numpy().tolist(), strict=True))


def cells(wide: DataFrame) -> DataFrame:
    names = ", ".join(f"'{name}'" for name in SHEET["sample"])
    return (
        wide.selectExpr("feature", "posexplode(values) as (position, value)")
        .selectExpr("feature", f"array({names})[position] as sample", "value")
        .where("not isnan(value)")
    )


def assert_same(table: DataFrame, local: pd.DataFrame) -> None:
    order = list(local.columns[:2])
    pd.testing.assert_frame_equal(
        table.toPandas().sort_values(order, ignore_index=True),
        local.sort_values(order, ignore_index=True),
        check_exact=True,
        check_dtype=False,
    )


class TestOneProcess:
    data = matrix(60)

    @pytest.fixture(scope="class")
    @staticmethod
    def spark() -> Iterator[SparkSession]:
        settings = {"spark.serializer": "org.apache.spark.serializer.KryoSerializer"}
        with session("local[2]", settings) as started:
            started.range(3).count()  # The session is in use before hlscan comes.
            yield started

    @pytest.fixture
    def wide(self, spark: SparkSession) -> DataFrame:
        return spark.createDataFrame(rows(self.data), WIDE)

    def test_wide_data_with_the_usual_arguments(self, wide: DataFrame) -> None:
        options: dict[str, Any] = {"covariates": ["age", "batch"], "exclude": ["f3"], "alpha": 0.1}
        table = hlscan.spark.hl_test(wide, samples=SHEET, **options)
        local = hlscan.hl_test(self.data, samples=SHEET, **options)
        assert_same(table, local)
        for name in ("settings", "counts", "version"):
            assert table.attrs[name] == local.attrs[name]
        assert sorted(table.attrs["notes"]) == sorted(local.attrs["notes"])

    def test_a_model_takes_the_options_of_a_test(self, wide: DataFrame) -> None:
        options: dict[str, Any] = {"samples": SHEET, "method": "mean", "summaries": True}
        table = hlscan.spark.hl_model(wide, "~ group + age", **options)
        assert_same(table, hlscan.hl_model(self.data, "~ group + age", **options))
        with pytest.raises(ValueError, match="not possible on Spark"):
            hlscan.spark.hl_model(wide, "~ group + age", samples=SHEET, false_bound=True)

    def test_labels_need_no_sheet(self, wide: DataFrame) -> None:
        group = SHEET["group"].tolist()
        assert_same(hlscan.spark.hl_test(wide, group=group), hlscan.hl_test(self.data, group=group))

    def test_a_code_for_missing_is_no_value(self, spark: SparkSession) -> None:
        coded = spark.createDataFrame(rows(self.data.fillna(-999.0)), WIDE)
        local = hlscan.hl_test(self.data, samples=SHEET)
        for data in (coded, cells(coded)):
            assert_same(hlscan.spark.hl_test(data, samples=SHEET, missing=-999), local)

    def test_long_data_match_the_sheet_by_name(self, spark: SparkSession, wide: DataFrame) -> None:
        sheet = SHEET.iloc[1:]
        with warnings.catch_warnings(record=True) as raised:
            warnings.simplefilter("always")
            table = hlscan.spark.hl_test(
                cells(wide), samples=spark.createDataFrame(sheet), method="paper"
            )
        assert any('"s23"' in str(warning.message) for warning in raised)
        assert_same(table, hlscan.hl_test(self.data, samples=sheet, method="paper"))

    def test_a_spark_sheet_is_ordered_by_its_position_column(self, spark: SparkSession) -> None:
        wide = spark.createDataFrame(rows(self.data), WIDE)
        shuffled = SHEET.assign(place=range(24)).sample(frac=1, random_state=1)
        sheet = spark.createDataFrame(shuffled).repartition(3)
        table = hlscan.spark.hl_test(wide, samples=sheet, position="place")
        assert_same(table, hlscan.hl_test(self.data, samples=SHEET))
        assert "guarantee" not in " ".join(table.attrs["notes"])
        with pytest.warns(hlscan.HlscanWarning, match="does not guarantee the order.*`position`"):
            hlscan.spark.hl_test(wide, samples=sheet)
        for column, message in (("age", "0 to 23, or 1 to 24"), ("where", "there is none")):
            with pytest.raises(ValueError, match=message):
                hlscan.spark.hl_test(wide, samples=shuffled, position=column)

    def test_the_global_test(self, wide: DataFrame, tmp_path: Path) -> None:
        SHEET.to_csv(tmp_path / "sheet.csv", index=False)
        result = hlscan.spark.hl_global_test(wide, samples=tmp_path / "sheet.csv")
        local = hlscan.hl_global_test(self.data, samples=SHEET)
        assert repr(result) == repr(local)
        assert_same(result.intervals, local.intervals)

    def test_a_session_with_jars_of_its_own(self, spark: SparkSession, tmp_path: Path) -> None:
        other = spark.newSession()
        with zipfile.ZipFile(tmp_path / "users.jar", "w") as jar:
            jar.writestr("empty.txt", "")
        other.sql(f"ADD JAR {tmp_path / 'users.jar'}")
        table = hlscan.spark.hl_test(other.createDataFrame(rows(self.data), WIDE), samples=SHEET)
        assert_same(table, hlscan.hl_test(self.data, samples=SHEET))

    @pytest.mark.parametrize(
        ("error", "message", "options"),
        [
            (ValueError, '"f0" has 24 values, but there are 23', {"samples": SHEET.iloc[1:]}),
            (ValueError, "hidden_factors", {"samples": SHEET, "hidden_factors": "auto"}),
            (ValueError, "log-counts", {"samples": SHEET, "transform": "log-counts"}),
            (ValueError, "does not apply on Spark", {"features_in": "rows"}),
            (ValueError, '"nope"', {"exclude": "nope"}),
            (TypeError, "alpha", {"alpah": 0.1}),
        ],
    )
    def test_a_mistake_is_a_plain_error(
        self, wide: DataFrame, error: type[Exception], message: str, options: dict[str, Any]
    ) -> None:
        with pytest.raises(error, match=message):
            hlscan.spark.hl_test(wide, **options)

    def test_long_data_are_never_matched_by_position(self, wide: DataFrame) -> None:
        with pytest.raises(ValueError, match="must be in `samples`"):
            hlscan.spark.hl_test(cells(wide), group=SHEET["group"].tolist())
        with pytest.raises(ValueError, match="is among the sheet's"):
            hlscan.spark.hl_test(cells(wide), samples=SHEET[["group"]])


def test_losing_an_executor_changes_nothing(tmp_path: Path) -> None:
    data = matrix(400)
    reached, released = tmp_path / "reached", tmp_path / "released"

    def pause(partition: int, part: Iterator[Any]) -> Iterator[Any]:
        """Hold the last partition halfway, when the others have left results on the executors."""
        for position, row in enumerate(part):
            if partition == 7 and position == 25 and not released.exists():
                reached.with_suffix(".new").write_text(str(os.getpid()))
                reached.with_suffix(".new").rename(reached)
                while not released.exists():
                    time.sleep(0.1)
            yield row

    settings = {
        "spark.sql.shuffle.partitions": "4",
        "spark.sql.adaptive.coalescePartitions.enabled": "false",
        "spark.shuffle.io.maxRetries": "0",
    }
    with session(TWO_EXECUTORS, settings) as spark, ThreadPoolExecutor(1) as background:
        wait_for(lambda: len(executors(spark)) == 2)
        source = spark.sparkContext.parallelize(rows(data), 8).mapPartitionsWithIndex(pause)
        run = background.submit(
            hlscan.spark.hl_test, spark.createDataFrame(source, WIDE), samples=SHEET
        )
        try:
            wait_for(lambda: reached.exists() or run.done())
            assert not run.done(), run.result()
            ancestors = psutil.Process(int(reached.read_text())).parents()
            (busy,) = (executor for executor in executors(spark) if executor in ancestors)
            busy.kill()
        finally:
            released.touch()
        table = run.result()
        local = hlscan.hl_test(data, samples=SHEET)
        assert_same(table, local)
        assert table.attrs["counts"] == local.attrs["counts"]
        assert not busy.is_running()

        # The finished table survives too, though its sorted rows lay on that executor's disk.
        min(executors(spark), key=psutil.Process.create_time).kill()
        assert_same(table.where("true"), local)


def executors(spark: SparkSession) -> list[psutil.Process]:
    """Return the executors that this session's own driver started."""
    found = []
    for child in psutil.Process(spark.sparkContext._gateway.proc.pid).children():
        with suppress(psutil.NoSuchProcess):
            if "org.apache.spark.executor.CoarseGrainedExecutorBackend" in child.cmdline():
                found.append(child)
    return found


def wait_for(condition: Callable[[], bool]) -> None:
    deadline = time.monotonic() + 600
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.2)
