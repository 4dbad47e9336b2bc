"""The errors that a user can mend. The command line prints them without a traceback."""


class InputError(ValueError):
    """A file, name or option cannot be used. The message names the cause."""


class RunError(RuntimeError):
    """The input was fine, but a download, a solver or a write failed."""
