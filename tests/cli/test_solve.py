import csv
import gzip
import os
from pathlib import Path

import pytest


def test_json_has_the_promised_keys(comincut, triangles):
    facts = comincut.json("solve", triangles, "--seed", 7, "--engine", "oblivious")
    assert facts.pop("solve_seconds") > 0
    assert facts.pop("scratch_bytes") > 0
    assert facts.pop("trees") >= 0
    assert facts.pop("method") in ("heavy edges", "forests", "trees")
    assert isinstance(facts.pop("read_as"), str)
    assert facts == {
        "value": 3,
        "lower_bound": 3,
        "n": 6,
        "m": 8,
        "side_sizes": [3, 3],
        "cut_edge_count": 2,
        "certified": True,
        "failure_probability": 0,
        "relative_error": 0,
        "engine": "oblivious",
        "seed": 7,
        "notices": [],
    }


def test_outputs_use_the_inputs_names(comincut, triangles):
    summary = comincut("solve", triangles, "--partition", "p.csv", "--cut-edges", "e.csv").stdout
    assert summary.startswith("minimum cut   3\n")
    assert "d, e, f" in summary
    assert Path("p.csv").read_text() == "vertex,side\na,0\nb,0\nc,0\nd,1\ne,1\nf,1\n"
    assert Path("e.csv").read_text() == "u,v,weight\na,f,2\nc,d,1\n"
    comincut("solve", triangles, "--partition", "p.part")
    assert Path("p.part").read_text() == "0\n0\n0\n1\n1\n1\n"


def test_outputs_are_compressed_if_their_names_say_so(comincut, triangles):
    comincut("solve", triangles, "--partition", "p.part.gz")
    assert gzip.decompress(Path("p.part.gz").read_bytes()) == b"0\n0\n0\n1\n1\n1\n"
    assert comincut.json("verify", triangles, "p.part.gz")["value"] == 3


def test_notices_go_to_stderr_once_and_into_the_json(comincut):
    result = comincut("solve", "-", "--json", stdin="1 2\n2 2\n")
    assert result.stderr.count("Note: 1 loop ignored\n") == 1
    assert '"notices": ["1 loop ignored"]' in result.stdout


def test_standard_input(comincut, triangles):
    assert comincut.json("solve", "-", stdin=triangles.read_bytes())["value"] == 3


def test_memory_chooses_the_engine(comincut, triangles):
    assert comincut.json("solve", triangles, "--memory", "1GiB")["engine"] == "semi-external"
    assert comincut.json("solve", triangles, "--memory", "64")["engine"] == "oblivious"


def test_no_reduce_leaves_the_work_to_the_trees(comincut, triangles):
    reduced, plain = (comincut.json("solve", triangles, *flag) for flag in ([], ["--no-reduce"]))
    assert reduced["value"] == plain["value"] == 3
    assert reduced["trees"] < plain["trees"]


def test_a_disconnected_graph_says_so_and_suggests_a_way_on(comincut, triangles):
    triangles.write_text(triangles.read_text() + "x y 1\ny z 1\nf g 1\n")
    summary = comincut("solve", triangles, "--partition", "p.csv").stdout
    assert all(word in summary for word in ("disconnected", "--largest-component", "--k-core"))
    assert comincut.json("verify", triangles, "p.csv")["value"] == 0
    for flags, n, value in (["--largest-component"], 7, 1), (["--k-core", 2], 6, 3):
        facts = comincut.json("solve", triangles, *flags, "--partition", "p.csv")
        assert (facts["n"], facts["value"]) == (n, value)
        assert comincut.json("verify", triangles, "p.csv", *flags)["value"] == value


@pytest.mark.parametrize(
    ("text", "flags", "complaint"),
    [
        ("1 1\n", [], "only one vertex"),
        ("1 2 5\n2 3 -3\n", [], "line 2: weight -3 is negative"),
        (f"1 2 {2**58}\n2 3 {2**58}\n", [], "overflow"),
        ("1 2\n2 3\n", ["--k-core", 2], "2-core is empty"),
        ("1 2\n", ["--resume"], "--workdir"),
        ("1 2\n", ["--failure-probability", "nan"], "between 0 and 1"),
        ("1 2\n", ["--partition", "g.txt"], "the input file"),
        ("1 2\n", ["--cut-edges", "./g.txt"], "the input file"),
        ("1 2\n", ["--partition", "x.csv", "--cut-edges", "x.csv"], "two outputs"),
        ("1 2\n", ["--partition", "absent/x.csv"], "does not exist"),
    ],
)
def test_refusals_are_clear_and_change_nothing(comincut, text, flags, complaint):
    Path("g.txt").write_text(text)
    assert complaint in comincut.error("solve", "g.txt", *flags)
    assert [path.name for path in Path().iterdir()] == ["g.txt"]
    assert Path("g.txt").read_text() == text


def test_the_workdir_is_left_as_it_was(comincut, triangles):
    Path("work").mkdir()
    Path("work/mine.txt").write_text("mine")
    comincut("solve", triangles, "--workdir", "work", "--no-reduce")
    assert [path.name for path in Path("work").iterdir()] == ["mine.txt"]


@pytest.mark.skipif(not os.access("/dev/shm", os.W_OK), reason="no RAM disk")
def test_scratch_on_a_ram_disk_gets_a_warning(comincut, triangles):
    assert "RAM disk" in comincut("info", triangles, "--workdir", "/dev/shm").stderr


def test_every_public_graph(comincut, shared_graphs):
    with (shared_graphs / "expected.csv").open() as file:
        rows = list(csv.DictReader(file))
    assert rows
    for row in rows:
        graph = shared_graphs / row["file"]
        expected = {"n": int(row["n"]), "m": int(row["m"]), "value": int(row["min_cut"])}
        solved = comincut.json("solve", graph, "--partition", "p.csv")
        verified = comincut.json("verify", graph, "p.csv")
        for facts in solved, verified:
            assert {key: facts[key] for key in expected} == expected, graph


def test_public_graphs_with_labels_and_real_weights(comincut, shared_graphs):
    assert "d, e" in comincut("solve", shared_graphs / "alphabet.edgelist").stdout
    facts = comincut.json("solve", shared_graphs / "foodweb-baydry.konect", "--duplicates", "sum")
    assert (facts["n"], facts["m"]) == (128, 2106)
    assert facts["value"] == pytest.approx(2.320863676e-05, rel=1e-9)


@pytest.mark.parametrize(
    ("whole", "k", "core"),
    [
        ("astro-ph.graph", 20, "astro-ph-core20.edges"),
        ("wiki-Vote.txt.gz", 30, "wiki-Vote-core30.edges"),
    ],
)
def test_public_cores(comincut, shared_graphs, whole, k, core):
    ours = comincut.json("solve", shared_graphs / whole, "--k-core", k)
    theirs = comincut.json("solve", shared_graphs / core)
    assert all(ours[key] == theirs[key] for key in ("n", "m", "value"))
