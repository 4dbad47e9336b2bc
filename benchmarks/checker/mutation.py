"""Tests the checker's tests: `make mutation`. The method is in docs/development/testing.md.

The settings are under [tool.mutation] in pyproject.toml. Mutants exist only in the memory of a
forked process, so no file is ever changed.
"""

import argparse
import gc
import json
import mmap
import os
import signal
import sys
import time
import tomllib
import warnings
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from importlib import import_module
from itertools import dropwhile
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

import numpy as np
import pytest

from benchmarks.checker.mutants import Change, Mutant, mutants_of, names_in

ROOT = Path(__file__).resolve().parents[2]

PLAIN_INSTRUCTIONS: dict[str, Callable[[Any], Any]] = {
    "bit": lambda v: np.uint64(1 << (int(v) & 63)),
    "leading_zeros": lambda word: 64 - int(word).bit_length(),
    "lowest_bit": lambda word: ((int(word) | 2**64) & -(int(word) | 2**64)).bit_length() - 1,
    "popcount": lambda word: int(word).bit_count(),
}
"""The kernels' machine instructions, which numba cannot run as Python."""

MARKS = {"failed": ".", "looped": "t", "survived": "S"}
"""What is shown as each mutant ends."""


class Checker:
    """The modules under test, with their kernels as plain Python."""

    def __init__(self, paths: Sequence[Path]) -> None:
        os.environ["NUMBA_DISABLE_JIT"] = "1"  # this also keeps numba away from its cache
        for path in paths:
            name = ".".join(path.relative_to(ROOT).with_suffix("").parts)
            import_module(name.removesuffix(".__init__"))
        for module in _own_modules().values():
            for name, plain in PLAIN_INSTRUCTIONS.items():
                if type(vars(module).get(name)).__module__.startswith("numba"):
                    setattr(module, name, plain)
        # Python lists a module after those that it imports.
        self.modules = {path: module for path, module in _own_modules().items() if path in paths}
        self.codes = {path: compile(path.read_bytes(), path, "exec") for path in paths}

    def reload(self, changed: dict[Path, CodeType], users: Sequence[ModuleType]) -> None:
        """Run the modules again, and renew the names that `users` have imported from them.

        Those before the first changed one cannot have imported it, and are left alone.
        """
        for path in dropwhile(lambda path: changed and path not in changed, self.modules):
            module = self.modules[path]
            before = dict(vars(module))
            exec(changed.get(path, self.codes[path]), vars(module))
            for names in map(vars, users):
                for name in before.keys() & names.keys():
                    if names[name] is before[name]:
                        names[name] = vars(module)[name]


def _own_modules() -> dict[Path, ModuleType]:
    files = ((vars(module).get("__file__"), module) for module in list(sys.modules.values()))
    inside = tuple(str(ROOT / folder) for folder in ("fdcuts_cli", "tests"))
    return {Path(file): module for file, module in files if file and file.startswith(inside)}


class Trial:
    """A pytest plug-in that collects the tests once, and runs them in a fork for each mutant."""

    def __init__(self, checker: Checker, paths: Sequence[Path], functions: Sequence[str]) -> None:
        self.checker, self.paths, self.functions = checker, paths, functions
        self.tests: list[pytest.Item] = []
        self.users: list[ModuleType] = []
        self.allowed: list[float] = []
        self.running = memoryview(mmap.mmap(-1, 4)).cast("i")  # shared with the forks
        self.forked = False
        self.endings: Counter[str] = Counter()
        self.tried: set[Change] = set()
        self.survivors: list[Mutant] = []

    def pytest_runtest_makereport(self, call: pytest.CallInfo[None]) -> None:
        if self.forked and call.excinfo:
            os._exit(1)

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        self.tests = session.items
        for test in self.tests:
            start = time.process_time()
            test.ihook.pytest_runtest_protocol(item=test, nextitem=None)
            self.allowed.append(0.25 + 10 * (time.process_time() - start))
        if session.testsfailed or not self.tests:
            return True
        self.users = list(_own_modules().values())
        gc.freeze()  # or else a collection in a fork would copy all the memory
        quickest = sorted(range(len(self.tests)), key=self.allowed.__getitem__)
        if self.ending({}, quickest) != "survived":
            pytest.exit(f"{self.tests[self.running[0]].nodeid} stops the unchanged checker", 1)

        orders: dict[str, list[int]] = defaultdict(quickest.copy)
        for path in self.paths:
            print(f"\n{path.relative_to(ROOT)} ", end="", file=sys.stderr, flush=True)
            for mutant in mutants_of(path, self.functions):
                order = orders[mutant.change.function]
                ending = self.ending({path: mutant.code}, order)
                self.endings[ending] += 1
                self.tried.add(mutant.change)
                print(MARKS[ending], end="", file=sys.stderr, flush=True)
                if ending == "survived":
                    self.survivors.append(mutant)
                else:  # the test that killed this mutant is likely to kill the next
                    order.insert(0, order.pop(order.index(self.running[0])))
        return True

    def ending(self, changed: dict[Path, CodeType], order: Sequence[int]) -> str:
        """Run the tests in a fork, as far as the first that fails or runs out of processor time."""
        if child := os.fork():
            status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
            if status not in (0, 1, -signal.SIGPROF):
                pytest.exit(f"a fork ended with the status {status}, which is no verdict", 1)
            return {0: "survived", 1: "failed"}.get(status, "looped")
        try:
            self.forked = True
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            signal.setitimer(signal.ITIMER_PROF, 5)
            self.checker.reload(changed, self.users)
            for number in order:
                self.running[0], test = number, self.tests[number]
                signal.setitimer(signal.ITIMER_PROF, self.allowed[number])
                test.ihook.pytest_runtest_protocol(item=test, nextitem=None)
            os._exit(0)
        finally:
            os._exit(1)


