import csv
from pathlib import Path

import networkx as nx
import pytest

# A ring of four, one of which is a heavy pair, and a leaf.
NETWORK = "from,to,weight\n=a,b,1\nb,<c&\x1b>,1\n<c&\x1b>,d,1\nd,e,7\ne,=a,1\nb,f,2\n"


@pytest.fixture
def network(tmp_path):
    (tmp_path / "network.csv").write_text(NETWORK)
    return "network.csv"


def test_the_summary_and_json(comincut, network):
    assert "cactus          5 nodes, 1 cycle\n" in comincut("cactus", network).stdout
    found = comincut.json("cactus", network)
    assert (found["value"], found["count"], found["critical_edge_count"]) == (2, 7, 5)
    assert found["balanced_sizes"] == comincut.json("solve", network, "--balanced")["side_sizes"]
    assert found["balanced_sizes"] == [3, 3]


def test_the_files_keep_labels_as_text(comincut, network):
    outputs = "--graphml", "c.graphml", "--nodes", "n.csv", "--critical-edges", "e.csv"
    comincut("cactus", network, *outputs)
    edges = Path("e.csv").read_text().splitlines()
    assert (edges[:2], len(edges)) == (["u,v,weight", "'=a,b,1"], 6)
    node = dict(csv.reader(Path("n.csv").read_text().splitlines()))
    assert node["d"] == node["e"] != node["'=a"]
    cactus = nx.read_graphml("c.graphml")
    assert cactus.nodes[node["d"]] == {"vertices": 2, "label": "d"}
    assert cactus.nodes[node["<c&\x1b>"]]["label"] == "<c&\\x1b>"
    assert cactus.edges[node["b"], node["f"]] == {"weight": 2}
    assert cactus.edges[node["b"], node["'=a"]] == {"weight": 1, "cycle": 0}


def test_a_picture_is_checked_before_the_work(comincut, network):
    assert "must end in" in comincut.error("cactus", network, "--plot", "c.txt")
    comincut("cactus", network, "--plot", "c.svg")
    assert "7 minimum cuts of weight 2" in Path("c.svg").read_text()


def test_a_count_too_long_to_print(comincut):
    Path("pairs.txt").write_text("".join(f"{2 * i} {2 * i + 1}\n" for i in range(20_000)))
    assert "2^19999 - 1" in comincut("cactus", "pairs.txt").stdout
    assert comincut.json("cactus", "pairs.txt")["count"] is None


def test_a_batch_can_balance(comincut, network):
    Path("m.toml").write_text(f'graph = "{network}"\nbalanced = true\n')
    comincut("batch", "m.toml", "-o", "r.csv")
    (row,) = csv.DictReader(Path("r.csv").read_text().splitlines())
    assert (row["smaller_side"], row["settings"]) == ("3", "balanced=True")
