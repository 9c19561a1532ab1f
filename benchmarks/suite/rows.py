"""What is timed, and beside what."""

import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from suite import checks
from suite.data import Cells, Data, Dense, Groups, Vector, Yeast
from suite.measure import CORES, HERE, Bench, Tool

MEGABYTE = 1e6

OURS = Tool("hl_test", "python", "hl_test", CORES)
SCIPY = Tool("SciPy mannwhitneyu", "python", "mannwhitneyu")
COMMAND = Tool(
    "./hlscan test",
    "command",
    (
        str(HERE.parent.parent / "hlscan"),
        *("test", "data.csv", "--samples=samples.csv", "--reference=y", "--output=answers.csv"),
    ),
    CORES,
)
FIRST = Dense(20_000, 50, 50)


@dataclass(frozen=True)
class Line:
    """One figure of ours, beside another's if `theirs` is given."""

    work: str
    ours: float
    beside: str = ""
    theirs: float | None = None
    unit: str = "s"
    scaled_up: bool = False


Row = Callable[[Bench], Iterator[Line]]
ROWS: dict[str, Row] = {}


def row(function: Row) -> Row:
    ROWS[function.__name__.replace("_", "-")] = function
    return function


def _versus(
    bench: Bench, tool: Tool, data: Data, peer: Tool, *, peer_data: Data | None = None
) -> Line:
    ours, theirs = data.scaled(bench.scale), (peer_data or data).scaled(bench.scale)
    return Line(
        f"{tool.name}, {ours}",
        bench.measure(tool, ours).warm,
        peer.name if ours == theirs else f"{peer.name}, {theirs}",
        bench.measure(peer, theirs).warm,
        scaled_up=peer.step > 1,
    )


@row
def main(bench: Bench) -> Iterator[Line]:
    """50 against 50, beside SciPy."""
    yield _versus(bench, OURS, FIRST, SCIPY)


@row
def peers(bench: Bench) -> Iterator[Line]:
    """The same, beside limma and the other ways to get intervals."""
    for peer in (
        Tool("limma", "r", "limma"),
        Tool("R wilcox.test with intervals", "r", "wilcox_with_intervals", step=100),
        Tool("the paper's recipe in NumPy, 1,024 draws", "python", "paper_in_numpy", step=400),
    ):
        yield _versus(bench, OURS, FIRST, peer)


@row
def large_groups(bench: Bench) -> Iterator[Line]:
    """300 against 300."""
    yield _versus(bench, OURS, Dense(5_000, 300, 300), SCIPY)


@row
def small_groups(bench: Bench) -> Iterator[Line]:
    """10, 20 and 30 a group."""
    for size in (10, 20, 30):
        yield _versus(bench, OURS, Dense(20_000, size, size), SCIPY, peer_data=FIRST)


@row
def unbalanced(bench: Bench) -> Iterator[Line]:
    """8 against 692."""
    yield _versus(bench, OURS, Dense(2_000, 8, 692), SCIPY, peer_data=FIRST)


@row
def yeast(bench: Bench) -> Iterator[Line]:
    """Real counts with ties, from the folder in HLSCAN_DATA."""
    yield _versus(bench, OURS, Yeast(), SCIPY, peer_data=FIRST)


@row
def sparse(bench: Bench) -> Iterator[Line]:
    """Single cells, ten groups against the rest, beside scanpy and illico."""
    data = Cells(100_000, 2_000)
    ours = Tool("hl_test", "python", "hl_test_cells", CORES, check=checks.cell_aucs)
    yield _versus(bench, ours, data, replace(ours, name="scanpy Wilcoxon", how="scanpy"))
    yield _versus(bench, ours, data, replace(ours, name="illico", how="illico"))
    cells = data.scaled(bench.scale)
    matrix = (bench.folder(cells) / "cells.npz").stat().st_size / MEGABYTE
    yield Line(
        f"peak memory of Python and Java, {cells}",
        bench.measure(ours, cells).peak / MEGABYTE,
        f"4 times the matrix ({matrix:,.0f} MB) plus 300 MB",
        4 * matrix + 300,
        unit="MB",
    )


@row
def many_groups(bench: Bench) -> Iterator[Line]:
    """Tied counts in 200 groups against the rest, beside the same counts in 20."""
    tool = replace(OURS, how="hl_test_groups", check=checks.group_aucs)
    yield _versus(bench, tool, Groups(60, 200, 10), tool, peer_data=Groups(60, 20, 100))


@row
def moderated(bench: Bench) -> Iterator[Line]:
    """The moderated test at 10 and at 50 a group, beside SciPy at 50."""
    name, options = 'hl_test, method="moderated"', (("method", "moderated"),)
    tool = replace(OURS, name=name, options=options)
    # Ten a group are too few for any discovery in these data.
    yield _versus(bench, tool, Dense(20_000, 10, 10), SCIPY, peer_data=FIRST)
    yield _versus(bench, replace(tool, check=checks.discoveries), FIRST, SCIPY)


