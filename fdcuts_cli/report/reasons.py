"""A problem's answer in plain words, and why no fewer colours will do, in the user's own names."""

from collections.abc import Iterable

import numpy as np

from fdcuts_cli.chromatic.problems.problem import DerivedProblem
from fdcuts_cli.records.certificate import ProblemIdentity, Proof
from fdcuts_cli.report.table import quoted, wrapped

MOST_NAMED = 50


def described(problem: DerivedProblem) -> list[str]:
    """Describe the problem, unless it was the plain chromatic number."""
    original, kind = problem.original, "edges" if problem.original.edges else "vertices"
    parts = ["the edges are coloured"] * original.edges
    parts += [f"{kind} within distance {original.distance} differ"] * (original.distance > 1)
    if count := len(original.lists):
        fixed = all(len(allowed) == 1 for allowed in original.lists.values())
        what = "a fixed colour" if fixed else "a list of colours"
        parts.append(f"{count:,} of the {kind} {'has' if count == 1 else 'have'} {what}")
    return wrapped(f"problem: {'; '.join(parts)}") if parts else []


def flags_for(stated: ProblemIdentity | None) -> str:
    """Return the flags with which a certificate says that it was made."""
    if stated is None:
        return "the plain graph: no --allowed, --edges or --distance, and --plain if it has f lines"
    flags = ["--edges"] * stated.edges + [f"--distance {stated.distance}"] * (stated.distance > 1)
    if stated.allowed:
        palette = f", with {stated.palette} colours in all" * (stated.palette is not None)
        flags.append(f"the allowed colours that it was made with{palette}")
    return " and ".join(flags)


def decision(problem: DerivedProblem, colorable: bool | None) -> list[str]:
    """Say whether the colours suffice (yes, no or undecided), if that was the question."""
    if (k := problem.colors) is None:
        return []
    if (problem.derived.place < 0).any():
        return ["No: the fixed colours clash."] if colorable is False else ["Undecided."]
    k = problem.original.colors or k
    offered = f"{k} colour{'s' * (k != 1)}"
    if problem.derived.closed:
        verb = {True: "Yes: the lists can", False: "No: the lists cannot", None: ""}[colorable]
        lead = verb or "Undecided: it is not known whether the lists can"
        return [f"{lead} be met with {offered}."]
    if colorable is None:
        return [
            f"Undecided: it is not known whether {offered} {'suffices' if k == 1 else 'suffice'}."
        ]
    return [f"Yes: {offered} will do." if colorable else f"No: {offered} will not do."]


def edge_class(problem: DerivedProblem, certified: int, upper: int) -> list[str]:
    """Say which of Vizing's two classes the graph is in, for a colouring of its edges."""
    if not problem.of_edges_alone:
        return []
    most = int(problem.asked.degrees.max(initial=0))
    if upper <= most:
        return [f"The graph is of class 1: its largest degree, {most}, is enough colours."]
    if certified > most:
        return [
            f"The graph is of class 2: it needs one colour more than its largest degree, {most}."
        ]
    return [f"Its class is open: the largest degree, {most}, may or may not be enough colours."]


def named_proof(proof: Proof, problem: DerivedProblem) -> list[str]:
    """Return lines that name the members of a small clique or weighting behind the bound."""
    found, palette = proof.weighting, problem.palette
    vertices = [v - 1 for v in found.vertices]
    things = [v for v in vertices if v not in palette]
    is_clique = found.capacity == 1 and not proof.mycielski
    if proof.version > 1 or len(things if is_clique else vertices) > MOST_NAMED:
        return []
    name, kind = _Names(problem), "edges" if problem.original.edges else "vertices"
    if (
        is_clique
        and palette
        and things
        and problem.colors is not None
        and len(vertices) > problem.colors
    ):
        return wrapped(_too_few(problem, things, [v for v in palette if v not in vertices], name))
    size, names = len(vertices), list(map(name, vertices))
    if not 2 <= size <= MOST_NAMED or (
        problem.derived.closed and size <= len(palette) and is_clique
    ):
        return []
    kind = f"{kind} and colours" if len(things) < size else kind
    if set(found.weights) != {1}:
        lead = f"These weights total {found.total}, and no colour can hold over {found.capacity}"
        names = [f"{one} ({weight})" for one, weight in zip(names, found.weights, strict=True)]
    elif found.capacity == 1:
        lead = f"These {size} {kind if things else 'colours'} must all differ"
    else:
        lead = f"No colour can hold over {found.capacity} of these {size} {kind}"
    steps = " The Mycielski steps build on them." * bool(proof.mycielski)
    return wrapped(f"{lead}: {', '.join(names)}.{steps}")


def _too_few(problem: DerivedProblem, things: list[int], left: list[int], name: "_Names") -> str:
    """Explain a clique that holds some palette colours, leaving too few for its other vertices."""
    assert problem.colors is not None
    count = max(0, problem.colors - len(problem.palette) + len(left))
    listed, first = ", ".join(map(name, things)), problem.palette.start
    if len(things) == 1:
        return f"No colour is left for {listed}."
    names = [
        quoted(problem.derived.names[v - first])
        for v in left
        if v - first < len(problem.derived.names)
    ]
    which = f" ({', '.join(names)})" if 0 < len(names) == count <= MOST_NAMED else ""
    kind = "edges" if problem.original.edges else "vertices"
    return (
        f"These {len(things)} {kind} must differ, and have only {count} "
        f"colour{'s' * (count != 1)}{which} between them: {listed}."
    )


class _Names:
    """Names the vertices of the derived graph by what they stand for in the user's problem."""

    def __init__(self, problem: DerivedProblem) -> None:
        self.problem = problem

    def __call__(self, v: int) -> str:
        problem, labels = self.problem, self.problem.asked.labels
        if v in problem.palette:
            names = problem.derived.names[v - problem.palette.start :]
            return f"colour {quoted(names[0])}" if names else "a further colour"
        thing = int(np.argmax(problem.derived.place == v))
        ends = problem.asked.edges[thing].tolist() if problem.original.edges else [thing]
        return "–".join(quoted(labels[end]) for end in ends)


def forcing_things(proof: Proof, problem: DerivedProblem) -> set[int]:
    """Return the things in the user's problem on which the lower-bound proof rests."""
    vertices = set[int]()

    def note(some: list[int]) -> list[int]:
        vertices.update(some)
        return some

    if lower_proof := proof.tower or proof.listing or proof.clauses or proof.join:
        lower_proof.renamed(note)
    else:
        note(proof.weighting.vertices)
        for step in proof.mycielski:
            note([step.apex, *(shadow for _, shadow in step.shadows)])
    return set(np.flatnonzero(np.isin(problem.derived.place + 1, list(vertices))).tolist())


def explained(problem: DerivedProblem, proof: Proof, certified: int, upper: int) -> Iterable[str]:
    """Explain certified bounds on the derived graph in the terms of the user's problem."""
    colorable = problem.original.colorable(problem.derived, certified, upper)
    yield from decision(problem, colorable)
    yield from edge_class(problem, certified, upper)
    if colorable is False or not problem.derived.closed:
        yield from named_proof(proof, problem)
