import pytest

EDGES = [(1, 2, 5), (1, 4, 7), (2, 4, 9)]
LISTS = [[(2, 5), (4, 7)], [(1, 5), (4, 9)], [], [(1, 7), (2, 9)], []]


@pytest.mark.parametrize("name", ["g.graph", "g"])
@pytest.mark.parametrize(
    "fmt", ["", "0", "1", "001", "10", "11", "100", "101", "110", "111", "010 3", "111 2"]
)
def test_every_fmt(read, fmt, name):
    flags, _, constraints = fmt.partition(" ")
    sizes, vertex_weights, weighted = map(int, flags.zfill(3))
    opening = "8 " * (sizes + vertex_weights * int(constraints or 1))
    form = "{} {} " if weighted else "{} "
    lines = [opening + "".join(form.format(*arc) for arc in arcs) for arcs in LISTS]
    seen = read("\n".join(["% note", f"5 3 {fmt}", lines[0], "% note", *lines[1:], ""]), name)
    assert seen.names == [1, 2, 3, 4, 5]
    assert seen.has(*(edge[: 2 + weighted] for edge in EDGES))
    assert not seen.notices


@pytest.mark.parametrize("ending", ["", "\n", "\n\n", "\n\n\n\n"])
def test_the_last_empty_line_may_be_dropped_or_repeated(read, ending):
    assert read("3 1\n2\n1" + ending, "g.graph").names == [1, 2, 3]


@pytest.mark.parametrize(
    "text, said",
    [
        ("", "expected the header"),
        ("a b\n", "line 1: expected the header"),
        ("2 1 2\n2\n1\n", "line 1: expected the header"),
        ("3 2\n2\n1 3\n", "truncated"),
        ("2 1\n2\n1\n1\n", "line 4: there are more lines"),
        ("2 2\n2\n1\n", "declares 2 edges, but the file lists 1"),
        ("3 2\n2 3\n1\n2\n", "line 2: edge 1-3 is not listed"),
        ("2 1 1\n2 3\n1 4\n", "line 3: edge 1-2 weighs 4 here and 3 on line 2"),
        ("2 1\n1\n0\n", "line 3: vertex 0 is outside"),
        ("2 1\n3\n1\n", "line 2: vertex 3 is outside"),
        ("2 1\n2\nx\n", "line 3: 'x' is not a vertex"),
        ("2 1 1\n2\n1 4\n", "line 2: the last neighbour has no weight"),
        ("2 1 1\n2 4\n1\n", "line 3: the last neighbour has no weight"),
        ("2 0 10\n1\n\n", "line 3: the header calls for 1"),
        ("2 0 10\n1\nx\n", "line 3: vertex weight 'x'"),
        (f"{10**12} 1\n2\n1\n", "line 1: 1,000,000,000,000 vertices are more than the limit"),
        (f"{10**9} {10**9}\n2\n1\n", "truncated"),
    ],
)
def test_refusals(refusal, text, said):
    assert said in refusal(text, "g.graph")


def test_a_line_may_be_longer_than_a_block(read):
    leaves = range(2, 150_000)
    hub = " ".join(f"{leaf} {leaf % 7 + 1}" for leaf in leaves)
    rest = "".join(f"3 1 {leaf % 7 + 1}\n" for leaf in leaves)
    seen = read(f"{len(leaves) + 1} {len(leaves)} 11\n3 {hub}\n{rest}")
    assert seen.has(*((1, leaf, leaf % 7 + 1) for leaf in leaves))


def test_blocks_may_end_anywhere(read, monkeypatch):
    monkeypatch.setattr("comincut.io.fields.rows._LONG_LINE", 7)
    text = "4 3 11\r\n9 2 15  4 17\r\n% 1 2 3 4 5 6\r\n9 1 15 4 19 \r\n9\r\n 9 1 17 2 19"
    for size in range(1, 20):
        monkeypatch.setattr("comincut.io.streams.contents._BLOCK_BYTES", size)
        assert read(text, "g.graph").has((1, 2, 15), (1, 4, 17), (2, 4, 19)), size
