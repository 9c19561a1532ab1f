"""Headless Chromium on a local report."""

import os
import shutil
import subprocess
import time
from pathlib import Path

from selenium.webdriver import Chrome, ChromeOptions, ChromeService
from selenium.webdriver.support.ui import WebDriverWait

ROOT = Path(__file__).resolve().parents[2]
JAR = ROOT / "java-core/target/hlscan-core-all.jar"

_FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --disable-dev-shm-usage --hide-scrollbars"
)


def hlscan(*arguments: str | Path, code: int = 0) -> None:
    """Run the command line, which must exit with this code."""
    done = subprocess.run(["java", "-jar", JAR, *arguments], check=False, stdout=subprocess.DEVNULL)
    assert done.returncode == code


def start() -> Chrome:
    """Start the Chromium on the PATH. With both programs named, Selenium downloads nothing."""
    chromium, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not chromium or not driver:
        raise RuntimeError("Install chromium and chromium-driver.")
    options = ChromeOptions()
    options.binary_location = chromium
    for flag in _FLAGS.split():
        options.add_argument(flag)
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")  # Chromium will not start as root with it.
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return Chrome(options=options, service=ChromeService(driver))


def resize(browser: Chrome, width: int, height: int = 1000, density: float = 1) -> None:
    """Set the page's size, which unlike a window's has no minimum."""
    metrics = {"width": width, "height": height, "deviceScaleFactor": density, "mobile": False}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
    _await_paint(browser)


def show(browser: Chrome, page: Path) -> float:
    """Open a report, and return the seconds until its plots and table were painted."""
    started = time.perf_counter()
    browser.get(page.resolve().as_uri())
    await_page(browser)
    return time.perf_counter() - started


def await_page(browser: Chrome) -> None:
    """Wait until the report's script has run, and its work is painted."""
    WebDriverWait(browser, 60, poll_frequency=0.02).until(
        lambda b: b.execute_script("return document.body.classList.contains('live')")
    )
    _await_paint(browser)


def _await_paint(browser: Chrome) -> None:
    browser.execute_async_script("requestAnimationFrame(() => setTimeout(arguments[0]))")
