"""Poses problems of costs from tables that a test writes."""

import networkx as nx
import xlsxwriter

from fdcuts_cli.chromatic.problems.options import ProblemOptions
from fdcuts_cli.costs.options import CostOptions
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.read import Reading, ReadOptions, read_file

EXAMS = nx.path_graph(["Art", "Bio", "Law"])


class Poser:
    """Poses problems. A text with a line break stands for a file that holds it."""

    def __init__(self, folder):
        self.folder, self.said = folder, []

    def file(self, name, given):
        if not (isinstance(given, str) and "\n" in given):
            return given
        (path := self.folder / f"{name}.csv").write_text(given, encoding="utf-8")
        return path

    def workbook(self, name, **sheets):
        with xlsxwriter.Workbook(path := self.folder / f"{name}.xlsx") as book:
            for title, rows in sheets.items():
                sheet = book.add_worksheet(title)
                for i, row in enumerate(rows):
                    sheet.write_row(i, 0, row)
        return path

    def options(self, allowed=None, edges=False, distance=1, plain=False, **flags):
        allowed, notify = self.file("allowed", allowed), self.said.append
        base = ProblemOptions.of(None, allowed, edges, distance, plain, None, None, notify)
        flags = {name: self.file(name, given) for name, given in flags.items()}
        return CostOptions.of(**flags, problem_options=base, notify=notify)

    def __call__(self, graph=EXAMS, input_format=None, **flags):
        self.said.clear()
        options = self.options(**flags)
        if not isinstance(graph, str):
            return options.pose(Reading(Graph.from_networkx(graph), "networkx"))
        how = options.reading(ReadOptions.of(input_format))
        return options.pose(read_file(self.file("graph", graph), lambda _: None, how))

    def told(self, words):
        return any(words in message for message in self.said)


def costs_of(posed):
    """Return the costs in the user's numbers, with None where a pair is forbidden."""
    problem = posed.problem
    return [
        [problem.value(int(cost)) if may else None for cost, may in zip(*row, strict=True)]
        for row in zip(problem.cost, problem.allowed, strict=True)
    ]
