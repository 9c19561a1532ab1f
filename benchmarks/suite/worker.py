"""Times one Python tool in a process of its own: worker TOOL FOLDER STEP OPTIONS_JSON.

Each tool is a function that loads the data and returns the call to time. That call gives a table
of answers under hlscan's column names, or a function that makes one outside the timing.
"""

import json
import re
import statistics
import sys
import time
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import psutil

from suite import inputs

Call = Callable[[], Any]


def hl_test(folder: Path, step: int, **options: object) -> Call:
    from hlscan import hl_test

    values, sheet = inputs.matrix(folder, step)[0], inputs.sheet(folder)
    if options.pop("with_covariates", False):
        options["covariates"] = sheet.drop(columns="group")
    if options.pop("with_time", False):
        options["time"] = np.arange(len(sheet))
    group = sheet["group"].tolist()
    return lambda: hl_test(values, group=group, reference="y", features_in="rows", **options)


def hl_model(folder: Path, step: int) -> Call:
    from hlscan import hl_model

    values, sheet = inputs.matrix(folder, step)[0], inputs.sheet(folder).reset_index(drop=True)
    formula = "~ " + " + ".join(sheet.columns)
    return lambda: hl_model(values, formula, samples=sheet, features_in="rows")


def hl_test_groups(folder: Path, step: int) -> Call:
    from hlscan import hl_test

    values, group = inputs.matrix(folder, step)[0], inputs.sheet(folder)["group"].tolist()
    return lambda: hl_test(values, group=group, features_in="rows")


def hl_test_frame(folder: Path, step: int) -> Call:
    from hlscan import hl_test

    sheet = inputs.sheet(folder)
    frame = pd.DataFrame(inputs.matrix(folder, step)[0].T, index=sheet.index).add_prefix("f")
    frame = frame.assign(group=sheet["group"])
    return lambda: hl_test(frame, group="group", reference="y")


def java_api(folder: Path, step: int) -> Call:
    """The core alone, in the package's own JVM, on data that are already in its heap."""
    from hlscan._jvm import running_jvm
    from py4j.java_gateway import JavaGateway

    values, n_x = inputs.matrix(folder, step)
    gateway = JavaGateway(gateway_parameters=running_jvm().parameters)
    nio, core = gateway.jvm.java.nio, gateway.jvm.org.hlscan
    held = gateway.new_array(gateway.jvm.double, values.size)
    nio.ByteBuffer.wrap(values.astype(">f8").tobytes()).asDoubleBuffer().get(held)
    features = core.Features.inRows(held, *values.shape)
    design = core.Design.twoSamples(n_x, values.shape[1] - n_x)
    test = core.FeatureTest.withDefaults().test
    return lambda: test(features, design)


def hl_test_cells(folder: Path, _: int) -> Call:
    from hlscan import hl_test

    cells = inputs.cells(folder)
    return lambda: hl_test(cells, group="group")


def hl_global_test(folder: Path, step: int) -> Call:
    from hlscan import hl_global_test

    values, group = inputs.matrix(folder, step)[0], inputs.sheet(folder)["group"].tolist()
    options = {"group": group, "reference": "y", "features_in": "rows", "draws": 1000}
    return lambda: hl_global_test(values, **options).intervals


def hl_estimate(folder: Path, _: int) -> Call:
    from hlscan import hl_estimate

    values = np.fromfile(folder / "values.f64")
    return lambda: pd.DataFrame({"estimate": [hl_estimate(values)]})


def mannwhitneyu(folder: Path, step: int) -> Call:
    from scipy.stats import mannwhitneyu

    values, n_x = inputs.matrix(folder, step)
    x, y = values[:, :n_x].copy(), values[:, n_x:].copy()

    def call() -> pd.DataFrame:
        u, p = mannwhitneyu(x, y, axis=1)
        return pd.DataFrame({"auc": u / (n_x * y.shape[1]), "p_value": p})

    return call


