"""The estimate alone, without a test."""

from typing import Any, Literal

import pandas as pd

from hlscan._job import run
from hlscan._reply import raise_notes, shared
from hlscan._signature import Axis, Combine, Data, Labels, Level, Names, Transform, public


@public("estimate")
def hl_estimate(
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
    covariates: Labels | None = None,
    hidden_factors: int | Literal["auto"] | None = None,
    transform: Transform | None = None,
    below_limit: bool | None = None,
    size_factors: Labels | None = None,
    self_pairs: bool | None = None,
    permutations: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    layer: str | None = None,
    sheet: str | int | None = None,
    samples_sheet: str | int | None = None,
    missing: Names | None = None,
    decimal: str | None = None,
    header_line: int | None = None,
    last_line: int | None = None,
    encoding: str | None = None,
) -> Any:
    """Compute the Hodges-Lehmann estimate of a vector, or of each feature of a table.

    For one sample it is the median of all pair averages, and for two the median of all
    differences. The pairs are never stored, so millions of values are fine.

    Parameters
    ----------
    x, y, features_in, id, exclude, names_from, values_from, feature_type, layer
        The data, as in :func:`hl_test`.
    sheet, samples_sheet, header_line, last_line, encoding, missing, decimal
        How to read them, as in :func:`hl_test`.
    transform, size_factors, below_limit
        What is done to the values first, as in :func:`hl_test`.
    group, samples, reference, pair, subject, combine, covariates, hidden_factors
        The design, as in :func:`hl_test`.
    self_pairs : bool, default False
        For one sample, whether a value also pairs with itself, as in R's ``wilcox.test``.
    permutations : int, optional
        Use the linear-time estimator instead: the average, over this many permutations, of the
        median of disjoint pairs.
    seed, threads
        As in :func:`hl_test`.

    Returns
    -------
    float or pandas.Series
        A number for a vector. For a table, a Series indexed by feature, or by comparison and
        feature if there are several comparisons. Its ``attrs`` hold the ``notes``.

    Examples
    --------
    >>> from hlscan import hl_estimate
    >>> hl_estimate([1, 2, 4, 8])
    3.75
    >>> hl_estimate([1, 2, 4, 8], self_pairs=True)
    3.5
    >>> hl_estimate({"a": [5, 6, 90], "b": [1, 2, 3]}, {"a": [1, 2], "b": [2, 2]}).to_dict()
    {'a': 4.5, 'b': 0.0}
    """
    reply = run("estimate", dict(locals()))
    notes = raise_notes(reply.meta["notes"])
    table = reply.tables["table"]
    if reply.meta["scalar"] and len(table) == 1:
        return float(table["estimate"].iloc[0])
    keys = ["comparison", "feature"] if table["comparison"].nunique() > 1 else ["feature"]
    estimates: pd.Series[float] = table.set_index(keys)["estimate"]
    estimates.attrs = {"notes": shared(notes)}
    return estimates
