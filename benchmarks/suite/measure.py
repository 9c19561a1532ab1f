"""Runs a tool on a data set, each time in a fresh process, and remembers what it measured."""

import json
import os
import re
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal

import pandas as pd

from suite import checks, inputs
from suite.data import Data, Dense, write_csv

HERE = Path(__file__).resolve().parent
CORES = len(os.sched_getaffinity(0))


@dataclass(frozen=True)
class Tool:
    """Something to time.

    `how` is a function of worker.py or worker.R, or a whole command. A tool with a `step` over 1
    is slow: it gets that fraction of the features, and its time is multiplied back.
    """

    name: str
    kind: Literal["python", "r", "command"]
    how: str | tuple[str, ...]
    threads: int = 1
    options: tuple[tuple[str, object], ...] = ()
    step: int = 1
    check: Callable[[pd.DataFrame, Path, int], str] = checks.brute_force


@dataclass(frozen=True)
class Measurement:
    """Seconds, the cores that were busy on average, and bytes.

    `added` is what a wrapper adds to the core's own time, where that was measured.
    """

    cold: float
    warm: float
    busy: float
    peak: float
    added: float | None = None
    answers: str = ""
    is_right: bool = True


class ToolFailedError(Exception):
    """A tool did not finish."""


@dataclass
class Bench:
    """A scratch folder, and the runs so far."""

    scratch: Path
    scale: float
    runs: dict[tuple[Tool, Data], Measurement] = field(default_factory=dict)
    _folders: dict[Data, Path] = field(default_factory=dict)

    def folder(self, data: Data) -> Path:
        if data not in self._folders:
            folder = self.scratch / str(len(self._folders))
            folder.mkdir(exist_ok=True)
            data.write(folder)
            self._folders[data] = folder
        return self._folders[data]

    def measure(self, tool: Tool, data: Data) -> Measurement:
        if (tool, data) not in self.runs:
            print(f"{data}: {tool.name}", file=sys.stderr, flush=True)
            folder = self.folder(data)
            (folder / "answers.csv").unlink(missing_ok=True)
            run = self._command if tool.kind == "command" else self._worker
            self.runs[tool, data] = _checked(run(tool, folder), tool, folder)
        return self.runs[tool, data]

    def r_wrapper_adds(self, data: Dense) -> float:
        """Gives the larger of what the R package adds for a matrix and for a data frame."""
        print(f"{data}: what the R package adds", file=sys.stderr, flush=True)
        size = (data.features, data.n_x + data.n_y, self._warm_limits()["warm_runs"])
        output = _run(["Rscript", str(HERE.parent / "r-overhead.R"), *map(str, size)], self.scratch)
        return max(map(float, re.findall(r"adding (\S+) s", output)))

    def _warm_limits(self) -> dict[str, float]:
        return {"warm_seconds": 4 * min(1, self.scale), "warm_runs": 9 if self.scale >= 1 else 2}

    def _worker(self, tool: Tool, folder: Path) -> Measurement:
        python, r = [sys.executable, "-m", "suite.worker"], ["Rscript", str(HERE / "worker.R")]
        options = json.dumps(dict(tool.options) | self._warm_limits())
        arguments = [str(tool.how), str(folder), str(tool.step), options]
        _run([*(python if tool.kind == "python" else r), *arguments], folder)
        took = Measurement(**json.loads((folder / "record.json").read_text()))
        if tool.step == 1:
            return took
        features = len(inputs.matrix(folder)[0])
        factor = features / len(inputs.matrix(folder, tool.step)[0])
        return replace(took, cold=took.cold * factor, warm=took.warm * factor)

    def _command(self, tool: Tool, folder: Path) -> Measurement:
        """Times whole processes. Only the file cache is warm in the later ones."""
        write_csv(folder)
        limits = self._warm_limits()
        seconds: list[float] = []
        while len(seconds) < 2 or (
            sum(seconds[1:]) < limits["warm_seconds"] and len(seconds) <= limits["warm_runs"]
        ):
            started = time.perf_counter()
            # A child of this process would start with our own peak memory; one of time's does not.
            _run(["time", "--format=%U %S %M", "--output=usage", *tool.how], folder)
            seconds.append(time.perf_counter() - started)
        user, system, kilobytes = map(float, (folder / "usage").read_text().split())
        warm = statistics.median(seconds[1:])
        return Measurement(seconds[0], warm, (user + system) / seconds[-1], 1024 * kilobytes)


def _checked(took: Measurement, tool: Tool, folder: Path) -> Measurement:
    answers = pd.read_csv(folder / "answers.csv", float_precision="round_trip")
    try:
        return replace(took, answers=tool.check(answers, folder, tool.step))
    except checks.WrongAnswerError as error:
        return replace(took, answers=f"**wrong: {error}**", is_right=False)


def _run(command: list[str], folder: Path) -> str:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise ToolFailedError(f"{' '.join(command)}\n{done.stderr[-3000:]}")
    return done.stdout
