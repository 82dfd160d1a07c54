import numpy as np

from comincut.graphs.adjacency import LINK, ROOM, Adjacency, head_of, twin_of
from comincut.graphs.generators import generate
from comincut.storage.workspace import Workspace


def test_any_number_of_threads_lists_each_edge_from_both_ends_alike():
    graph = generate("powerlaw", 100_000, Workspace(direct_bytes=1 << 30), weights=(1, 9))
    found = []
    for threads in (1, 3):
        with Workspace(threads=threads, direct_bytes=1 << 30) as work:
            found.append(Adjacency.of(graph, work))
    one, three = found
    assert np.array_equal(one.starts, three.starts)
    assert np.array_equal(one.arcs, three.arcs)
    tails, links = np.repeat(np.arange(graph.n), np.diff(one.starts)), one.arcs[:, LINK]
    rows = np.column_stack([tails << 32 | head_of(links), one.arcs[:, ROOM]])
    assert np.array_equal(rows[tails < head_of(links)], graph.edges)
    assert np.array_equal(head_of(links[twin_of(links)]), tails)
