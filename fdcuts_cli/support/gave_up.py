"""How a search says that it ended short of its goal, with time to spare."""

from dataclasses import dataclass


@dataclass(frozen=True)
class GaveUp:
    """Stands for "not complete" where more time would not have helped."""

    reason: str

    def __bool__(self) -> bool:
        return False
