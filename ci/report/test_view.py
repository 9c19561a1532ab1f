"""The table, the plots and the search are one view, by pointer and by keyboard."""

import math
from collections.abc import Callable

import pytest
from browser import await_page, show
from reader import boxes, choose, click, column, paste, place_in_volcano, point_at, press, texts
from runs import ODD_NAMES, Row, Run
from selenium.webdriver import ActionChains, Chrome, Keys


def assert_shows(browser: Chrome, run: Run, keep: Callable[[Row], bool]) -> None:
    """Check that the count, the table and all three plots hold just these rows."""
    kept = {row["feature"] for row in run.rows() if keep(row)}
    assert 0 < len(kept) < 500
    assert texts(browser, "#matches")[0].startswith(f"{len(kept)} of 3,051 features")
    page = column(browser)
    assert set(page) <= kept
    assert len(page) == min(20, len(kept))
    assert texts(browser, "#forest .name") == page
    assert set(texts(browser, "#volcano .name")) <= kept
    # Dots on one spot are drawn once.
    dots = len(boxes(browser, "#volcano g:last-of-type > *"))
    assert 0.9 * len(kept) <= dots <= len(kept)
    all_bars, bars = (boxes(browser, f"#pvalues .{kind}") for kind in ("all", "shown"))
    share = sum(bar["height"] for bar in bars) / sum(bar["height"] for bar in all_bars)
    assert share * 3051 == pytest.approx(len(kept), abs=0.5)


def test_filters_by_direction_significance_and_size_reach_every_part(
    browser: Chrome, demo: Run
) -> None:
    show(browser, demo.page)
    choose(browser, "significance", "Significant")
    choose(browser, "direction", "Higher in AML")
    assert_shows(browser, demo, lambda row: row["significant"] and row["estimate"] > 0)
    choose(browser, "direction", "Lower in AML")
    browser.find_element("id", "size").send_keys("1.25")
    assert_shows(browser, demo, lambda row: row["significant"] and row["estimate"] <= -1.25)
    click(browser, "#clear")
    choose(browser, "significance", "Adjusted p ≤ 0.001")
    choose(browser, "measure", "auc")
    browser.find_element("id", "size").send_keys("0.45")
    assert_shows(browser, demo, lambda r: r["p_adjusted"] <= 0.001 and abs(r["auc"] - 0.5) >= 0.45)


def test_a_box_in_the_volcano_and_a_bar_of_the_histogram_filter(
    browser: Chrome, bootstrap: Run
) -> None:
    show(browser, bootstrap.page)
    actions = point_at(browser, *place_in_volcano(browser, 0.2, 7.7)).click_and_hold()
    x, y = place_in_volcano(browser, 3.3, 9.8)
    actions.w3c_actions.pointer_action.move_to_location(round(x), round(y))
    actions.release().perform()
    assert_shows(browser, bootstrap, lambda row: row["estimate"] > 0 and row["p_value"] < 10**-7.7)
    press(browser, Keys.ESCAPE)
    bar = boxes(browser, "#pvalues .all")[2]
    point_at(browser, bar["x"] + 5, bar["y"] + 5).click().perform()
    assert_shows(browser, bootstrap, lambda row: 0.1 < row["p_value"] <= 0.15)


def test_a_point_that_is_clicked_is_found_in_the_table_and_the_forest(
    browser: Chrome, demo: Run
) -> None:
    show(browser, demo.page)
    row = min(demo.rows(), key=lambda r: r["estimate"])
    assert row["feature"] not in column(browser)
    place = place_in_volcano(browser, row["estimate"], -math.log10(row["p_value"]))
    point_at(browser, *place).click().perform()
    assert texts(browser, ".picked button") == [row["feature"]]
    dot = boxes(browser, "#forest .named")[column(browser).index(row["feature"])]
    assert boxes(browser, "#forest .ring")[0]["y"] == pytest.approx(dot["y"], abs=4)


def test_the_table_sorts_and_turns_pages(browser: Chrome, demo: Run) -> None:
    show(browser, demo.page)
    strongest = column(browser)
    by_shift = [row["feature"] for row in sorted(demo.rows(), key=lambda row: row["estimate"])]
    click(browser, "[data-key=estimate] button")
    assert column(browser) == by_shift[:20]
    click(browser, "[data-key=estimate] button")
    click(browser, "#next")
    assert column(browser) == texts(browser, "#forest .name") == by_shift[::-1][20:40]
    click(browser, "[data-key=estimate] button")
    assert column(browser) == strongest


