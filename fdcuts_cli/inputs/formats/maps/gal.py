"""GAL: under the header, `<id> <count>` for each area, and then a line of its neighbours."""

from collections.abc import Iterator
from itertools import islice

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats import scanning
from fdcuts_cli.inputs.formats.maps import areas
from fdcuts_cli.inputs.formats.protocol import Format
from fdcuts_cli.inputs.tables.names import Names
from fdcuts_cli.support.errors import InputError


def records(rows: Iterator[areas.Line], file: Context) -> Iterator[tuple[int, str, list[str]]]:
    """Yield each area with its line and neighbours. An island's empty line may be left out."""
    for line, words in rows:
        if len(words) != 2 or not scanning.is_whole(words[1]):
            found = scanning.quote(" ".join(words))
            raise file.error(f"expected an area's id and count of neighbours, found {found}", line)
        area, count = words[0], int(words[1])
        below, others = next(rows, (0, [])) if count else (0, [])
        if len(others) != count:
            found = f"line {below} lists {len(others)}" if below else "the file looks cut short"
            raise file.error(
                f"area {scanning.quote(area)} has {count} as its count of neighbours, but {found}",
                line,
            )
        yield line, area, others


def read(text: str, file: Context) -> Graph:
    """Read a GAL file. Every area has a record, so an id that has none is an error."""
    rows, names = areas.lines(text, file), Names(file)
    promised = areas.header(rows, file)
    for line, area, _ in records(rows, file):
        if area in names.index:
            raise file.error(f"area {scanning.quote(area)} is listed twice", line)
        names.join(area, ())
    if not (count := len(names.index)):
        raise file.no_rows()
    for line, area, others in records(islice(areas.lines(text, file), 1, None), file):
        if strays := [other for other in others if other not in names.index]:
            raise file.error(
                f"area {scanning.quote(area)} lists {scanning.quote(strays[0])}, which is no area "
                f"of this file{'; the file looks cut short' * (count < promised)}",
                line,
            )
        names.join(area, others)
    file.check_count(promised, count, "areas")
    file.warnings.extend(filter(None, [areas.one_sided(names)]))
    graph = names.graph()
    if graph.n != count:
        raise file.error("two areas have ids that differ only in spelling, as 7 and 07 do")
    return graph


def declares(head: str) -> bool:
    """Tell whether a text has GeoDa's header or a bare count, over records that agree with it."""
    geoda, whole = areas.GEODA_HEADER.match(head), areas.is_whole_text(head)
    if not geoda and not scanning.is_whole(head.partition("\n")[0].partition("\r")[0].strip()):
        return False
    file = Context("")
    rows = areas.lines(head, file)
    lists: dict[str, list[str]] = {}
    try:
        promised = areas.header(rows, file)
        for _, area, others in islice(records(rows, file), 2 if geoda else None if whole else 50):
            lists[area] = others
    except InputError:
        return False
    if geoda:
        return len(lists) == min(promised, 2)
    arcs = {(area, other) for area, others in lists.items() for other in others}
    uneven = any(len(others) not in (0, 2) for others in lists.values())  # so it is no edge list
    if not whole:
        return len(lists) == 50 and uneven
    known = len(lists) == promised and all(other in lists for _, other in arcs)
    mutual = bool(arcs) and all(a != b and (b, a) in arcs for a, b in arcs)
    return mutual or (known and uneven)


FORMAT = Format("gal", ("gal",), read, declares)
