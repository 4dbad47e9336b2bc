"""Users' own cut families: what they yield, how they register, and how their files are loaded."""

import hashlib
import inspect
import linecache
import re
import sys
import traceback
from collections.abc import Callable, Hashable, Iterable, Mapping
from contextlib import redirect_stdout, suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from importlib import import_module
from importlib.util import decode_source
from math import lcm
from numbers import Real
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple, TypeVar

from fdcuts_cli.graphs.weighting import ProvedWeighting, Structure
from fdcuts_cli.relaxation.cuts.families import FAMILIES, Family, Space
from fdcuts_cli.relaxation.cuts.separators.protocol import Separator
from fdcuts_cli.relaxation.structures import structure
from fdcuts_cli.relaxation.structures.searches import Searches
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.deadline import Deadline
from fdcuts_cli.support.errors import InputError

_LARGEST_TOTAL = 10**9


@dataclass(frozen=True)
class Weighting:
    """Non-negative weights on nodes, with the claim that no stable set weighs over `capacity`."""

    weights: Mapping[Any, float | Fraction]
    capacity: float | Fraction


@dataclass(frozen=True)
class XCut:
    """The claim that Σ a_i x_i ≥ rhs, with a ≥ 0, in every colouring by 0, 1, 2, ..."""

    coefficients: Mapping[Any, float | Fraction]
    rhs: float | Fraction


Finder = Callable[[Any], Iterable[Weighting | XCut]]
OwnSeparator = Callable[[Any, dict[Any, float]], Iterable[Weighting | XCut]]
F = TypeVar("F", bound=Finder)


def cut_family(
    name: str, space: Space = "finite-domain", *, separator: OwnSeparator | None = None
) -> Callable[[F], F]:
    """Register a function as a cut family. It takes a networkx graph, and yields structures.

    A finite-domain family yields `Weighting`s or `XCut`s, and gets an x-cut and a z-cut for each.
    A family with `space="0-1"` yields `Weighting`s, and gets a row per colour for each.

    With `--separate`, what the function yields is a pool. A `separator` may add to it: it takes the
    graph and a point, by node, and yields structures that the point may violate. The point is x or
    z - x for a finite-domain family, and one colour's y / w for a 0-1 family.

    >>> @cut_family("example-edges")
    ... def edges(graph):
    ...     for u, v in graph.edges:
    ...         yield Weighting({u: 1, v: 1}, capacity=1)
    """
    if not isinstance(name, str) or not re.fullmatch(r"[A-Za-z][A-Za-z0-9_-]{0,39}", name):
        raise InputError(f"a family's name is letters, digits, - and _, not {name!r}")
    if name == "none" or (name in FAMILIES and not FAMILIES[name].plugin):
        raise InputError(f"{name} is a built-in family; choose another name")
    if not isinstance(space, str) or space not in ("0-1", "finite-domain"):
        raise InputError(f"space must be '0-1' or 'finite-domain', not {space!r}")

    if separator is not None and not callable(separator):
        raise InputError(f"a separator must be a function, not {type(separator).__name__}")

    def separator_on(searches: Searches) -> Separator:
        assert separator
        graph = searches.graph.to_networkx()

        def separate(point: Array, deadline: Deadline) -> list[Structure]:
            at = dict(zip(searches.graph.labels, point.tolist(), strict=True))
            found, _ = _run(name, space, lambda: separator(graph, at), searches, deadline)
            deadline.check()
            return found

        return separate

    def register(function: F) -> F:
        if not callable(function):
            raise InputError(f"a cut family must be a function, not {type(function).__name__}")

        def find(searches: Searches) -> list[structure.Group]:
            found = searches.get(
                f"plugin {name}",
                partial(
                    _run, name, space, lambda: function(searches.graph.to_networkx()), searches
                ),
                warm_up=lambda: import_module("networkx"),
            )
            return structure.group_by_shape(found)

        source = "".join(dict.fromkeys(_source(f) for f in (function, separator) if f))
        digest = hashlib.sha256(source.encode()).hexdigest()[:16]
        FAMILIES[name] = Family(name, space, find, digest, separator_on if separator else None)
        return function

    return register


def _source(function: Callable[..., object]) -> str:
    """Return the text of the file in which a plug-in is defined."""
    with suppress(OSError, TypeError):
        return "".join(inspect.findsource(function)[0])
    return repr(function)


