"""Turns records into JSON and back, by their annotations alone.

A record is a frozen, keyword-only dataclass under `Record`. Its fields are written in order. Each
is a str, int, float, bool, `object` (any JSON), record, list, dict with string keys, or a union.
A field that is added after a release needs a default, which older JSON then gets.
"""

from collections.abc import Callable
from dataclasses import MISSING, dataclass, field, fields
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, NamedTuple, TypeVar, Union, get_args, get_origin, get_type_hints

Json = dict[str, Any]
T = TypeVar("T")

Omitted = Annotated[T, "omitted"]
"""Left out of the JSON while it has its default."""
Inline = Annotated[T, "inline"]
"""A record whose fields stand among those of its owner."""
Advisory = Annotated[T, "advisory"]
"""Nothing rests on it: a malformed value reads as the default, and is written back as it was."""


class Malformed(ValueError):
    """JSON that does not fit its record. The message is the path to the field."""


@dataclass(frozen=True, kw_only=True)
class Record:
    """`unknown` has the fields that this release does not know; `order`, any unusual key order."""

    unknown: Json = field(default_factory=dict, repr=False)
    order: tuple[str, ...] = field(default=(), repr=False, compare=False)


R = TypeVar("R", bound=Record)


class _Field(NamedTuple):
    name: str
    key: str
    kind: Any
    marks: tuple[str, ...]
    default: object
    read: Callable[[Any], Any]


@cache
def _fields(kind: type) -> list[_Field]:
    hints, found = get_type_hints(kind, include_extras=True), []
    for one in fields(kind)[len(fields(Record)) :]:
        hint = hints[one.name]
        hint, *marks = get_args(hint) if get_origin(hint) is Annotated else (hint,)
        default = one.default if one.default_factory is MISSING else one.default_factory()
        key = one.name.removesuffix("_")  # `from_` is written "from"
        found.append(_Field(one.name, key, hint, tuple(marks), default, _reader(hint)))
    return found


@cache
def keys_of(kind: type) -> tuple[str, ...]:
    """Return the keys that a record's JSON may have, in order."""
    return tuple(
        key for f in _fields(kind) for key in (keys_of(f.kind) if "inline" in f.marks else [f.key])
    )


def to_json(record: Record) -> Json:
    """Return a record as plain dicts and lists, with any unknown fields that it was read with."""
    data: Json = {}
    kind: type = type(record)
    for name, key, _, marks, default, _ in _fields(kind):
        value = getattr(record, name)
        if "inline" in marks:
            data.update(to_json(value))
        elif not (marks and value == default and ("omitted" in marks or key in record.unknown)):
            data[key] = value if type(value) in _SCALARS else _plain(value)
    data.update({key: value for key, value in record.unknown.items() if key not in data})
    return {key: data[key] for key in record.order if key in data} | data if record.order else data


_SCALARS = frozenset({str, int, float, bool, NoneType})


def _plain(value: object) -> object:
    if isinstance(value, Record):
        return to_json(value)
    if isinstance(value, list):
        return [item if type(item) in _SCALARS else _plain(item) for item in value]
    if isinstance(value, dict):
        return {key: v if type(v) in _SCALARS else _plain(v) for key, v in value.items()}
    return value


def from_json(kind: type[R], data: object) -> R:
    """Read a record, or raise `Malformed`."""
    if not isinstance(data, dict):
        raise Malformed
    values, unknown = {}, dict(data)
    hashable: type = kind
    for name, key, hint, marks, default, read in _fields(hashable):
        if "inline" in marks:
            values[name] = read({k: unknown.pop(k) for k in keys_of(hint) if k in data})
        elif key in data:
            try:
                values[name] = read(data[key])
                del unknown[key]
            except Malformed as error:
                if "advisory" not in marks:
                    raise Malformed(f"{key}.{error}".rstrip(".")) from None
        elif default is MISSING:
            raise Malformed(key)
    usual = [key for key in keys_of(hashable) if key in data] == list(data) and not unknown
    return kind(**values, unknown=unknown, order=() if usual else tuple(data))


def _reader(hint: Any) -> Callable[[Any], Any]:
    """Return a function that checks a JSON value against an annotation and builds its records."""
    if hint is object:
        return lambda value: value
    options = get_args(hint) if get_origin(hint) in (Union, UnionType) else (hint,)
    scalars = {*_SCALARS.intersection(options), *([int] if float in options else [])}
    nested = [_nested_reader(option) for option in options if option not in _SCALARS]

    def read(value: Any) -> Any:
        if type(value) in scalars:
            return value
        failure = Malformed()
        for attempt in nested:
            try:
                return attempt(value)
            except Malformed as error:
                failure = error
        raise failure

    return read


def _nested_reader(hint: Any) -> Callable[[Any], Any]:
    container = get_origin(hint)
    if container is None and issubclass(hint, Record):
        return lambda value: from_json(hint, value)
    if container not in (list, dict):
        raise TypeError(f"a record cannot hold {hint}")
    item = _reader(get_args(hint)[-1])

    def read(value: Any) -> Any:
        if not isinstance(value, container):
            raise Malformed
        if isinstance(value, list):
            return list(map(item, value))
        return {key: item(entry) for key, entry in value.items()}

    return read
