"""The shared cases of label placement, which the report's script and R must pass too.

Their places are also judged here by the rules, with other geometry than the product's.
"""

import json
from itertools import combinations, permutations
from typing import Any

import numpy as np
import pytest
from matplotlib.path import Path
from matplotlib.transforms import Bbox

from hlscan._placement import place_labels
from tests.support import FIXTURES

CASES = json.loads((FIXTURES / "labels.json").read_text(encoding="utf-8"))
each_case = pytest.mark.parametrize("case", CASES, ids=lambda case: case["about"])


def placed(case: dict[str, Any]) -> list[Any]:
    return place_labels(
        np.array(case["frame"], dtype=float),
        np.reshape(case["dots"], (-1, 2)),
        np.reshape(case["names"], (-1, 4)),
        np.reshape(case["guides"], (-1, 4)),
    )


@each_case
def test_names_go_where_the_shared_case_says(case: dict[str, Any]) -> None:
    boxes = [place and place.box.tolist() for place in placed(case)]
    assert boxes == [box and pytest.approx(box, abs=0.01) for box in case["boxes"]]


@each_case
def test_no_name_can_be_taken_for_another_dot(case: dict[str, Any]) -> None:
    dots = np.array(case["dots"])
    places = [(n[:2], p) for n, p in zip(case["names"], placed(case), strict=True) if p]
    assert len(places) >= case["at_least"]
    for dot, (box, leader) in places:
        assert leader[:2].tolist() == dot
        assert np.clip(leader[2:], box[:2], box[2:]) == pytest.approx(leader[2:])
        assert all(Bbox.from_extents(*case["frame"]).contains(*at) for at in (box[:2], box[2:]))
        # A dot is nearer to the name than the end of the shortest leader only if it is its own.
        beside = np.hypot(*(dots - np.clip(dots, box[:2], box[2:])).T) <= 7
        assert (np.abs(dots[beside] - dot) <= 2.5).all()

    inner = [Bbox.from_extents(*place.box).padded(-1e-6) for _, place in places]
    # Leaders from one spot touch there, so their first steps are left out.
    lines = [Path([0.99 * p.leader[:2] + 0.01 * p.leader[2:], p.leader[2:]]) for _, p in places]
    for a, b in combinations(range(len(places)), 2):
        assert not inner[a].overlaps(inner[b])
        assert not lines[a].intersects_path(lines[b], filled=False)
    for a, b in permutations(range(len(places)), 2):
        assert not lines[a].intersects_bbox(inner[b], filled=False)
