"""Lists every format. A text gets the first one whose `declares` accepts it."""

from fdcuts_cli.inputs.formats import (
    dimacs,
    dot,
    gml,
    graphml,
    jacobian,
    mtx,
    nauty,
    pace,
    pajek,
)
from fdcuts_cli.inputs.formats.groups import reader as groups
from fdcuts_cli.inputs.formats.json_graphs import reader as json_graphs
from fdcuts_cli.inputs.formats.maps import gal, gwt
from fdcuts_cli.inputs.formats.plain import (
    adjacency_list,
    counted,
    edge_list,
    konect,
    matrix,
    metis,
    sets,
    sif,
)

FORMATS = {
    form.name: form
    for form in (
        groups.FORMAT,
        jacobian.FORMAT,
        json_graphs.FORMAT,
        json_graphs.BY_ID,
        json_graphs.BY_INDEX,
        gal.FORMAT,
        gwt.FORMAT,
        mtx.FORMAT,
        graphml.FORMAT,
        gml.FORMAT,
        pajek.FORMAT,
        dot.FORMAT,
        nauty.GRAPH6,
        nauty.SPARSE6,
        pace.FORMAT,
        dimacs.FORMAT,
        konect.FORMAT,
        counted.FORMAT,
        metis.FORMAT,
        matrix.FORMAT,
        adjacency_list.FORMAT,
        sets.FORMAT,
        sif.FORMAT,
        edge_list.FORMAT,
    )
}
