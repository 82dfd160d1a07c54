"""The line that says where a run stands: its step, a bar, the cut's bounds and the time left."""

from datetime import timedelta
from time import monotonic

from rich.progress_bar import ProgressBar
from rich.table import Table
from rich.text import Text

from comincut.progress import Progress

_BAR_WIDTH = 12
_PACE_SECONDS = 1  # a step that has run for less has no pace yet


class ProgressLine:
    """Takes reports in one thread. Rich draws it from another, so the time left counts down."""

    def __init__(self) -> None:
        self._state, self._due = Progress("starting"), 0.0
        self._step_began, self._done_then = monotonic(), 0

    def report(self, state: Progress) -> None:
        now, left = monotonic(), state.seconds_left
        if state.step != self._state.step or state.done < self._state.done:
            self._step_began, self._done_then = now, state.done
        seconds, done = now - self._step_began, state.done - self._done_then
        if left is None and state.total and done and seconds >= _PACE_SECONDS:
            left = (state.total - state.done) * seconds / done
        self._state, self._due = state, now + (left or 0)

    def __rich__(self) -> Table:
        state, left = self._state, round(self._due - monotonic())
        cells: list[Text | ProgressBar] = [Text(state.step)]
        if state.total:
            cells.append(ProgressBar(state.total, state.done, _BAR_WIDTH))
        elif state.done:
            cells.append(Text(f"{state.done:,}"))
        if left > 0:
            cells.append(Text(f"{timedelta(seconds=left)} left"))
        if state.best is not None:
            cells.append(Text(_bounds(state.lower_bound or 0, state.best)))
        line = Table.grid(padding=(0, 1))
        for cell in cells:  # on a narrow terminal, the bar gives way first
            line.add_column(no_wrap=isinstance(cell, Text))
        line.add_row(*cells)
        return line


def _bounds(lower: float, best: float) -> str:
    """What is known of the minimum cut.

    >>> _bounds(0, 7), _bounds(1200, 11500), _bounds(0.1 + 0.2, 0.1 + 0.2)
    ('cut at most 7', 'cut between 1,200 and 11,500', 'cut 0.3')
    """
    low, high = (f"{each:,}" if isinstance(each, int) else f"{each:,.6g}" for each in (lower, best))
    if lower >= best:
        return f"cut {high}"
    return f"cut between {low} and {high}" if lower else f"cut at most {high}"
