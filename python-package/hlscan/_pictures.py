"""Plots and the HTML report of a result."""

from importlib.util import find_spec
from pathlib import Path
from typing import Any, Literal

import pandas as pd

from hlscan._feature_test import ABOUT
from hlscan._job import run
from hlscan._signature import File, public


@public("plot")
def hl_plot(
    result: pd.DataFrame,
    kind: Literal["volcano", "forest", "pvalues"] | None = None,
    *,
    ax: Any = None,
) -> Any:
    """Plot a result with matplotlib, in a panel for each comparison.

    Parameters
    ----------
    result : pandas.DataFrame
        From :func:`hl_test`. It may be filtered or sorted; the caption then says so.
    kind : {"volcano", "forest", "pvalues"}, default "volcano"
        Evidence against shift, with the strongest features named; the strongest features with
        their intervals; or the histogram of p-values.
    ax : matplotlib.axes.Axes or a sequence of them, optional
        Where to draw, one for each comparison. By default, in a new figure.

    Returns
    -------
    matplotlib.axes.Axes or numpy.ndarray of them
        One for each comparison, in an array if there are several.

    Examples
    --------
    >>> from hlscan import hl_example, hl_plot, hl_test
    >>> result = hl_test(hl_example(), group="group", reference="ALL")
    >>> ax = hl_plot(result, "forest")
    >>> ax.get_title(loc="left")
    'AML vs ALL'
    >>> ax.figure.savefig("forest.png")
    """
    for library in ("matplotlib", "textalloc"):
        if find_spec(library) is None:
            raise ModuleNotFoundError(
                f"hl_plot needs {library}, which the extra hlscan[plot] brings. "
                f"Run `pip install {library}`.",
                name=library,
            )
    from hlscan._drawing import draw

    return draw(run("plot", {**_result_options(result), "kind": kind}), ax)


@public("report")
def hl_report(result: pd.DataFrame, path: File) -> Path:
    """Write a result as one self-contained HTML page, to send to a colleague.

    The page has the finding in a sentence, the notes, the three plots, a table to search and
    sort, the settings, and a methods paragraph. It needs no network.

    Parameters
    ----------
    result : pandas.DataFrame
        From :func:`hl_test`. It may be filtered or sorted; the page then says so.
    path : str or path
        The file to write. An existing one is replaced whole, or not at all.

    Returns
    -------
    pathlib.Path
        The file's absolute path.

    Examples
    --------
    >>> from hlscan import hl_example, hl_report, hl_test
    >>> result = hl_test(hl_example(), group="group", reference="ALL")
    >>> hl_report(result, "golub.html").name
    'golub.html'
    """
    return Path(run("report", {**_result_options(result), "path": path}).meta["path"])


def _result_options(result: object) -> dict[str, Any]:
    if not isinstance(result, pd.DataFrame):
        raise TypeError(f"result must be the table from hl_test, not {type(result).__name__}.")
    if ABOUT not in result.attrs:
        raise ValueError(
            "This table lacks the attrs that hl_test gave it: merging, joining different results "
            "and CSV files lose them. Pass the result itself, or restore them with "
            "`table.attrs = result.attrs`."
        )
    table = result.reset_index(drop="feature" not in result.index.names)
    return {"result": table, "about": result.attrs[ABOUT]}
