import threading
import time
import weakref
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


def test_calls_run_side_by_side_and_results_keep_their_order():
    meeting = threading.Barrier(3, timeout=5)

    def task(number):
        if number < 3:
            meeting.wait()
        return number

    with closing(Team(3)) as team:
        assert team.run(task, [(number,) for number in range(20)]) == list(range(20))


def test_an_error_in_another_thread_reaches_the_caller():
    begun = threading.Event()
    with closing(Team(2)) as team:
        finish = team.start(lambda: begun.set() or 1 // 0)
        assert begun.wait(5)
        with pytest.raises(ZeroDivisionError):
            finish()


def test_another_thread_keeps_neither_the_arguments_nor_the_result():
    with closing(Team(2)) as team:
        for _ in range(200):
            begun, argument = threading.Event(), {1}
            finish = team.start(lambda given, begun=begun: begun.set() or set(given), argument)
            assert begun.wait(5)
            watches = weakref.ref(argument), weakref.ref(finish())
            del argument
            assert [watch() for watch in watches] == [None, None]


def test_threads_end_though_the_team_is_never_closed_and_start_again(monkeypatch):
    monkeypatch.setattr("comincut.runtime.offers._IDLE_SECONDS", 0.01)
    team, meeting = Team(2), threading.Barrier(2, timeout=5)
    for _ in range(2):
        _, helper = team.run(lambda: (meeting.wait(), threading.current_thread())[1], [(), ()])
        helper.join(5)
        assert not helper.is_alive()
