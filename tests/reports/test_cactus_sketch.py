from itertools import pairwise

import networkx as nx
import numpy as np
import pytest

from comincut import all_min_cuts
from comincut.reports.plots.cactus import draw
from comincut.reports.plots.cactus_sketch import MOST_NODES, Sketch


def random_cactus(blocks, rng):
    graph = nx.empty_graph(1)
    for _ in range(blocks):
        host, n = int(rng.integers(len(graph))), len(graph)
        for u, v in pairwise([host, *range(n, n + rng.integers(1, 6)), host]):
            graph.add_edge(u, v, weight=1 + graph.has_edge(u, v))
    return graph


@pytest.mark.parametrize("blocks", [1, 20, 400])
def test_a_sketch_is_a_cactus_of_all_vertices(blocks):
    cuts = all_min_cuts(random_cactus(blocks, np.random.default_rng(blocks)))
    sketch = Sketch.of(cuts.node_sizes, cuts.cactus_edges)
    assert len(sketch.kept) <= MOST_NODES and sketch.sizes.sum() == cuts.n
    assert sorted(node for block in sketch.blocks for node in block[1:]) == [
        *range(1, len(sketch.kept))
    ]
    assert np.isfinite(sketch.positions()).all()
    assert ("Simplified" in draw(cuts).axes[0].get_title()) == (cuts.node_count > MOST_NODES)


def test_of_many_components_the_largest_are_drawn():
    cuts = all_min_cuts(nx.disjoint_union(nx.empty_graph(200), nx.path_graph(9)))
    assert Sketch.of(cuts.node_sizes, cuts.cactus_edges).sizes.max() == 9
    assert f"only the {MOST_NODES} largest" in draw(cuts).axes[0].get_title()
