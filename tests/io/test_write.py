import random
import resource

import pytest

from comincut.errors import InputError, StorageError
from comincut.io.write import write_graph

GRAPHS = [
    "1 2\n2 3\n5 5\n",
    "-4 99 3\n99 7 1\n",
    "1 2 0.125\n2 3 1000\n",
    "1 2 1e-12\n2 3 1e12\n",
    "source,target\n=SUM(A1),New York\nNew York,007\n'x,'x\n",
    'from,to,w\n"#a","b,""c"" d",2\n"{e}","% f",1\n" g ","h;i\tj",3\n',
    "from,to\nsource,target\ntarget,x\n",
]


@pytest.mark.parametrize("text", GRAPHS)
@pytest.mark.parametrize("name", ["g.h5", "g.csv", "g.tsv", "g.edges", "g.csv.gz", "g.txt.xz"])
def test_names_and_weights_survive(read, work, tmp_path, text, name):
    before = read(text)
    assert write_graph(before.loaded, tmp_path / name, work) == ()
    after = read(tmp_path / name)
    assert (set(after.names), after.edges) == (set(before.names), before.edges)


@pytest.mark.parametrize("name", ["g.h5", "g.graph", "g.metis.bz2", "g.edges"])
def test_random_graphs_survive(read, work, tmp_path, name):
    for seed in range(30):
        rng = random.Random(seed)
        n, m, heaviest = rng.randint(1, 9), rng.randint(0, 12), rng.choice([1, 10**12])
        arcs = (
            f"a {rng.randint(1, n)} {rng.randint(1, n)} {rng.randint(1, heaviest)}\n"
            for _ in range(m)
        )
        before = read(f"p cut {n} {m}\n" + "".join(arcs), duplicates="max")
        assert write_graph(before.loaded, tmp_path / name, work) == ()
        after = read(tmp_path / name)
        assert (after.names, after.edges) == (before.names, before.edges)


def test_a_label_with_a_line_break(read, work, tmp_path):
    before = read('from,to\n"a\nb",c\n')
    write_graph(before.loaded, tmp_path / "g.csv", work)
    assert read(tmp_path / "g.csv").edges == before.edges
    with pytest.raises(InputError, match="cannot hold the label"):
        write_graph(before.loaded, tmp_path / "g.edges", work)


def test_what_metis_cannot_hold(read, work, tmp_path):
    [notice] = write_graph(read("a b 2\n").loaded, tmp_path / "g.graph", work)
    assert "numbered 1 to 2" in notice
    assert (tmp_path / "g.graph").read_text() == "2 1 1\n2 2\n1 2\n"
    with pytest.raises(InputError, match="integer weights"):
        write_graph(read("a b 0.5\n").loaded, tmp_path / "g.graph", work)


@pytest.mark.parametrize("name", ["g", "g.mtx", "g.h5.gz"])
def test_a_name_must_tell_the_format(read, work, tmp_path, name):
    with pytest.raises(InputError, match="must end in"):
        write_graph(read("1 2\n").loaded, tmp_path / name, work)


@pytest.mark.parametrize("name", ["g.h5", "g.graph", "g.csv.gz"])
@pytest.mark.parametrize("limit", [0, 100, 3000])
def test_a_failed_write_leaves_the_old_file(read, work, tmp_path, name, limit):
    loaded = read("".join(f"{i} {i * i}\n" for i in range(2000))).loaded
    (folder := tmp_path / "out").mkdir()
    (folder / name).write_text("old")
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limits[1]))
    try:
        with pytest.raises(StorageError, match="cannot write"):
            write_graph(loaded, folder / name, work)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert [path.read_text() for path in folder.iterdir()] == ["old"]


def test_a_full_disk_is_told_with_the_space_needed(read, work, tmp_path, monkeypatch):
    monkeypatch.setattr("comincut.storage.graph_file.free_bytes", lambda _: 0)
    with pytest.raises(StorageError, match=r"needs [0-9.]+ MiB"):
        write_graph(read("1 2\n").loaded, tmp_path / "g.h5", work)
    assert not (tmp_path / "g.h5").exists()
