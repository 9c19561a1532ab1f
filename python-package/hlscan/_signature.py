"""What the public functions' signatures share: their types, and the answer to a wrong name."""

import functools
import inspect
import os
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any, Literal, ParamSpec, Protocol, TypeAlias, TypeVar

from hlscan._job import run


class Shaped(Protocol):
    """An array or table of NumPy, pandas, Polars, SciPy sparse or AnnData."""

    @property
    def shape(self) -> Any:
        """Its extent."""


class Lazy(Protocol):
    """A lazy frame of Polars."""

    def collect_schema(self) -> Any:
        """Return its columns' types."""


File: TypeAlias = str | os.PathLike[str]
Data: TypeAlias = Shaped | Lazy | Collection[Any] | File
Labels: TypeAlias = str | Shaped | Sequence[Any] | Mapping[Any, Any]
Level: TypeAlias = str | float | bool
Names: TypeAlias = str | Collection[str | float]
Axis: TypeAlias = Literal["columns", "rows"]
Combine: TypeAlias = Literal["median", "sum", "all"]
Transform: TypeAlias = Literal["none", "log2", "log-counts"]
Method: TypeAlias = Literal["auto", "bootstrap", "paper", "rank", "mean", "moderated"]
Alternative: TypeAlias = Literal["two-sided", "less", "greater"]
Adjustment: TypeAlias = Literal[
    "hierarchical", "bh", "by", "holm", "bonferroni", "storey", "step-down", "none"
]
Weights: TypeAlias = Literal["bernoulli", "exponential"]

_P = ParamSpec("_P")
_R = TypeVar("_R")


def public(core_name: str) -> Callable[[Callable[_P, _R]], Callable[_P, _R]]:
    """Let the core answer an unknown keyword, since it knows the nearest one and common habits.

    A ``**kwargs`` in each signature would hide such mistakes from type checkers and editors.
    """

    def decorate(function: Callable[_P, _R]) -> Callable[_P, _R]:
        known = inspect.signature(function).parameters

        @functools.wraps(function)
        def checked(*args: _P.args, **kwargs: _P.kwargs) -> _R:
            if unknown := [name for name in kwargs if name not in known]:
                run(core_name, dict.fromkeys(unknown), known=list(known))
            return function(*args, **kwargs)

        return checked

    return decorate