def paper_in_numpy(folder: Path, step: int) -> Call:
    """The published recipe as it is written: a median of the kept pairs for each of 1,024 draws."""
    values, n_x = inputs.matrix(folder, step)
    keeps = np.random.default_rng(1).random((1024, values.shape[1])) < 0.5

    def test(feature: np.ndarray) -> tuple[float, float]:
        pairs = np.subtract.outer(feature[:n_x], feature[n_x:])
        estimate = np.median(pairs)
        draws = np.array([np.median(pairs[keep[:n_x]][:, keep[n_x:]]) for keep in keeps])
        return estimate, np.mean(np.abs(draws - estimate) >= abs(estimate))

    return lambda: pd.DataFrame(map(test, values), columns=["estimate", "p_value"])


def scanpy(folder: Path, _: int) -> Call:
    import scanpy

    cells = inputs.cells(folder)
    scanpy.settings.n_jobs = psutil.cpu_count()

    def answers() -> pd.DataFrame:
        table = scanpy.get.rank_genes_groups_df(cells, None)
        table = table.assign(gene=table["names"].astype(int)).sort_values(["group", "gene"])
        n_x = table["group"].map(cells.obs["group"].value_counts()).to_numpy(float)
        # Its score is U, standardised without regard to ties.
        spread = np.sqrt((cells.n_obs + 1) / (12 * n_x * (cells.n_obs - n_x)))
        return pd.DataFrame({"auc": 0.5 + table["scores"].to_numpy(float) * spread})

    def call() -> Call:
        scanpy.tl.rank_genes_groups(cells, "group", method="wilcoxon")
        return answers

    return call


def illico(folder: Path, _: int) -> Call:
    from illico import asymptotic_wilcoxon

    cells = inputs.cells(folder)

    def answers(result: pd.DataFrame) -> pd.DataFrame:
        table = result.rename_axis(["group", "gene"]).reset_index().astype({"gene": int})
        table = table.sort_values(["group", "gene"])
        n_x = table["group"].map(cells.obs["group"].value_counts()).to_numpy(float)
        return pd.DataFrame({"auc": table["statistic"].to_numpy() / (n_x * (cells.n_obs - n_x))})

    def call() -> Call:
        threads = psutil.cpu_count()
        result = asymptotic_wilcoxon(cells, is_log1p=True, group_keys="group", n_threads=threads)
        return lambda: answers(result)

    return call


def processes() -> list[psutil.Process]:
    return [psutil.Process(), *psutil.Process().children(recursive=True)]


def cpu_seconds() -> float:
    return sum(sum(process.cpu_times()[:2]) for process in processes())


def peak_bytes() -> int:
    """Adds the peaks of Python and of Java, which overstates the peak of their sum."""
    statuses = (Path(f"/proc/{process.pid}/status").read_text() for process in processes())
    return 1024 * sum(int(kb) for text in statuses for kb in re.findall(r"VmHWM:\s*(\d+)", text))


def timed(call: Call) -> tuple[float, object]:
    started = time.perf_counter()
    answers = call()
    return time.perf_counter() - started, answers


def main(tool: str, place: str, step: str, spelled: str) -> None:
    warnings.simplefilter("ignore")
    folder, options = Path(place), json.loads(spelled)
    budget, most = options.pop("warm_seconds"), options.pop("warm_runs")
    call = globals()[tool](folder, int(step), **options)
    cold, answers = timed(call)
    # Taken now: a user makes one call, and later ones leave garbage that Java has no need to clear.
    peak = peak_bytes()
    warm: list[float] = []
    before = cpu_seconds()
    while not warm or (sum(warm) < budget and len(warm) < most):
        warm.append(timed(call)[0])
    record = {
        "cold": cold,
        "warm": statistics.median(warm),
        "busy": (cpu_seconds() - before) / sum(warm),
        "peak": peak,
    }
    if tool == "hl_test_frame":
        core = java_api(folder, int(step))
        gaps = [timed(call)[0] - timed(core)[0] for _ in range(most)]
        record["added"] = statistics.median(gaps)
    (answers() if callable(answers) else answers).to_csv(folder / "answers.csv", index=False)
    (folder / "record.json").write_text(json.dumps(record))


if __name__ == "__main__":
    main(*sys.argv[1:])
