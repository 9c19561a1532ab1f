"""The tests on a Spark DataFrame, for data that outgrow one machine (``hlscan[spark]``).

They run in the JVM of the DataFrame's own session, and give exactly the numbers of
:func:`hlscan.hl_test` and :func:`hlscan.hl_global_test`. The values stay in the cluster.
"""

import functools
import json
import threading
import weakref
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

import pandas as pd

from hlscan._buffers import Json
from hlscan._reply import failure, number, raise_notes
from hlscan._request import encode_options
from hlscan._runtime import core_jar
from hlscan._signature import (
    Adjustment,
    Alternative,
    Combine,
    Data,
    Labels,
    Level,
    Method,
    Names,
    Transform,
    Weights,
)

try:
    from pyspark.sql import DataFrame
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        "hlscan.spark needs PySpark 4. Install hlscan with its extra, [spark].", name="pyspark"
    ) from error

__all__ = ["GlobalResult", "hl_global_test", "hl_model", "hl_test"]

_ADAPTER = "hlscan-spark.jar"
_UNORDERED = (
    "The rows of samples were matched to the values by position, but a Spark DataFrame does not "
    "guarantee the order of its rows. Give it a column with each sample's place in the values, "
    "and name that column in `position`."
)


@dataclass(frozen=True, eq=False, kw_only=True)
class GlobalResult:
    """The result of :func:`hl_global_test`.

    It has the fields of :class:`hlscan.GlobalResult`, with ``intervals`` as a Spark DataFrame.
    """

    comparison: str
    statistic: float
    critical_value: float
    p_value: float
    intervals: DataFrame = field(repr=False)
    settings: dict[str, Any] = field(repr=False)
    notes: list[str] = field(repr=False)
    version: str = field(repr=False)


def hl_test(
    x: DataFrame,
    *,
    group: Labels | None = None,
    samples: Data | DataFrame | None = None,
    position: str | None = None,
    reference: Level | None = None,
    exclude: Names | None = None,
    pair: Labels | None = None,
    subject: Labels | None = None,
    time: Labels | None = None,
    combine: Combine | None = None,
    covariates: Labels | None = None,
    hidden_factors: Literal[0] | None = None,
    transform: Transform | None = None,
    below_limit: bool | None = None,
    size_factors: Labels | None = None,
    method: Method | None = None,
    alternative: Alternative | None = None,
    null_value: float | None = None,
    min_shift: float | None = None,
    conf_level: float | None = None,
    alpha: float | None = None,
    adjust: Adjustment | None = None,
    summaries: bool | None = None,
    draws: int | None = None,
    seed: int | None = None,
    weights: Weights | None = None,
    **others: Any,
) -> DataFrame:
    """Test each feature of a Spark DataFrame for a shift.

    Parameters
    ----------
    x : pyspark.sql.DataFrame
        Wide, with the columns ``feature`` and ``values`` (an array in the sheet's order), or
        long, with ``feature``, ``sample`` and ``value``. Null, NaN and an absent cell are missing.
    samples : pandas or Spark DataFrame, or path, optional
        The sample sheet. Long data are matched to its ``sample`` column.
    position : str, optional
        The column of a DataFrame `samples` that gives each sample's place in ``values``, counted
        from 0 or from 1. A Spark DataFrame keeps no order of its own, so wide data need this.
    group, reference, pair, subject, time, combine, covariates, exclude
        The design, and features to leave out, as in :func:`hlscan.hl_test`.
    method, alternative, null_value, min_shift, conf_level, alpha, adjust, draws, seed, weights
        The test, as in :func:`hlscan.hl_test`.
    transform, size_factors, below_limit, summaries
        As in :func:`hlscan.hl_test`, but ``"log-counts"`` needs `size_factors`.
    hidden_factors : 0, optional
        Any other value is refused, since it needs all features at once. Give scores from a subset
        of the features as `covariates`.
    **others
        ``missing``, and how to read a sheet's file: ``samples_sheet`` and ``decimal``.

    Returns
    -------
    pyspark.sql.DataFrame
        The usual columns, sorted by comparison, p-value and feature, with null for a missing
        number. Its ``attrs`` hold ``settings``, ``counts``, ``notes`` and ``version``; a
        DataFrame derived from it has no ``attrs``.

    Raises
    ------
    ValueError, TypeError
        For a bad call, or a mistake in the data.

    Warns
    -----
    HlscanWarning
        For each note that needs attention.
    """
    return _with_attrs(*_run("test", dict(locals())))


def hl_model(
    x: DataFrame,
    formula: str,
    *,
    test: str | Sequence[str] | None = None,
    contrast: str | Sequence[str] | None = None,
    samples: Data | DataFrame | None = None,
    position: str | None = None,
    reference: Level | Mapping[str, Level] | None = None,
    **others: Any,
) -> DataFrame:
    """Test terms or contrasts of a linear model in each feature of a Spark DataFrame.

    The data and the result are as in :func:`hl_test`, and the formula names columns of `samples`.
    The options are those of :func:`hlscan.hl_model`, less those that need all features at once.
    """
    return _with_attrs(*_run("model", dict(locals())))


def _with_attrs(table: DataFrame, meta: Json) -> DataFrame:
    attrs = {name: meta[name] for name in ("settings", "counts", "version")}
    table.attrs = attrs | {"notes": raise_notes(meta["notes"])}  # type: ignore[attr-defined]
    return table


