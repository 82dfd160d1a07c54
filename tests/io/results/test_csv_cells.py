import csv
import io

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from comincut.io.results.csv_cells import csv_line, escape, unescape

awkward = st.text("'=+-@ \t\r\n\",;1.aé\uff1d", max_size=6)


@pytest.mark.parametrize(
    "text", ["=1+1", "+a", "-1+2", "@SUM(A1)", "\t=1", "\r=1", "  =1", "\uff1d1", "-", "-1\n"]
)
def test_formulas_become_text(text):
    assert escape(text) == "'" + text


@pytest.mark.parametrize("text", ["", "007", "-7", "-1.5", "a=b", "'tis", "'", "Zoë"])
def test_other_text_is_left_alone(text):
    assert escape(text) == text


@settings(derandomize=True, max_examples=400, deadline=None, database=None)
@given(st.lists(awkward, min_size=2, max_size=4))
def test_rows_read_back_exactly(row):
    (cells,) = csv.reader(io.StringIO(csv_line(row), newline=""))
    assert [unescape(cell) for cell in cells] == row


def test_pandas_reads_awkward_rows():
    labels = ["a\rb", 'say "x"', "=A1", " padded ", "a;b"]
    text = "label,n\n" + "".join(csv_line([label, -1]) for label in labels)
    frame = pd.read_csv(io.StringIO(text, newline=""))
    assert frame["label"].map(unescape).tolist() == labels
    assert frame["n"].sum() == -5
