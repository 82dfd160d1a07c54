"""Work for the executors' tests, in a module that workers can import."""

import os
import resource
import time

import numba
import psutil

from comincut.errors import InputError


def act(order):
    if order == "refuse":
        raise InputError("no good")
    if order == "divide":
        return 1 / 0
    if order == "crash":
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        os.write(2, b"last words\n")
        os.abort()
    if order == "hang":
        time.sleep(600)
    if order == "compile":
        with numba.core.compiler_lock.global_compiler_lock:
            time.sleep(1.5)
    if order == "compile for real":
        numba.njit(lambda: 0)()
    return os.getpid()


def hang_the_first_time(marker):
    """Leave this process's id in a new file and hang, or return the id found there."""
    if marker.exists():
        return int(marker.read_text())
    marker.with_suffix(".new").write_text(str(os.getpid()))
    marker.with_suffix(".new").rename(marker)
    time.sleep(600)


def has_ended(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
