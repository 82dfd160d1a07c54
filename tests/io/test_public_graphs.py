import csv

from comincut.io.options import ReadOptions
from comincut.io.read import read_graph


def test_every_graph_has_its_size_by_name_and_by_content(shared_graphs, work, tmp_path):
    with (shared_graphs / "expected.csv").open() as file:
        rows = list(csv.DictReader(file))
    assert rows
    nameless = tmp_path / "nameless"
    for row in rows:
        nameless.write_bytes((shared_graphs / row["file"]).read_bytes())
        for path in (shared_graphs / row["file"], nameless):
            graph = read_graph(path, ReadOptions(), work).graph
            assert (graph.n, graph.m) == (int(row["n"]), int(row["m"])), (row["file"], path.name)


def test_text_labels(shared_graphs, read):
    seen = read(shared_graphs / "alphabet.edgelist")
    assert seen.has(("a", "b", 3), ("a", "c", 2), ("c", "d", 1), ("d", "e", 5))


def test_a_directed_graph_needs_a_rule(shared_graphs, read, refusal):
    path = shared_graphs / "foodweb-baydry.konect"
    assert "--duplicates" in refusal(path)
    seen = read(path, duplicates="sum")
    assert (len(seen.names), len(seen.edges)) == (128, 2106)


def test_asymmetric_weights_are_refused(shared_graphs, refusal):
    message = refusal(shared_graphs / "jazz2double.graph")
    assert "line 6: edge 3-5 weighs 2.21231 here and 5.21231 on line 4" in message


def test_negative_weights_are_refused_unless_ignored(shared_graphs, read, refusal):
    assert "line 4: weight -94.2528 is negative" in refusal(shared_graphs / "LFAT5.mtx")
    seen = read(shared_graphs / "LFAT5.mtx", unweighted=True)
    assert (len(seen.names), len(seen.edges)) == (14, 16)
