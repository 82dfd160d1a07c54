"""Bringing a report up to date with a list of runs."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from comincut.executors import Executor
from comincut.options import Options
from comincut.reports.measure import Job, measure
from comincut.reports.report_file import ReportFile
from comincut.reports.rows import Row, make_row
from comincut.reports.runs import Run, stamp


@dataclass
class Batch:
    """The runs that a report should hold, by their keys, and which of them are still `to_do`."""

    report: ReportFile
    runs: dict[str, Run]
    stamps: dict[str, str]
    to_do: list[str]

    @staticmethod
    def plan(runs: Iterable[Run], report: ReportFile) -> "Batch":
        """A run is done if its row says ``ok`` and its graph has not changed since."""
        home = report.path.resolve().parent
        keyed: dict[str, Run] = {}
        for run in runs:
            keyed.setdefault(run.key(home), run)
        stamp_once: Callable[..., str] = cache(stamp)
        stamps = {key: stamp_once(run.source) for key, run in keyed.items()}
        good = {key: row["stamp"] for key, row in report.rows.items() if row["status"] == "ok"}
        return Batch(report, keyed, stamps, [key for key in keyed if good.get(key) != stamps[key]])

    def carry_out(
        self, executor: Executor, machine: Options, timeout: float | None
    ) -> Iterator[Row]:
        """Do what is missing, failed or changed, and yield each row once it is in the report.

        The jobs on one machine share the threads, memory and scratch folder of `machine`.
        """
        outdated = set(self.to_do)
        self.report.rewrite(row for key, row in self.report.rows.items() if key not in outdated)
        groups = self._sharing_a_trace()
        jobs = (
            self._job(keys, machine, min(executor.jobs_per_machine, len(groups))) for keys in groups
        )
        for outcome in executor.run(measure, jobs, timeout):
            for place, key in enumerate(outcome.task.keys):
                ending = {"status": outcome.status, "error": outcome.error}
                measured = outcome.value[place] if outcome.value else {}
                marks = {"run": key, "stamp": self.stamps[key]}
                row = make_row(self.runs[key].cells() | ending | measured | marks)
                self.report.append(row)
                yield row

    def tidy(self, prune: bool) -> int:
        """Put the rows in the order of the runs, after any of other batches. Counts those."""
        rows = self.report.rows
        others = [row for key, row in rows.items() if key not in self.runs]
        self.report.rewrite([*([] if prune else others), *(rows[key] for key in self.runs)])
        return len(others)

    def _sharing_a_trace(self) -> list[list[str]]:
        """Group the runs that differ only in their cache: one traced solve serves them all."""
        groups: dict[Run | str, list[str]] = {}
        for key in self.to_do:
            run = self.runs[key]
            groups.setdefault(replace(run, cache=None) if run.cache else key, []).append(key)
        return list(groups.values())

    def _job(self, keys: list[str], machine: Options, neighbours: int) -> Job:
        run = self.runs[keys[0]]
        caches = [each for key in keys if (each := self.runs[key].cache)]
        found = self.stamps[keys[0]] != stamp(None)
        return Job(keys, run, caches, machine, neighbours, Path.cwd(), found)