def test_an_exact_match_comes_first_and_the_overview_counts_matches(
    browser: Chrome, cells: Run
) -> None:
    show(browser, cells.page)
    click(browser, "[data-key=feature] button")
    click(browser, "[data-key=feature] button")
    paste(browser, "MARKER01")
    assert column(browser) == ["marker01", *(f"marker01{i}" for i in range(9, -1, -1))]
    assert [text.split()[0] for text in texts(browser, ".strongest")] == ["11"] * 3


@pytest.mark.parametrize("separator", ["\n", "\r\n", "\t", ", ", ";", " "])
def test_a_pasted_list_says_what_it_did_not_find(
    browser: Chrome, demo: Run, separator: str
) -> None:
    show(browser, demo.page)
    paste(browser, separator.join(["m27891_at", "M27", '"X95735_at"', "TP53", "m27891_at"]))
    assert_shows(browser, demo, lambda row: row["feature"] in ("M27891_at", "X95735_at"))
    assert len(texts(browser, "#volcano .name")) == 2
    assert texts(browser, "#missing") == ["Not found (2 of 4): M27, TP53"]
    choose(browser, "direction", "Lower in AML")
    assert "The filters hide 2 that the search found" in texts(browser, "#matches")[0]


def test_names_in_a_list_may_hold_commas_and_spaces(browser: Chrome, odd_names: Run) -> None:
    show(browser, odd_names.page)
    paste(browser, "\n".join([*ODD_NAMES, "citric acid, free"]))
    assert sorted(column(browser)) == sorted(ODD_NAMES)
    assert texts(browser, "#missing") == ["Not found (1 of 9): citric acid, free"]


@pytest.mark.parametrize("follow_a_link", [False, True])
def test_going_back_returns_to_the_same_view(
    browser: Chrome, demo: Run, cells: Run, follow_a_link: bool
) -> None:
    show(browser, demo.page)
    browser.find_element("id", "query").send_keys("m2")
    choose(browser, "significance", "Significant")
    if follow_a_link:
        click(browser, "a[href='#methods']")
    show(browser, cells.page)
    for leave_and_return in (browser.back, browser.refresh):
        leave_and_return()
        await_page(browser)
        assert browser.find_element("id", "query").get_property("value") == "m2"
        assert browser.find_element("id", "significance").get_property("value") == "yes"
        assert_shows(browser, demo, lambda r: r["significant"] and "M2" in r["feature"].upper())


def tab_to(browser: Chrome, selector: str) -> None:
    for _ in range(90):
        press(browser, Keys.TAB)
        if browser.execute_script("return document.activeElement.matches(arguments[0])", selector):
            return
    pytest.fail(f"Tab does not reach {selector}")


def test_the_keyboard_alone_filters_and_moves_through_every_part(
    browser: Chrome, bootstrap: Run
) -> None:
    show(browser, bootstrap.page)
    strongest = column(browser)
    tab_to(browser, "#significance")
    press(browser, Keys.DOWN)
    assert texts(browser, "#matches")[0].startswith("535 of")

    tab_to(browser, "#volcano .plot")
    press(browser, Keys.LEFT)
    assert texts(browser, ".picked button") == texts(browser, "#tip b") == strongest[:1]
    ActionChains(browser).key_down(Keys.SHIFT).send_keys(Keys.LEFT).key_up(Keys.SHIFT).perform()
    assert column(browser) == strongest[:2]
    press(browser, Keys.ESCAPE)

    tab_to(browser, "#forest .plot")
    press(browser, Keys.DOWN * 3)
    assert texts(browser, ".picked button") == [strongest[2]]
    assert texts(browser, "#spoken")[0].startswith(f"{strongest[2]}. Higher in AML")

    tab_to(browser, "#table td button")
    press(browser, Keys.ENTER, Keys.TAB, Keys.ENTER)
    assert texts(browser, ".picked button") == [strongest[1]]
    assert "n in ALL" in texts(browser, ".details dt")

    tab_to(browser, "#pvalues .plot")
    press(browser, Keys.RIGHT * 2)
    assert "Only p-values from 0.05 to 0.1 are shown" in texts(browser, "#matches")[0]
    assert texts(browser, "#shown") == ["No row matches"]
