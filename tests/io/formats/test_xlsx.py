from pathlib import Path

import openpyxl
import pytest

ROADS = [["Roads"], [], [None, "From", "To", "km"], [None, "a, b", "c", 1.5], [None, "c", 7, 2]]
EDGES = [("a, b", "c", 1.5), ("c", "7", 2)]


@pytest.fixture
def workbook(tmp_path):
    def workbook(**sheets):
        book = openpyxl.Workbook()
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        book.save(tmp_path / "book.xlsx")
        return tmp_path / "book.xlsx"

    return workbook


def test_a_sheet_is_read_like_text(read, refusal, workbook):
    seen = read(workbook(Roads=ROADS))
    assert seen.has(*EDGES)
    assert seen.loaded.read_as == "sheet 'Roads', columns 'From' and 'To', weight in column 'km'"
    assert "row 6: weight -1" in refusal(workbook(Roads=[*ROADS, [None, "c", "d", -1]]))
    matrix = [[None, "a", "b", "c"], ["a", 0, 2], ["b", 2, 0, 3], ["c", None, 3]]
    assert read(workbook(Matrix=matrix)).has(("a", "b", 2), ("b", "c", 3))


def test_choosing_a_sheet(read, refusal, workbook):
    seen = read(workbook(Nodes=[["a"]], Edges=ROADS))
    assert seen.has(*EDGES) and "'Nodes'" in seen.notices
    path = workbook(Summer=ROADS, Winter=[[1, 2]])
    assert "WORKBOOK::SHEET" in refusal(path)
    assert read(Path(f"{path}::Winter")).has((1, 2))
    assert "'Summer', 'Winter'" in refusal(Path(f"{path}::Spring"))


def test_a_formula_without_a_value_is_no_silent_gap(refusal, workbook):
    rows = [["from", "to", "weight"], [1, 2, "=1+1"], [2, 3, "=2+2"]]
    assert "row 2: the weight is missing" in refusal(workbook(Edges=rows))
