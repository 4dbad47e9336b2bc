"""Takes the cut families that were registered in this process along to the workers."""

import pickle
import sys
from collections.abc import Iterable
from concurrent.futures import Future
from dataclasses import dataclass
from importlib.machinery import PathFinder
from inspect import getclosurevars
from typing import Any

import cloudpickle  # type: ignore[import-untyped]

from fdcuts_cli.relaxation.cuts.families import FAMILIES
from fdcuts_cli.support.errors import InputError
from fdcuts_cli.workers.child import Link
from fdcuts_cli.workers.executors import LocalExecutor
from fdcuts_cli.workers.worker import Limits, Listener, Outcome, Task


@dataclass(frozen=True)
class _Parcel:
    """A task and its families, pickled with any code that a worker could not import."""

    data: bytes

    def __call__(self, link: Link) -> Any:
        with link.uncharged():
            families, task = pickle.loads(self.data)
        FAMILIES.update(families)
        return task(link)


class FamilyExecutor(LocalExecutor):
    """Workers that know the named families."""

    def __init__(self, jobs: int, names: Iterable[str]) -> None:
        super().__init__(jobs)
        self._families = {name: FAMILIES[name] for name in names}
        for family in self._families.values():
            function = getclosurevars(family.find).nonlocals["function"]
            home = sys.modules.get(getattr(function, "__module__", ""))
            if home and not PathFinder.find_spec(home.__name__.partition(".")[0]):
                cloudpickle.register_pickle_by_value(home)

    def submit(
        self, task: Task, limits: Limits, listener: Listener | None = None
    ) -> Future[Outcome]:
        try:
            parcel = _Parcel(cloudpickle.dumps((self._families, task)))
        except (pickle.PicklingError, TypeError, AttributeError) as error:
            raise InputError(
                f"the family {', '.join(self._families)} cannot be sent to a worker, as it uses "
                f"an object or a node that cannot be pickled: {error}"
            ) from error
        return super().submit(parcel, limits, listener)
