"""Draws the core's figure with matplotlib. What to show, and in which colours, is decided there."""

import math
import textwrap
from collections.abc import Callable
from typing import Any, cast

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import textalloc
from matplotlib.axes import Axes
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import offset_copy

from hlscan._job import Reply

_GREY = "0.35"
# Past this many points, a vector file is too slow to open.
_MOST_VECTOR_POINTS = 5000
_CAPTION_LETTERS_PER_INCH = 17


def draw(figure: Reply, ax: Any) -> Any:
    """Draw each panel, on the given Axes or in a new figure, and return the Axes."""
    meta, panels = figure.meta, figure.tables["panels"]
    marks = figure.tables["marks"].fillna({"label": ""})
    marks["colour"] = marks["category"].map(meta["palette"])
    axes = _new_axes(meta["kind"], len(panels), marks) if ax is None else _given_axes(ax, panels)
    for target, panel in zip(axes, panels.itertuples(), strict=True):
        own = marks[marks["panel"] == panel.title].reset_index(drop=True)
        _frame(target, panel, meta)
        _KINDS[meta["kind"]](target, own)
        if own.empty:
            target.text(0.5, 0.5, "Nothing to show", ha="center", transform=target.transAxes)

    # A palette of one colour tells nothing apart, and needs no legend.
    shown = set(marks["category"]) if len(meta["palette"]) > 1 else set()
    palette = {name: colour for name, colour in meta["palette"].items() if name in shown}
    if ax is None:
        _explain_figure(axes[0].figure, palette, meta["caption"])
    else:
        _explain_axes(axes[0], palette, meta["caption"])
    if meta["kind"] == "volcano":
        # Names are placed for the size that the layout gives each Axes.
        axes[0].figure.canvas.draw()
        for target, title in zip(axes, panels["title"], strict=True):
            _name_points(target, marks[marks["panel"] == title])
    return axes[0] if len(axes) == 1 else np.array(axes, dtype=object)


def _new_axes(kind: str, count: int, marks: pd.DataFrame) -> list[Axes]:
    count = max(count, 1)
    columns = count if count <= 3 else 2 if count == 4 else 3 if count <= 9 else 4
    rows = math.ceil(count / columns)
    width, height = (6.8, 4.6) if count == 1 else (4.3, 3.6)
    if kind == "forest":
        height = 1.0 + 0.2 * max(marks["panel"].value_counts().tolist(), default=1)
    elif kind == "pvalues":
        height *= 0.75
    layout = ConstrainedLayoutEngine(h_pad=0.1, w_pad=0.12)
    figure = plt.figure(figsize=(width * columns, height * rows + 0.8), layout=layout)
    return [figure.add_subplot(rows, columns, place + 1) for place in range(count)]


def _given_axes(ax: Any, panels: pd.DataFrame) -> list[Axes]:
    axes = list(np.ravel(ax))
    if not all(isinstance(each, Axes) for each in axes):
        raise TypeError("ax must be a matplotlib Axes, or a sequence of them.")
    if len(axes) < len(panels):
        raise ValueError(
            f"The result has {len(panels)} comparisons, and ax has room for {len(axes)}. "
            "Give an Axes for each, or keep only some comparisons' rows."
        )
    return axes[: len(panels)]


def _frame(ax: Axes, panel: Any, meta: dict[str, Any]) -> None:
    # Names come from the user's data, where a dollar sign does not start a formula.
    title = textwrap.fill(panel.title, 44)
    ax.set_title(title, loc="left", size=11, weight="bold", parse_math=False)
    ax.set_xlabel(meta["x_title"], parse_math=False)
    ax.set_ylabel(meta["y_title"], parse_math=False)
    ax.set(xlim=(panel.x_min, panel.x_max), ylim=(panel.y_min, panel.y_max), axisbelow=True)
    ax.spines[["top", "right"]].set_visible(False)
    ax.spines[["left", "bottom"]].set_color(_GREY)
    ax.tick_params(color=_GREY, labelsize=9)
    if not math.isnan(panel.x_line):
        ax.axvline(panel.x_line, color=_GREY, linewidth=0.7, zorder=0.8)
    if not math.isnan(panel.y_line):
        ax.axhline(panel.y_line, color=_GREY, linewidth=0.8, linestyle=(0, (4, 3)), zorder=2)


def _volcano(ax: Axes, marks: pd.DataFrame) -> None:
    finite = marks[~(marks["low_open"] | marks["high_open"])]
    many = len(marks) > _MOST_VECTOR_POINTS
    ax.scatter(
        finite["x"],
        finite["y"],
        c=finite["colour"].tolist() or None,
        s=7 if many else 11 if len(marks) > 300 else 22,
        alpha=0.75,
        linewidths=0,
        rasterized=many,
    )
    # Beyond the scale in the direction of the nearest edge: a huge shift, or a p-value of 0.
    beyond = marks.drop(index=finite.index)
    for marker, ends in beyond.groupby(_nearest_edges(ax, beyond)):
        _triangles(ax, ends, "x", str(marker))
    named = marks[marks["label"] != ""]
    ringed = named[named.index.isin(finite.index)]
    colours = ringed["colour"].tolist() or None
    ax.scatter(ringed["x"], ringed["y"], c=colours, s=22, edgecolors="0.15", linewidths=0.6)
    # Headroom for the names of the highest points.
    ax.set_ylim(top=1.06 * ax.get_ylim()[1])
    ax.yaxis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10]))


