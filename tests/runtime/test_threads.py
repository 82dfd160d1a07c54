import threading
import time
from contextlib import closing

import pytest

from comincut.runtime.threads import Team


def test_a_team_of_one_makes_a_started_call_itself():
    with closing(Team(1)) as team:
        before = set(threading.enumerate())
        finish = team.start(threading.current_thread)
        assert set(threading.enumerate()) <= before
        assert finish() is threading.current_thread()


@pytest.mark.parametrize("helping", [True, False])
def test_a_thread_that_is_done_takes_items_from_one_that_is_held_up(helping):
    takers, is_helped = {}, threading.Event()

    def task(hand, item):
        takers[item] = hand
        if item == "held":
            is_helped.wait(5 if helping else 0.05)
        elif item == "next":
            is_helped.set()
        else:
            while "held" not in takers:
                time.sleep(0.001)

    with closing(Team(2)) as team:
        team.deal(task, [["held", "next"], ["own"]], helping)
    assert takers == {"held": 0, "own": 1, "next": int(helping)}
