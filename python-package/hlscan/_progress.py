"""A progress bar for long work, shown only where someone is watching."""

import sys
import time
from importlib.util import find_spec
from typing import Any

QUIET_SECONDS = 1.0

_FORMAT = "{desc} {percentage:3.0f}%|{bar}| {elapsed}, {remaining} left"


class Progress:
    """Appears after a second of work on a terminal or in a notebook, and leaves no trace."""

    def __init__(self) -> None:
        self._due = time.monotonic() + QUIET_SECONDS
        self._stage: str | None = None
        self._bar: Any = None

    def show(self, stage: str | None, fraction: float | None) -> None:
        """Move the bar. Each stage starts from 0, and either is None while it is unknown."""
        if time.monotonic() < self._due or not (_in_notebook() or _on_terminal()):
            return
        if self._bar is None or stage != self._stage:
            self.close()
            self._stage, self._bar = stage, _open_bar(stage or "Working", fraction or 0.0)
        self._bar.update(0 if fraction is None else fraction - self._bar.n)

    def close(self) -> None:
        """Remove the bar."""
        if self._bar is not None:
            self._bar.close()


def _open_bar(stage: str, fraction: float) -> Any:
    if _in_notebook() and find_spec("ipywidgets"):
        from tqdm.notebook import tqdm as bar
    else:
        from tqdm.std import tqdm as bar  # type: ignore[assignment]
    return bar(desc=stage, total=1.0, initial=fraction, leave=False, miniters=0, bar_format=_FORMAT)


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


def _on_terminal() -> bool:
    return sys.stderr is not None and sys.stderr.isatty()
