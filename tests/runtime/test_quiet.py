import threading
import warnings
from concurrent.futures import ThreadPoolExecutor

from comincut.runtime.quiet import quietly


def test_blocks_that_overlap_silence_only_themselves(recwarn):
    warnings.simplefilter("always")
    filters = list(warnings.filters)
    entered, left = threading.Event(), threading.Event()

    def outlast_the_first():
        warnings.warn("beside a quiet thread", stacklevel=1)
        with quietly():
            entered.set()
            left.wait()
            warnings.warn("hidden", stacklevel=1)

    with ThreadPoolExecutor(1) as pool:
        with quietly():
            second = pool.submit(outlast_the_first)
            entered.wait()
            warnings.warn("hidden", stacklevel=1)
        warnings.warn("after a block", stacklevel=1)
        left.set()
        second.result()
    assert [str(each.message) for each in recwarn] == ["beside a quiet thread", "after a block"]
    assert warnings.filters == filters


def test_a_copy_of_the_filters_is_not_quiet_for_longer(recwarn):
    with quietly():
        copied = list(warnings.filters)
    warnings.filters[:] = copied
    warnings.warn("heard", stacklevel=1)
    assert len(recwarn) == 1
