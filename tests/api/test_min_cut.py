import pickle
import subprocess
import sys
import tracemalloc
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import psutil
import pytest
from scipy import sparse

import comincut
from comincut import InputError, min_cut

ROWS = [(0, 1, 5), (1, 2, 1), (2, 3, 5), (3, 4, 6), (4, 0, 2), (2, 4, 4)]
GRAPH = nx.Graph([(u, v, {"weight": w}) for u, v, w in ROWS])
MATRIX = nx.to_scipy_sparse_array(GRAPH)
FRAME = pd.DataFrame(ROWS, columns=["source", "target", "weight"])

FORMS = {
    "rows": ROWS,
    "rows with attributes": [(u, v, {"weight": w}) for u, v, w in ROWS],
    "fractions": [(u, v, Fraction(w)) for u, v, w in ROWS],
    "decimals": [(u, v, Decimal(w)) for u, v, w in ROWS],
    "array": np.array(ROWS),
    "float array": np.array(ROWS, float),
    "object array": np.array(ROWS, object),
    "dense matrix": MATRIX.toarray(),
    "nested lists": MATRIX.toarray().tolist(),
    "upper triangle": sparse.triu(MATRIX),
    **{form: MATRIX.asformat(form) for form in ("csr", "csc", "coo", "lil", "dok", "dia", "bsr")},
    "frame": FRAME,
    "frame in another order": FRAME[["weight", "target", "source"]],
    "frame without names": pd.DataFrame(ROWS),
    "nullable frame": FRAME.convert_dtypes(),
    "object frame": FRAME.astype(object),
    "adjacency frame": nx.to_pandas_adjacency(GRAPH),
    "networkx": GRAPH,
    "igraph": igraph.Graph([row[:2] for row in ROWS], edge_attrs={"weight": FRAME.weight.tolist()}),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_cut(form):
    cut = min_cut(FORMS[form])
    assert (cut.value, cut.n, cut.m, cut.sides) == (3, 5, 6, ([0, 1], [2, 3, 4]))
    assert cut.cut_edges == [(0, 4, 2), (1, 2, 1)]


def test_nodes_are_any_objects_and_isolated_ones_count():
    graph = nx.Graph([((0, 0), 1), (1, "1"), ("1", (0, 0)), (1, frozenset())])
    assert min_cut(graph).sides == ([(0, 0), 1, "1"], [frozenset()])
    assert min_cut(graph, k_core=2).value == 2
    graph.add_node("alone")
    assert min_cut(graph).sides[1] == ["alone"]


def test_a_labelled_adjacency_frame_is_not_taken_for_edges():
    graph = nx.Graph([("a", "b", {"weight": 4}), ("b", "c", {"weight": 2})])
    assert min_cut(nx.to_pandas_adjacency(graph)).cut_edges == [("b", "c", 2)]


def test_parallel_edges_add_up_in_a_graph_object_only():
    pairs = [("a", "b"), ("b", "a"), ("a", "b")]
    assert min_cut(nx.MultiGraph(pairs)).value == 3
    assert min_cut(igraph.Graph.TupleList(pairs)).cut_edges == [("a", "b", 3)]
    assert min_cut(pairs, duplicates="sum").value == 3
    listed = min_cut(pairs)
    assert listed.value == 1
    assert "repeated" in listed.notices[0]


def test_the_weight_attribute_can_be_chosen():
    graph = nx.Graph([(0, 1, {"weight": 2, "capacity": 7})])
    assert [min_cut(graph, weight=key).value for key in ("weight", "capacity", None)] == [2, 7, 1]
    assert "'cap'" in min_cut(graph, weight="cap").notices[0]
    with pytest.raises(InputError, match="not a function"):
        min_cut(graph, weight=lambda u, v, data: 2)


@pytest.mark.parametrize(
    ("graph", "keywords", "complaint"),
    [
        (42, {}, "not a graph"),
        ({0: 1}, {}, "neighbours of 0"),
        ([], {}, "no vertices"),
        (["ab", "bc"], {}, "row 1: expected"),
        ([(0, 1), (1, 2, 3, 4)], {}, "row 2: expected"),
        ([(0, None)], {}, "missing"),
        ([("a", "b", "3")], {}, "edge 'a'-'b' weighs '3', which is not a number"),
        ([(0, 1, -1)], {}, "negative"),
        ([(0, 1, float("nan"))], {}, "not a number"),
        ([(0, 1, float("inf"))], {}, "overflow"),
        ([(0, 1, 2**70)], {}, "overflow"),
        ([("a", "b", 1), ("b", "a", 2)], {}, "'a'-'b'.*duplicates"),
        ([[0, 1, 2], [1, 0, 0], [2, 0, 0]], {}, "adjacency matrix"),
        (nx.DiGraph([(0, 1)]), {}, "directed"),
        (igraph.Graph([(0, 1)], directed=True), {}, "directed"),
        (sparse.csr_array((2, 3)), {}, "square"),
        (pd.DataFrame({"u": ["a", pd.NA], "v": ["b", "c"]}, dtype="string"), {}, "row 2.*missing"),
        (FRAME, {"weight": "cost"}, "columns="),
        ("absent.txt", {}, "absent.txt"),
        (ROWS, {"engine": "fast"}, "engine"),
        (ROWS, {"memory": "lots"}, "size"),
    ],
)
def test_what_cannot_be_used_is_refused(graph, keywords, complaint):
    with pytest.raises(InputError, match=complaint):
        min_cut(graph, **keywords)


def scratch_maps(folder):
    return [m for m in psutil.Process().memory_maps() if m.path.startswith(str(folder))]


@pytest.mark.skipif(sys.platform != "linux", reason="reads the process's memory maps")
def test_a_small_result_holds_no_file(tmp_path):
    cut = min_cut(ROWS, workdir=tmp_path)
    assert not scratch_maps(tmp_path)
    assert pickle.loads(pickle.dumps(cut)).cut_edges == cut.cut_edges


@pytest.mark.skipif(sys.platform != "linux", reason="reads the process's memory maps")
def test_a_large_result_holds_a_file_of_its_own_and_little_heap(tmp_path):
    n = 400_000
    star = np.column_stack([np.zeros(n, int), 3 * np.arange(1, n + 1), np.arange(n, 0, -1)])
    min_cut(star[-1000:])
    tracemalloc.start()
    cut = min_cut(star, workdir=tmp_path)
    held = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    assert held < 4 * n
    assert len(scratch_maps(tmp_path)) == 1
    assert not list(tmp_path.iterdir())
    assert list(cut.iter_smaller_side()) == cut.sides[1] == [3 * n]
    del cut
    assert not scratch_maps(tmp_path)


def test_a_result_does_not_overwrite_its_input(tmp_path):
    path = tmp_path / "g.txt"
    path.write_text("1 2\n")
    with pytest.raises(InputError, match="input"):
        min_cut(path).write_partition(path)
    assert path.read_text() == "1 2\n"


def test_progress_is_reported():
    steps = []
    min_cut(ROWS, reduce=False, progress=steps.append)
    assert len({progress.step for progress in steps}) > 1


def test_the_package_imports_lightly_and_exports_what_it_lists():
    check = "import comincut, sys; sys.exit('numba' in sys.modules)"
    subprocess.run([sys.executable, "-c", check], check=True, cwd=Path(__file__).parents[2])
    assert all(hasattr(comincut, name) for name in comincut.__all__)
    assert not hasattr(comincut, "max_cut")
