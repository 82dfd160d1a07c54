"""The errors that comincut raises. Each says what is wrong, where, and what to do."""


class ComincutError(Exception):
    """The base class of every error that comincut raises on purpose."""


class InputError(ComincutError, ValueError):
    """A graph, a file or an option cannot be used as given."""


class StorageError(ComincutError):
    """Scratch space or an output file cannot be written."""


class InternalError(ComincutError):
    """A result failed its own check. This is a fault in comincut, never in the input."""
