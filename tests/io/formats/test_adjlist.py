import networkx as nx
import pytest

DIAMOND = [(1, 2), (1, 3), (1, 4), (2, 3), (3, 4)]
LETTERS = [("a", "b"), ("a", "c"), ("b", "c"), ("c", "d")]


def lists(graph, gap=" ", mark=""):
    return "".join(gap.join([f"{u}{mark}", *map(str, graph[u])]) + "\n" for u in graph)


@pytest.mark.parametrize(
    "text, edges",
    [
        ("1\t2\t3\t4\t\n2\t1\t3\t\n3\t1\t2\t4\t\n4\t1\t3\t\n", DIAMOND),
        ("1,2,3,4\n2,3\n3,4\n4\n", DIAMOND),
        ("4 5\n1 2 3 4\n2 1 3\n3 1 2 4\n4 1 3\n", DIAMOND),
        ("4\n1 2 3 4\n2 1 3\n3 1 2 4\n4 1 3\n", DIAMOND),
        ("1: 2 3 4\n2: 3\n3: 4\n", DIAMOND),
        ("1:2 3 4\n2:3\n3:4\n", DIAMOND),
        ("1 2 3 4\n2 3\n3 4\n", DIAMOND),
        ("1\t2,3,4\n2\t1,3\n3\t1,2,4\n4\t1,3\n", DIAMOND),
        ("a;b,c\nb;a,c\nc;a,b,d\nd;c\n", LETTERS),
        ("1:2,3,4\n2:1,3\n3:1,2,4\n4:1,3\n", DIAMOND),
        ("1: [2, 3, 4]\n2: [3]\n3: [4]\n4: []\n", DIAMOND),
        ("1 -> 2, 3, 4\n2 -> 3\n3 -> 4\n", DIAMOND),
        ("# friends\na : b c\nb : c\nc : d\nd :\n", LETTERS),
        ("a:\tb c\nb:\tc\nc:\td\n", LETTERS),
        ("a: b\nb: c\nc: a\n", [("a", "b"), ("b", "c"), ("c", "a")]),
        ("a: b c\na: d\n", [("a", "b"), ("a", "c"), ("a", "d")]),
        (
            "New York: Rome, San José\nRome: Oslo\n",
            [("New York", "Rome"), ("New York", "San José"), ("Rome", "Oslo")],
        ),
        ("1\t2,7\t3,15\n2\t1,7\t3,4\n3\t1,15\t2,4\n", [(1, 2, 7), (1, 3, 15), (2, 3, 4)]),
        ("a: b:2 c:0.5\nb: c:3\n", [("a", "b", 2), ("a", "c", 0.5), ("b", "c", 3)]),
    ],
)
def test_lists_are_recognised(read, text, edges):
    seen = read(text)
    assert seen.has(*edges) and seen.loaded.read_as.startswith("adjacency lists")


@pytest.mark.parametrize(
    "text, edges",
    [
        ("1 2 3\n2 3 1\n3 1 2\n", [(1, 2, 3), (2, 3, 1), (3, 1, 2)]),
        ("db:1 x\ndb:2 y\ndb:3 x\n", [("db:1", "x"), ("db:2", "y"), ("db:3", "x")]),
        ("1 2 3,5\n2 3 1,5\n3 1 2,5\n", [(1, 2, 3.5), (2, 3, 1.5), (3, 1, 2.5)]),
        (
            "Alien: Earth,Ann\nStar Wars: IV,Ann\n",
            [("Alien: Earth", "Ann"), ("Star Wars: IV", "Ann")],
        ),
    ],
)
def test_edges_that_resemble_lists(read, text, edges):
    assert read(text, "graph.csv" if "Ann" in text else "graph").has(*edges)


@pytest.mark.parametrize("degree, n", [(3, 8), (2, 30), (4, 30_000)])
def test_lists_that_are_all_as_long(read, degree, n):
    graph = nx.random_regular_graph(degree, n, seed=1)
    assert read(lists(graph)).has(*graph.edges)


def test_a_doubt_names_both_options(read, refusal):
    text = lists(nx.cycle_graph([1, 2, 3, 4, 5]))
    assert "--format adjlist" in refusal(text) and "--columns 1,2,3" in refusal(text)
    assert read(text, format="adjlist").has((1, 2), (2, 3), (3, 4), (4, 5), (5, 1))
    assert "--format adjlist" in refusal("1 2 3\n2 4\n3 4\n")


def test_a_vertex_without_neighbours_stays(read):
    seen = read("a b\nc\n", "graph.adjlist")
    assert seen.has(("a", "b")) and sorted(seen.names) == ["a", "b", "c"] and not seen.notices


def test_parallel_edges_add_up_once(read):
    assert read("1 2 2\n2 1 1\n", format="adjlist", duplicates="sum").has((1, 2, 2))


@pytest.mark.parametrize("gap, mark", [(" ", ""), (",", ""), (" ", ":"), (" ", " ->")])
def test_blocks_may_end_anywhere(read, monkeypatch, gap, mark):
    monkeypatch.setattr("comincut.io.fields.rows._LONG_LINE", 7)
    graph = nx.relabel_nodes(nx.wheel_graph(14), lambda v: f"v{v}")
    for size in range(1, 20):
        monkeypatch.setattr("comincut.io.streams.contents._BLOCK_BYTES", size)
        assert read(lists(graph, gap, mark), format="adjlist").has(*graph.edges), size
