"""What the report shows. Expected values come from the same run's JSON."""

import itertools
import json
import math
from pathlib import Path

import pytest
import runs
from browser import ROOT, hlscan, resize, show
from reader import boxes, cells_of, choose, click, column, paste, place_in_volcano, point_at, texts
from runs import ODD_NAMES, Run, study
from selenium.webdriver import Chrome


def test_the_demo_has_every_part_in_its_groups_names(browser: Chrome, demo: Run) -> None:
    show(browser, demo.page)
    found = sum(row["significant"] for row in demo.rows())
    assert texts(browser, "#subject") == ["3,051 features in 38 samples"]
    assert texts(browser, "#finding")[0].startswith(f"{found} of 3,051 features differ between AML")
    assert len(texts(browser, "#notes li")) == len(demo.result["notes"])
    assert len(boxes(browser, ".plot svg")) == 3
    assert "Hodges-Lehmann shift, AML minus ALL" in texts(browser, "#volcano .title")
    assert "in AML than in ALL" in texts(browser, "#glossary")[0]
    assert "AML (11 samples) with ALL (27 samples)" in texts(browser, "#methods")[0]
    assert "conf_level" in texts(browser, "#settings dt")


def test_hovering_where_the_axes_put_a_feature_names_it(browser: Chrome, demo: Run) -> None:
    show(browser, demo.page)
    row = max(demo.rows(), key=lambda r: r["estimate"])
    x, y = place_in_volcano(browser, row["estimate"], -math.log10(row["p_value"]))
    point_at(browser, x, y).perform()
    assert browser.find_element("css selector", "#tip b").text == row["feature"]
    ring = boxes(browser, "#volcano .ring")[0]
    assert math.dist((ring["x"] + ring["width"] / 2, ring["y"] + ring["height"] / 2), (x, y)) < 2
    point_at(browser, 1, 1).perform()
    assert not browser.find_element("id", "tip").is_displayed()


def test_each_name_in_the_volcano_is_joined_to_its_own_dot(browser: Chrome, demo: Run) -> None:
    show(browser, demo.page)
    rows = {row["feature"]: row for row in demo.rows()}
    names = texts(browser, "#volcano .name")
    assert len(names) == 10
    for name, leader in zip(names, boxes(browser, "#volcano .leader"), strict=True):
        dot = place_in_volcano(browser, rows[name]["estimate"], -math.log10(rows[name]["p_value"]))
        ends = itertools.product(
            (leader["left"], leader["right"]), (leader["top"], leader["bottom"])
        )
        assert min(math.dist(end, dot) for end in ends) < 2


def test_names_go_where_the_recorded_cases_say(browser: Chrome, demo: Run) -> None:
    show(browser, demo.page)
    for case in json.loads((ROOT / "ci/fixtures/labels.json").read_text("utf-8")):
        places = browser.execute_script("return placeLabels(arguments[0])", case)
        expected = [box and pytest.approx(box, abs=0.01) for box in case["boxes"]]
        assert [place and place["box"] for place in places] == expected, case["about"]


@pytest.mark.parametrize("width", [320, 390, 768, 1280])
@pytest.mark.parametrize("name", ["demo", "odd_names", "cells"])
def test_nothing_overlaps_or_leaves_the_window(
    browser: Chrome, request: pytest.FixtureRequest, name: str, width: int
) -> None:
    show(browser, request.getfixturevalue(name).page)
    resize(browser, width)
    assert browser.execute_script("return document.documentElement.scrollWidth") <= width
    labels = boxes(browser, ".plot text")
    assert len(boxes(browser, "#volcano .name")) >= 3
    assert all(box["left"] >= 0 and box["right"] <= width for box in labels)
    for a, b in itertools.combinations(labels, 2):
        across = min(a["right"], b["right"]) - max(a["left"], b["left"])
        down = min(a["bottom"], b["bottom"]) - max(a["top"], b["top"])
        assert min(across, down) <= 1, (a, b)
    edge = boxes(browser, "#rows .scroll")[0]["right"]
    for key in {390: ["finding", "estimate"], 1280: ["status"]}.get(width, ["finding"]):
        assert boxes(browser, cells_of(browser, key))[0]["right"] <= edge + 1, key