def hl_global_test(
    x: DataFrame,
    *,
    group: Labels | None = None,
    samples: Data | DataFrame | None = None,
    position: str | None = None,
    reference: Level | None = None,
    exclude: Names | None = None,
    pair: Labels | None = None,
    subject: Labels | None = None,
    time: Labels | None = None,
    combine: Combine | None = None,
    covariates: Labels | None = None,
    hidden_factors: Literal[0] | None = None,
    transform: Transform | None = None,
    below_limit: bool | None = None,
    size_factors: Labels | None = None,
    method: Method | None = None,
    alternative: Alternative | None = None,
    null_value: float | None = None,
    min_shift: float | None = None,
    conf_level: float | None = None,
    draws: int | None = None,
    seed: int | None = None,
    weights: Weights | None = None,
    **others: Any,
) -> GlobalResult:
    """Test whether any feature of a Spark DataFrame shifted, with simultaneous intervals.

    The data and the design are those of :func:`hl_test`, and the other options those of
    :func:`hlscan.hl_global_test`.
    """
    intervals, meta = _run("global_test", dict(locals()))
    return GlobalResult(
        comparison=meta["counts"][0]["comparison"],
        statistic=number(meta["statistic"]),
        critical_value=number(meta["critical_value"]),
        p_value=number(meta["p_value"]),
        intervals=intervals,
        settings=meta["settings"],
        notes=raise_notes(meta["notes"]),
        version=meta["version"],
    )


def _run(function: str, arguments: dict[str, Any]) -> tuple[DataFrame, Json]:
    data = arguments.pop("x")
    arguments |= arguments.pop("others")
    if not isinstance(data, DataFrame):
        raise TypeError(
            f"x must be a Spark DataFrame, not {type(data).__name__}. "
            f"For data on this machine, use hlscan.hl_{function}."
        )
    if not hasattr(data, "_jdf"):
        raise TypeError(
            "x belongs to a Spark Connect session, which cannot run hlscan's jars. "
            "Use a classic session, such as that of spark-submit."
        )
    position = arguments.pop("position")
    is_wide = "values" in map(str.lower, data.columns)
    is_unordered = is_wide and position is None and isinstance(arguments["samples"], DataFrame)
    if isinstance(sheet := arguments["samples"], DataFrame):
        # Not toPandas(), which turns long integer names with a null among them into floats.
        arguments["samples"] = pd.DataFrame(sheet.collect(), columns=sheet.columns, dtype=object)
    if position is not None:
        arguments["samples"] = _in_order(arguments["samples"], position)
    bridge = _bridge(data.sparkSession)
    declared = json.loads(bridge.describe())["functions"][function]["options"]
    request = {"function": function, "options": encode_options(arguments, declared, None)}
    text, table = bridge.run(data._jdf, json.dumps(request))
    reply = json.loads(text)
    if reply["state"] == "failed":
        raise failure(reply)
    if is_unordered:
        reply["meta"]["notes"].insert(0, {"text": _UNORDERED, "needs_attention": True})
    return DataFrame(table, data.sparkSession), reply["meta"]


def _in_order(sheet: Any, position: str) -> pd.DataFrame:
    """Sort a sheet by its column of places, which must name each place once."""
    if not isinstance(sheet, pd.DataFrame):
        raise TypeError(
            "`position` orders a Spark or pandas DataFrame in `samples`. "
            "Give one, or leave `position` out."
        )
    if not isinstance(position, str) or position not in sheet.columns:
        raise ValueError(
            f'`position` names the column "{position}", but there is none in samples. '
            f"The columns are {', '.join(map(str, sheet.columns))}."
        )
    count = len(sheet)
    if set(sheet[position]) not in (set(range(count)), set(range(1, count + 1))):
        raise ValueError(
            f'Column "{position}" of samples must hold each of the numbers 0 to {count - 1}, or 1 '
            f"to {count}, once. Give the sheet one row for each place in the arrays of values."
        )
    return sheet.iloc[sheet[position].to_numpy(int).argsort()]


_lock = threading.Lock()
_supplied: "weakref.WeakSet[Any]" = weakref.WeakSet()


def _bridge(spark: Any) -> Any:
    """Return the Java side, first giving our jars to a session that started without them."""
    if int(spark.version.split(".")[0]) < 4:
        raise RuntimeError(f"hlscan needs Spark 4, and this session runs {spark.version}.")
    context = spark.sparkContext
    jars = (core_jar().as_uri(), _adapter_jar().as_uri())
    with _lock:
        if context not in _supplied:
            for jar in jars:
                # This reaches the executors, those that start later too, but not the driver.
                context._jsc.addJar(jar)
            _supplied.add(context)
        return _load(context._gateway, jars)


@functools.cache
def _load(gateway: Any, jars: tuple[str, ...]) -> Any:
    """Load the jars into the driver, once: py4j remembers a method by its class's name alone."""
    java = gateway.jvm.java
    urls = gateway.new_array(java.net.URL, len(jars))
    for position, jar in enumerate(jars):
        urls[position] = java.net.URL(jar)
    loader = java.net.URLClassLoader(urls, java.lang.ClassLoader.getSystemClassLoader())
    # The class is no part of the Java API, so it is not public.
    constructor = loader.loadClass("org.hlscan.spark.PythonBridge").getDeclaredConstructors()[0]
    constructor.setAccessible(True)
    return constructor.newInstance(gateway.new_array(java.lang.Object, 0))


def _adapter_jar() -> Path:
    """Return the jar that was installed beside the core's or, in a clone, the one Maven built."""
    core = core_jar()
    for jar in (core.with_name(_ADAPTER), core.parents[2] / "java-spark" / "target" / _ADAPTER):
        if jar.exists():
            return jar
    raise RuntimeError(
        f"The jar {_ADAPTER} is missing. In a clone, build it with "
        "`mvn -Pspark -DskipTests package`; otherwise install hlscan again."
    )
