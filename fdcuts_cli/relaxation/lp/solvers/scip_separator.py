"""A Python separator inside SCIP's tree."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import pyscipopt
from pyscipopt import SCIP_RESULT as RESULT

from fdcuts_cli.relaxation.lp.program import Row
from fdcuts_cli.support.arrays import Array


class TreeSeparator(pyscipopt.Sepa):  # type: ignore[misc]
    """A SCIP plug-in that adds cuts in the tree. They must hold at every integer point.

    SCIP's symmetry handling and dual reductions know only the program's rows, and could keep just
    the optimum that any other cut removes. `failure` is what `separate` raised, if anything.
    """

    def __init__(self, columns: Sequence[Any], separate: Callable[[Array], list[Row]]) -> None:
        self.columns, self.separate = columns, separate
        self.failure: Exception | None = None

    def sepaexeclp(self) -> dict[str, Any]:
        """Add the rows that the node's LP solution violates."""
        model = self.model
        try:
            rows = self.separate(np.array([model.getSolVal(None, v) for v in self.columns]))
        except Exception as error:  # SCIP would print it, and fail with no cause
            self.failure = error
            model.interruptSolve()
            return {"result": RESULT.DIDNOTRUN}
        for columns, values, sense, rhs in rows:
            sides = (None, rhs) if sense == "L" else (rhs, None)
            row = model.createEmptyRowSepa(self, "fdcuts", *sides, local=False)
            model.cacheRowExtensions(row)
            for column, value in zip(columns.tolist(), values.tolist(), strict=True):
                model.addVarToRow(row, model.getTransformedVar(self.columns[column]), value)
            model.flushRowExtensions(row)
            infeasible = model.addCut(row)
            model.releaseRow(row)
            if infeasible:
                return {"result": RESULT.CUTOFF}
        return {"result": RESULT.SEPARATED if rows else RESULT.DIDNOTFIND}
