"""Probes of the costs of the search for towers."""

from benchmarks.probes import Work, probe
from fdcuts_cli.chromatic.towers.finder import Finder
from fdcuts_cli.chromatic.towers.pieces import induced
from fdcuts_cli.chromatic.towers.prover import piece_of
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support import seconds_per


@probe("TOWER_STEP", 300, 0.1)
def looking_for_a_tower(graph: Graph) -> Work:
    piece, finder = piece_of(graph.edges), Finder(8, fold=True)
    return lambda: sum(finder.find(induced(piece, set(piece)), 6)) * seconds_per.TOWER_STEP
