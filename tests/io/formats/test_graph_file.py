from pathlib import Path

import h5py
import numpy as np
import pytest

from comincut.errors import InputError
from comincut.graphs.graph import Graph
from comincut.io.building.integrity import checksum, scan_edges
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.read import read_graph
from comincut.io.write import write_graph
from comincut.storage.workspace import Workspace

DATA = Path(__file__).parent / "data"
LABELLED = "a b 1e-12\nb é 1e12\né a 2\n"


@pytest.fixture
def stored(read, work, tmp_path):
    def store(text):
        write_graph(read(text).loaded, tmp_path / "g.h5", work)
        return tmp_path / "g.h5"

    return store


def path_edges(m):
    return np.column_stack((np.arange(m) << 32 | np.arange(1, m + 1), np.arange(m) % 9 + 1))


def test_version_1_files_stay_readable(read):
    assert read(DATA / "version-1-labels.h5").edges == read(LABELLED).edges
    assert read(DATA / "version-1-ids.h5").has((-7, 10, 0.25), (10, 10**15, 3))
    assert read(DATA / "version-1-consecutive.h5").has((1, 2, 5), (2, 3, 4))


def test_opening_copies_nothing(work, tmp_path):
    edges = path_edges(100_000)
    write_graph(LoadedGraph.of(Graph(100_001, edges)), tmp_path / "g.h5", work)
    with Workspace(tmp_path, threads=2) as fresh:
        graph = read_graph(tmp_path / "g.h5", ReadOptions(), fresh).graph
        assert fresh.peak_bytes == 0
    assert np.array_equal(graph.edges, edges)


def test_the_scan_sees_across_threads(work):
    edges = path_edges(100_000)
    assert scan_edges(edges, 100_001, work) == (None, edges[:, 1].sum(), checksum(edges))
    edges[50_000] = edges[49_999]
    assert scan_edges(edges, 100_001, work).bad_row == 50_000


def test_unweighted(read, stored):
    assert read(stored(LABELLED), unweighted=True).has(("a", "b"), ("b", "é"), ("é", "a"))


def test_a_repacked_file_is_read(read, stored, tmp_path):
    with h5py.File(stored(LABELLED)) as old, h5py.File(tmp_path / "new.h5", "w") as new:
        new.attrs.update(old.attrs)
        for name, dataset in old.items():
            new.create_dataset(name, data=dataset[:], compression="gzip")
    assert read(tmp_path / "new.h5").edges == read(LABELLED).edges


@pytest.mark.parametrize(
    "name, index, value, said",
    [
        ("edges", (2, 0), 1 << 32 | 3, "edge 2 is out of range"),
        ("edges", (0, 0), -1, "edge 0 is out of range"),
        ("edges", (1, 0), 1, "edge 1 is out of range or out of order"),
        ("edges", (1, 1), 0, "edge 1"),
        ("edges", (slice(None), 1), 2**58, "overflow"),
        ("label_offsets", 1, 99, "label offsets"),
        ("real_weights", 0, np.nan, "real weight"),
        ("n", None, 2, "out of range"),
        ("n", None, 10**12, "limit"),
        ("version", None, 2, "upgrade comincut"),
    ],
)
def test_damage_is_refused_even_with_no_checksum(refusal, stored, name, index, value, said):
    with h5py.File(path := stored(LABELLED), "r+") as file:
        for attribute in [key for key in file.attrs if key.endswith("checksum")]:
            del file.attrs[attribute]
        if index is None:
            file.attrs[name] = value
        else:
            file[name][index] = value
    assert said in refusal(path)


def test_no_changed_byte_or_truncation_changes_the_graph(read, refusal, stored):
    content, edges = stored(LABELLED).read_bytes(), read(LABELLED).edges
    refused = 0
    for position in [*range(8, len(content), 7), *range(len(content) - 4, len(content))]:
        damaged = bytearray(content)
        damaged[position] ^= 1
        try:
            assert read(bytes(damaged), "damaged.h5").edges == edges
        except InputError:
            refused += 1
    assert refused > 50
    for length in range(8, len(content), 97):
        assert "truncated" in refusal(content[:length], "damaged.h5")
