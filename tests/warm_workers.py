"""Worker processes that outlive a command, so that the next test need not start its own.

Starting one and loading its solver takes about a second, which is most of a small command's time.
"""

import os
import sys
import threading
from functools import partial

from fdcuts_cli.workers.worker import Outcome, Worker

NEED_A_NEW_PROCESS = ("--plugin", "--memory-limit")
"""A plug-in stays loaded, and what an earlier task left in memory would count against a limit."""

NOT_FOR_WORKERS = ("FDCUTS_", "PYTEST_", "OPENBLAS_", "no_proxy")


def inherited():
    """What a new worker would take from this process."""
    variables = {k: v for k, v in os.environ.items() if not k.startswith(NOT_FOR_WORKERS)}
    return variables, list(sys.path)


def in_folder(folder, task, link):
    os.chdir(folder)
    return task(link)


class Stock:
    """The idle workers."""

    def __init__(self):
        self.idle, self.lock, self._inherited = [], threading.Lock(), inherited()

    def suits(self, arguments):
        special = any(argument.startswith(NEED_A_NEW_PROCESS) for argument in arguments)
        return not special and inherited() == self._inherited

    def close(self):
        for worker in self.idle:
            worker.close()


class Borrower:
    """Stands in for a pool's `Worker`. It borrows one for each task, and kills only a busy one."""

    def __init__(self, stock, fork=False):
        self._stock, self._busy, self._closed = stock, None, False

    def run(self, task, limits, listener=None):
        idle = self._stock.idle
        with self._stock.lock:
            if self._closed:
                return Outcome("error", message="interrupted")
            worker = self._busy = idle.pop() if idle else Worker()
        outcome = worker.run(partial(in_folder, os.getcwd(), task), limits, listener)
        with self._stock.lock:
            if not self._closed:
                self._busy = None
                idle.append(worker)
        return outcome

    def close(self):
        with self._stock.lock:
            self._closed = True
        if self._busy:
            self._busy.close()
