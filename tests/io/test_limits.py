"""Small files that stand for far more than they hold."""

import gzip
import io
import zipfile

import numpy as np
import openpyxl
import pyarrow
import pytest
from pyarrow import feather, parquet

from comincut.io.building.id_set import IdSet

ROWS = gzip.compress(b"1 2\n" * (1 << 20)) * 12


def written(write, table, **options):
    write(table, file := io.BytesIO(), **options)
    return file.getvalue()


def zipped(files):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


def one_label(length, rows):
    column = pyarrow.DictionaryArray.from_arrays(np.zeros(rows, np.int32), ["x" * length])
    return pyarrow.table({"u": column, "v": column})


def workbook(rows):
    openpyxl.Workbook().save(file := io.BytesIO())
    with zipfile.ZipFile(file) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    space = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    sheet = f'<worksheet xmlns="{space}"><sheetData>{rows}</sheetData></worksheet>'
    return zipped(files | {"xl/worksheets/sheet1.xml": sheet})


def zeros():
    return pyarrow.table({name: np.zeros(1 << 22, np.int64) for name in "uv"})


BOMBS = {
    "gzip": lambda: ROWS,
    "zip": lambda: zipped({"g": b"\n" * (1 << 26)}),
    "gzip in zip": lambda: zipped({"g.gz": ROWS}),
    "dictionary": lambda: written(
        parquet.write_table, one_label(200_000, 65_536), store_schema=False, compression="zstd"
    ),
    "arrow dictionary": lambda: written(feather.write_feather, one_label(60_000, 65_536)),
    "arrow batch": lambda: written(
        feather.write_feather, zeros(), compression="zstd", chunksize=1 << 22
    ),
    "long vertex with many neighbours": lambda: "b: c\nc: d\n" + "a" * 60_000 + ":" + " b" * 60_000,
    "graphml": lambda: gzip.compress(b"<graphml>" + b"<a/>" * (1 << 20)),
    "workbook": lambda: workbook("<row>" + "<c/>" * (1 << 21) + "</row>"),
}


@pytest.mark.parametrize("kind", BOMBS)
def test_a_file_that_expands_is_refused_before_it_takes_space(refusal, work, kind):
    assert "expands to over 400 times" in refusal(BOMBS[kind]())
    assert work.peak_bytes < 1 << 20


@pytest.mark.parametrize(
    "content, said",
    [
        ('<!DOCTYPE g [<!ENTITY a "aa">]><graphml>&a;</graphml>', "declares entities"),
        ('<!DOCTYPE g [<!ATTLIST a b CDATA "c">]><gexf/>', "declares entities"),
        ("<graphml>" + "<a>" * 200, "100 deep"),
        ("[" * 100_000, "too large"),
        ("*Vertices 2000000000\n*Edges\n1 2\n", "Pajek"),
        (workbook('<row><c r="XFD1"><v>1</v></c></row>' * 300), "4,194,304 cells"),
    ],
    ids=range(6),
)
def test_other_ways_to_expand(refusal, content, said):
    assert said in refusal(content)


def test_a_document_past_its_limit(refusal, monkeypatch):
    monkeypatch.setattr("comincut.io.formats.gml._MOST_MIB", 1)
    assert "GML is read up to 1 MiB" in refusal("graph [\n" + "# note\n" * 200_000)


@pytest.mark.parametrize(
    "top, row",
    [
        ("2 1\n", "2 2 "),
        ("p edge 2 1\n", "e 1 2\n"),
        ("p tw 2 1\n", "1 2\n"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 2 1\n", "1 2\n"),
        ("<NUMBER OF LINKS> 1\n", "1 2 3;\n"),
    ],
)
def test_reading_stops_soon_after_the_declared_count(refusal, top, row):
    assert "has far more" in refusal(top + row * 400_000, "g.graph")


def test_ids_are_indexed_at_random_only_where_that_fits(read, work, monkeypatch):
    monkeypatch.setattr("comincut.io.building.id_set._SMALL_SPAN", 64)
    made, make = [], IdSet.__init__
    monkeypatch.setattr(IdSet, "__init__", lambda *given: made.append(make(*given)))
    pairs = [(7 * v, 7 * v + 14) for v in range(100)]
    for budget, sets in ((0, 0), (256, 0), (1 << 20, 1)):
        work.direct_bytes = budget
        assert read("".join(f"{u} {v}\n" for u, v in pairs)).has(*pairs) and len(made) == sets