def _run(
    name: str,
    space: Space,
    items: Callable[[], Iterable[object]],
    searches: Searches,
    deadline: Deadline,
) -> tuple[list[Structure], bool]:
    index = {label: v for v, label in enumerate(searches.graph.labels)}
    found = []
    try:
        with redirect_stdout(sys.stderr):
            for item in items():
                found.append(_convert(name, space, item, index))
                if deadline.expired:
                    return found, False
    except (Exception, SystemExit) as error:
        raise InputError(f"the plug-in family {name} failed: {_locate(error)}") from error
    return found, True


def _convert(name: str, space: Space, item: object, index: dict[Hashable, int]) -> Structure:
    """Check a yielded item, and scale it to whole numbers."""
    if isinstance(item, Weighting):
        given, limit = item.weights, _exact(item.capacity)
    elif isinstance(item, XCut) and space != "0-1":
        given, limit = item.coefficients, _exact(item.rhs)
    else:
        kinds = "Weighting" if space == "0-1" else "Weighting or XCut"
        raise InputError(f"it yielded a {type(item).__name__}, not a {kinds}")
    if unknown := [node for node in given if node not in index]:
        raise InputError(f"{unknown[0]!r} is not a vertex of the graph")
    weights = {index[node]: exact for node, value in given.items() if (exact := _exact(value))}
    if not weights:
        raise InputError("a cut has no positive coefficient")
    scale = lcm(limit.denominator, *(weight.denominator for weight in weights.values()))
    whole = tuple(int(weight * scale) for weight in weights.values())
    if max(sum(whole), int(limit * scale)) > _LARGEST_TOTAL:
        raise InputError("a cut's numbers pass 10^9 when made whole; use integers or Fractions")
    if isinstance(item, XCut):
        return structure.StatedCut(name, tuple(weights), whole, int(limit * scale))
    if limit < max(weights.values()):
        raise InputError(f"the capacity {limit} is below the weight of a single vertex")
    return ProvedWeighting(name, tuple(weights), whole, int(limit * scale))


def _exact(value: object) -> Fraction:
    if not isinstance(value, Real) or not 0 <= float(value) < float("inf"):
        raise InputError(f"{value!r} is not a non-negative number")
    return Fraction(str(value))


def _locate(error: BaseException) -> str:
    """Name the error, and the first line of the plug-in on its way."""
    if isinstance(error, InputError):
        return str(error)
    frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename != __file__]
    place = f" ({Path(frames[0].filename).name}, line {frames[0].lineno})" if frames else ""
    return f"{type(error).__name__}: {error}{place}"


class PluginFile(NamedTuple):
    """A plug-in's text. It travels to the workers, which need not share a file system."""

    path: str
    source: str

    @classmethod
    def read(cls, path: Path) -> "PluginFile":
        """Read a plug-in without running it."""
        try:
            return cls(str(path), decode_source(path.read_bytes()))
        except (OSError, ValueError, SyntaxError) as error:
            raise InputError(f"cannot read the plug-in {path}: {error}") from error


_loaded: dict[PluginFile, dict[str, Family]] = {}


def load_plugins(files: Iterable[PluginFile]) -> None:
    """Register the families in these files, running each file once per process."""
    owners: dict[str, str] = {}
    for file in files:
        if file not in _loaded:
            _loaded[file] = _execute(file)
        for name in _loaded[file]:
            if owners.setdefault(name, file.path) != file.path:
                raise InputError(f"{owners[name]} and {file.path} both define the family {name}")
        FAMILIES.update(_loaded[file])


def _execute(file: PluginFile) -> dict[str, Family]:
    module = ModuleType(f"fdcuts_plugin_{len(_loaded)}")
    module.__file__ = file.path
    sys.modules[module.__name__] = module
    linecache.cache[file.path] = (0, None, file.source.splitlines(keepends=True), file.path)
    before = dict(FAMILIES)
    try:
        with redirect_stdout(sys.stderr):
            exec(compile(file.source, file.path, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        raise InputError(f"the plug-in {file.path} does not load: {_locate(error)}") from error
    added = {name: family for name, family in FAMILIES.items() if before.get(name) is not family}
    if not added:
        raise InputError(f"the plug-in {file.path} has no function marked @fdcuts_cli.cut_family")
    return added
