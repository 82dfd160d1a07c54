import threading
from contextlib import closing

from comincut.runtime.threads import Team


def test_a_team_of_one_makes_a_started_call_itself():
    with closing(Team(1)) as team:
        before = set(threading.enumerate())
        finish = team.start(threading.current_thread)
        assert set(threading.enumerate()) <= before
        assert finish() is threading.current_thread()
