import io

import pytest
from rich.console import Console

from comincut import Progress
from comincut.cli import progress_line
from comincut.cli.progress_line import ProgressLine


@pytest.fixture
def shown_at(monkeypatch):
    """Moves the clock, reports any states, and gives the line as it is then drawn."""
    line = ProgressLine()

    def shown(moment, *states, width=70):
        monkeypatch.setattr(progress_line, "monotonic", lambda: moment)
        for state in states:
            line.report(state)
        console = Console(file=io.StringIO(), width=width, force_terminal=False)
        console.print(line)
        assert console.file.getvalue().count("\n") == 1
        return " ".join(console.file.getvalue().split())

    return shown


def test_the_solvers_estimate_counts_down_until_it_is_overdue(shown_at):
    state = Progress("searching trees", 3, 12, best=11500, lower_bound=900, seconds_left=4000)
    assert shown_at(0, state) == "searching trees ━━━ 1:06:40 left cut between 900 and 11,500"
    assert "1:05:00 left" in shown_at(100)
    assert "left" not in shown_at(5000)
    assert shown_at(5000, width=50).endswith("cut between 900 and 11,500")


def test_without_an_estimate_the_time_left_is_at_the_steps_own_pace(shown_at):
    assert "left" not in shown_at(50, Progress("reading", 100, 1000))
    assert "left" not in shown_at(50.1, Progress("reading", 101, 1000))
    assert "0:01:20 left" in shown_at(60, Progress("reading", 200, 1000))
    assert "left" not in shown_at(61, Progress("reading", 0, 1000))
    assert "0:00:02 left" in shown_at(63, Progress("reading", 500, 1000))
    assert shown_at(64, Progress("packing trees", 1200, best=2.5, lower_bound=0)) == (
        "packing trees 1,200 cut at most 2.5"
    )