@row
def model(bench: Bench) -> Iterator[Line]:
    """A model of six columns beside limma, and on ten times the samples."""
    data = replace(FIRST, covariates=4)
    ours = Tool("hl_model", "python", "hl_model", CORES, check=checks.discoveries)
    peer = Tool("limma lmFit and eBayes", "r", "limma_model", check=checks.discoveries)
    yield _versus(bench, ours, data, peer)
    yield _versus(bench, ours, replace(data, n_x=500, n_y=500), ours, peer_data=data)


@row
def series(bench: Bench) -> Iterator[Line]:
    """Before and after in one series, beside the same data without time."""
    ours = replace(OURS, name="hl_test with time", options=(("with_time", True),))
    yield _versus(bench, replace(ours, check=checks.discoveries), Dense(20_000, 150, 150), OURS)


@row
def global_test(bench: Bench) -> Iterator[Line]:
    """The global test with 1,000 draws, beside multtest."""
    ours = Tool("hl_global_test", "python", "hl_global_test", CORES, check=checks.discoveries)
    peer = Tool("multtest mt.maxT", "r", "mt_maxt", check=checks.discoveries)
    yield _versus(bench, ours, FIRST, peer)


@row
def joint(bench: Bench) -> Iterator[Line]:
    """The step-down test and the bound on false discoveries, beside the global test."""
    whole = Tool("hl_global_test", "python", "hl_global_test", CORES, check=checks.discoveries)
    for option, value in (("adjust", "step-down"), ("false_bound", True)):
        name = f"hl_test, {option}={value}"
        ours = replace(OURS, name=name, options=((option, value),), check=checks.discoveries)
        yield _versus(bench, ours, FIRST, whole)


@row
def command(bench: Bench) -> Iterator[Line]:
    """The command line on a CSV, whole process, beside a pandas script and R's loop."""
    words = (sys.executable, str(HERE / "pandas_script.py"))
    script = Tool("read_csv, mannwhitneyu and to_csv", "command", words)
    loop = Tool("R wilcox.test without intervals, the loop alone", "r", "wilcox_loop", step=4)
    yield _versus(bench, COMMAND, FIRST, script)
    yield _versus(bench, COMMAND, FIRST, loop)


@row
def scaling(bench: Bench) -> Iterator[Line]:
    """Ten times the features, and ten times the samples."""
    for data in (Dense(200_000, 50, 50), Dense(20_000, 500, 500)):
        yield _versus(bench, OURS, data, OURS, peer_data=FIRST)


@row
def command_scaling(bench: Bench) -> Iterator[Line]:
    """The command line's time and memory on ten times the input."""
    for data in (Dense(200_000, 50, 50), Dense(20_000, 500, 500)):
        line = _versus(bench, COMMAND, data, COMMAND, peer_data=FIRST)
        yield line
        large, small = (bench.measure(COMMAND, d.scaled(bench.scale)).peak for d in (data, FIRST))
        yield replace(
            line,
            work=f"peak memory of {line.work}",
            ours=large / MEGABYTE,
            theirs=small / MEGABYTE,
            unit="MB",
        )


@row
def threads(bench: Bench) -> Iterator[Line]:
    """One thread beside two."""
    one, two = (
        replace(OURS, name=f"hl_test, threads={n}", threads=n, options=(("threads", n),))
        for n in (1, 2)
    )
    yield _versus(bench, one, FIRST, two)


@row
def estimate(bench: Bench) -> Iterator[Line]:
    """The estimate of ten million values."""
    data = Vector(10_000_000).scaled(bench.scale)
    tool = Tool("hl_estimate", "python", "hl_estimate", check=checks.median_of_pair_averages)
    yield Line(f"hl_estimate, {data}", bench.measure(tool, data).warm)


@row
def wrappers(bench: Bench) -> Iterator[Line]:
    """What Python and R add to the core's own time."""
    data = FIRST.scaled(bench.scale)
    python = replace(OURS, name="hl_test on a DataFrame", how="hl_test_frame")
    yield Line(f"added by Python, {data}", bench.measure(python, data).added or 0)
    yield Line(f"added by R, {data}", bench.r_wrapper_adds(data))


@row
def large_input(bench: Bench) -> Iterator[Line]:
    """320 MB from Python and from R, with default settings."""
    data = Dense(20_000, 1_000, 1_000).scaled(bench.scale)
    for tool in (OURS, replace(OURS, name="hl_test in R", kind="r")):
        yield Line(f"{tool.name}, {data}", bench.measure(tool, data).warm)


@row
def covariates(bench: Bench) -> Iterator[Line]:
    """Three covariates, known and hidden, beside the plain run."""
    data = replace(FIRST, covariates=3)
    for name, option in (
        ("hl_test with covariates", ("with_covariates", True)),
        ('hl_test with hidden_factors="auto"', ("hidden_factors", "auto")),
    ):
        tool = replace(OURS, name=name, options=(option,), check=checks.discoveries)
        yield _versus(bench, tool, data, OURS)


@row
def many_covariates(bench: Bench) -> Iterator[Line]:
    """100 covariates beside 20."""
    options = (("with_covariates", True),)
    tool = replace(OURS, name="hl_test with covariates", options=options, check=checks.discoveries)
    data = Dense(1_000, 200, 200, covariates=100)
    yield _versus(bench, tool, data, tool, peer_data=replace(data, covariates=20))
