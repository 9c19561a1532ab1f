"""Data to try things on."""

from typing import NamedTuple

import pandas as pd

from hlscan._job import run
from hlscan._signature import public


class Simulation(NamedTuple):
    """The result of :func:`hl_simulate`.

    Attributes
    ----------
    data : pandas.DataFrame
        Samples in rows and features in columns, after a ``group`` column if there are two groups.
    truth : pandas.DataFrame
        Each feature's true shift.
    """

    data: pd.DataFrame
    truth: pd.DataFrame


@public("simulate")
def hl_simulate(
    case: int | None = None,
    *,
    n_x: int | None = None,
    n_y: int | None = None,
    n_features: int | None = None,
    shift: float | None = None,
    signals: int | None = None,
    seed: int | None = None,
) -> Simulation:
    """Simulate one of the eight settings of Fan, Lou and Yu's paper.

    Parameters
    ----------
    case : int, default 1
        From 1 to 8; it sets the noise. Cases 1, 2, 3 and 7 have one sample, and the others two.
    n_x, n_y : int, optional
        The sizes of the two samples; otherwise the paper's 300.
    n_features : int, optional
        The number of features; otherwise the paper's 400.
    shift : float, optional
        The shift of the features that have one; otherwise 0.5.
    signals : int, optional
        How many features have it; otherwise an eighth.
    seed : int, optional
        The default is fixed, so a call always gives the same data.

    Returns
    -------
    Simulation
        A named tuple of ``data`` and ``truth``.

    Examples
    --------
    >>> from hlscan import hl_simulate
    >>> data, truth = hl_simulate(8, n_x=30, n_y=20, n_features=100, shift=2, signals=10)
    >>> data.shape, len(truth)
    ((50, 101), 100)
    """
    tables = run("simulate", dict(locals())).tables
    return Simulation(tables["data"], tables["truth"])


def hl_example() -> pd.DataFrame:
    """Load the leukaemia data of Golub et al. (1999): 3,051 genes in 38 patients.

    Returns
    -------
    pandas.DataFrame
        Samples in rows, indexed by name. The ``group`` column says ALL or AML, and the others
        hold standardised log expression.

    Examples
    --------
    >>> from hlscan import hl_example
    >>> hl_example()["group"].value_counts().to_dict()
    {'ALL': 27, 'AML': 11}
    """
    return run("example", {}).tables["data"].set_index("sample")
