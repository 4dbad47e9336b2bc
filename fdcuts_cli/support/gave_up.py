"""How a search says that it ended short of its goal, with time to spare."""

from dataclasses import dataclass


@dataclass(frozen=True)
class GaveUp:
    """The reason why a search is incomplete although it had time left. It counts as false."""

    reason: str

    def __bool__(self) -> bool:
        return False