def test_names_stay_text(browser: Chrome, odd_names: Run) -> None:
    show(browser, odd_names.page)
    comparisons = [counts["comparison"] for counts in odd_names.result["counts"]]
    assert texts(browser, "#overview button") == comparisons
    tips = set()
    for dot in boxes(browser, "#forest .named"):
        point_at(browser, dot["x"] + 4, dot["y"] + 4).perform()
        tips.update(texts(browser, "#tip b"))
    assert tips >= set(ODD_NAMES)
    choose(browser, "comparison", comparisons[1])
    assert sorted(column(browser)) == sorted([*ODD_NAMES, "empty", "flat"])
    assert browser.title == "Each group vs a · hlscan report"
    assert len(texts(browser, "script, img")) == 2


def test_a_group_opens_with_its_markers_and_ties_show_a_size(browser: Chrome, cells: Run) -> None:
    show(browser, cells.page)
    browser.find_element("xpath", "//table[@id='overview']//button[.='NK vs rest']").click()
    rows = {row["feature"]: row for row in cells.rows("NK vs rest")}
    assert abs(rows["lacked2"]["statistic"]) > rows["marker2"]["statistic"]
    assert texts(browser, "#section") == ["NK vs rest"]
    assert len(boxes(browser, ".plot svg")) == 3
    markers = {name for name, row in rows.items() if row["significant"] and row["auc"] > 0.5}
    assert set(column(browser)[: len(markers)]) == markers
    assert set(texts(browser, "#overview [aria-current=true] .strongest span")) == markers
    paste(browser, "marker2")
    shown = [column(browser, key)[0] for key in ("finding", "estimate", "auc")]
    assert shown == ["higher in NK", "tied", f"{rows['marker2']['auc']:.3f}"]
    assert "auc, the share of pairs higher in NK" in texts(browser, "#volcano .title")


def test_annotations_name_the_features_and_summaries_are_shown(
    browser: Chrome, tmp_path: Path
) -> None:
    sheet = tmp_path / "genes.csv"
    sheet.write_text("gene,symbol,finding,mass\nmarker1,CD79A,new,25038.12345\nlacked1,CD3D,,\n")
    run = runs.cells(tmp_path, "--summaries", "--annotations", sheet)
    show(browser, run.page)
    choose(browser, "comparison", "B vs rest")
    assert {"CD79A", "CD3D", "lacked0"} <= set(texts(browser, "#volcano .name"))
    assert boxes(browser, cells_of(browser, "status"))[0]["right"] <= 1240
    paste(browser, "cd79a")
    row = next(row for row in run.rows("B vs rest") if row["feature"] == "marker1")
    assert float(column(browser, "nonzero_x")[0]) == pytest.approx(row["nonzero_x"], abs=1e-3)
    assert column(browser, "mass") == ["25038.12345"]
    assert column(browser, "finding") == ["higher in B"]
    assert "nonzero in the rest" in texts(browser, "#glossary")[0]
    choose(browser, "measure", "log2 fold")
    assert "log2 of the mean in B over that in the rest" in texts(browser, "#forest .title")
    choose(browser, "label", "feature")
    assert texts(browser, "#volcano .name") == ["marker1"]


def test_a_model_gets_the_same_page_also_for_a_term_with_no_estimate(
    browser: Chrome, tmp_path: Path
) -> None:
    study(tmp_path, [f"f{i}" for i in range(40)], ["a", "b", "c"], 6)
    asked = ["--formula", "~ group", "--test", "group", "--contrast", "group: c - a"]
    run = runs.analyse(tmp_path, "model", tmp_path / "data.csv", *asked)
    show(browser, run.page)
    assert texts(browser, "#family") == ["Term"]
    assert not browser.find_element("id", "volcano").is_displayed()
    assert not browser.find_element("id", "direction").is_displayed()
    assert column(browser, "finding")[:10] == ["significant"] * 10
    assert texts(browser, "#forest .name") == column(browser)
    choose(browser, "comparison", "group: c - a")
    assert len(boxes(browser, "#volcano .name")) >= 3
    assert list(map(float, column(browser, "estimate")[:10])) == pytest.approx([18] * 10, abs=2)


