"""The test of whether any feature shifted."""

from dataclasses import dataclass, field
from typing import Any, Literal

import pandas as pd

from hlscan._job import run
from hlscan._reply import number, raise_notes
from hlscan._signature import (
    Alternative,
    Axis,
    Combine,
    Data,
    Labels,
    Level,
    Method,
    Names,
    Transform,
    Weights,
    public,
)


@dataclass(frozen=True, eq=False, kw_only=True)
class GlobalResult:
    """The result of :func:`hl_global_test`.

    Attributes
    ----------
    comparison : str
        What was compared, such as ``"AML vs ALL"``.
    statistic : float
        The most extreme shift over all features.
    critical_value : float
        The statistic's threshold at ``conf_level``.
    p_value : float
        For the null hypothesis that no feature shifted.
    intervals : pandas.DataFrame
        Each feature's estimate, with intervals that hold for all features at once.
    settings : dict
        The options that were used, defaults included.
    notes : list of str
        What was left out, and what else there is to know.
    version : str
        The version of hlscan.
    """

    comparison: str
    statistic: float
    critical_value: float
    p_value: float
    intervals: pd.DataFrame = field(repr=False)
    settings: dict[str, Any] = field(repr=False)
    notes: list[str] = field(repr=False)
    version: str = field(repr=False)


@public("global_test")
def hl_global_test(
    x: Data,
    y: Data | None = None,
    *,
    group: Labels | None = None,
    samples: Data | None = None,
    reference: Level | None = None,
    features_in: Axis | None = None,
    id: str | None = None,
    exclude: Names | None = None,
    names_from: Names | None = None,
    values_from: str | None = None,
    feature_type: Names | None = None,
    pair: Labels | None = None,
    subject: Labels | None = None,
    combine: Combine | None = None,
    time: Labels | None = None,
    covariates: Labels | None = None,
    hidden_factors: int | Literal["auto"] | None = None,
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
    threads: int | None = None,
    weights: Weights | None = None,
    layer: str | None = None,
    sheet: str | int | None = None,
    samples_sheet: str | int | None = None,
    missing: Names | None = None,
    decimal: str | None = None,
    header_line: int | None = None,
    last_line: int | None = None,
    encoding: str | None = None,
) -> GlobalResult:
    """Test whether any feature shifted, in one comparison, and give simultaneous intervals.

    The largest shift over features is compared with its bootstrap distribution. A draw keeps
    the same samples for every feature, so the test allows for correlated features.

    Parameters
    ----------
    x, y, features_in, id, exclude, names_from, values_from, feature_type, layer
        The data, as in :func:`hl_test`.
    sheet, samples_sheet, header_line, last_line, encoding, missing, decimal
        How to read them, as in :func:`hl_test`.
    transform, size_factors, below_limit
        What is done to the values first, as in :func:`hl_test`.
    group, samples, reference, pair, subject, combine, time, covariates, hidden_factors
        The design, as in :func:`hl_test`. It must make one comparison.
    method : {"auto", "bootstrap", "moderated", "paper", "rank", "mean"}, default "auto"
        ``"auto"`` and ``"bootstrap"`` take the features' largest z score, ``"paper"`` takes
        their raw shifts, and ``"mean"`` is the Gaussian maximum test of means. ``"moderated"`` and
        ``"rank"`` take the smallest Bonferroni-adjusted p-value.
    conf_level : float, default 0.95
        The level at which all the intervals hold together.
    alternative, null_value, min_shift, draws, seed, threads, weights
        As in :func:`hl_test`.

    Returns
    -------
    GlobalResult
        With ``statistic``, ``critical_value``, ``p_value`` and ``intervals``.

    Examples
    --------
    >>> from hlscan import hl_global_test, hl_simulate
    >>> data, _ = hl_simulate(8, n_x=60, n_features=100, shift=6, signals=2)
    >>> result = hl_global_test(data, group="group", reference="y")
    >>> result.p_value < 0.05
    True
    >>> result.intervals.query("significant")["feature"].tolist()
    ['f1', 'f2']
    """
    reply = run("global_test", dict(locals()))
    return GlobalResult(
        comparison=reply.meta["comparison"],
        statistic=number(reply.meta["statistic"]),
        critical_value=number(reply.meta["critical_value"]),
        p_value=number(reply.meta["p_value"]),
        intervals=reply.tables["intervals"],
        settings=reply.meta["settings"],
        notes=raise_notes(reply.meta["notes"]),
        version=reply.meta["version"],
    )
