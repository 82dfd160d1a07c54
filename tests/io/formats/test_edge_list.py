import bz2
import csv
import gzip
import io
import lzma
import sys
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from comincut.io.limits import MAX_LABEL_BYTES, MAX_LINE_BYTES

NUMBERED = [(1, 2, 3), (2, 3, 0.5), (3, 1, 12)]
LABELLED = [("Zürich", "São Paulo", 3), ("São Paulo", "Köln", 0.5), ("Köln", "Zürich", 12)]


def rows(edges, delimiter, mark="."):
    return "".join(delimiter.join(map(str, edge)).replace(".", mark) + "\n" for edge in edges)


@pytest.mark.parametrize("edges", [NUMBERED, LABELLED], ids=["numbered", "labelled"])
@pytest.mark.parametrize(
    "delimiter, mark", [(",", "."), (", ", "."), (";", ","), (";", "."), ("\t", ","), ("|", ".")]
)
@pytest.mark.parametrize(
    "heading",
    [
        "",
        "source_target_weight\n",
        "FROM_TO_Weight\n",
        "Stadt_Nachbar_Spuren\n",
        "Roads, as of 2024\n\nsrc_dst_w\n",
        "Roads__\n__\nStadt_Nachbar_Spuren\n__\n",
        "# a comment, with a comma\n% another\n",
    ],
)
def test_delimiters_headers_and_titles(read, edges, delimiter, mark, heading):
    assert read(heading.replace("_", delimiter) + rows(edges, delimiter, mark)).has(*edges)


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_endings(read, encoding, ending):
    text = ("source,target,weight\n" + rows(LABELLED, ",")).strip().replace("\n", ending)
    seen = read(text.encode(encoding))
    assert seen.has(*LABELLED)
    assert ("Windows-1252" in seen.notices) == (encoding == "cp1252")


def test_a_named_encoding(read):
    assert read("Łódź Kraków\n".encode("cp1250"), encoding="cp1250").has(("Łódź", "Kraków"))


@pytest.mark.parametrize("module", [gzip, bz2, lzma])
def test_compression_is_seen_in_the_content_and_on_standard_input(
    read, refusal, monkeypatch, module
):
    packed = module.compress(rows(NUMBERED, " ").encode())
    assert read(packed).has(*NUMBERED)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(packed)))
    assert read(Path("-")).has(*NUMBERED)
    assert "truncated or damaged" in refusal(packed[:-9])


