import gzip

import numpy as np
import pandas as pd
import pytest

from comincut import InputError
from comincut.io.building.names import Consecutive
from comincut.io.clusterings.files import read_clustering
from comincut.progress import ignore
from comincut.storage.workspace import Workspace

EXPECTED = {1: "7", 2: "7", 3: "90"}


@pytest.fixture
def read(tmp_path):
    def read(given, columns=None):
        path = tmp_path / "given.txt" if isinstance(given, str) else given
        if isinstance(given, str):
            path.write_text(given, "utf-8")
        with Workspace(direct_bytes=1 << 30) as work:
            found = read_clustering(path, columns, None, Consecutive(3, 1), work, ignore)
            label = found.clusters.label
            names = found.names.take(label[label >= 0])
            return dict(zip(np.flatnonzero(label >= 0) + 1, map(str, names), strict=True))

    return read


@pytest.mark.parametrize(
    "text",
    [
        "1\t7\n2\t7\n3\t90\n",
        "3 90\n\n# a comment\n1 7\n2 7\n1 7\n44 5",
        "node_id,cluster_id\r\n1,7\r\n2,7\r\n3,90\r\n",
        '\ufeff"Community";"Vertex"\n7;1\n7;2\n90;3\n',
        "Id,Label,modularity_class\n1,a,7\n2,b,7\n3,c,90\n",
        ",who,where\n0,1,7\n1,2,7\n2,3,90\n",
        ",0\n1,7\n2,7\n3,90\n",
        "1.0 7.0\n2.0 7.0\n3.0 90.0\n",
        "7\n7\n90\n",
        "membership\n7\n7\n90\n",
    ],
)
def test_layouts(read, text):
    assert read(text) == EXPECTED


def test_columns_can_be_chosen(read):
    assert read("# node module flow\n1 7 0.5\n2 7 0.3\n3 90 0.2\n", ["1", "2"]) == EXPECTED
    assert read("a,b,c\n7,0,1\n7,0,2\n90,0,3\n", ["c", "a"]) == EXPECTED


def test_other_formats(read, tmp_path):
    frame = pd.DataFrame({"cluster": [7, 7, 90], "node": [1, 2, 3]})
    frame.to_parquet(tmp_path / "c.parquet")
    np.save(tmp_path / "c.npy", frame.to_numpy()[:, ::-1])
    (tmp_path / "c.csv.gz").write_bytes(gzip.compress(frame.to_csv().encode()))
    for name in ("c.parquet", "c.npy", "c.csv.gz"):
        assert read(tmp_path / name) == EXPECTED


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("", "empty"),
        ("1,x\n2,x\n1,y\n", "line 3: vertex 1 is in two clusters, 'x' and 'y'"),
        ("7\n7\n", "2 clusters for 3 vertices"),
        ("1 2 3\n4 5 6\n", "--clustering-columns"),
        ("8,1\n9,1\n", "none of its vertices"),
    ],
)
def test_errors(read, text, problem):
    with pytest.raises(InputError, match=problem):
        read(text)