def listed_equivalents(path: Path) -> Counter[Change]:
    """Read the mutants that no test can kill. An entry excuses one survivor, and needs a reason."""
    listed: Counter[Change] = Counter()
    files = (tomllib.loads(file.read_text(encoding="utf-8")) for file in path.glob("*.toml"))
    for entry in (entry for file in files for entry in file.get("equivalent", [])):
        if not entry.get("reason"):
            sys.exit(f"{path}: no reason is given for {entry}")
        listed.update(Change(entry["function"], entry["line"], text) for text in entry["mutated"])
    return listed


def _show(title: str, changes: Counter[Change]) -> None:
    for change in changes.elements():
        function, line, mutated = (json.dumps(text, ensure_ascii=False) for text in change)
        print(f"\n# {title}\nfunction = {function}\nline = {line}\nmutated = [{mutated}]")


def main() -> int:
    """Return 0 if the survivors are exactly the mutants listed as equivalent."""
    parser = argparse.ArgumentParser(description="Run the checker's tests on each of its mutants.")
    parser.add_argument("functions", nargs="*", help="mutate only these functions or classes")
    parser.add_argument("--files", nargs="+", type=Path, help="mutate only these files")
    parser.add_argument("--tests", nargs="+", help="run only these test files")
    parser.add_argument("--count", action="store_true", help="count the mutants, and run none")
    asked = parser.parse_args()
    functions = asked.functions
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    settings = project["tool"]["mutation"]
    if missing := [pattern for pattern in settings["files"] if not any(ROOT.glob(pattern))]:
        sys.exit(f"no file matches {', '.join(missing)}: see [tool.mutation] in pyproject.toml")
    listed = listed_equivalents(ROOT / settings["equivalents"])
    listed = Counter(c for c in listed.elements() if not functions or c.function in functions)

    sys.path.insert(0, str(ROOT))
    warnings.simplefilter("ignore", SyntaxWarning)
    paths = sorted({path for pattern in settings["files"] for path in ROOT.glob(pattern)})
    chosen = [path.resolve() for path in asked.files or paths]
    if unknown := [str(path) for path in chosen if path not in paths]:
        sys.exit(f"not a file of the checker: {', '.join(unknown)}")
    if unknown := sorted(set(functions).difference(*map(names_in, chosen))):
        sys.exit(
            f"no function or class is named {', '.join(unknown)}: for a method, give its class"
        )
    chosen = [path for path in chosen if not functions or names_in(path) & set(functions)]
    if asked.count:
        print(sum(1 for path in chosen for _ in mutants_of(path, functions)), "mutants")
        return 0

    trial = Trial(Checker(paths), chosen, functions)
    tests = asked.tests or [str(ROOT / settings["tests"])]
    flags = ["-qq", "--noconftest", "--capture=no", "--assert=plain", "-p", "no:cacheprovider"]
    if status := pytest.main([*tests, *flags], plugins=[trial]):
        return status
    if not trial.endings:
        sys.exit("there is nothing to mutate")

    if asked.files:  # the list does not say which file an entry is for
        listed = Counter(change for change in listed.elements() if change in trial.tried)
    survivors = Counter(mutant.change for mutant in trial.survivors)
    _show("Survived: add a test, or list it as equivalent", survivors - listed)
    _show("Listed as equivalent, but killed or gone: take it off the list", listed - survivors)
    print(
        f"\n{trial.endings.total()} mutants: {trial.endings['failed']} failed a test, "
        f"{trial.endings['looped']} ran out of time, {(survivors & listed).total()} are "
        f"equivalent, {(survivors - listed).total()} survived"
    )
    return int(survivors != listed)


if __name__ == "__main__":
    sys.exit(main())
