"""The models, by their names in `--model`."""

from fdcuts_cli.relaxation.lp.models.assignment import CliqueModel, EdgeModel
from fdcuts_cli.relaxation.lp.models.finite_domain import FiniteDomainModel
from fdcuts_cli.relaxation.lp.models.model import Model
from fdcuts_cli.relaxation.lp.models.partial_order import HybridModel, PartialOrderModel
from fdcuts_cli.relaxation.lp.models.representatives import RepresentativesModel
from fdcuts_cli.relaxation.lp.models.strengthened import (
    StrengthenedHybridModel,
    StrengthenedOrderModel,
)

REGISTRY: dict[str, type[Model]] = {
    "edge": EdgeModel,
    "clique": CliqueModel,
    "fd": FiniteDomainModel,
    "pop": PartialOrderModel,
    "poph": HybridModel,
    "pop2": StrengthenedOrderModel,
    "poph2": StrengthenedHybridModel,
    "representatives": RepresentativesModel,
}