@pytest.mark.parametrize(
    "text, edges",
    [
        ("", []),
        ("source,target\n", []),
        ("7 007\n007 +7\n", [("7", "007"), ("007", "+7")]),
        ("-5 9223372036854775807\n0 -5\n", [(-5, 2**63 - 1), (0, -5)]),
        ("1 18446744073709551616\n", [("1", str(2**64))]),
        ("  1 \t2 # near\n\n2\t3\n", [(1, 2), (2, 3)]),
        ("1 2\t3\t99\n2 3\t4\t99\n", [(1, 2, 3), (2, 3, 4)]),
        ('"a ""b""","c,d"\n"c,d","e\nf"\n', [('a "b"', "c,d"), ("c,d", "e\nf")]),
        ('"New York" Boston 2\n', [("New York", "Boston", 2)]),
        ('"Big" Al\t5" nail\n', [('"Big" Al', '5" nail')]),
        ("Room 1,Room 2\nRoom 2,Room 3\n", [("Room 1", "Room 2"), ("Room 2", "Room 3")]),
        ("Room 1 2\tRoom 1 3\n", [("Room 1 2", "Room 1 3")]),
        ("a b 3,5\nb c 1,25\n", [("a", "b", 3.5), ("b", "c", 1.25)]),
        ("u v\nv w\n", [("u", "v"), ("v", "w")]),
        ("0,1\nann,bob\nbob,cy\n", [("ann", "bob"), ("bob", "cy")]),
        ("0,1\n1,a\na,b\nb,c\n", [("0", "1"), ("1", "a"), ("a", "b"), ("b", "c")]),
        ("from,to\n1,7,\n2,7,\n3,7,\n4,7,\n", [(1, 7), (2, 7), (3, 7), (4, 7)]),
        ("_c0,_c1,_c2\n5,6,7\n", [(5, 6, 7)]),
        ("u v\n1 2 5\n2 3 5\n3 4 5\n4 1 5\n", [(1, 2, 5), (2, 3, 5), (3, 4, 5), (4, 1, 5)]),
        ("1 x 2\n2 x 3\n3 x 1\n", [("1", "x", 2), ("2", "x", 3), ("3", "x", 1)]),
        ("u,v\nann,bob\n", [("ann", "bob")]),
        ("node1,node2\nnode3,node4\n", [("node1", "node2"), ("node3", "node4")]),
        ("node1,node2\nann,bob\n", [("ann", "bob")]),
        ("source target 3\nsource a 1\n", [("source", "target", 3), ("source", "a", 1)]),
        ("source,target\nsource,a\n", [("source", "a")]),
        ("from,to,w\na,b,1\nfrom,to,w\nb,c,1\n", [("a", "b"), ("b", "c")]),
        ("id,weight,to,from,note\n9,2,a,b,x\n8,3,b,c,\n", [("a", "b", 2), ("b", "c", 3)]),
        ("source,target,timestamp\n1,2,1700000000\n", [(1, 2)]),
        ("a,b,Time (s)\n1,2,17\n", [(1, 2)]),
        ("from,to,date,amount\n1,2,20240101,4\n", [(1, 2, 4)]),
        ("from,to,kind\n1,2,road\n", [(1, 2)]),
        ("# SRC DST UNIXTS\n1 2 1700000000\n", [(1, 2)]),
        ("# source,target,time,weight\n1,2,17,3\n", [(1, 2, 3)]),
        ("% sym positive\n% 2 3 3\n1 2 4 1700\n2 3 5\n", [(1, 2, 4), (2, 3, 5)]),
        ("% bip unweighted\n1 1\n1 2\n", [(1, -1), (1, -2)]),
        ("sep=;\nfrom;to\n1;2\n", [(1, 2)]),
        ("from,to\n#a,b\nb,c\n", [("#a", "b"), ("b", "c")]),
        ("#a #b\n#b c\n# remark\n", [("#a", "#b"), ("#b", "c")]),
        ("#a b\nb c\n", [("b", "c")]),
        ("from,to\n'=1+1,'tis\n", [("=1+1", "'tis")]),
        ('a,b,"1,234.5"\nb,c,"2,000"\n', [("a", "b", 1234.5), ("b", "c", 2000)]),
        ("a;b;1.234,5\nb;c;1,500\n", [("a", "b", 1234.5), ("b", "c", 1.5)]),
        ("1 2 1e3\n2 3 .5\n3 4 +2.\n", [(1, 2, 1000), (2, 3, 0.5), (3, 4, 2)]),
    ],
)
def test_what_a_file_means(read, text, edges):
    assert read(text).has(*edges)


@pytest.mark.parametrize(
    "text, said",
    [
        ("1 2\n3\n4 5\n", ["line 2", "two vertices"]),
        ("1 2 3\n2 3\n3 4 5\n", ["line 2", "--unweighted"]),
        ("1 2\n2 3 4\n3 4\n", ["line 2", "3 fields"]),
        ("1 2 x\n2 3 4\n", ["line 1", "'x' is not a number"]),
        ("a b NA\nb c 4\n", ["line 1", "'NA' is not a number"]),
        ("1 2 1\r\n\r\n2 3 -3\r\n", ["line 3", "-3 is negative", "--unweighted"]),
        ("1 2 nan\n", ["line 1", "NaN"]),
        ("1 2 inf\n", ["line 1", "infinite"]),
        ("1 2 1e999\n", ["line 1", "infinite"]),
        ("1 2 1e-999\n", ["line 1", "too small"]),
        (f"1 2 {2**59}\n", ["line 1", "overflow"]),
        (f"1 2 {2**70}\n", ["line 1", "overflow"]),
        (f"1 2 {2**58}\n2 3 {2**58}\n", ["overflow"]),
        ("1 2 1e308\n2 3 1e308\n", ["overflow"]),
        ("from,to\na,b\nfrom,to\nb,c\n", ["line 3", "repeats the header"]),
        ("1,2\n2,3\nNaN,3\n", ["line 3", "missing"]),
        ("1,2\n2,3\n#N/A,3\n", ["line 3", "spreadsheet"]),
        (b"\x92 b\n" + "é ü\n".encode(), ["line 1", "--encoding"]),
        ("source,sink\nsource,a\na,sink\n", ["line 1", "header or an edge", "--columns"]),
        ("a b {}\nNew York b {}\n", ["line 2", "quotes"]),
        ("to,weight\na,1\n", ["line 1", "--columns"]),
        ("a,b,1\n,c,2\n", ["line 2", "missing"]),
        ("from,to,weight\na,b,1,5\n", ["line 2", "4 fields"]),
        ("a b 1\nNew York b 2\nb c 3\n", ["line 2", "quotes"]),
        ('a,b\n"c,d\ne,f\n', ["line 2", "quote"]),
        ('a,b\n"c,d\n"e,f\ng,h\n', ["line 2", "quote"]),
        ("a\tb\t1,234\n", ["line 1", "--decimal"]),
        ("a;b;1.234\nb;c;17\n", ["line 1", "--decimal"]),
        ("a;b;1,5\nb;c;2.5\n", ["line 2", "--decimal"]),
        ("from,to,length,price\n1,2,3,4\n", ["line 1", "'length', 'price'", "--columns"]),
        ("id,city,neighbour\n1,a,b\n", ["line 1", "--columns"]),
        ("city,neighbour\nab,cd\ncd,ef\nef,ab\n", ["line 1", "header", "--columns"]),
        ("from to weight\n7 1 2 3\n4 2 3 1\n", ["line 1", "one name short", "--columns"]),
        ("(1, 2)\n(2, 3)\n(3, 1)\n", ["line 1", "brackets", "--columns"]),
        ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n(1, 1) (1, 0) {}\n", ["line 1", "brackets"]),
        ("e 1 2\ne 2 3\ne 3 1\n", ["line 1", "DIMACS", "--columns"]),
        ("% sym unweighted\n% 3 3 3\n1 2\n2 3\n", ["declares 3 edges", "truncated"]),
        ("a b 1\nc d 1\nb a 2\n", ["line 3", "'a'-'b'", "on line 1", "--duplicates"]),
        ("1 2\n3 \0\n", ["line 2", "null byte"]),
        ("é b\n".encode() + "b é\n".encode("cp1252"), ["line 2", "--encoding"]),
        ('<?xml version="1.0"?>\n<graphml>', ["XML"]),
        ("MATLAB 5.0 MAT-file\0", ["MATLAB"]),
        ("graph [\n  node [\n", ["GML"]),
    ],
)
def test_a_refusal_names_the_place_and_the_cause(refusal, text, said):
    message = refusal(text)
    assert all(part in message for part in said), message


