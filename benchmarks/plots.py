"""Draws the plots of docs/accuracy.md and docs/paper.md: python benchmarks/plots.py

The figures come from the tables in benchmarks/measured, which these commands print:

    hlscan calibrate level > benchmarks/measured/level.txt     # likewise spread and fdr
    hlscan reproduce > benchmarks/measured/reproduce.txt
"""

import re
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
from matplotlib.axes import Axes
from matplotlib.figure import Figure

HERE = Path(__file__).resolve().parent
Table = list[dict[str, str]]

# Okabe and Ito's colours, with a shape each. The bootstrap comes last, and so lies on top.
METHODS: dict[str, dict[str, Any]] = {
    "mean": {"color": "#009E73", "marker": "+"},
    "paper": {"color": "#CC79A7", "marker": "x"},
    "rank": {"color": "#0072B2", "marker": "s", "markerfacecolor": "none"},
    "bootstrap": {"color": "#D55E00", "marker": "o"},
}
OURS, BASELINE = METHODS["bootstrap"]["color"], METHODS["rank"]["color"]
LEVELS = ["0.05", "1e-3", "1e-4"]
SMALLEST_RATIO = 0.1
STYLE = {
    "font.family": "sans-serif",
    "font.sans-serif": ["Arial", "Liberation Sans", "DejaVu Sans"],
    "font.size": 9,
    "axes.titlesize": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "lines.markersize": 4,
    "lines.linewidth": 1,
    "figure.constrained_layout.use": True,
    "svg.fonttype": "none",
    "svg.hashsalt": "hlscan",
}


def tables(name: str) -> list[Table]:
    """Reads each table of a command's output, as a row of cells by heading."""
    text = (HERE / "measured" / f"{name}.txt").read_text(encoding="utf-8")
    found = []
    for block in re.findall(r"(?:^\|.*\n)+", text, re.MULTILINE):
        head, _, *rows = ([c.strip() for c in row.split("|")[1:-1]] for row in block.splitlines())
        found.append([dict(zip(head, row, strict=True)) for row in rows])
    return found


def numbers(cell: str) -> list[float]:
    """Reads a cell such as "0.27 (0.01) 0.48 *" or "1.0 / 0.9 / 0.8"."""
    return [float(number) for number in re.findall(r"[\d.]+", cell)]


def save(figure: Figure, name: str) -> None:
    """Writes a plot with the legend of its first panel, and with no digits that cannot be seen."""
    handles, labels = figure.axes[0].get_legend_handles_labels()
    figure.legend(handles, labels, loc="outside upper right", ncols=len(labels), frameon=False)
    file = HERE.parent / "docs/img" / f"{name}.svg"
    figure.savefig(file, metadata={"Date": None, "Creator": None, "Format": None, "Type": None})
    lines = re.sub(r"(\.\d\d)\d{3,}", r"\1", file.read_text(encoding="utf-8")).splitlines()
    file.write_text("".join(line.strip() + "\n" for line in lines if line.strip()), "utf-8")


def settings(rows: Table, panels: int, *naming: str) -> tuple[Figure, list[Axes]]:
    """Makes panels side by side, with a line across them for each row."""
    figure, axes = plt.subplots(1, panels, sharey=True, figsize=(8, 0.9 + 0.18 * len(rows)))
    for ax in axes:
        ax.hlines(range(len(rows)), 0, 1, "0.92", lw=0.7, transform=ax.get_yaxis_transform())
        ax.tick_params(axis="y", length=0)
    axes[0].set_yticks(range(len(rows)), [", ".join(row[key] for key in naming) for row in rows])
    axes[0].set_ylim(len(rows) - 0.5, -0.5)
    return figure, list(axes)


def dots(ax: Axes, method: str, values: list[float]) -> None:
    """Draws one method's figure in each row."""
    ax.plot(values, range(len(values)), linestyle="", label=method, **METHODS[method])


