import pytest

from comincut.graphs.generators import generate
from comincut.graphs.graph import Graph
from comincut.io.building.integrity import scan_edges, scan_graph
from comincut.storage.workspace import Workspace


@pytest.mark.parametrize("bad_row", [None, 0, 32_768, 150_001])
def test_a_check_that_sums_degrees_finds_what_a_plain_one_does(tmp_path, bad_row):
    with Workspace(tmp_path, 2, direct_bytes=1 << 20) as work:
        graph = Graph(10_000, generate("random", 10_000, work, degree=32, weights=(1, 9)).edges)
        if bad_row is not None:
            graph.edges[bad_row, 0] |= 2**31 - 1
        assert scan_graph(graph, work) == scan_edges(graph.edges, graph.n, work)
        assert scan_graph(graph, work).bad_row == bad_row
        assert ("degree" in graph.noted) == (bad_row is None)
