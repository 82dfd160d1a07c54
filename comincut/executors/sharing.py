"""Dividing a machine among the tasks that run on it at once."""

from dataclasses import replace

from comincut.options import Options
from comincut.storage.memory import available_memory


def share_of(machine: Options, neighbours: int) -> Options:
    """The options of one among several tasks. Call it on the machine that runs them.

    >>> share = share_of(Options(threads=8, memory=900), 3)
    >>> share.threads, share.memory
    (2, 300)
    """
    return replace(
        machine,
        threads=max(1, machine.thread_count // neighbours),
        memory=max(1, (machine.memory or available_memory()) // neighbours),
    )
