"""Times hlscan beside its peers on the same data, checks the answers, and prints Markdown tables.

It needs Linux, and a machine that is doing nothing else; all rows take about ten minutes on two
cores. It exits with 1 if a tool fails or answers wrongly.
"""

import argparse
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Sequence
from importlib.metadata import version
from pathlib import Path

import psutil
from hlscan._runtime import find_java

from suite import grid
from suite.data import UnavailableError
from suite.measure import CORES, Bench, ToolFailedError
from suite.rows import MEGABYTE, ROWS, Line

LEGEND = """\
Cold is the first call in a new process, with any start of Java or compiling. Warm is the median of
the later calls, and is what the first table compares; for a command, both are whole processes. Peak
memory is the process's own after the first call, data included, and for Python's hlscan that of
Python plus that of Java. Busy is CPU time over elapsed time. A time marked * was scaled up from a
subset of the features, and the memory beside it is the subset's."""


def figure(value: float, unit: str = "") -> str:
    digits = f"{value:,.0f}" if abs(value) >= 100 else f"{value:#.{3 if value >= 1 else 2}g}"
    return f"{digits.removesuffix('.')} {unit}".strip()


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))


def line_cells(name: str, line: Line) -> list[str]:
    return [
        name,
        line.work,
        figure(line.ours, line.unit),
        line.beside,
        "" if line.theirs is None else figure(line.theirs, line.unit) + " *" * line.scaled_up,
        "" if line.theirs is None else figure(line.ours / line.theirs),
    ]


def run_cells(bench: Bench) -> Iterable[list[str]]:
    for (tool, data), took in sorted(bench.runs.items(), key=lambda run: str(run[0][1])):
        times = (
            figure(seconds, "s") + " *" * (tool.step > 1) for seconds in (took.cold, took.warm)
        )
        memory = figure(took.peak / MEGABYTE, "MB")
        threads = f"{tool.threads} ({took.busy:.1f})"
        yield [str(data), tool.name, *times, memory, threads, took.answers]


def machine() -> str:
    def said(*command: str) -> str:
        return subprocess.check_output(command, stderr=subprocess.STDOUT, text=True)

    processor = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())[:1]
    hardware = [*processor, f"{CORES} cores", f"{psutil.virtual_memory().total / 2**30:.0f} GiB"]
    in_r = 'for (p in c("base", "limma", "multtest")) cat(p, format(packageVersion(p)), "\\n")'
    software = [
        "Java " + re.findall(r'version "(.*?)"', said(find_java(), "-version"))[0],
        f"Python {sys.version.split()[0]}",
        *(f"{name} {version(name)}" for name in ("numpy", "pandas", "scipy", "scanpy", "illico")),
        *(line.strip().replace("base", "R") for line in said("Rscript", "-e", in_r).splitlines()),
    ]
    return f"{', '.join(hardware)}. {', '.join(software)}."


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="benchmarks/run",
        description=__doc__,
        epilog="rows:\n" + "\n".join(f"  {name:16} {row.__doc__}" for name, row in ROWS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("rows", nargs="*", metavar="ROW", help="the rows to run; otherwise all")
    parser.add_argument("--scale", type=float, default=1, help="multiplies the size of the data")
    parser.add_argument(
        "--quick",
        dest="scale",
        action="store_const",
        const=0.01,
        help="--scale 0.01: shows that everything runs, and nothing about speed",
    )
    parser.add_argument("--grid", action="store_true", help=f"in place of rows: {grid.__doc__}")
    arguments = parser.parse_args()
    if unknown := set(arguments.rows) - set(ROWS):
        parser.error(f"no row is called {', '.join(unknown)}. The rows are {', '.join(ROWS)}.")
    if arguments.scale <= 0:
        parser.error("--scale must be above 0.")
    return arguments


def main() -> int:
    arguments = parse()
    if arguments.grid:
        legend = "Microseconds a row on one thread, at shifts of 0 / 1 / 3, or for many groups 1."
        print(table(["Design", *grid.KINDS], grid.lines()), legend, machine(), sep="\n\n")
        return 0
    lines, remarks, failed = [], [], False
    with tempfile.TemporaryDirectory(prefix="hlscan-benchmarks-") as scratch:
        bench = Bench(Path(scratch), arguments.scale)
        for name in arguments.rows or ROWS:
            try:
                for line in ROWS[name](bench):
                    lines.append(line_cells(name, line))
            except UnavailableError as reason:
                remarks.append(f"The row {name} was left out: {reason}.")
            except ToolFailedError as error:
                print(error, file=sys.stderr)
                remarks.append(f"**The row {name} failed**; standard error says why.")
                failed = True
    if arguments.scale != 1:
        remarks.append(f"The data were scaled by {arguments.scale:g}.")
    print(
        table(["Row", "Work", "hlscan", "Beside", "Theirs", "Ratio"], lines),
        table(
            ["Data", "Tool", "Cold", "Warm", "Peak memory", "Threads (busy)", "Answers"],
            run_cells(bench),
        ),
        LEGEND,
        *remarks,
        machine(),
        sep="\n\n",
    )
    return int(failed or not all(took.is_right for took in bench.runs.values()))


if __name__ == "__main__":
    sys.exit(main())
