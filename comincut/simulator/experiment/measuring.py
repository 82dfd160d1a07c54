"""Running a sweep's trials. The CSV file is both the result and the record to resume from."""

from collections.abc import Callable, Sequence
from pathlib import Path

from comincut.errors import ComincutError
from comincut.executors import Executor
from comincut.provenance import code_version
from comincut.simulator.experiment.sweep import Trial, edges_of
from comincut.simulator.rows import Row, read_rows, write_rows
from comincut.storage.atomic import atomic_text


class ExperimentError(ComincutError):
    """Some trials of an experiment did not finish."""


class Measurements:
    """The rows in a file. Those of other sweeps stay there, and are left out of this one."""

    def __init__(self, path: Path, trials: Sequence[Trial]) -> None:
        self._path, self._trials = path, trials
        self._stored = read_rows(path) if path.exists() else []

    def rows(self) -> list[Row]:
        """This sweep's rows, in the order of its trials."""
        return [row for trial in self._trials for row in self._stored if trial.yields(row)]

    def missing(self) -> list[Trial]:
        """The trials that this version of the code has not measured in every cache."""
        current = [row for row in self._stored if row.version == code_version()]
        return [
            trial
            for trial in self._trials
            if {row.cache for row in current if trial.yields(row)} != set(trial.caches)
        ]

    def complete(self, executor: Executor, finished: Callable[[Trial], None]) -> None:
        """Run the missing trials, saving after each. Raises `ExperimentError` if any fails."""
        self._save()  # a folder that cannot be written must not cost a trial
        largest_first = sorted(self.missing(), key=lambda trial: -edges_of(trial.recipe))
        failures = []
        for outcome in executor.run(Trial.run, largest_first):
            trial, rows = outcome.task, outcome.value
            if rows is None:
                failures.append(f"{trial}: {outcome.error}")
            elif rows[0].version != code_version():
                failures.append(f"{trial}: the worker has {rows[0].version}, not {code_version()}")
            else:
                self._stored = [row for row in self._stored if not trial.yields(row)] + rows
                self._save()
                finished(trial)
        if failures:
            heading = "these trials failed; the others are saved, and the same command resumes:"
            error = ExperimentError(heading)
            for failure in failures:
                error.add_note(failure)
            raise error

    def _save(self) -> None:
        others = [r for r in self._stored if not any(trial.yields(r) for trial in self._trials)]
        with atomic_text(self._path) as file:
            write_rows(others + self.rows(), file)
