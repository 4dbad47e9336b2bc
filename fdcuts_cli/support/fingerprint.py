"""Describes all that numba compiles into a kernel, so that a change to any of it is noticed.

numba builds in the helpers that a kernel calls and the values of the globals that it reads, from
whichever file. So the description follows the names in the code, and leaves out files and line
numbers: an edit to something else costs no compiling.
"""

import sys
from collections.abc import Mapping
from types import CodeType, FunctionType, ModuleType
from typing import Any

import llvmlite
import numba
import numpy as np

_KNOWN_BY_VERSION = {"llvmlite", "numba", "numpy", *sys.stdlib_module_names}


def fingerprint(kernel: Any) -> str:
    """Return a text that differs whenever the machine code for the same arguments could."""
    versions = sys.version, llvmlite.__version__, numba.__version__, np.__version__
    settings = numba.config.BOUNDSCHECK, numba.config.OPT
    return repr((versions, settings, describe(kernel)))


def describe(value: Any, names: tuple[str, ...] = (), seen: list[int] | None = None) -> Any:
    """Turn a value into plain data, with all that it uses.

    `names` are the attributes that may be read from it. `seen` lists the functions, classes and
    modules on the way to it, which ends a recursion.
    """
    seen = seen or []
    if id(value) in seen:
        return seen.index(id(value))

    def parts(*values: Any, names: tuple[str, ...] = names) -> list[Any]:
        return [describe(part, names, [*seen, id(value)]) for part in values]

    if isinstance(value, ModuleType | FunctionType | type):
        home = value.__name__ if isinstance(value, ModuleType) else value.__module__
        if home.partition(".")[0] in _KNOWN_BY_VERSION:
            return home, value.__name__
        if isinstance(value, FunctionType):
            code, cells = value.__code__, [cell.cell_contents for cell in value.__closure__ or ()]
            used = _names(code)
            outer = _named(value.__globals__, used), cells, value.__defaults__, value.__kwdefaults__
            return parts(code, *outer, names=used)
        record = _named(vars(value), ("_fields", "_field_defaults", "_member_map_"))
        return home, value.__name__, parts(record, _named(vars(value), names))
    if isinstance(value, CodeType):
        arguments = value.co_argcount, value.co_kwonlyargcount, value.co_varnames, value.co_flags
        steps = value.co_code, value.co_exceptiontable
        return arguments, steps, value.co_names, value.co_freevars, parts(*value.co_consts)
    if isinstance(value, numba.types.BaseTuple):  # its name omits the order of a tuple's fields
        return repr(value), parts(getattr(value, "instance_class", None), *value.types)
    if isinstance(value, np.ndarray):
        return repr(value.dtype), value.shape, value.tobytes()
    if isinstance(value, tuple | list):
        return parts(type(value), *value)
    if isinstance(value, dict):
        return [(key, parts(part)) for key, part in value.items()]
    if hasattr(value, "__wrapped__"):  # a kernel, an inlined part or a machine instruction
        return parts(value.__wrapped__, getattr(value, "targetoptions", None))
    return repr(value)


def _names(code: CodeType) -> tuple[str, ...]:
    """List the globals and attributes that some code mentions, with its inner functions."""
    inner = (name for part in code.co_consts if isinstance(part, CodeType) for name in _names(part))
    return (*code.co_names, *inner)


def _named(space: Mapping[str, Any], names: tuple[str, ...]) -> dict[str, Any]:
    return {name: space[name] for name in names if name in space}
