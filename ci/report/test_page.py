"""The report as its reader meets it. Expected values come from the same run's JSON."""

import csv
import itertools
import json
import math
import random
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pytest
from browser import hlscan, resize, show, start
from selenium.webdriver import ActionChains, Chrome
from selenium.webdriver.support.ui import Select

NAMES = [
    "<script>document.title='ran'</script>",
    "</script><img src=x onerror=\"document.title='ran'\">",
    "=A1",
    "&amp; <!-- {{data}}",
    "β-カテニン 🧬",
    "long " * 60 + "name",
]


@dataclass
class Run:
    """A report, and the result that it shows."""

    page: Path
    result: dict[str, Any]


def analyse(folder: Path, *arguments: str | Path) -> Run:
    hlscan(*arguments, "--report", folder / "page.html", "--output", folder / "result.json")
    return Run(folder / "page.html", json.loads((folder / "result.json").read_text("utf-8")))


def study(folder: Path, names: list[str], groups: list[str], size: int, *options: str) -> Run:
    """Analyse noise in which the first ten features rise from group to group."""
    noise = random.Random(1)
    with (folder / "data.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["group", *names, "empty", "flat"])
        for (level, group), _ in itertools.product(enumerate(groups), range(size)):
            values = (noise.gauss(9 * level * (i < 10), 1) for i in range(len(names)))
            writer.writerow([group, *(f"{value:.4f}" for value in values), "NA", 1])
    return analyse(folder, "test", folder / "data.csv", "--group", "group", *options)


@pytest.fixture(scope="module")
def demo(tmp_path_factory: pytest.TempPathFactory) -> Run:
    return analyse(tmp_path_factory.mktemp("demo"), "demo")


@pytest.fixture(scope="module")
def odd_names(tmp_path_factory: pytest.TempPathFactory) -> Run:
    groups = ["a", "<b>b", "</title>c"]
    return study(tmp_path_factory.mktemp("names"), NAMES, groups, 9, "--reference", "a")


@pytest.fixture(scope="module")
def chromium() -> Iterator[Chrome]:
    with start() as started:
        yield started


@pytest.fixture
def browser(chromium: Chrome) -> Iterator[Chrome]:
    """Give a wide window, and fail a test whose page logged an error or fetched anything."""
    resize(chromium, 1280)
    yield chromium
    assert chromium.get_log("browser") == []
    assert chromium.execute_script("return performance.getEntriesByType('resource')") == []


def texts(browser: Chrome, selector: str) -> list[str]:
    script = "return [...document.querySelectorAll(arguments[0])].map((e) => e.textContent)"
    return list(browser.execute_script(script, selector))


def column(browser: Chrome, name: str) -> list[str]:
    position = texts(browser, "#table th").index(name) + 1
    return texts(browser, f"#table td:nth-child({position})")


def sort_by(browser: Chrome, name: str) -> None:
    browser.find_element("xpath", f"//table[@id='table']//button[.='{name}']").click()


def point_at(browser: Chrome, x: float, y: float) -> None:
    actions = ActionChains(browser, duration=0)
    actions.w3c_actions.pointer_action.move_to_location(round(x), round(y))
    actions.perform()


def boxes(browser: Chrome, selector: str) -> list[dict[str, float]]:
    script = """return [...document.querySelectorAll(arguments[0])]
        .map((e) => e.getBoundingClientRect().toJSON())"""
    return list(browser.execute_script(script, selector))


def test_the_demo_has_every_part(browser: Chrome, demo: Run) -> None:
    show(browser, demo.page)
    found = sum(row["significant"] for row in demo.result["table"])
    assert texts(browser, "#finding")[0].startswith(f"{found} of 3,051 features differ between AML")
    assert len(texts(browser, "#notes li")) == len(demo.result["notes"])
    assert len(boxes(browser, "#plots svg")) == 3
    assert len(boxes(browser, "#forest circle")) == 15
    assert "Fan, J., Lou, Z. and Yu, M." in texts(browser, "#methods")[0]
    assert "conf_level" in texts(browser, "#settings dt")


def test_hovering_where_the_axes_put_a_feature_names_it(browser: Chrome, demo: Run) -> None:
    resize(browser, 1280, 1600)
    show(browser, demo.page)
    row = max(demo.result["table"], key=lambda r: r["estimate"])
    # Read the scales off the tick labels, as a person would.
    scale = {}
    for anchor, start_edge, end_edge in (("middle", "left", "right"), ("end", "top", "bottom")):
        selector = f"#volcano text[text-anchor={anchor}]:not(.title)"
        ticks = [float(t.replace("\N{MINUS SIGN}", "-")) for t in texts(browser, selector)]
        at = [(box[start_edge] + box[end_edge]) / 2 for box in boxes(browser, selector)]
        slope = (at[-2] - at[0]) / (ticks[-2] - ticks[0])
        scale[anchor] = (at[0] - slope * ticks[0], slope)
    x = scale["middle"][0] + scale["middle"][1] * row["estimate"]
    y = scale["end"][0] - scale["end"][1] * math.log10(row["p_value"])
    point_at(browser, x, y)
    assert browser.find_element("css selector", "#tip b").text == row["feature"]
    ring = boxes(browser, "#volcano .ring")[0]
    assert math.dist((ring["x"] + ring["width"] / 2, ring["y"] + ring["height"] / 2), (x, y)) < 2
    point_at(browser, 1, 1)
    assert not browser.find_element("id", "tip").is_displayed()


def test_the_table_searches_sorts_and_turns_pages(browser: Chrome, demo: Run) -> None:
    show(browser, demo.page)
    rows = demo.result["table"]
    estimates = sorted(row["estimate"] for row in rows)
    sort_by(browser, "estimate")
    assert list(map(float, column(browser, "estimate"))) == pytest.approx(estimates[:20], abs=6e-3)
    sort_by(browser, "estimate")
    browser.find_element("id", "next").click()
    second_page = estimates[::-1][20:40]
    assert list(map(float, column(browser, "estimate"))) == pytest.approx(second_page, abs=6e-3)

    browser.find_element("id", "search").send_keys("m27")
    matching = [row for row in rows if "M27" in row["feature"].upper()]
    assert sorted(column(browser, "feature")) == sorted(row["feature"] for row in matching)
    browser.find_element("id", "only-significant").click()
    assert set(column(browser, "feature")) == {r["feature"] for r in matching if r["significant"]}


@pytest.mark.parametrize("width", [320, 390, 768, 1280])
@pytest.mark.parametrize("name", ["demo", "odd_names"])
def test_nothing_overlaps_or_leaves_the_window(
    browser: Chrome, request: pytest.FixtureRequest, name: str, width: int
) -> None:
    show(browser, request.getfixturevalue(name).page)
    resize(browser, width)
    assert browser.execute_script("return document.documentElement.scrollWidth") <= width
    labels = boxes(browser, "#plots text")
    assert len(boxes(browser, "#volcano .name")) >= 4
    assert all(box["left"] >= 0 and box["right"] <= width for box in labels)
    for a, b in itertools.combinations(labels, 2):
        across = min(a["right"], b["right"]) - max(a["left"], b["left"])
        down = min(a["bottom"], b["bottom"]) - max(a["top"], b["top"])
        assert min(across, down) <= 1, (a, b)


def test_names_stay_text_and_each_comparison_has_its_panels(
    browser: Chrome, odd_names: Run
) -> None:
    resize(browser, 1280, 2400)
    show(browser, odd_names.page)
    comparisons = [counts["comparison"] for counts in odd_names.result["counts"]]
    assert texts(browser, "#plots h3") == comparisons * 3
    assert texts(browser, "#overview td:first-child") == comparisons
    tips = set()
    for dot in boxes(browser, "#forest circle"):
        point_at(browser, dot["x"] + 4, dot["y"] + 4)
        tips.update(texts(browser, "#tip b"))
    assert tips == set(NAMES)
    Select(browser.find_element("id", "comparison")).select_by_index(1)
    assert sorted(column(browser, "feature")) == sorted([*NAMES, "empty", "flat"])
    assert browser.title == "Each group vs a · hlscan report"
    assert len(texts(browser, "script, img")) == 2


def test_tiny_groups_show_infinite_ends_and_no_discovery(browser: Chrome, tmp_path: Path) -> None:
    show(browser, study(tmp_path, ["f", "g", "h"], ["a", "b"], 2).page)
    assert texts(browser, "#finding")[0].startswith("None of 3 tested features differs")
    assert texts(browser, "#notes .attention")
    assert "An arrow marks an infinite end" in texts(browser, "#forest figcaption")[0]
    assert column(browser, "conf_high")[:3] == ["Inf"] * 3
    for _ in ("ascending", "descending"):
        sort_by(browser, "p_value")
        assert column(browser, "p_value")[3:] == ["NA", "NA"]


def test_a_result_with_no_p_value_still_makes_a_page(browser: Chrome, tmp_path: Path) -> None:
    show(browser, study(tmp_path, [], ["a", "b"], 4).page)
    assert texts(browser, "#finding")[0].startswith("No feature could be tested")
    assert texts(browser, ".panel") == ["No feature has a p-value."] * 3
    assert sorted(column(browser, "status")) == ["constant", "too_few"]


def test_a_saved_result_gives_the_same_page(demo: Run, tmp_path: Path) -> None:
    hlscan("report", demo.page.with_name("result.json"), "--output", tmp_path / "again.html")
    assert (tmp_path / "again.html").read_bytes() == demo.page.read_bytes()


def test_a_filtered_table_says_so(browser: Chrome, demo: Run, tmp_path: Path) -> None:
    filtered = demo.result | {"table": demo.result["table"][:5]}
    (tmp_path / "five.json").write_text(json.dumps(filtered))
    hlscan("report", tmp_path / "five.json", "--output", tmp_path / "five.html")
    show(browser, tmp_path / "five.html")
    assert "of 3,051 features" in texts(browser, "#finding")[0]
    for warning in (texts(browser, "#notes .attention")[0], *texts(browser, "figcaption")):
        assert "it has 5 rows, and the whole result has 3,051" in warning


def test_fifty_thousand_features_stay_under_five_megabytes(
    browser: Chrome, tmp_path: Path, capsys: pytest.CaptureFixture[str]
) -> None:
    # Random names do not compress, so this is harder than gene identifiers are.
    letters = random.Random(2)
    names = [f"{letters.getrandbits(128):032x}" for _ in range(50_000)]
    run = study(tmp_path, names, ["a", "b"], 12)
    seconds = show(browser, run.page)
    size = run.page.stat().st_size
    assert size < 5_000_000
    browser.find_element("id", "search").send_keys(names[-1][:12])
    assert column(browser, "feature") == [names[-1]]
    with capsys.disabled():
        print(f"\n50,000 features: {size / 1e6:.1f} MB, opened in {seconds:.2f} s")
