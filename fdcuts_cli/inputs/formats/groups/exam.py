"""The examination files of the 2007 International Timetabling Competition.

Under `[Exams:N]`, each line holds an exam's duration and its students. Exams count from 0.
"""

import re
from array import array
from collections import Counter

import numpy as np

from fdcuts_cli.graphs import limits
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats.groups.members import graph_of_groups
from fdcuts_cli.inputs.formats.scanning import quote, unix_lines
from fdcuts_cli.inputs.tables.lines import every_line

START = re.compile(r"(?i)\s*+(?:[#%][^\r\n]*+\s++)*+\[ *Exams *: *(\d{1,12}) *\]")
_NUMBERS = re.compile(r"[0-9]{1,18}+(?:[,;\s]++[0-9]{1,18}+)*+")
_RULES = re.compile(r"(?i)\b(EXCLUSION|AFTER|EXAM_COINCIDENCE|ROOM_EXCLUSIVE)\b")


def read(text: str, file: Context) -> Graph:
    """Join the exams that share a student. No other constraint adds an edge."""
    if not (start := START.match(text)):
        raise file.error("an ITC 2007 .exam file starts with a line such as [Exams:607]")
    limits.check_size(file.where, promised := int(start[1]))
    students, sizes = array("q"), array("i")
    body, later, rest = text[start.end() :].partition("[")
    top = unix_lines(start[0]).count("\n") + 1
    for number, line in enumerate(every_line(unix_lines(body), file), top):
        if (line := line.strip(",; \t")) and line[0] not in "#%":
            if not _NUMBERS.fullmatch(line):
                problem = f"expected a duration and students' numbers, found {quote(line)}"
                raise file.error(problem, number)
            _, *takers = map(int, re.findall("[0-9]+", line))
            students.extend(takers)
            sizes.append(len(takers))
    file.check_count(promised, len(sizes), "exams")
    if not later:
        file.warnings.append("there is no [Periods] section; the file looks cut short")
    rules = Counter(rule.upper() for rule in _RULES.findall(rest))
    counted = ", ".join(f"{count:,} {rule}" for rule, count in rules.items())
    file.warnings.append(
        "only clashes of students are read. Left out are durations, periods, rooms and their "
        f"capacities, weightings, and all other hard constraints ({counted or 'here none'}): "
        "a lower bound holds for the timetable, but a colouring may not be a valid one"
    )
    file.notes.append("the vertices are the exams, numbered from 0")
    exams, names = np.repeat(np.arange(len(sizes)), sizes), list(map(str, range(len(sizes))))
    return graph_of_groups(np.asarray(students), exams, names, "student {}".format, file)
