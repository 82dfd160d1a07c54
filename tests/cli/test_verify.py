from pathlib import Path

import pandas as pd
import pytest

PARTITION = "vertex,side\na,0\nb,1\nc,1\nd,1\ne,1\nf,1\n"


@pytest.mark.parametrize(
    "saved",
    [
        PARTITION.encode(),
        PARTITION.replace("\n", "\r\n").encode("utf-8-sig"),
        PARTITION.replace(",", "\t").encode("utf-16"),
        PARTITION.replace(",", ";").replace("vertex;side", "Vertex;SIDE").encode(),
        PARTITION.replace("\n", ",,\n,,,\n").encode(),
        b"f 1\ne 1\nd 1\nc  1\nb 1\na 0",
        b'"f" , 1\ne, 1\nd, 1\nc, 1\nb, 1\na, 0',
        b"sep=;\nMy cut\n;side;note;vertex\n0;0,0;x;a\n;1;;b\n;1;;c\n;1;;d\n;1;;e\n;1;;f\n",
        b"0.000e+00\n" + b"1.000e+00\n" * 5,
        b"0\n1\n1\n1\n1\n1\n\n",
    ],
)
def test_a_partition_is_read_however_it_was_saved(comincut, triangles, saved):
    Path("p").write_bytes(saved)
    facts = comincut.json("verify", triangles, "p")
    assert facts == {"value": 8, "n": 6, "m": 8, "side_sizes": [1, 5], "cut_edge_count": 3}


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("", "p: the partition is empty"),
        (PARTITION + "z,0\n", "line 8: there is no vertex 'z'"),
        (PARTITION + "b,0\n", "line 8: vertex 'b' is listed twice"),
        (PARTITION.replace("c,1\n", ""), "vertex 'c' has no side"),
        (PARTITION.replace("c,1", "c,2"), "line 4: side '2' is not 0 or 1"),
        (PARTITION.replace("c,1", "c"), "line 4: expected a vertex and its side"),
        (PARTITION.replace("a,0", "a,1"), "not a cut"),
        ("0\n1\n", "2 sides for 6 vertices"),
        ("0\n1\n" * 4, "8 sides for 6 vertices"),
    ],
)
def test_a_bad_partition_is_refused(comincut, triangles, text, complaint):
    Path("p").write_text(text)
    assert complaint in comincut.error("verify", triangles, "p")


def test_awkward_labels_stay_text_and_are_read_back(comincut):
    labels = ["=1+1", "'=1+1", "@home", "-x", "-7", "007", "7", "a,b", 'say "hi"', "Zürich", "side"]
    edges = {"source": "hub", "target": labels, "weight": range(2, 2 + len(labels))}
    pd.DataFrame(edges).to_parquet("g.parquet")
    comincut("solve", "g.parquet", "--partition", "p.csv", "--cut-edges", "e.csv")
    written = pd.read_csv("p.csv", dtype=str)["vertex"].tolist()
    assert written[:6] == ["hub", "'=1+1", "''=1+1", "'@home", "'-x", "-7"]
    assert written[6:] == labels[5:]
    assert pd.read_csv("e.csv").to_numpy().tolist() == [["hub", "'=1+1", 2]]
    assert comincut.json("verify", "g.parquet", "p.csv")["value"] == 2
