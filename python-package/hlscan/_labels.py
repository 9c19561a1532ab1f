"""Writes names at points of a matplotlib plot.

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

from hlscan._placement import Floats, place_labels

# Round the text of a name, in pixels of 1/96 inch.
_MARGIN = 2


class PointLabels(Artist):
    """Writes names at some of the points of an Axes."""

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
            [], colors="0.2", linewidths=0.5, transform=IdentityTransform(), zorder=1.5
        )
        ax.add_collection(self._leaders, autolim=False)
        # Drawn before the texts and leaders, so that it can move them first.
        self.set_zorder(0)
        for artist in (self, self._leaders, *self._texts):
            artist.set_in_layout(False)
        ax.add_artist(self)

    def draw(self, renderer: RendererBase) -> None:
        """Move each name to its best free place."""
        scale = self._ax.figure.dpi / 96
        frame = np.array(self._ax.get_window_extent().extents) / scale
        dots = self._ax.transData.transform(self._points) / scale
        lines = [line.get_window_extent(renderer).extents for line in self._ax.lines]
        guides = np.reshape(lines, (-1, 4)) / scale
        names = []
        for dot, text in zip(dots[self._positions], self._texts, strict=True):
            text.set_visible(True)
            size = np.array(text.get_window_extent(renderer).size) / scale + 2 * _MARGIN
            names.append([*dot, *size])
        # Dots that share a spot count once, which bounds the work in a dense cloud.
        spots = np.unique(dots.round(), axis=0)
        places = place_labels(frame, spots, np.reshape(names, (-1, 4)), guides)

        leaders = []
        for text, place in zip(self._texts, places, strict=True):
            text.set_visible(False)
            # After a zoom, a name's dot may lie outside.
            if place and self._ax.bbox.padded(1).contains(*place.leader[:2] * scale):
                text.set_visible(True)
                centre = place.box.reshape(2, 2).mean(axis=0)
                x, y = self._ax.transData.inverted().transform(centre * scale)
                text.set_position((x, y))
                leaders.append(place.leader.reshape(2, 2) * scale)
        self._leaders.set_segments(leaders)
