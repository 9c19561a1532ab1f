"""The measurement behind benchmarks/report."""

import argparse
import statistics
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import browser
import psutil
import runs

OPENINGS = 5
# Chromium goes on starting up after it has answered, which is no part of opening a page.
SETTLING_SECONDS = 3


def cpu_seconds() -> float:
    """Return the processor time of the browser's processes."""
    total = 0.0
    for process in psutil.Process().children(recursive=True):
        with suppress(psutil.NoSuchProcess):
            total += sum(process.cpu_times()[:2])
    return total


def open_once(page: Path) -> tuple[float, float]:
    """Return the elapsed and the processor time until a new browser has painted the page."""
    with browser.start() as chromium:
        browser.resize(chromium, 1280)
        time.sleep(SETTLING_SECONDS)
        used = cpu_seconds()
        return browser.show(chromium, page), cpu_seconds() - used


def main() -> None:
    parser = argparse.ArgumentParser(prog="benchmarks/report")
    parser.add_argument("--features", type=int, default=50_000)
    features = parser.parse_args().features
    with tempfile.TemporaryDirectory() as folder:
        page = runs.large(Path(folder), features).page
        print(f"A report of {features:,} features has {page.stat().st_size / 1e6:.1f} MB.")
        elapsed, used = zip(*(open_once(page) for _ in range(OPENINGS)), strict=True)
    for label, times in (("Elapsed", elapsed), ("Processor time", used)):
        middle = statistics.median(times)
        print(f"{label}: median {middle:.2f} s, from {min(times):.2f} to {max(times):.2f} s")


if __name__ == "__main__":
    main()
