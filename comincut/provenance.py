"""Which code a count of misses or a series of trees belongs to. Any edit can change them."""

import hashlib
from functools import cache
from pathlib import Path

from comincut.version import __version__

_PACKAGE = Path(__file__).parent
_MEASURED = ("solver.py", "cuts/**/*.py", "trees/*.py", "graphs/*.py", "primitives/*.py")
_MEASURING = ("storage/allocator.py", "storage/workspace.py", "simulator/*.py")


@cache
def code_version() -> str:
    """The release and a digest of the sources that decide them, such as ``0.1.0+3fa2c81d``."""
    digest = hashlib.sha256()
    for pattern in (*_MEASURED, *_MEASURING):
        for path in sorted(_PACKAGE.glob(pattern)):
            digest.update(path.read_bytes())
    return f"{__version__}+{digest.hexdigest()[:8]}"
