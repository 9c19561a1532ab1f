"""Places names on a plot so that none can be taken for another dot's.

The report's script and the R package follow the same steps, and ci/fixtures/labels.json holds the
cases that all three must pass. Lengths are in pixels of 1/96 inch, and the y axis points up. A
box is (left, bottom, right, top), a leader is (x0, y0, x1, y1), and a name is
(x, y, width, height).
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

_DISTANCES = [7, 12, 18, 26, 36, 48, 64, 84, 110]
# Steps outwards and upwards to the edge of a square, in the order of preference.
_OUT = [1, 1, 1, 0.5, 0, 1, 1, -0.5, -1, -1, -1, 0.5, -1, -1, 0, -0.5]
_UP = [0, 0.5, 1, 1, 1, -0.5, -1, 1, 1, 0.5, 0, -1, -0.5, -1, -1, -1]
# No other dot comes this near a name. It is more than the first distance.
_CLEARANCE = 7.5
# Half the side of the square that a dot takes up. Dots within it lie on one spot.
_DOT = 2.5
_GUIDE_COST = 20
# Later rounds keep names this far from their dots, which leaves room for more names between.
_GAPS = [0, 0, 10, 20]


class Place(NamedTuple):
    """Where a name goes, and the line from its dot. With a row for each, several such places."""

    box: Floats
    leader: Floats


def place_labels(frame: Floats, dots: Floats, names: Floats, guides: Floats) -> list[Place | None]:
    """Give each name its place, or None if it fits nowhere. The guides are boxes with no area."""
    choices = [_places_for(name, frame, dots, names[:, :2], guides) for name in names]
    order = list(range(len(names)))
    best: dict[int, Place] = {}
    for gap in _GAPS:
        chosen: dict[int, Place] = {}
        for name in order:
            boxes, leaders = choices[name]
            free = np.abs(leaders[:, 2:] - leaders[:, :2]).max(axis=1) > gap
            for other in chosen.values():
                free &= ~_clash(choices[name], other)
            if free.any():
                chosen[name] = Place(boxes[free.argmax()], leaders[free.argmax()])
        if len(chosen) > len(best):
            best = chosen
        # Names that were boxed in choose first in the next round.
        order.sort(key=chosen.__contains__)
    return [best.get(name) for name in range(len(names))]


def _places_for(name: Floats, frame: Floats, dots: Floats, named: Floats, guides: Floats) -> Place:
    """Return the places that a name could have if it were the only one, the best first."""
    dot, size = name[:2], name[2:]
    outwards = -1 if dot[0] < (frame[0] + frame[2]) / 2 else 1
    distances = np.repeat(_DISTANCES, len(_UP))
    steps = np.tile(np.column_stack([outwards * np.array(_OUT), _UP]), (len(_DISTANCES), 1))
    ends = dot + (distances / np.sqrt((steps * steps).sum(axis=1)))[:, None] * steps
    leaders = np.hstack([np.broadcast_to(dot, ends.shape), ends])
    # A box hangs from its leader's end by the side or corner that faces the dot.
    corners = ends + (steps - 1) * size / 2
    boxes = np.hstack([corners, corners + size])

    others, rivals = (each[np.abs(each - dot).max(axis=1) > _DOT] for each in (dots, named))
    margins = boxes + _CLEARANCE * np.array([-1, -1, 1, 1])
    clear = (
        (frame[:2] <= boxes[:, :2]).all(axis=1)
        & (boxes[:, 2:] <= frame[2:]).all(axis=1)
        & ~_pierce(leaders[:, None], np.hstack([rivals - _DOT, rivals + _DOT])).any(axis=1)
        & ~_overlap(margins[:, None], np.hstack([others, others])).any(axis=1)
    )
    costs = distances + _GUIDE_COST * _overlap(boxes[:, None], guides).sum(axis=1)
    best_first = np.argsort(costs[clear], kind="stable")
    return Place(boxes[clear][best_first], leaders[clear][best_first])


def _clash(a: Place, b: Place) -> Flags:
    return (
        _overlap(a.box, b.box)
        | _pierce(a.leader, b.box)
        | _pierce(b.leader, a.box)
        | (_straddle(a.leader, b.leader) & _straddle(b.leader, a.leader))
    )


def _overlap(a: Floats, b: Floats) -> Flags:
    return np.asarray(((a[..., :2] < b[..., 2:]) & (b[..., :2] < a[..., 2:])).all(axis=-1))


def _side(leader: Floats, point: Floats) -> Floats:
    """Return on which side of a leader's line a point lies, as a signed area."""
    along, to_point = leader[..., 2:] - leader[..., :2], point - leader[..., :2]
    return along[..., 0] * to_point[..., 1] - along[..., 1] * to_point[..., 0]


def _pierce(leader: Floats, box: Floats) -> Flags:
    start, end = leader[..., :2], leader[..., 2:]
    bounds = np.concatenate([np.minimum(start, end), np.maximum(start, end)], axis=-1)
    reach = (np.abs(end - start) * (box[..., 2:] - box[..., :2])[..., ::-1]).sum(axis=-1)
    centre = _side(leader, (box[..., :2] + box[..., 2:]) / 2)
    return np.asarray(_overlap(bounds, box) & (np.abs(centre) < reach / 2))


def _straddle(leader: Floats, other: Floats) -> Flags:
    return np.asarray(_side(leader, other[..., :2]) * _side(leader, other[..., 2:]) < 0)
