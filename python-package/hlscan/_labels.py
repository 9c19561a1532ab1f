"""Names points on a plot so that no two names overlap.

Label libraries place text once, and leave overlaps where space is short. These labels are placed
again at every draw, so they also hold after the figure is resized or saved at another size, and
one that fits nowhere is hidden.
"""

from collections.abc import Sequence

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
_DISTANCES = np.array([4, 10, 17, 25, 35, 47, 62, 80, 100], dtype=float)
_ANGLES = np.linspace(0, 2 * np.pi, 24, endpoint=False)
_MARGIN = 1.5
_DOT = 2.5
_NEEDS_LEADER = 5
# What a fault costs, against a point of distance between a name and its dot.
_COVERED_DOT, _CROSSED_LEADER, _CROSSED_NAME = 25, 40, 200


class PointLabels(Artist):
    """Writes names at some of the points of an Axes; earlier names get the better places."""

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
            [], colors="0.45", linewidths=0.5, transform=IdentityTransform(), zorder=0.9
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
        boxes, leaders = np.empty((0, 4)), np.empty((0, 2, 2))
        for position, text in zip(self._positions, self._texts, strict=True):
            text.set_visible(True)
            half = np.array(text.get_window_extent(renderer).size) / scale / 2 + _MARGIN
            place = _best_place(dots[position], half, frame, dots, boxes, leaders)
            if place is None:
                text.set_visible(False)
                continue
            box, leader = place
            x, y = self._ax.transData.inverted().transform((box[:2] + half) * scale)
            text.set_position((x, y))
            boxes = np.vstack([boxes, box])
            if np.hypot(*(leader[1] - leader[0])) > _NEEDS_LEADER:
                leaders = np.vstack([leaders, leader[None]])
        self._leaders.set_segments(list(leaders * scale))


def _best_place(
    dot: Floats, half: Floats, frame: Floats, dots: Floats, boxes: Floats, leaders: Floats
) -> tuple[Floats, Floats] | None:
    """Return the cheapest box round the dot that is in the frame and on no name, and its leader."""
    directions = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
    ends = (dot + _DISTANCES[:, None, None] * directions).reshape(-1, 2)
    # A box hangs from its leader's end by the side or corner that faces the dot.
    centres = ends + np.tile(np.clip(3 * directions, -1, 1), (len(_DISTANCES), 1)) * half
    places = np.hstack([centres - half, centres + half])
    free = (places[:, :2] >= frame[:2]).all(axis=1) & (places[:, 2:] <= frame[2:]).all(axis=1)
    free &= ~_overlap(places, boxes).any(axis=1)
    if not free.any() or (dot < frame[:2]).any() or (dot > frame[2:]).any():
        return None
    places, ends = places[free], ends[free]
    lines = np.stack([np.broadcast_to(dot, ends.shape), ends], axis=1)

    reach = _DISTANCES[-1] + 2 * half + _DOT
    # Dots that share a spot count once, which bounds the work in a dense cloud.
    near = np.unique(dots[(np.abs(dots - dot) < reach).all(axis=1)].round(), axis=0)
    cost = (
        np.hypot(*(ends - dot).T)
        # A name beside its dot, or straight above it, is the easiest to pair with it.
        + np.abs(ends - dot).min(axis=1) / 2
        + _COVERED_DOT * _overlap(places, np.hstack([near - _DOT, near + _DOT])).sum(axis=1)
        + _CROSSED_LEADER * _cross(lines, leaders).sum(axis=1)
        + _CROSSED_NAME * (_pierce(lines, boxes).sum(axis=1) + _pierce(leaders, places).sum(axis=0))
    )
    best = int(np.argmin(cost))
    return places[best], lines[best]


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
