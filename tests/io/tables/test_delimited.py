"""Lines of counts, comments, and the spelling of numbers."""

import pytest

BODY = "1 2\n2 3\n3 4\n4 1\n1 3\n2 4\n"
PAIRS = [tuple(map(int, line.split())) for line in BODY.splitlines()]
WEIGHTED = BODY.replace("\n", " 7\n")
LABELS = "a b\nb c\nc d\nd a\na c\nb d\n"


@pytest.mark.parametrize(
    "top", ["4 6\n", "4\n6\n", "4\n", "6\n", "6 4\n", "4 4 6\n", "# note\n4\t6\n\n"]
)
@pytest.mark.parametrize("body", [BODY, WEIGHTED, LABELS, "from to\n" + BODY], ids=range(4))
def test_a_line_of_counts_is_no_edge(read, top, body):
    seen = read(top + body)
    assert seen.edges == read(body).edges and len(seen.names) == 4 and "counts" in seen.notices


def test_counts_above_other_delimiters_and_long_files(read):
    assert read("4 6\n" + BODY.replace(" ", ",")).has(*PAIRS)
    assert read("4,6\n" + WEIGHTED.replace(" ", ",")).edges == read(WEIGHTED).edges
    pairs = [(u, (u + step) % 50_000) for u in range(50_000) for step in (1, 2)]
    body = "".join(f"{u} {v}\n" for u, v in pairs)
    assert read("50000 100000\n" + body).has(*pairs)
    seen = read("50000 100001\n" + body)
    assert seen.has((50_000, 100_001), *pairs) and "looks like the counts" in seen.notices


def test_counted_vertices_without_an_edge_stay(read):
    assert read("5 6\n" + WEIGHTED).names == [1, 2, 3, 4, 5]
    assert read("3 3\n0 1\n1 2\n2 0\n").names == [0, 1, 2]


@pytest.mark.parametrize("text", ["4 7\n" + WEIGHTED, "4\n7\n" + BODY, "4 7\n" + LABELS])
def test_counts_that_do_not_hold(refusal, text):
    assert "line 1" in refusal(text) and "6" in refusal(text)


def test_counts_of_vertices_with_any_ids(read, refusal):
    assert read("3 3\n10 20\n20 30\n30 10\n").names == [10, 20, 30]
    assert "declares 5 vertices" in read("5 6\n" + LABELS).notices
    assert "line 1: '1' seems to count" in refusal("1\n4 6\n" + BODY)


def test_counts_or_an_edge(read, refusal):
    text = "4 3\n2 1\n3 2\n1 4\n"
    assert "--format counted" in refusal(text) and "--columns 1,2" in refusal(text)
    assert len(read(text, format="counted").edges) == 3
    assert len(read(text, columns="1,2").edges) == 4


@pytest.mark.parametrize(
    "top, said",
    [
        ("% sym unweighted\n% 6 7 7\n", "declares 7 vertices"),
        ("% asym unweighted\n", "directed"),
        ("# Directed graph: g.txt\n# Nodes: 4 Edges: 6\n", "directed"),
        ("# Nodes: 4 Edges: 9\n", "declares 9 edges"),
        ("%MatrixMarket matrix coordinate pattern symmetric\n%5 5 6\n", "declares 5 vertices"),
        ("%%MatrixMarket matrix coordinate pattern symmetric\n", "no size line"),
    ],
)
def test_what_comments_declare(read, top, said):
    seen = read(top + BODY, "g.mtx" if "Matrix" in top else "g")
    assert seen.has(*PAIRS) and said in seen.notices


@pytest.mark.parametrize("label", ["#x", "##x", "%%x", "#", "%20", "#1"])
@pytest.mark.parametrize("header, mark", [("from,to\n", ","), ("from\tto\n", "\t"), ("", ",")])
def test_a_label_may_start_like_a_comment(read, label, header, mark):
    rows = [("a", "b"), ("b", "c"), ("c", "a"), (label, "a")]
    text = header + "".join(mark.join(row) + "\n" for row in rows) + "##remark\n# remark\n"
    assert read(text).has(*rows)


@pytest.mark.parametrize(
    "text, line",
    [
        (BODY + "#1 5\n", 7),
        (BODY + "# 1 5\n", 7),
        ("from,to\na,b\n# 1 fan,a\n", 3),
        ("#x y\n" + LABELS, 1),
    ],
)
def test_a_comment_that_could_be_a_row_is_pointed_out(read, text, line):
    assert f"line {line}: " in read(text).notices and "skipped as comments" in read(text).notices


def test_ordinary_comments_get_no_notice(read):
    assert not read("# two words\n#1 2\n" + BODY + "# the end\n").notices


@pytest.mark.parametrize("one", ["1E+00", "1e+0", "1.", "1.0", "1.0E0", "1e0", "1.000E+000"])
def test_a_whole_float_is_that_vertex(read, one):
    assert read(BODY.replace("1 ", f"{one} ")).has(*PAIRS)


def test_floats_that_come_late_or_were_rounded(read, refusal):
    early = "".join(f"{v} {v + 1}\n" for v in range(99_000, 100_001))
    assert len(read(early + "1e+05 7\n").names) == 1003
    assert "line 2: vertex '1.23457E+11' seems rounded" in refusal("1,2\n1.23457E+11,2\n")


@pytest.mark.parametrize("weight", ["2.5D+00", "25d-1", ".25D1"])
def test_fortran_s_exponents(read, weight):
    assert read(f"1 2 {weight}\n2 3 {weight}\n").has((1, 2, 2.5), (2, 3, 2.5))
    banner = "%%MatrixMarket matrix coordinate real general\n"
    assert read(f"{banner}2 2 1\n1 2 {weight}\n").has((1, 2, 2.5))