def _name_points(ax: Axes, marks: pd.DataFrame) -> None:
    """Write names at their points, the highest first, and leave out one that fits nowhere."""
    named = marks[marks["label"] != ""].sort_values("y", ascending=False, kind="stable")
    if named.empty:
        return
    # Points that share a pixel count once, which bounds the work in a dense cloud.
    pixels = ax.transData.transform(marks[["x", "y"]].to_numpy()).round()
    x, y = ax.transData.inverted().transform(np.unique(pixels, axis=0)).T
    _, _, texts, lines = textalloc.allocate(
        ax,
        named["x"].to_numpy(),
        named["y"].to_numpy(),
        # Names come from the user's data, where a dollar sign does not start a formula.
        [name.replace("$", r"\$") for name in named["label"]],
        x_scatter=x,
        y_scatter=y,
        textsize=8,
        margin=0.012,
        max_distance=0.3,
        nbr_candidates=400,
        linecolor="0.2",
        linewidth=0.5,
        draw_all=False,
        avoid_label_lines_overlap=True,
        avoid_crossing_label_lines=True,
    )
    for artist in filter(None, (*texts, *lines)):
        artist.set_in_layout(False)


def _forest(ax: Axes, marks: pd.DataFrame) -> None:
    colours = marks["colour"].tolist() or None
    ax.hlines(marks["y"], marks["low"], marks["high"], colors=colours, linewidth=1.6)
    ax.scatter(marks["x"], marks["y"], c=colours, s=26, zorder=3, clip_on=False)
    _triangles(ax, marks[marks["low_open"]], "low", "<")
    _triangles(ax, marks[marks["high_open"]], "high", ">")
    ax.set_yticks(marks["y"], marks["label"], parse_math=False)
    ax.tick_params(axis="y", length=0)
    ax.spines["left"].set_visible(False)
    ax.grid(axis="y", color="0.93", linewidth=0.7)


def _histogram(ax: Axes, marks: pd.DataFrame) -> None:
    ax.bar(
        marks["low"],
        marks["y"],
        marks["high"] - marks["low"],
        align="edge",
        color=marks["colour"].tolist() or None,
        edgecolor="white",
        linewidth=0.7,
    )
    ax.yaxis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))


_KINDS: dict[str, Callable[[Axes, pd.DataFrame], None]] = {
    "volcano": _volcano,
    "forest": _forest,
    "pvalues": _histogram,
}


def _nearest_edges(ax: Axes, marks: pd.DataFrame) -> Any:
    x, y = ax.transLimits.transform(marks[["x", "y"]].to_numpy()).T
    return np.array(["<", ">", "^"])[np.argmin([x, 1 - x, (1 - y) / 3], axis=0)]


def _triangles(ax: Axes, marks: pd.DataFrame, place: str, marker: str) -> None:
    if not marks.empty:
        colours = marks["colour"].tolist()
        ax.scatter(marks[place], marks["y"], c=colours, s=30, marker=marker, lw=0, clip_on=False)


def _legend(owner: Any, palette: dict[str, str], **place: Any) -> None:
    if not palette:
        return
    keys = [Line2D([], [], linestyle="", marker="o", color=colour) for colour in palette.values()]
    legend = owner.legend(
        keys,
        list(palette),
        ncols=len(keys),
        frameon=False,
        fontsize=9,
        handletextpad=0.1,
        columnspacing=1.2,
        **place,
    )
    for text in legend.get_texts():
        text.set_parse_math(False)


def _explain_figure(figure: Any, palette: dict[str, str], caption: str) -> None:
    _legend(figure, palette, loc="outside upper right")
    text = textwrap.fill(caption, int(_CAPTION_LETTERS_PER_INCH * figure.get_figwidth()))
    figure.supxlabel(
        text, x=0.12 / figure.get_figwidth(), ha="left", size=8, color=_GREY, parse_math=False
    )


def _explain_axes(ax: Axes, palette: dict[str, str], caption: str) -> None:
    """Put the legend and caption on one Axes, since the rest of the figure is the user's."""
    title_points = 8 + 14 * len(ax.get_title(loc="left").splitlines())
    above_title = offset_copy(ax.transAxes, cast(Any, ax.figure), -6, title_points, units="points")
    _legend(
        ax,
        palette,
        loc="lower left",
        bbox_to_anchor=(0, 1),
        bbox_transform=above_title,
        borderaxespad=0,
        borderpad=0,
    )
    inches = ax.get_window_extent().width / ax.figure.dpi
    ax.annotate(
        textwrap.fill(caption, max(20, int(_CAPTION_LETTERS_PER_INCH * inches))),
        (0, 0),
        xycoords=("axes fraction", ax.xaxis.label),
        xytext=(0, -6),
        textcoords="offset points",
        va="top",
        size=8,
        color=_GREY,
        parse_math=False,
    )
