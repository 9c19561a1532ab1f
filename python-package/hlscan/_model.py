"""The test of a model's terms and contrasts."""

from collections.abc import Mapping, Sequence
from typing import Literal

import pandas as pd

from hlscan._feature_test import result_table
from hlscan._job import run
from hlscan._signature import (
    Adjustment,
    Alternative,
    Axis,
    Combine,
    Data,
    Labels,
    Level,
    Method,
    Names,
    Transform,
    public,
)


@public("model")
def hl_model(
    x: Data,
    formula: str,
    *,
    test: str | Sequence[str] | None = None,
    contrast: str | Sequence[str] | None = None,
    samples: Data | None = None,
    reference: Level | Mapping[str, Level] | None = None,
    subject: Labels | None = None,
    combine: Combine | None = None,
    hidden_factors: int | Literal["auto"] | None = None,
    transform: Transform | None = None,
    below_limit: bool | None = None,
    method: Method | None = None,
    alternative: Alternative | None = None,
    null_value: float | None = None,
    min_shift: float | None = None,
    conf_level: float | None = None,
    alpha: float | None = None,
    adjust: Adjustment | None = None,
    false_bound: bool | None = None,
    summaries: bool | None = None,
    draws: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    features_in: Axis | None = None,
    id: str | None = None,
    exclude: Names | None = None,
    names_from: Names | None = None,
    values_from: str | None = None,
    feature_type: Names | None = None,
    size_factors: Labels | None = None,
    annotations: Data | None = None,
    annotations_sheet: str | int | None = None,
    layer: str | None = None,
    sheet: str | int | None = None,
    samples_sheet: str | int | None = None,
    header_line: int | None = None,
    last_line: int | None = None,
    encoding: str | None = None,
    missing: Names | None = None,
    decimal: str | None = None,
) -> pd.DataFrame:
    """Test terms or contrasts of a linear model in each feature, robustly.

    This answers what a comparison of two groups cannot: any difference among several groups, a
    trend, a slope, an interaction or a time course. The fit is a robust regression. A shift between
    two groups gets the answer of :func:`hl_test` with the other terms as `covariates`.

    Parameters
    ----------
    x : array_like, DataFrame, sparse matrix, AnnData or path
        The data, as in :func:`hl_test`.
    formula : str
        Columns of `x`, of `samples` or of an AnnData's ``obs``, joined by ``+``, ``:`` and ``*``.
        ``factor(v)`` takes numbers as levels and ``numeric(v)`` as a slope, ``trend(v)`` takes
        levels as equal steps, and ``spline(v, df)`` is a natural cubic spline. Put backquotes
        around a name with spaces.
    test : str or list of str, optional
        The terms to test. With neither this nor `contrast`, the first term is tested.
    contrast : str or list of str, optional
        Weighted levels to test, such as ``"stage: (B3 + B4)/2 - B1"``.
    samples : DataFrame or path, optional
        A sample sheet, as in :func:`hl_test`.
    reference : dict or str, optional
        The baseline of each variable, such as ``{"genotype": "WT"}``; otherwise its first level.
    subject, combine
        Samples of a subject that agree in every variable count once, by their median or sum. To
        compare within subjects, make them a term of the formula.
    hidden_factors, transform, conf_level, alpha, adjust, seed, threads
        As in :func:`hl_test`. P-values are adjusted within each term or contrast.
    method, below_limit, false_bound, draws
        Likewise.
    summaries
        The same, for a shift between two groups.
    alternative, null_value, min_shift
        The same, for a contrast or a term of one column.
    features_in, id, exclude, layer, sheet, samples_sheet, header_line, last_line, encoding
        How to read the data, as in :func:`hl_test`.
    missing, decimal, names_from, values_from, feature_type, size_factors
        Likewise.
    annotations, annotations_sheet
        Likewise.

    Returns
    -------
    pandas.DataFrame
        A row for each term and feature, with the columns ``feature``, ``term``, ``n``, ``df``,
        ``estimate``, ``conf_low``, ``conf_high``, ``statistic``, ``p_value``, ``p_adjusted``,
        ``significant``, ``status``, ``std_error``, ``average`` and ``route``. A term of several
        columns has no estimate, nor has a slope of mostly tied values. Its ``attrs`` are those of
        :func:`hl_test`; ``settings["reference"]`` has the baselines.

    Examples
    --------
    >>> from hlscan import hl_example, hl_model
    >>> result = hl_model(hl_example(), "~ group", contrast="group: AML - ALL")
    >>> result.nsmallest(1, "p_value")[["term", "n", "significant"]].values.tolist()
    [['group: AML - ALL', 38, True]]
    """
    return result_table(run("model", dict(locals())))
