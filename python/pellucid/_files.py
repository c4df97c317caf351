"""Reads certificates, and writes them whole or not at all."""

import errno
import os
from contextlib import suppress

from ._core import MAX_BYTES

Path = str | os.PathLike[str]


def read(path: Path) -> bytes:
    """No more than it takes to see that a file is too long."""
    with open(path, "rb") as file:
        return file.read(MAX_BYTES + 1)


def probe(path: Path) -> None:
    """Finds out, before a long computation, whether the file can be written."""
    target = os.path.realpath(path)
    folder = os.path.dirname(target)
    if os.path.isdir(target) or os.fspath(path).endswith(os.sep):
        code = errno.EISDIR
    elif _is_device(path):
        return
    elif not os.path.isdir(folder):
        code = errno.ENOENT
    elif not os.access(folder, os.W_OK):
        code = errno.EACCES
    else:
        return
    raise OSError(code, os.strerror(code), os.fspath(path))


def _is_device(path: Path) -> bool:
    """A device or a pipe cannot be replaced."""
    return os.path.exists(path) and not os.path.isfile(path)


def write(path: Path, data: bytes) -> None:
    probe(path)
    if _is_device(path):
        with open(path, "wb") as device:
            device.write(data)
        return
    target = os.path.realpath(path)
    temporary = os.path.join(os.path.dirname(target), f".pellucid-{os.urandom(8).hex()}.partial")
    try:
        with open(temporary, "xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        os.replace(temporary, target)
    finally:
        with suppress(FileNotFoundError):
            os.unlink(temporary)
