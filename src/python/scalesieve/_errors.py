"""What the library raises. An exception from a callback passes through unchanged."""


class Error(Exception):
    """The base of this package's exceptions."""


class InvalidArgument(Error, ValueError):
    """A bad option, shape or sample. The message names it, and no output has been written."""


class OutOfMemory(Error, MemoryError):
    """Scratch memory could not be had. Later calls are unaffected."""


class Cancelled(Error):
    """The progress callback returned False."""
