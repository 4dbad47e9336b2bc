"""Progress on stderr: a live line on a terminal, and plain lines otherwise."""

import sys
import time
from typing import Any, Self

import click

from fdcuts_cli.report.table import plain

_MANY_ROWS = 500
_QUIET_SECONDS = 5.0
"""With many rows, plain lines come no more often than this."""
_LONGEST_PAUSE = 600.0


def notify(message: str) -> None:
    """Print a notice or a warning."""
    click.echo("\n".join(map(plain, message.split("\n"))), file=sys.stderr)


class Progress:
    """Counts `total` rows as they finish. Off a terminal, `each_row` prints a line for each."""

    def __init__(self, total: int, each_row: bool = True) -> None:
        self.each_row = each_row
        self.total, self.done, self.reused = total, 0, 0
        self._bar: Any = None
        self._last_line = time.monotonic()
        self._last_text = ""
        self._next_news, self._pause = self._last_line, _QUIET_SECONDS

    def __enter__(self) -> Self:
        if sys.stderr.isatty():
            from rich import console, progress

            self._bar = progress.Progress(
                progress.SpinnerColumn(),
                progress.MofNCompleteColumn(),
                progress.BarColumn(20),
                progress.TimeElapsedColumn(),
                progress.TextColumn("{task.description}", markup=False),
                console=console.Console(stderr=True),
                transient=True,
                refresh_per_second=4,
                redirect_stdout=False,
            )
            self._task = self._bar.add_task("", total=self.total)
            self._bar.start()
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar:
            self._bar.stop()
        if self.reused:
            notify(f"reused {self.reused} stored row{'s' * (self.reused > 1)} of {self.total}")

    def status(self, text: str) -> None:
        """Show news from a row that is still running.

        Off a terminal each line is followed by a pause, twice as long as the one before.
        """
        if self._bar:
            self._bar.update(self._task, description="".join(filter(str.isprintable, text)))
        elif text != self._last_text and (now := time.monotonic()) >= self._next_news:
            self._last_text, self._next_news = text, now + self._pause
            self._pause = min(2 * self._pause, _LONGEST_PAUSE)
            self._line(text)

    def now_and_then(self, text: str) -> None:
        """Show news that comes often. Off a terminal, most of it is passed over."""
        if self._bar or time.monotonic() - self._last_line >= _QUIET_SECONDS:
            self.status(text)

    def _line(self, text: str) -> None:
        if self.total <= _MANY_ROWS or time.monotonic() - self._last_line >= _QUIET_SECONDS:
            self._last_line = time.monotonic()
            notify(text)

    def row(self, text: str, reused: bool = False) -> None:
        """Count a finished row."""
        self.done += 1
        self.reused += reused
        if self._bar:
            self._bar.advance(self._task)
            self.status(text)
        elif self.each_row and self.total > 1 and not reused:
            self._line(f"[{self.done}/{self.total}] {text}")
