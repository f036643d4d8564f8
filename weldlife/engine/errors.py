"""Errors as a user should read them."""

import errno

ERROR_MARK = "error: "


def describe(error: BaseException) -> str:
    if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT):
        return "the disk is full. Free some space and run again: what is solved is kept"
    if isinstance(error, OSError) and error.filename:
        return f"{error.filename}: {error.strerror}"
    if isinstance(error, MemoryError):
        return "out of memory. Use fewer cores or a lower accuracy"
    if isinstance(error, ValueError | RuntimeError | OSError):
        return str(error)
    return f"a fault in weldlife, please report it ({type(error).__name__}: {error})"