def ratios(name: str) -> None:
    """Plots each method's rate of false rejections over the nominal rate."""
    bootstrap, others = tables(name)[:2]
    figure, axes = settings(bootstrap, len(LEVELS), "Noise", "Sizes")
    for i, (ax, level) in enumerate(zip(axes, LEVELS, strict=True)):
        ax.axvline(1, color="0.4", linewidth=0.8)
        for method in METHODS:
            if method == "bootstrap":
                values = [numbers(row[level])[0] for row in bootstrap]
            else:
                values = [numbers(row[method])[i] for row in others]
            dots(ax, method, [max(value, SMALLEST_RATIO) for value in values])
        ticks = [1, 2, 5] if i == 0 else [1, 10, 100]
        ax.set(xscale="log", title=f"At {level}")
        ax.set_xticks([SMALLEST_RATIO, *ticks], [f"≤{SMALLEST_RATIO}", *map(str, ticks)])
        ax.minorticks_off()
    axes[1].set_xlabel("Actual over nominal rate of false rejections")
    save(figure, name)


def discoveries() -> None:
    """Plots each method's false discovery rate beside its power."""
    false, found = tables("fdr")[:2]
    figure, axes = settings(false, 2, "Noise", "Sizes", "Change")
    axes[0].axvline(0.05, color="0.4", linewidth=0.8)
    for ax, rows, title in zip(
        axes, (false, found), ("False discovery rate", "Power"), strict=True
    ):
        ax.set_title(title)
        for method in METHODS:
            dots(ax, method, [numbers(row[method])[0] for row in rows])
    save(figure, "fdr")


def global_power() -> None:
    """Plots the global test's power in each of the paper's cases, ours and the paper's."""
    figure, axes = plt.subplots(2, 3, sharex=True, sharey=True, figsize=(8, 4))
    tests = zip(tables("reproduce")[1:3], ("HL", "mean"), (OURS, BASELINE), strict=True)
    for rows, test, colour in tests:
        shifts = [float(row["Shift"]) for row in rows]
        for number, ax in enumerate(axes.flat, 1):
            ours, _, paper = zip(*(numbers(row[f"Case {number}"]) for row in rows), strict=True)
            ax.plot(shifts, ours, color=colour, label=f"{test}, ours")
            ax.plot(shifts, paper, "o", color=colour, mfc="none", label=f"{test}, the paper's")
            ax.set_title(f"Case {number}")
    figure.supxlabel("Shift", size=9)
    figure.supylabel("Share of runs that reject", size=9)
    save(figure, "paper-global")


def paper_discoveries() -> None:
    """Plots false and true discoveries at an FDR of 0.05, ours joined to the paper's."""
    figure, axes = plt.subplots(2, 2, sharex=True, sharey="col", figsize=(8, 4))
    titles = [
        f"{what} proportion, shift {shift}"
        for shift in (0.5, 0.3)
        for what in ("False discovery", "True positive")
    ]
    for ax, rows, title in zip(axes.flat, tables("reproduce")[3:7], titles, strict=True):
        for test, colour, aside in (("HL", OURS, -0.13), ("t", BASELINE, 0.13)):
            own = [row for row in rows if row["Test"] == test]
            cases = [int(row["Case"]) + aside for row in own]
            ours, _, paper = zip(*(numbers(row["0.05"]) for row in own), strict=True)
            ax.vlines(cases, ours, paper, colour, linewidth=0.6)
            ax.plot(cases, ours, "o", color=colour, label=f"{test}, ours")
            ax.plot(cases, paper, "o", color=colour, mfc="none", label=f"{test}, the paper's")
        ax.set(title=title, xticks=range(1, 9))
    figure.supxlabel("Case", size=9)
    save(figure, "paper-discoveries")


if __name__ == "__main__":
    plt.style.use(STYLE)
    ratios("level")
    ratios("spread")
    discoveries()
    global_power()
    paper_discoveries()
