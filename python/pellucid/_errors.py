"""The package's own exception and warning. Bad input is a plain ValueError."""


class IncompleteError(RuntimeError):
    """A complete list, a proof or a certificate was asked for, and there is none."""

    __module__ = "pellucid"


class ReadingWarning(UserWarning):
    """The input could have been meant in another way than it was read."""

    __module__ = "pellucid"
