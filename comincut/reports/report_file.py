"""A report on disk: held by one batch at a time, and whole at any moment but for its last line."""

import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Self

from comincut.errors import InputError, StorageError
from comincut.reports.rows import HEADER, Row, format_row, is_report, parse_row
from comincut.storage.atomic import atomic_file, is_stream
from comincut.storage.locks import still_named, try_lock


class ReportFile:
    """Opens or starts a report. `rows` has the rows now in it, by their ``run`` cell.

    Raises `InputError`, and changes nothing, if the file is anything else or is in use.
    """

    def __init__(self, path: Path) -> None:
        if str(path) == "-" or is_stream(path):
            raise InputError(f"{path}: a report must be a regular file, so that it can be resumed")
        self.path = path
        try:
            self._descriptor = os.open(path, os.O_RDWR | os.O_CREAT, 0o666)
        except OSError as error:
            raise self._unwritable(error) from None
        try:
            self._claim()
            self.rows = self._read()
            self.rewrite(self.rows.values())
        except BaseException:
            os.close(self._descriptor)
            raise

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        os.close(self._descriptor)

    def append(self, row: Row) -> None:
        """Add the row of a run that has none."""
        line = format_row(row)
        end = os.lseek(self._descriptor, 0, os.SEEK_END)
        try:
            while line:
                line = line[os.write(self._descriptor, line) :]
        except OSError as error:
            with suppress(OSError):
                os.ftruncate(self._descriptor, end)
            raise self._unwritable(error) from None
        self.rows[row["run"]] = row

    def rewrite(self, rows: Iterable[Row]) -> None:
        """Replace all rows at once."""
        self.rows = {row["run"]: row for row in rows}
        with atomic_file(self.path) as file:
            file.write(HEADER.encode())
            file.writelines(map(format_row, self.rows.values()))
            # The new file is locked before it takes the name, so the report is never unguarded.
            successor = os.dup(file.fileno())
            try_lock(successor)
        os.close(self._descriptor)
        self._descriptor = successor

    def _claim(self) -> None:
        if not (try_lock(self._descriptor) and still_named(self._descriptor, self.path)):
            raise InputError(f"{self.path}: another batch is writing this report")

    def _read(self) -> dict[str, Row]:
        if os.fstat(self._descriptor).st_size and not is_report(self.path):
            raise InputError(
                f"{self.path}: this file is not a batch report, or its columns were changed, "
                "so it is left as it is; choose another name"
            )
        rows = {}
        with self.path.open("rb") as file:
            file.readline()
            for number, line in enumerate(file, start=2):
                row = parse_row(line)
                if row and row["run"] and row["stamp"]:
                    rows[row["run"]] = row
                elif line.endswith(b"\n") and line.strip():  # a kill can tear only the last line
                    raise InputError(
                        f"{self.path} line {number}: this is not a row of a batch report; "
                        "remove the line, or choose another name"
                    )
        return rows

    def _unwritable(self, cause: OSError) -> StorageError:
        return StorageError(f"{self.path}: cannot write the report ({cause.strerror})")
