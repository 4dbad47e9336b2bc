"""The parts that several kinds of run have in common."""

from dataclasses import dataclass
from typing import TypeVar

from fdcuts_cli.records.certificate import GraphIdentity, Input
from fdcuts_cli.records.codec import Advisory, Omitted, Record

T = TypeVar("T")
Environment = dict[str, object]
"""Versions and hardware by name. Which packages and solvers it lists depends on the machine."""


@dataclass(frozen=True, kw_only=True)
class Header(Record):
    """Starts every run on a graph. An unreadable graph has no size, and early runs no `input`."""

    instance: str
    n: int | None
    m: int | None
    checksum: str | None
    best_known: int | None
    input: Omitted[Advisory[Input | None]] = None

    @property
    def identity(self) -> GraphIdentity:
        """The graph, as a certificate names it."""
        return GraphIdentity(n=known(self.n), m=known(self.m), checksum=known(self.checksum))

    @property
    def stated_input(self) -> Input | None:
        """How the graph was read, if a certificate has something to say of that."""
        read = self.input or Input()
        return read if read.format or read.min_weight is not None else None


@dataclass(frozen=True, kw_only=True)
class BoundSeconds(Record):
    """The time so far, and when each bound was reached."""

    setup: Omitted[float | None] = None
    search: float
    to_certified: Omitted[float | None] = None
    to_lower: Omitted[float | None] = None
    to_upper: Omitted[float | None] = None


def known(value: T | None) -> T:
    """Return a value that must not be None, such as a field that only a failed run lacks."""
    if value is None:
        raise AssertionError("a run with a result lacks one of its fields")
    return value
