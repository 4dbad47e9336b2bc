"""Says which fields are checked in each version of a certificate."""

NEWEST_VERSION = 3
FIRST_VERSION = {"tower": 2, "listing": 2, "clauses": 2, "join": 3, "problem": 3}
"""The version that adds each optional field. In an earlier version that field is ignored."""


def has_field(version: object, name: str) -> bool:
    """Return whether a certificate of this version may have the optional field `name`."""
    return version in range(FIRST_VERSION[name], NEWEST_VERSION + 1)
