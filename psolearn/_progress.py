"""A progress bar that appears only once the work has proved long."""

import html
import sys
import threading
import time
from typing import Any, Self

from tqdm import tqdm

DELAY = 1.0  # seconds


class _Bar(tqdm):
    monitor_interval = 0  # no thread left behind


# tqdm's own lock would fix multiprocessing's start method for the whole program.
_Bar.set_lock(threading.RLock())


class _Cell:
    """A file that shows its last line in a notebook, where stderr would look like an error."""

    encoding = "utf-8"

    def __init__(self) -> None:
        from IPython.display import display

        self._handle = display({"text/html": ""}, raw=True, display_id=True)

    def write(self, text: str) -> None:
        if text:
            line = html.escape(text.strip())
            self._handle.update({"text/html": line and f"<pre>{line}</pre>"}, raw=True)

    def flush(self) -> None:
        pass


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


class Progress:
    """`wanted` is True (at once), False (never) or None (after DELAY)."""

    def __init__(self, total: int, wanted: bool | None) -> None:
        self._total, self._done = total, 0
        self._due = time.monotonic() + {True: 0, None: DELAY, False: float("inf")}[wanted]
        self._bar: Any = None

    def advance(self, amount: int = 1) -> None:
        self._done += amount
        if self._bar is not None:
            self._bar.update(amount)
        elif time.monotonic() >= self._due:
            self._bar = _Bar(
                total=self._total,
                initial=self._done,
                file=_Cell() if _in_notebook() else sys.stderr,
                leave=False,
                miniters=1,
                bar_format="{percentage:3.0f}% |{bar:30}| {remaining} left",
            )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        if self._bar is not None:
            self._bar.close()
