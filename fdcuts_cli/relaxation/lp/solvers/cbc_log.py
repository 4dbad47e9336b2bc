"""Reads the log of CBC's branch and bound.

Its closing "Lower bound" is rounded to three decimals, perhaps upwards, so it is not used. Newer
builds break off an LP at the time limit and log its objective as the bound, so no bound counts that
is logged after the limit. Version 2.10.3 finishes every LP after its first, so its late bounds
count if the first ended in time. That version also takes its preprocessing off its limit twice.
"""

import math
import re
import time

from fdcuts_cli.relaxation.lp.solvers.progress import TOLERANCE, Progress

OLD_VERSION = "2.10.3"
_NUMBER = r"(-?\d[\d.]*(?:e[-+]?\d+)?)"


class Log:
    """Passes the bounds and node counts in CBC's lines on to `progress`."""

    def __init__(self, progress: Progress) -> None:
        self.progress = progress
        self.incumbent = math.inf
        self.last = ""
        self.stops_at = math.inf
        self.preprocessing = 0.0
        self._old = self._in_tree = self._interrupting = False
        self._first_lp_ended = math.inf

    def interrupt(self) -> bool:
        """Return whether to send Ctrl-C now, which CBC heeds at once only in its tree.

        Its LP solver might catch the signal instead, so no bound counts until CBC answers.
        """
        self._interrupting = self._in_tree
        return self._in_tree

    def hear(self, line: str) -> None:
        """Read one line of CBC's log."""
        self.last = line or self.last
        if re.match(r"Coin0008I|Problem \S+ has \d+ rows", line):
            self.progress.begin()
        elif line.startswith(f"Version: {OLD_VERSION}"):
            self._old = True
        elif "Exiting on user event" in line:
            self._interrupting = False
        elif line.startswith("Cgl0004I") and not self.preprocessing:
            self.preprocessing = self.progress.times()[1]
        elif match := re.search(rf"Integer solution of {_NUMBER}", line):
            self.incumbent = min(self.incumbent, float(match[1]))
        elif match := re.match(rf"Continuous objective value is {_NUMBER}", line):
            self._bound(match[1], 0)
            self._first_lp_ended = time.perf_counter()
        elif match := re.search(rf"At root node, .* objective from \S+ to {_NUMBER}", line):
            self._bound(match[1], None, root=True)
        elif match := re.search(
            rf"After (\d+) nodes, \d+ on tree, {_NUMBER} best solution, best possible {_NUMBER}",
            line,
        ):
            self.incumbent, self._in_tree = min(self.incumbent, float(match[2])), True
            self._bound(match[3], int(match[1]), root=match[1] == "0")
        elif match := re.search(
            rf"Partial search - best objective {_NUMBER} \(best possible {_NUMBER}\).* (\d+) nodes",
            line,
        ):
            self.incumbent = min(self.incumbent, float(match[1]))
            self._bound(match[2], int(match[3]))
        elif match := re.match(r"Enumerated nodes: +(\d+)", line):
            self.progress.see(None, int(match[1]))

    def _bound(self, text: str, nodes: int | None, root: bool = False) -> None:
        """Pass on the dual bound that a line of the log gives, where it can be trusted.

        With no open node CBC prints its incumbent as the bound, even when it was stopped.
        """
        in_time = time.perf_counter() < self.stops_at
        finishes_lps = self._old and self._first_lp_ended < self.stops_at
        sound = in_time or (finishes_lps and not self._interrupting)
        proved = sound and float(text) < self.incumbent - TOLERANCE
        self.progress.see(float(text) if proved else None, nodes, root and proved and in_time)