@pytest.mark.parametrize(
    "text, options, edges",
    [
        ("a,b,c,d\n1,2,3,4\n", {"columns": "D,b,a"}, [(4, 2, 1)]),
        ("1 2 3 4\n", {"columns": "2,4"}, [(2, 4)]),
        ("city,neighbour\nab,cd\n", {"columns": "city,neighbour"}, [("ab", "cd")]),
        ("from,to,time\n1,2,3\n", {"columns": "from,to,time"}, [(1, 2, 3)]),
        ("1 2 -3\n2 3\n3 4 x y\n", {"unweighted": True}, [(1, 2), (2, 3), (3, 4)]),
        ("a\tb\t1,234\n", {"decimal": ","}, [("a", "b", 1.234)]),
        ("a\tb\t1,234\n", {"decimal": "."}, [("a", "b", 1234)]),
        ("1 2 {'cost': 2}\n", {"columns": "1,2,cost"}, [(1, 2, 2)]),
        ("1 -> 2\n2 -> 3\n3 -> 1\n", {"columns": "1,3"}, [(1, 2), (2, 3), (3, 1)]),
        ("from to weight\n7 1 2 3\n4 2 3 1\n", {"columns": "2,3,4"}, [(1, 2, 3), (2, 3, 1)]),
        (",0,1,2\n0,5,6,7\n", {"columns": "2,3"}, [(5, 6)]),
        (",0,1,2\n0,5,6,7\n", {"columns": "0,2"}, [(5, 7)]),
        ("0,1,2\nann,bob,3\nbob,cy,4\n", {"columns": "1,2"}, [("ann", "bob"), ("bob", "cy")]),
        ("p cut 3 1\n", {"format": "edgelist"}, [("p", "cut", 3)]),
    ],
)
def test_options_settle_it(read, text, options, edges):
    assert read(text, **options).has(*edges)


@pytest.mark.parametrize(
    "text, said",
    [
        ("a,New York\nNew\xa0York,a\n", "look alike"),
        ("a,Oslo\nOslo.,a\n", "look alike"),
        ("1 2\n2 3\n3 x\n", "line 3: 'x' is not a plain integer"),
        ("from,to,km\n1,2,3\n", "'km' as the weight"),
        ("from,to,year\n1,2,1999\n", "did not take 'year'"),
        ("Roads\n1,2\n", "skipped 1 title line"),
        ("a b\nc d\nd e\ne c\n", "line 1 was read as an edge"),
        ("1 2 1082040961\n1 3 1082155839\n2 3 1082414391\n", "it may hold times"),
        ("0,1,2\n5,6,1\n5,7,1\n6,7,1\n", "'0 1 2' may number the columns"),
        ("0,1\n1,2\n2,3\n3,1\n", "'0 1' may number the columns"),
        ("0\t1\n5\t6\n6\t7\n7\t5\n", "'0 1' may number the columns"),
        ("1 2 {'cost': 3}\n", "no 'weight' attribute"),
    ],
)
def test_an_assumption_is_told(read, text, said):
    assert said in read(text).notices


