"""`generate`, `convert` and `info`."""

from pathlib import Path

import pytest


@pytest.mark.parametrize("name", ["g.h5", "g.graph", "g.csv", "g.edges.gz"])
def test_a_generated_graph_has_its_planted_cut(comincut, name):
    made = comincut("generate", "planted", "-n", 200, "--degree", 10, "--cut", 3, "-o", name)
    facts = comincut.json("solve", name)
    assert (facts["value"], facts["side_sizes"]) == (3, [100, 100])
    assert f"200 vertices, {facts['m']:,} edges" in made.stdout


def test_a_graph_that_cannot_exist_is_refused(comincut):
    assert "power of two" in comincut.error("generate", "hypercube", "-n", 12, "-o", "g.h5")
    assert not list(Path().iterdir())


def test_a_converted_graph_keeps_its_names(comincut, triangles):
    comincut("convert", triangles, "g.h5")
    comincut("solve", "g.h5", "--partition", "p.csv")
    assert comincut.json("verify", triangles, "p.csv")["value"] == 3


def test_convert_does_not_overwrite_its_input_under_another_name(comincut, triangles):
    before = triangles.read_bytes()
    Path("link.csv").symlink_to(triangles)
    assert "input file" in comincut.error("convert", triangles, "link.csv")
    assert triangles.read_bytes() == before


def test_info_describes_the_weights(comincut):
    Path("g.txt").write_text("1 2 0.25\n2 5 4\n")
    facts = comincut.json("info", "g.txt")
    expected = {"n": 3, "m": 2, "weights": "decimals", "min_weight": 0.25, "max_weight": 4}
    assert {key: facts[key] for key in expected} == expected
    assert "from 0.25 to 4" in comincut("info", "g.txt").stdout


@pytest.mark.parametrize(("family", "n"), [("torus", 10000), ("regular", 8000), ("complete", 200)])
def test_info_estimates_scratch_from_above(comincut, family, n):
    comincut("generate", family, "-n", n, "-o", "g.h5")
    used = comincut.json("solve", "g.h5", "--no-reduce", "--engine", "oblivious")["scratch_bytes"]
    assert used <= comincut.json("info", "g.h5")["scratch_bytes"] <= 5 * used
