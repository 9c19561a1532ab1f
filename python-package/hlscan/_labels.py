"""Names points on a plot so that no two names overlap.

Label libraries place text once, and leave overlaps where space is short. These labels are placed
again at every draw, so they also hold after the figure is resized or saved at another size, and
one that fits nowhere is hidden.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.collections import LineCollection
from matplotlib.text import Text
from matplotlib.transforms import IdentityTransform
from numpy.typing import NDArray

Floats = NDArray[np.float64]

# Lengths are in points. A box is (left, bottom, right, top), and a line is its two ends.
_DISTANCES = np.array([7, 12, 18, 26, 35, 47, 62, 80], dtype=float)
_ANGLES = np.linspace(0, 2 * np.pi, 24, endpoint=False)
_MARGIN = 1.5
_DOT = 3.5
# What a fault costs, against a point of distance between a name and its dot.
_COVERED_DOT, _COVERED_GUIDE, _CROSSED_LEADER, _CROSSED_NAME, _HIDDEN = 30, 30, 60, 400, 350
_ORDERS_TO_TRY = 12


class _Places(NamedTuple):
    """Where one name could go, and what each place costs whatever the other names do."""

    boxes: Floats
    leaders: Floats
    costs: Floats


class PointLabels(Artist):
    """Writes names at some of the points of an Axes; the later names are hidden first."""

    def __init__(self, ax: Axes, points: Floats, named: Sequence[tuple[int, str]]) -> None:
        super().__init__()
        self._ax = ax
        self._points = points
        self._positions = [position for position, _ in named]
        self._texts: list[Text] = [
            ax.text(0, 0, name, size=8, ha="center", va="center", parse_math=False, zorder=5)
            for _, name in named
        ]
        self._leaders = LineCollection(
            [], colors="0.3", linewidths=0.5, transform=IdentityTransform(), zorder=0.9
        )
        ax.add_collection(self._leaders, autolim=False)
        # Drawn before the texts and leaders, so that it can move them first.
        self.set_zorder(0)
        for artist in (self, self._leaders, *self._texts):
            artist.set_in_layout(False)
        ax.add_artist(self)

    def draw(self, renderer: RendererBase) -> None:
        """Move each name to its best free place."""
        scale = self._ax.figure.dpi / 72
        frame = np.array(self._ax.get_window_extent().extents) / scale
        dots = self._ax.transData.transform(self._points) / scale
        lines = [line.get_window_extent(renderer).extents for line in self._ax.lines]
        guides = np.reshape(lines, (-1, 4)) / scale
        named = dots[self._positions]
        choices = []
        for dot, text in zip(named, self._texts, strict=True):
            text.set_visible(True)
            half = np.array(text.get_window_extent(renderer).size) / scale / 2 + _MARGIN
            choices.append(_priced(*_around(dot, half, frame), dot, dots, named, guides))

        # Taking the best free place in turn can box a later name in, so several orders are tried.
        shuffle = np.random.default_rng(0).permutation
        orders = [shuffle(len(choices)).tolist() for _ in range(_ORDERS_TO_TRY)]
        _, chosen = min((_arrange(choices, order) for order in orders), key=lambda each: each[0])
        for name, text in enumerate(self._texts):
            text.set_visible(name in chosen)
            if name in chosen:
                centre = choices[name].boxes[chosen[name]].reshape(2, 2).mean(axis=0)
                x, y = self._ax.transData.inverted().transform(centre * scale)
                text.set_position((x, y))
        self._leaders.set_segments([choices[n].leaders[at] * scale for n, at in chosen.items()])


def _around(dot: Floats, half: Floats, frame: Floats) -> tuple[Floats, Floats]:
    """Return the boxes round a dot that lie in the frame, and their leaders."""
    directions = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
    ends = (dot + _DISTANCES[:, None, None] * directions).reshape(-1, 2)
    # A box hangs from its leader's end by the side or corner that faces the dot.
    centres = ends + np.tile(np.clip(3 * directions, -1, 1), (len(_DISTANCES), 1)) * half
    boxes = np.hstack([centres - half, centres + half])
    inside = (boxes[:, :2] >= frame[:2]).all(axis=1) & (boxes[:, 2:] <= frame[2:]).all(axis=1)
    inside &= _overlap(_squares(dot[None]), frame[None])[0]
    return boxes[inside], np.stack([np.broadcast_to(dot, ends.shape), ends], axis=1)[inside]


def _priced(
    boxes: Floats, leaders: Floats, dot: Floats, dots: Floats, named: Floats, guides: Floats
) -> _Places:
    reach = np.abs(boxes.reshape(-1, 2) - dot).max(axis=0, initial=0) + _DOT
    # Dots that share a spot count once, which bounds the work in a dense cloud.
    near = np.unique(dots[(np.abs(dots - dot) < reach).all(axis=1)].round(), axis=0)
    rivals = named[np.abs(named - dot).max(axis=1) > _DOT]
    across, up = (leaders[:, 1] - dot).T
    costs = (
        np.hypot(across, up)
        # Names go upwards where they can, which leaves room for those of the dots below.
        - up / 4
        + _COVERED_DOT * _overlap(boxes, _squares(near)).sum(axis=1)
        + _COVERED_GUIDE * _overlap(boxes, guides).sum(axis=1)
        + _CROSSED_NAME * _overlap(boxes, _squares(rivals)).sum(axis=1)
        + 2 * _CROSSED_LEADER * _pierce(leaders, _squares(rivals)).sum(axis=1)
    )
    return _Places(boxes, leaders, costs)


def _arrange(choices: list[_Places], order: list[int]) -> tuple[float, dict[int, int]]:
    """Give each name in turn its cheapest free place. Return the total cost and the places."""
    total, chosen = 0.0, {}
    boxes, leaders = np.empty((0, 4)), np.empty((0, 2, 2))
    for name in order:
        own = choices[name]
        costs = (
            own.costs
            + np.where(_overlap(own.boxes, boxes).any(axis=1), np.inf, 0)
            + _CROSSED_LEADER * _cross(own.leaders, leaders).sum(axis=1)
            + _CROSSED_NAME * _pierce(own.leaders, boxes).sum(axis=1)
            + _CROSSED_NAME * _pierce(leaders, own.boxes).sum(axis=0)
        )
        if costs.min(initial=np.inf) >= _HIDDEN:
            # The earlier names are the greater loss.
            total += _HIDDEN * (2 - name / len(choices))
            continue
        best = chosen[name] = int(costs.argmin())
        total += costs[best]
        boxes = np.vstack([boxes, own.boxes[best]])
        leaders = np.vstack([leaders, own.leaders[best, None]])
    return total, chosen


def _squares(dots: Floats) -> Floats:
    return np.hstack([dots - _DOT, dots + _DOT])


def _overlap(boxes: Floats, others: Floats) -> NDArray[np.bool_]:
    a, b = boxes[:, None], others[None]
    return np.asarray(((a[..., :2] < b[..., 2:]) & (b[..., :2] < a[..., 2:])).all(axis=2))


def _pierce(lines: Floats, boxes: Floats) -> NDArray[np.bool_]:
    # A line through a box's text crosses one of its diagonals.
    rising, falling = boxes.reshape(-1, 2, 2), boxes[:, [0, 3, 2, 1]].reshape(-1, 2, 2)
    return _cross(lines, rising) | _cross(lines, falling)


def _cross(lines: Floats, others: Floats) -> NDArray[np.bool_]:
    return _straddle(lines[:, None], others[None]) & _straddle(others[None], lines[:, None])


def _straddle(line: Floats, other: Floats) -> NDArray[np.bool_]:
    """Say whether the other's ends lie on opposite sides of the line."""
    along = line[..., 1:, :] - line[..., :1, :]
    to_ends = other - line[..., :1, :]
    sides = along[..., 0] * to_ends[..., 1] - along[..., 1] * to_ends[..., 0]
    return np.asarray(sides[..., 0] * sides[..., 1] < 0)