@pytest.mark.parametrize("text", ["0,1\n1,2\n2,3\n3,0\n", "0 1\n1 2\n2 3\n3 1\n"])
def test_an_ordinary_first_edge_from_0_to_1_is_not_questioned(read, text):
    assert not read(text).notices


def test_what_comes_late_in_a_long_file(read, refusal):
    early = "".join(f"a{i},b{i % 9}\n" for i in range(60_000))
    assert "#late" in read(f"from,to\n{early}#late,a0\n").names
    assert "line 60001: a vertex is missing" in refusal(f"{early}#REF!,a0\n")
    assert "line 60001: an edge needs two" in refusal(f"{early}a0\n")
    assert "é" in read(f"{early}é,a0\n".encode("cp1252")).names


def test_an_unknown_column_lists_the_known_ones(refusal):
    assert "'from', 'to'" in refusal("from,to\n1,2\n", columns="from,too")


@pytest.mark.parametrize("delimiter", [" ", ",", "\t"])
def test_networkx(read, tmp_path, delimiter):
    graph = nx.Graph()
    graph.add_edge("a", "b", weight=3)
    graph.add_edge("b", "c", colour="red, 'weight': 9", weight=np.float64(0.25))
    graph.add_edge("c", "d", inner={"weight": 7})
    graph.add_edge("d", "e")
    nx.write_edgelist(graph, tmp_path / "nx", delimiter=delimiter)
    assert read(tmp_path / "nx").has(("a", "b", 3), ("b", "c", 0.25), ("c", "d"), ("d", "e"))


def test_pandas_and_numpy_defaults(read, tmp_path):
    for names in (["source", "target", "weight"], ["left", "right", "size"]):
        assert read(pd.DataFrame(NUMBERED, columns=names).to_csv()).has(*NUMBERED)
    four = [*NUMBERED, (3, 4, 1)]
    assert read(pd.DataFrame(four).to_csv()).has(*four)
    np.savetxt(tmp_path / "saved", np.array(NUMBERED))
    assert read(tmp_path / "saved").has(*NUMBERED)


@pytest.mark.parametrize("edges", [NUMBERED, LABELLED], ids=["numbered", "labelled"])
@pytest.mark.parametrize(
    "names", [["from", "to", "weight"], ["V1", "V2", "V3"], ["von", "nach", "km"]]
)
@pytest.mark.parametrize("delimiter", " ,\t")
def test_a_row_index_that_the_header_leaves_out(read, edges, names, delimiter):
    frame = pd.DataFrame([*edges, edges[0]], index=[1, 2, 5, 9], columns=names)
    text = frame.to_csv(sep=delimiter, index_label=False, quoting=csv.QUOTE_NONNUMERIC)
    assert read(text).has(*edges)
    assert "row numbers" in read(text).notices
    assert read(text, columns=",".join(names)).has(*edges)


@pytest.mark.parametrize("text", ["1 2 3\n2 3 4\n3 4 5\n4 5 1\n", "0 1 2\n0 2 1\n1 2 7\n2 3 1\n"])
def test_a_plain_list_gets_no_notice(read, text):
    assert not read(text).notices


def test_times_that_are_ignored_get_no_notice(read):
    assert not read("1 2 1082040961\n1 3 1082155839\n2 3 1082414391\n", unweighted=True).notices


def test_a_format_that_only_its_name_tells_from_an_edge_list(read, refusal):
    assert "does not read" in refusal("# a\nb 3\n", "graph.lgl")
    assert read("# a\nb 3\n", "graph.lgl", format="edgelist").has(("b", "3"))


def test_limits(read, refusal):
    longest = "x" * MAX_LABEL_BYTES
    assert read(f"a {longest}\n").has(("a", longest))
    assert "line 1: a label is longer" in refusal(f"a x{longest}\n")
    assert "line 2: the row is longer" in refusal("a b\n" + "x" * 3 * MAX_LINE_BYTES)


def test_missing_files_and_folders(refusal, tmp_path):
    assert "No such file" in refusal(tmp_path / "absent")
    assert "holds no graph file" in refusal(tmp_path)


def test_a_doubtful_delimiter_gets_a_notice_and_an_option(read):
    text = "a;b c\nd;e f\n"
    assert "see --delimiter" in read(text).notices
    assert read(text, delimiter="space").has(("a;b", "c"), ("d;e", "f"))
    assert read(text, delimiter=";").has(("a", "b c"), ("d", "e f"))
    assert not read(text, delimiter=";").notices
