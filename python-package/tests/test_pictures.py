"""Plots show the result's own numbers, legibly; the report is the core's page."""

import sys
from itertools import combinations
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from matplotlib.axes import Axes
from matplotlib.text import Annotation

from hlscan import hl_example, hl_global_test, hl_plot, hl_report, hl_test
from tests.support import table

KINDS = ["volcano", "forest", "pvalues"]


@pytest.fixture(scope="module")
def golub() -> pd.DataFrame:
    return hl_test(hl_example(), group="group", reference="ALL")


@pytest.fixture(scope="module")
def three_groups() -> pd.DataFrame:
    """Return a result whose strongest features have long names and all lie on one spot."""
    values = np.random.default_rng(6).normal(size=(45, 30))
    values[:15, :12] = 10 + np.arange(15)[:, None]
    values[15:, :12] = values[15:, :1]
    names = [rf"$\frac a long name {i}$" for i in range(30)]
    return hl_test(pd.DataFrame(values, columns=names), group=np.repeat(["$a", "b$", "c"], 15))


def assert_legible(ax: Axes, at_least: int) -> None:
    ax.figure.canvas.draw()
    boxes = [text.get_window_extent() for text in ax.texts if not isinstance(text, Annotation)]
    assert len(boxes) >= at_least
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    assert all(ax.bbox.contains(*corner) for box in boxes for corner in box.corners())


def test_a_volcano_has_a_point_for_each_feature(golub: pd.DataFrame) -> None:
    ax = hl_plot(golub)
    points = np.asarray(ax.collections[0].get_offsets())
    np.testing.assert_allclose(np.sort(points[:, 0]), np.sort(golub["estimate"]))
    np.testing.assert_allclose(
        np.sort(points[:, 1]), np.sort(-np.log10(golub["p_value"])), atol=1e-9
    )
    assert "shift" in ax.get_xlabel()
    assert "p-value" in ax.get_ylabel()


def test_names_do_not_overlap_at_any_size(golub: pd.DataFrame) -> None:
    ax = hl_plot(golub)
    assert_legible(ax, at_least=10)
    for size, at_least in (((4, 3.4), 3), ((3, 2.6), 1)):
        _, own = plt.subplots(figsize=size, dpi=200)
        assert_legible(hl_plot(golub, ax=own), at_least)


def test_names_on_one_spot_do_not_overlap(three_groups: pd.DataFrame) -> None:
    assert_legible(hl_plot(three_groups)[0], at_least=3)


def test_a_forest_has_each_named_features_interval(golub: pd.DataFrame) -> None:
    ax = hl_plot(golub, "forest")
    rows = golub.set_index("feature").loc[[label.get_text() for label in ax.get_yticklabels()]]
    lines = np.array(ax.collections[0].get_segments())
    assert lines[:, :, 0].tolist() == rows[["conf_low", "conf_high"]].to_numpy().tolist()
    assert lines[:, 0, 1].tolist() == ax.get_yticks().tolist()
    assert abs(rows["statistic"].iloc[0]) == golub["statistic"].abs().max()


def test_a_histogram_counts_every_p_value(golub: pd.DataFrame) -> None:
    heights = [bar.get_height() for bar in hl_plot(golub, "pvalues").patches]
    assert (heights[0], sum(heights)) == ((golub["p_value"] <= 0.05).sum(), len(golub))


@pytest.mark.parametrize("kind", KINDS)
def test_each_comparison_has_a_panel(kind: Any, three_groups: pd.DataFrame) -> None:
    axes = hl_plot(three_groups, kind)
    assert [ax.get_title(loc="left") for ax in axes] == three_groups["comparison"].unique().tolist()
    axes[0].figure.savefig("figure.svg")  # Dollar signs that were read as formulas would fail here.


@pytest.mark.parametrize("kind", KINDS)
def test_odd_results_can_be_drawn(kind: Any, golub: pd.DataFrame) -> None:
    infinite = hl_test({"a": [1, 2, 3], "b": [np.inf, np.inf, 1]}, alternative="greater")
    for result in (golub[:0], infinite):
        ax = hl_plot(result, kind)
        ax.figure.canvas.draw()
        assert np.isfinite([*ax.get_xlim(), *ax.get_ylim()]).all()


def test_a_filtered_result_says_so_also_on_given_axes(golub: pd.DataFrame) -> None:
    some = golub.nsmallest(100, "p_value").set_index("feature")
    assert "3,051" in hl_plot(some).figure.get_supxlabel()
    _, ax = plt.subplots()
    assert hl_plot(some, ax=ax) is ax
    assert any("3,051" in text.get_text() for text in ax.texts)


def test_bad_calls_say_what_to_pass(
    golub: pd.DataFrame, three_groups: pd.DataFrame, monkeypatch: pytest.MonkeyPatch
) -> None:
    with pytest.raises(ValueError, match="volcano"):
        hl_plot(golub, "bars")  # type: ignore[arg-type]
    with pytest.raises(ValueError, match="3 comparisons"):
        hl_plot(three_groups, ax=plt.subplots()[1])
    with pytest.raises(ValueError, match="attrs"):
        hl_plot(table())
    with pytest.raises(ValueError, match="p_value"):
        hl_plot(golub.drop(columns="p_value"))
    with pytest.raises(TypeError, match="hl_test"):
        hl_report(hl_global_test(table()), "page.html")  # type: ignore[arg-type]
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(ModuleNotFoundError, match=r"hlscan\[plot\]"):
        hl_plot(golub)


def test_the_report_is_written_where_python_stands(golub: pd.DataFrame) -> None:
    path = hl_report(golub.assign(mine="extra"), "golub.html")
    assert path == Path.cwd() / "golub.html"
    assert "M27891_at" in path.read_text(encoding="utf-8")
    with pytest.raises(ValueError, match="absent"):
        hl_report(golub, Path("absent", "golub.html"))
