import os
import shutil
from pathlib import Path

import pandas as pd
import pytest

from comincut.errors import InputError, StorageError
from comincut.reports.report_file import ReportFile
from comincut.reports.rows import COLUMNS, HEADER, make_row
from comincut.reports.settings import make_run

AWKWARD = ["=1+1", 'a,"b"', "two\nlines", "Zoë", os.fsdecode(b"\xff.edges")]


def row_for(name, number=0):
    return make_row({"graph": name, "status": "ok", "n": 4, "run": f"r{number}", "stamp": "s1"})


@pytest.fixture
def path(tmp_path):
    with ReportFile(tmp_path / "report.csv") as report:
        for number, name in enumerate(AWKWARD):
            report.append(row_for(name, number))
    return report.path


def test_awkward_names_stay_text_however_often_the_report_is_continued(path):
    before = path.read_bytes()
    with ReportFile(path) as report:
        assert list(report.rows.values()) == [row_for(name, i) for i, name in enumerate(AWKWARD)]
    assert path.read_bytes() == before
    frame = pd.read_csv(path)
    assert tuple(frame.columns) == COLUMNS
    assert frame["graph"].tolist() == ["'=1+1", 'a,"b"', r"two\nlines", "Zoë", r"\udcff.edges"]


def test_a_report_cut_at_any_byte_keeps_its_whole_rows(path):
    whole = path.read_bytes()
    for length in range(len(HEADER), len(whole)):
        path.write_bytes(whole[:length])
        with ReportFile(path) as report:
            kept = [row for row in report.rows.values() if row["stamp"] == "s1"]
            report.append(row_for("next", 9))
        assert len(kept) == whole[: length + 1].count(b"\n") - 1
        assert pd.read_csv(path)["graph"].iloc[-1] == "next"


def test_a_report_saved_by_a_spreadsheet_is_continued(path):
    path.write_bytes(b"\xef\xbb\xbf" + path.read_bytes().replace(b"\n", b"\r\n").rstrip())
    with ReportFile(path) as report:
        assert len(report.rows) == len(AWKWARD)


@pytest.mark.parametrize(
    "content",
    [
        b"1 2\n",
        b"\n",
        b"graph,status\n",
        b"\x89HDF\r\n\0",
        HEADER.replace("\n", ",mine\n").encode(),
        HEADER.encode() + b"my note\n",
    ],
)
def test_other_files_are_left_alone(content, tmp_path):
    (tmp_path / "mine.csv").write_bytes(content)
    with pytest.raises(InputError, match="batch report"):
        ReportFile(tmp_path / "mine.csv")
    assert (tmp_path / "mine.csv").read_bytes() == content


@pytest.mark.parametrize("name", ["-", "/dev/stdout", "."])
def test_only_a_regular_file_can_be_a_report(name):
    with pytest.raises(InputError, match="regular file"):
        ReportFile(Path(name))


def test_a_report_has_one_writer(path):
    with ReportFile(path) as report:
        report.rewrite([])
        with pytest.raises(InputError, match="another batch"):
            ReportFile(path)


def test_a_full_disk_leaves_no_torn_row(path, monkeypatch):
    before, write = path.read_bytes(), os.write

    def write_a_little(descriptor, data):
        write(descriptor, data[:5])
        raise OSError(28, "No space left on device")

    with ReportFile(path) as report, monkeypatch.context() as patch:
        patch.setattr(os, "write", write_a_little)
        with pytest.raises(StorageError, match="No space"):
            report.append(row_for("more", 9))
    assert path.read_bytes() == before


def test_the_first_format_is_still_continued(tmp_path):
    stored = Path(__file__).with_name("report-v1.csv")
    with ReportFile(Path(shutil.copy(stored, tmp_path))) as report:
        assert [row["status"] for row in report.rows.values()] == ["ok", "error"]
        assert make_run({"graph": tmp_path / "path.txt"}).key(tmp_path) in report.rows