def test_the_least_shift_is_drawn_on_either_side(browser: Chrome, tmp_path: Path) -> None:
    show(browser, study(tmp_path, ["f", "g"], ["a", "b"], 9, "--min-shift", "3").page)
    upright = [box["x"] for box in boxes(browser, "#volcano .guide") if box["height"] > 9]
    # The plot has no room for the line at -3, since no shift is negative.
    expected = [place_in_volcano(browser, x, 0)[0] for x in (0, 3)]
    assert upright == pytest.approx(expected, abs=2)


def test_a_censored_centre_points_down_although_it_lies_above_the_null(
    browser: Chrome, tmp_path: Path
) -> None:
    data = tmp_path / "data.csv"
    data.write_text("low,seen\n" + "".join(f"{5 + i if i < 3 else 'NA'},{i}\n" for i in range(12)))
    show(browser, runs.analyse(tmp_path, "test", data, "--one-sample", "--below-limit").page)
    assert "<=5.00" in column(browser, "estimate")
    shape = browser.find_element("css selector", "#volcano g path").get_attribute("d")
    assert shape.endswith(browser.execute_script("return TRIANGLES[-1]"))


def test_tiny_groups_show_infinite_ends_and_no_discovery(browser: Chrome, tmp_path: Path) -> None:
    show(browser, study(tmp_path, ["f", "g", "h"], ["a", "b"], 2).page)
    assert texts(browser, "#finding")[0].startswith("None of 3 tested features differs")
    assert texts(browser, "#notes .attention")
    assert "An arrow marks an infinite end" in texts(browser, "#forest figcaption")[0]
    assert column(browser, "conf_high")[:3] == ["Inf"] * 3
    for _ in ("ascending", "descending"):
        click(browser, "[data-key=p_value] button")
        assert column(browser, "p_value")[3:] == ["NA", "NA"]


def test_a_result_with_no_p_value_still_makes_a_page(browser: Chrome, tmp_path: Path) -> None:
    show(browser, study(tmp_path, [], ["a", "b"], 4).page)
    assert texts(browser, "#finding")[0].startswith("No feature could be tested")
    assert texts(browser, ".plot") == ["No feature has a p-value."] * 3
    assert sorted(column(browser, "status")) == ["constant", "too_few"]


def test_a_result_that_the_first_release_stored_opens(browser: Chrome, tmp_path: Path) -> None:
    stored = ROOT / "java-core/src/test/resources/format-1/test.json"
    hlscan("report", stored, "--output", tmp_path / "old.html")
    show(browser, tmp_path / "old.html")
    rows = json.loads(stored.read_text("utf-8"))["table"]
    assert sorted(column(browser, "status")) == sorted(row["status"] for row in rows)
    assert len(boxes(browser, ".plot svg")) == 3


@pytest.mark.parametrize("kept", [0, 5])
def test_a_filtered_table_says_so(browser: Chrome, demo: Run, tmp_path: Path, kept: int) -> None:
    (tmp_path / "few.json").write_text(json.dumps(demo.result | {"table": demo.rows()[:kept]}))
    hlscan("report", tmp_path / "few.json")
    show(browser, tmp_path / "few.html")
    assert "of 3,051 features" in texts(browser, "#finding")[0]
    for warning in (texts(browser, "#notes .attention")[0], *texts(browser, "figcaption")):
        assert f"it has {kept} rows, and the whole result has 3,051" in warning


def test_fifty_thousand_features_stay_under_five_megabytes(browser: Chrome, tmp_path: Path) -> None:
    run = runs.large(tmp_path, 50_000)
    assert run.page.stat().st_size < 5_000_000
    show(browser, run.page)
    name = run.rows()[-3]["feature"]
    paste(browser, name[:12])
    assert column(browser) == [name]
