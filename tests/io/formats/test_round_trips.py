"""What NetworkX, igraph and pandas write reads back equal."""

import json
import random
from fractions import Fraction

import igraph
import networkx as nx
import pyarrow
import pytest

NAMINGS = [lambda v: v, lambda v: 3 * v + 10, lambda v: f"n{v}é", lambda v: f"New <{v}> & Co"]
WEIGHINGS = [
    None,
    lambda r: r.randint(1, 99),
    lambda r: r.randint(1, 999) / 8,
    lambda r: r.randint(1, 9) / 1e7,
]


def random_graph(seed, spaces):
    rng = random.Random(seed)
    graph = nx.connected_watts_strogatz_graph(rng.randint(6, 14), 4, 0.5, seed=seed)
    naming, weigh = NAMINGS[seed % (3 + spaces)], WEIGHINGS[(seed + seed // 4) % 4]
    graph = nx.relabel_nodes(graph, naming)
    for *_, data in graph.edges(data=True) if weigh else ():
        data["weight"] = weigh(rng)
    return graph


def with_igraph(form):
    def write(graph, path):
        twin = igraph.Graph.from_networkx(nx.relabel_nodes(graph, str), vertex_attr_hashable="name")
        twin.write(str(path), format=form)

    return write


def with_pandas(method, frame=nx.to_pandas_edgelist, **options):
    return lambda graph, path: getattr(frame(graph), method)(path, **options)


def arrow_stream(graph, path):
    table = pyarrow.table(nx.to_pandas_edgelist(graph))
    with pyarrow.ipc.new_stream(str(path), table.schema) as out:
        out.write_table(table, max_chunksize=5)


def node_link(edges):
    return lambda graph, path: path.write_text(json.dumps(nx.node_link_data(graph, edges=edges)))


WRITERS = {  # each with the seeds to try, fewer where a process is started
    "nx.edges": (nx.write_edgelist, 16),
    "nx.weighted": (nx.write_weighted_edgelist, 16),
    "nx.adjlist": (nx.write_adjlist, 16),
    "nx.graphml": (nx.write_graphml, 16),
    "nx.gexf": (nx.write_gexf, 16),
    "nx.gml": (lambda graph, path: nx.write_gml(graph, path), 16),
    "nx.net": (nx.write_pajek, 4),
    "nx.dot": (nx.nx_agraph.write_dot, 4),
    "nx.json": (node_link("edges"), 16),
    "links.json": (node_link("links"), 4),
    "igraph.graphml": (with_igraph("graphml"), 16),
    "igraph.gml": (with_igraph("gml"), 16),
    "igraph.net": (with_igraph("pajek"), 4),
    "igraph.dot": (with_igraph("dot"), 4),
    "pandas.csv": (with_pandas("to_csv"), 16),
    "pandas.tsv": (with_pandas("to_csv", sep="\t", index=False), 16),
    "pandas.csv.zip": (with_pandas("to_csv"), 4),
    "pandas.csv.tar.gz": (with_pandas("to_csv"), 4),
    "pandas.json": (with_pandas("to_json", orient="records"), 16),
    "pandas.parquet": (with_pandas("to_parquet"), 16),
    "pandas.feather": (with_pandas("to_feather"), 16),
    "pandas.xlsx": (with_pandas("to_excel"), 8),
    "pandas.arrows": (arrow_stream, 8),
    "matrix.csv": (with_pandas("to_csv", nx.to_pandas_adjacency), 16),
    "matrix.xlsx": (with_pandas("to_excel", nx.to_pandas_adjacency), 4),
}


@pytest.mark.parametrize("name", WRITERS)
def test_a_graph_reads_back_equal(read, tmp_path, name):
    write, seeds = WRITERS[name]
    for seed in range(seeds):
        graph = random_graph(seed, spaces=name not in ("nx.edges", "nx.weighted", "nx.adjlist"))
        write(graph, tmp_path / name)
        seen = read((tmp_path / name).read_bytes(), "nameless")
        key = "none" if name == "nx.adjlist" else "weight"
        edges = graph.edges(data=key, default=1)
        found = {frozenset(map(str, ends)): weight for ends, weight in seen.edges.items()}
        assert found == {frozenset((str(u), str(v))): Fraction(str(w)) for u, v, w in edges}, seed
        assert len(seen.names) == len(graph)


@pytest.mark.parametrize("form", ["edgelist", "ncol", "adjacency"])
def test_igraph_s_plain_formats(read, tmp_path, form):
    for seed in range(0, 48, 3):
        graph = igraph.Graph(list(random_graph(seed, spaces=False).edges))
        options = {"names": None, "weights": None} if form == "ncol" else {}
        graph.write(str(tmp_path / "graph"), format=form, **options)
        assert read(tmp_path / "graph").has(*graph.get_edgelist())
