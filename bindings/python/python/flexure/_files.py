"""Writes a file whole or not at all."""

import errno
import os
import stat
from contextlib import suppress


def write(path: str | os.PathLike[str], contents: bytes) -> None:
    """Write beside the file that `path` leads to, then rename, which is atomic."""
    target = os.path.realpath(path)
    mode = os.stat(target).st_mode if os.path.exists(target) else None
    if mode is not None and not stat.S_ISREG(mode):
        # A device or a pipe cannot be replaced, only written to.
        with open(path, "wb") as stream:
            stream.write(contents)
        return
    if mode is not None and not mode & 0o222:
        raise PermissionError(errno.EACCES, "the file is read-only", os.fspath(path))
    draft = os.path.join(os.path.dirname(target), f".flexure-{os.urandom(6).hex()}")
    try:
        with open(draft, "xb") as stream:
            stream.write(contents)
        if mode is not None:
            os.chmod(draft, mode)
        os.replace(draft, target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None
    finally:
        with suppress(OSError):
            os.remove(draft)
