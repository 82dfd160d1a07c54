"""Choosing between the two engines, which differ in a few primitives only."""

from comincut.options import Options
from comincut.storage.memory import available_memory
from comincut.storage.workspace import WRITABLE_SHARE, Workspace

_BYTES_PER_VERTEX = 4 * WRITABLE_SHARE  # union-find writes 4 bytes a vertex at random


def choose_engine(work: Workspace, n: int, options: Options) -> None:
    """Set a workspace's engine for a graph of `n` vertices. A new workspace is oblivious."""
    work.direct_bytes = 0
    if options.engine != "oblivious":
        budget = options.memory or available_memory()
        if options.engine == "semi-external" or n * _BYTES_PER_VERTEX <= budget:
            work.direct_bytes = budget


def engine_name(work: Workspace) -> str:
    return "semi-external" if work.semi_external else "oblivious"
