"""How `bound` compares its results with earlier files, and resumes from a certificate."""

from collections.abc import Sequence
from pathlib import Path

from fdcuts_cli.chromatic.result import Bounds
from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.experiments.output_file import CertificateFile, ColoringFile, Plan
from fdcuts_cli.inputs.read import Notify
from fdcuts_cli.records.certificate import Certificate, Claims, read_certificate
from fdcuts_cli.records.codec import from_json

_CHECK_SECONDS = 60.0


def resume_from(instance: Instance, path: Path, progress: Notify) -> tuple[Bounds, str]:
    """Return the verified bounds in a certificate file, and words that describe them."""
    from fdcuts_cli.chromatic.resume import bounds_from

    start = bounds_from(instance.problem, read_certificate(path), path, progress)
    if instance.problem.derived.closed:
        return start, str(path)
    return start, f"{start.certified} ≤ χ ≤ {start.upper} in {path}"


class BoundCertificateFile(CertificateFile[Certificate]):
    """A certificate on χ, which keeps the better proof and the better colouring."""

    def merged(self, new: Certificate, final: bool) -> Plan[Certificate]:
        from fdcuts_cli.chromatic.merge import merge

        claims = from_json(Claims, old := read_certificate(self.path))
        ahead = new.certified > (claims.certified or 0) or new.upper < (claims.upper or 0)
        if not (final or ahead or (claims.graph, claims.problem) != (new.graph, new.problem)):
            return Plan(None)  # so checking it can wait
        merger = merge(self.problem, old, new, _CHECK_SECONDS)
        best, doubts = merger.certificate, "; ".join(merger.doubts)
        if merger.undecided:
            self.write_elsewhere(doubts)
            return Plan(best)
        news = (
            f"kept {' and '.join(merger.kept)} from the earlier certificate, which was better; "
            f"it now proves {best.certified} ≤ χ ≤ {best.upper}"
        )
        return Plan(best, doubts, news if merger.kept else "")


class BoundColoringFile(ColoringFile[Certificate]):
    """A colouring file in which fewer colours are better."""

    def colors_in(self, certificate: Certificate) -> list[str] | None:
        answer = self.problem.answer(certificate.coloring)
        return [answer[1][color] for color in answer[0]] if answer else None

    def objective(self, colors: Sequence[str]) -> int | None:
        return len(set(colors)) if self.problem.is_met(colors) else None

    def in_words(self, objective: float) -> str:
        return f"{objective} colours"

    def update(self, new: Certificate, final: bool) -> Certificate:
        """Write the file, and warn at the end if it has more colours than --colors asks for."""
        best, asked = super().update(new, final), self.problem.original.colors
        if not final or asked is None or (colors := self.colors_in(new)) is None:
            return best
        if (used := self.kept or len(set(colors))) > asked:
            why = "is impossible" if new.certified > asked else "was not found"
            self.notify(
                f"warning: {self.path} holds a colouring with {used} colours, not the {asked} "
                f"that --colors asks for: one with {asked} {why}"
            )
        return best
