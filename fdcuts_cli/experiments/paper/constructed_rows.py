"""The graphs of Tables 1-3. As in the paper, cuts come from the one structure they are built on."""

from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.graphs import constructed
from fdcuts_cli.graphs.weighting import ProvedWeighting
from fdcuts_cli.relaxation.structures.cycles import Walk
from fdcuts_cli.relaxation.structures.searches import Finding


def cycle_instance(name: str, q: int, s: int) -> Instance:
    """Return a q-cycle with overlap s, covered by its maximal cliques."""
    sets = constructed.overlap_sets(q, s)
    given = {
        "cycles": Finding([Walk(s, tuple(sets[:-1]), {q: 1})]),
        "cover": Finding([sets[k] + sets[(k + 1) % q] for k in range(q)]),
    }
    return Instance(name, constructed.cycle(q, s), given=given)


def web_instance(name: str, q: int, r: int) -> Instance:
    """Return the web W(q, r)."""
    given = {"webs": Finding([ProvedWeighting.uniform("web", range(q), r, q=q, r=r)])}
    return Instance(name, constructed.web(q, r), given=given)
