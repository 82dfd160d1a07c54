"""The examples on the pages about formats, and the example graphs."""

import doctest
import re
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest

ROOT = Path(__file__).parents[2]
BLOCKS = re.findall(r"```text\n(.*?)```", (ROOT / "docs/formats.md").read_text("utf-8"), re.DOTALL)
CASES = [
    (text, result)
    for text, *results in (block.split("→ ") for block in BLOCKS)
    for result in results
]


def test_the_page_has_examples():
    assert len(CASES) > len(BLOCKS) > 5


@pytest.mark.parametrize("text, result", CASES)
def test_formats_page(read, refusal, text, result):
    flag, value, result = re.fullmatch(r"(?:with --(\w+) ?(\S*): )?(.*)\n", result).groups()
    options = {flag: value or True} if flag else {}
    if result.startswith("error: "):
        assert result.removeprefix("error: ") in refusal(text, **options)
        return
    edges = (re.fullmatch(r"(.+?)-(.+):(.+)", edge).groups() for edge in result.split(" | "))
    seen = {
        frozenset(map(str, ends)): weight for ends, weight in read(text, **options).edges.items()
    }
    assert seen == {frozenset((u, v)): Fraction(weight) for u, v, weight in edges}


def test_graph_file_page(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    outcome = doctest.testfile(str(ROOT / "docs/graph-file.md"), module_relative=False)
    assert outcome.attempted and not outcome.failed


@pytest.mark.parametrize("name", ["barbell.graph", "friends.edges", "pipes.dimacs", "prism.mtx"])
def test_an_example_has_the_cut_that_it_states(read, name):
    path = ROOT / "io/examples" / name
    graph = nx.Graph((*ends, {"weight": weight}) for ends, weight in read(path).edges.items())
    stated = re.search(r"minimum cut is (.+)\.", path.read_text())[1]
    assert nx.stoer_wagner(graph)[0] == Fraction(stated)
