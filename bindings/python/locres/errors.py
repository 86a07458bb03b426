"""An exception for each status of the library."""


class LocresError(Exception):
    """The base of all below."""


class ReadError(LocresError, ValueError):
    """A string cannot be read."""


class ArgumentError(LocresError, ValueError):
    """The question makes no sense, or holds a function that locres does not know."""


class UndefinedError(LocresError, ArithmeticError):
    """There is no such object, as at a branch point or a zero that is not isolated."""


class LimitError(LocresError):
    """A limit on size, time or memory was reached."""


class CancelledError(LocresError):
    """The progress function asked to stop."""


class InternalError(LocresError):
    """A self-check failed, which is a fault of locres."""


class UnlistedWarning(UserWarning):
    """A total leaves out singularities of the numerator."""
