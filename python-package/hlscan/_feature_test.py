"""The main job: a test of each feature."""

from typing import Literal

import pandas as pd

from hlscan._job import Reply, run
from hlscan._reply import raise_notes, shared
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
    Weights,
    public,
)

# The core's own record of a result, which it wants back for a plot or a report.
ABOUT = "_hlscan"
# The layer that was tested, if one was named, for hl_to_scanpy.
LAYER = "_hlscan_layer"


@public("test")
def hl_test(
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
    alpha: float | None = None,
    adjust: Adjustment | None = None,
    false_bound: bool | None = None,
    summaries: bool | None = None,
    annotations: Data | None = None,
    annotations_sheet: str | int | None = None,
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
) -> pd.DataFrame:
    """Test each feature for a shift, with an estimate, an interval and an adjusted p-value.

    The estimate is Hodges and Lehmann's: the median of all differences between two samples, or
    of all pair averages of one. It is a pseudo-median, not a mean. Samples must be independent,
    unless ``pair``, ``subject`` or ``time`` says how they are not. An option left at ``None``
    takes the default that is given below.

    Parameters
    ----------
    x : array_like, DataFrame, sparse matrix, AnnData or path
        A vector or a table: lists, NumPy (masked too), pandas, Polars, Arrow, SciPy sparse,
        AnnData, or any file that the command line reads. Alone, it is one sample. Missing
        values are dropped feature by feature.
    y : array_like, DataFrame, sparse matrix, AnnData or path, optional
        A second sample: the shift is x minus y. Two tables are matched by feature name.
    group : str or array_like, optional
        Each sample's group: labels, or the name of a column of `x`, of `samples` or of an
        AnnData's ``obs``. A Series is aligned by its index. With `samples`, it defaults to the
        sheet's ``group`` column.
    samples : DataFrame or path, optional
        A sample sheet, matched by its ``sample`` column, else its index, else its first column.
    reference : str or number, optional
        The group that is subtracted. With two groups it defaults to the first category, else
        the first in sorted order; with more, each group is compared with the rest.
    features_in : {"columns", "rows"}, optional
        Where the features lie. Inferred from the labels or the container, else in columns.
    id : str, optional
        The column of `x` that holds the names of its rows; in a long table, of its samples.
    exclude : str or list of str, optional
        Names to leave out of the features.
    names_from, values_from : str or list of str, optional
        For a long table, with a row for each sample and feature: the columns that hold the
        feature's name and its value. Labels are columns that are constant within a sample.
        Several columns in `names_from` are joined by ``_``.
    feature_type : str or list of str, optional
        The kinds of features to use in 10x data, such as ``"Gene Expression"``.
    pair : str or array_like, optional
        Marks matched samples, whose differences are tested as one sample.
    subject : str or array_like, optional
        Marks repeated measures: a subject counts once in a group.
    combine : {"median", "sum", "all"}, default "median"
        A subject counts by its median, by its sum before the transform (pseudobulk), or with all
        its values at a total weight of one, which is safe when the numbers of samples differ.
    time : str or array_like, optional
        Dates or numbers that put the samples in order, as one dependent series. Tests and
        intervals then allow for its autocorrelation.
    covariates : str, list of str or DataFrame, optional
        Numeric or categorical columns to adjust for, by name or by value. Whole numbers with at
        most eight values, each in three samples or more, are categories; the name
        ``"numeric(dose)"`` asks for a slope.
    hidden_factors : int or "auto", default 0
        How many unmeasured factors to estimate and adjust for.
    transform : {"none", "log2", "log-counts"}, default "none"
        ``"log-counts"`` is log2(1 + count / size factor), for sequencing counts.
    size_factors : str or array_like, optional
        Your own size factors for ``"log-counts"``, as values or a column. They lie around 1.
    below_limit : bool, optional
        Missing values lie under a detection limit, and count as a feature's lowest.
    method : {"auto", "bootstrap", "moderated", "paper", "rank", "mean"}, default "auto"
        How p-values and intervals are found. ``"auto"`` chooses for each feature, from the sizes
        and its ties. The others are the weighted bootstrap with a rank guard; a spread and a null
        that are borrowed across features; the published recipe; Wilcoxon's tests; and t tests.
    alternative : {"two-sided", "less", "greater"}, default "two-sided"
        The side on which a shift counts.
    null_value : float, default 0
        The shift under the null hypothesis.
    min_shift : float, default 0
        Test whether the shift lies further than this from `null_value`. After a log2 transform,
        1 asks for more than a two-fold change. The interval stays the ordinary one.
    conf_level : float, default 0.95
        The level of the intervals.
    alpha : float, default 0.05
        The largest adjusted p-value that is significant.
    adjust : {"hierarchical", "bh", "by", "holm", "bonferroni", "storey", "step-down", "none"}
        The adjustment for many tests. The default, ``"hierarchical"``, is ``"bh"`` and also allows
        for the number of comparisons; the others stay within each comparison. ``"step-down"``
        is a family-wise rate that gains on ``"holm"`` with correlated features or small groups.
    false_bound : bool, optional
        Add ``false_at_most``: with the confidence `conf_level`, how many of the features whose
        p-value is no larger than a row's can be false discoveries.
    summaries : bool, optional
        Add each group's median, quartiles, mean and share of non-zero values, as ``median_x``,
        ``q1_x``, ``q3_x``, ``mean_x``, ``nonzero_x`` and the same for y, and ``log2_fold``, that
        of the two means. They describe the values after size factors, but before any log.
    annotations : str, list of str, DataFrame, Series, dict or path, optional
        What describes the features, to carry into the result: names of columns of `x` or of an
        AnnData's ``var``, or a table that has the features' names. A list of a table and names
        takes those of its columns. The first column of text labels the plots.
    annotations_sheet : str or int, optional
        The worksheet with that table, in the workbook of `annotations` or else of `x`.
    draws : int, optional
        The number of random draws, for a method or an adjustment that takes any.
    seed : int, optional
        The seed of the draws. The default is fixed, so a call always gives the same result.
    threads : int, optional
        All cores by default. The result does not depend on it.
    weights : {"bernoulli", "exponential"}, default "bernoulli"
        The bootstrap's weights, for ``method="paper"``.
    layer : str, optional
        The layer of an AnnData or ``.h5ad`` file to use instead of ``X``, or ``"raw"``.
    sheet, samples_sheet : str or int, optional
        The worksheet, when `x` or `samples` is an Excel file.
    missing : str or list of str, optional
        More spellings of a missing value, such as ``-999``. A label 0 stays a label.
        ``"none"`` says that a value which looks like such a code is a measurement.
    decimal : str, optional
        The decimal mark, ``"."`` or ``","``, where a file leaves it in doubt.
    header_line, last_line : int, optional
        The lines on which the table starts and ends, from 1, if `x` is a file and they are not
        found.
    encoding : str, optional
        The encoding of text files that are not in UTF-8, such as ``"windows-1250"``.

    Returns
    -------
    pandas.DataFrame
        A row for each comparison and feature, with the columns ``feature``, ``comparison``,
        ``n_x``, ``n_y``, ``estimate``, ``conf_low``, ``conf_high``, ``statistic``, ``p_value``,
        ``p_adjusted``, ``significant``, ``auc``, ``status``, ``std_error``, ``average`` and
        ``route``. Its ``attrs`` hold ``settings``, ``counts``, ``notes``, the notes that
        ``needs_attention`` picks out, ``version`` and, with hidden factors, each sample's
        ``scores``.

    Raises
    ------
    ValueError, TypeError
        For a bad call or file. A feature that cannot be tested only gets a ``status``.

    Warns
    -----
    HlscanWarning
        For each note that needs attention.

    See Also
    --------
    hl_model : Slopes, interactions, contrasts and several groups at once.
    hl_global_test : Whether any feature shifted at all.
    hl_plot, hl_report : Pictures of the result.

    Examples
    --------
    >>> from hlscan import hl_example, hl_test
    >>> result = hl_test(hl_example(), group="group", reference="ALL")
    >>> result.nsmallest(1, "p_value")[["comparison", "n_x", "n_y", "significant"]].values.tolist()
    [['AML vs ALL', 11, 27, True]]

    Two plain samples, one with an outlier:

    >>> x = [2.1, 3.4, 3.9, 4.6, 5.8, 19.0]
    >>> y = [-0.7, 0.2, 1.1, 1.5, 2.6, 3.0, 3.7]
    >>> hl_test(x, y)[["estimate", "conf_low", "conf_high", "p_value"]].round(4)
       estimate  conf_low  conf_high  p_value
    0       2.8    0.0264       16.0   0.0486
    """
    result = result_table(run("test", dict(locals())))
    if layer is not None:
        result.attrs[LAYER] = layer
    return result


def result_table(reply: Reply) -> pd.DataFrame:
    """Return a reply's table, with the facts of its run as ``attrs``."""
    table = reply.tables["table"]
    attrs = {name: reply.meta[name] for name in ("settings", "counts", "version")}
    notes = reply.meta["notes"]
    attrs["notes"] = raise_notes(notes)
    attrs["needs_attention"] = [note["text"] for note in notes if note["needs_attention"]]
    if "scores" in reply.tables:
        attrs["scores"] = reply.tables["scores"].to_dict("list")
    table.attrs = {name: shared(value) for name, value in attrs.items()}
    table.attrs[ABOUT] = reply.about
    return table
