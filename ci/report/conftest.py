"""The browser, and the reports that several tests read."""

from collections.abc import Iterator
from pathlib import Path

import pytest
import runs
from browser import resize, start
from selenium.webdriver import Chrome


@pytest.fixture(scope="session")
def demo(tmp_path_factory: pytest.TempPathFactory) -> runs.Run:
    """Give the report of the demo's two groups."""
    return runs.analyse(tmp_path_factory.mktemp("demo"), "demo")


@pytest.fixture(scope="session")
def bootstrap(tmp_path_factory: pytest.TempPathFactory) -> runs.Run:
    """Give the same by the bootstrap, for tests that know where its points lie."""
    return runs.bootstrap(tmp_path_factory.mktemp("bootstrap"))


@pytest.fixture(scope="session")
def odd_names(tmp_path_factory: pytest.TempPathFactory) -> runs.Run:
    """Give a report whose names look like markup and formulas."""
    folder, groups = tmp_path_factory.mktemp("names"), ["a", "<b>b", "=</title>c"]
    return runs.study(folder, runs.ODD_NAMES, groups, 9, "--reference", "a")


@pytest.fixture(scope="session")
def cells(tmp_path_factory: pytest.TempPathFactory) -> runs.Run:
    """Give a report of sparse counts, each group against the rest."""
    return runs.cells(tmp_path_factory.mktemp("cells"))


@pytest.fixture(scope="session")
def saved(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """Give the folder that downloads go to."""
    return tmp_path_factory.mktemp("saved")


@pytest.fixture(scope="session")
def chromium(saved: Path) -> Iterator[Chrome]:
    """Give one browser for all tests."""
    with start() as started:
        to_folder = {"behavior": "allow", "downloadPath": str(saved)}
        started.execute_cdp_cmd("Browser.setDownloadBehavior", to_folder)
        yield started


@pytest.fixture
def browser(chromium: Chrome) -> Iterator[Chrome]:
    """Give a wide, tall window, and fail a test whose page logged an error or fetched anything."""
    chromium.get("about:blank")
    resize(chromium, 1280, 2600)
    yield chromium
    assert chromium.get_log("browser") == []
    assert chromium.execute_script("return performance.getEntriesByType('resource')") == []
