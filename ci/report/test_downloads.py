"""What the reader takes away is what was shown, and its names stay text."""

import csv
import io
from pathlib import Path
from xml.etree import ElementTree

import pytest
from browser import hlscan, show
from PIL import Image
from reader import choose, click, column, download, paste, texts
from runs import ODD_NAMES, Run
from selenium.webdriver import ActionChains, Chrome, Keys
from selenium.webdriver.support.ui import WebDriverWait


def read_csv(saved: bytes) -> list[dict[str, str]]:
    return list(csv.DictReader(io.StringIO(saved.decode("utf-8-sig"), newline="")))


def test_the_csv_has_every_row_shown_to_seven_digits(
    browser: Chrome, demo: Run, saved: Path
) -> None:
    show(browser, demo.page)
    choose(browser, "significance", "Significant")
    rows = read_csv(download(browser, "#download", saved / "AML-vs-ALL.csv"))
    expected = {row["feature"]: row for row in demo.rows() if row["significant"]}
    assert len(rows) == len(expected)
    assert [row["feature"] for row in rows[:20]] == column(browser)
    for row in rows:
        whole = expected[row["feature"]]
        assert list(row) == [*whole, "finding"]
        assert row["finding"] == ("higher in AML" if whole["estimate"] > 0 else "lower in AML")
        for key in ("n_x", "estimate", "conf_low", "conf_high", "p_value", "p_adjusted", "auc"):
            assert float(row[key]) == pytest.approx(whole[key], rel=5e-7, abs=0)


def test_the_csv_spells_names_and_gaps_as_the_command_line_does(
    browser: Chrome, odd_names: Run, saved: Path, tmp_path: Path
) -> None:
    data = odd_names.page.with_name("data.csv")
    hlscan("test", data, "--group", "group", "--reference", "a", "--output", tmp_path / "own.csv")
    show(browser, odd_names.page)
    page = read_csv(download(browser, "#download-all", saved / "all-comparisons.csv"))
    own = read_csv((tmp_path / "own.csv").read_bytes())

    def words(rows: list[dict[str, str]]) -> list[tuple[str | bool, ...]]:
        keys = ("feature", "comparison", "significant", "status")
        return sorted((*(row[key] for key in keys), row["p_value"] == "NA") for row in rows)

    assert words(page) == words(own)
    assert {"'=A1", "-1.5"} <= {row["feature"] for row in page}


def test_copied_names_stay_text_and_can_be_pasted_back(browser: Chrome, odd_names: Run) -> None:
    show(browser, odd_names.page)
    paste(browser, "=A1\n-1.5")
    shown = column(browser)
    click(browser, "#copy")
    WebDriverWait(browser, 10).until(lambda _: texts(browser, "#copied") == ["Copied 2 names."])
    click(browser, "#clear")
    ActionChains(browser).key_down(Keys.CONTROL).send_keys("v").key_up(Keys.CONTROL).perform()
    pasted = str(browser.find_element("id", "query").get_property("value"))
    assert sorted(pasted.split("\n")) == ["'=A1", "-1.5"]
    assert column(browser) == shown


@pytest.mark.parametrize("plot", ["volcano", "forest", "pvalues"])
def test_a_plot_is_saved_whole_as_svg_and_png(
    browser: Chrome, odd_names: Run, saved: Path, plot: str
) -> None:
    show(browser, odd_names.page)
    svg = ElementTree.fromstring(
        download(browser, f"#{plot} [value=svg]", saved / f"{plot}-b-b-vs-a.svg")
    )
    tags = {node.tag.split("}")[1] for node in svg.iter()}
    assert tags <= {"svg", "g", "rect", "line", "path", "circle", "text"}
    words = list(svg.itertext())
    assert "<b>b vs a" in words
    assert plot == "pvalues" or "Higher in <b>b" in words
    assert plot != "forest" or ODD_NAMES[0] in words

    png = download(browser, f"#{plot} [value=png]", saved / f"{plot}-b-b-vs-a.png")
    picture = Image.open(io.BytesIO(png)).convert("RGBA")
    assert picture.size == (3 * int(svg.attrib["width"]), 3 * int(svg.attrib["height"]))
    assert picture.getpixel((0, 0)) == (255, 255, 255, 255)
    colours = {colour for _, colour in picture.getcolors(1 << 20) or []}
    assert ((107, 143, 179, 255) if plot == "pvalues" else (213, 94, 0, 255)) in colours
