"""How `assign` compares its results with earlier files, and resumes from a certificate."""

import json
import math
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from fdcuts_cli.checker.costs.verify import verify_costs
from fdcuts_cli.costs.state import CostBounds
from fdcuts_cli.experiments.assign.answer import bounds_in, stated_bound
from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.experiments.output_file import CertificateFile, ColoringFile, Plan
from fdcuts_cli.inputs.read import Notify
from fdcuts_cli.records.certificate import read_document
from fdcuts_cli.records.codec import Json, Malformed, from_json, to_json
from fdcuts_cli.records.cost_certificate import (
    CostCertificate,
    CostClaims,
    check_cost_certificate,
    or_infinity,
)
from fdcuts_cli.records.cost_proof import CostProof
from fdcuts_cli.records.runs import known
from fdcuts_cli.support.errors import InputError
from fdcuts_cli.support.files import json_lines
from fdcuts_cli.support.last_result import LastResult

_CHECK_SECONDS = 60.0
_PROOF, _COLORING = ("certified", "proof", "chromatic"), ("cost", "coloring")
"""The fields of each side of a certificate."""


def resume_from(instance: Instance, path: Path, progress: Notify) -> tuple[CostBounds, str]:
    """Return the verified bounds in a certificate file, and words that describe them."""
    problem, document = known(instance.costs).problem, _read(path)
    verdict = verify_costs(problem, document, math.inf, progress)
    if verdict.status != "valid":
        raise InputError(f"cannot resume from {path}, which is {verdict.status}: {verdict.reason}")
    try:
        certificate = from_json(CostCertificate, document)
    except Malformed as error:
        raise InputError(f"cannot resume from {path}: a field is malformed: {error}") from error
    return bounds_in(certificate, problem), f"{path}: {verdict.reason}"


def _read(path: Path) -> Json:
    return check_cost_certificate(read_document(path), path)


class CostCertificateFile(CertificateFile[CostCertificate]):
    """A certificate of the least cost, which keeps the better proof and the cheaper colouring."""

    def __init__(self, path: Path, instance: Instance, notify: Notify) -> None:
        super().__init__(path, instance.problem, notify)
        self.costs = known(instance.costs).problem
        self._text_of = LastResult(lambda proof: json.dumps(to_json(proof)))

    def content(self, certificate: CostCertificate) -> bytes:
        """Return the JSON, with the proof last. Its text is made once for all the colourings."""
        key = "chromatic" if certificate.chromatic else "proof"
        rest = json_lines(to_json(replace(certificate, proof=None, chromatic=None)))
        start, proof = rest.removesuffix("\n}\n"), self._text_of(getattr(certificate, key))
        return f'{start},\n "{key}": {proof}\n}}\n'.encode()

    def merged(self, new: CostCertificate, final: bool) -> Plan[CostCertificate]:
        claims = from_json(CostClaims, old := _read(self.path))
        if claims.graph != new.graph:
            return Plan(new, "it is a certificate of another graph")
        if claims.problem.digest != new.problem.digest:
            return Plan(new, "it is a certificate of other colours, costs or limits")
        higher = or_infinity(claims.certified) - or_infinity(new.certified)
        cheaper = or_infinity(new.cost) - or_infinity(claims.cost)
        if not (final or higher < 0 or cheaper < 0):
            return Plan(None)  # so checking it can wait
        sides = [("bound", _PROOF)] * (higher > 0) + [("colouring", _COLORING)] * (cheaper > 0)
        best, kept, doubts, undecided = new, [], [], False
        for side, keys in sides:
            alone = {key: value for key, value in self._blank(new).items() if key not in keys}
            alone |= {key: old[key] for key in keys if key in old}
            verdict = verify_costs(self.costs, alone, _CHECK_SECONDS)
            if verdict.status == "valid":
                best = best.or_better(from_json(CostCertificate, alone))
                kept.append(f"the {side}")
            else:
                undecided |= verdict.status == "undecided"
                doubts.append(f"its {side} is {verdict.status}: {verdict.reason}")
        if undecided:
            self.write_elsewhere("; ".join(doubts))
            return Plan(best)
        news = f"kept {' and '.join(kept)} of the earlier certificate, which was better"
        return Plan(best, "; ".join(doubts), news if kept else "")

    def _blank(self, new: CostCertificate) -> Json:
        """Return a valid certificate that takes no search, for one side of another to go into."""
        least = stated_bound(self.costs, CostBounds.trivial(self.costs).certified)
        no_proof = replace(new, certified=least, proof=CostProof(), chromatic=None)
        return to_json(replace(no_proof, cost=None, coloring=None))


class CostColoringFile(ColoringFile[CostCertificate]):
    """A colouring file in which a lower cost is better."""

    def __init__(self, path: Path, instance: Instance, notify: Notify) -> None:
        super().__init__(path, instance.problem, notify)
        self.costs = known(instance.costs).problem
        self.palette = self.costs.colors

    def colors_in(self, certificate: CostCertificate) -> list[str] | None:
        coloring = certificate.coloring
        return None if coloring is None else [self.palette[color] for color in coloring]

    def objective(self, colors: Sequence[str]) -> float | None:
        place = {name: k for k, name in enumerate(self.palette)}
        coloring = np.array([place.get(name, -1) for name in colors], np.int64)
        if self.costs.fault_of(coloring):
            return None
        return self.costs.value(self.costs.cost_of(coloring))

    def in_words(self, objective: float) -> str:
        return f"colouring of cost {objective}"
