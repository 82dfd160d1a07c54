"""What the scripts behind docs/cache-experiment.md share: its measured blocks, and its workload."""

import re
from pathlib import Path

from comincut.graphs.families import Recipe
from comincut.graphs.generators import generate
from comincut.graphs.graph import Graph
from comincut.primitives.scan import copied
from comincut.progress import ignore
from comincut.simulator.algorithms import run
from comincut.storage.workspace import Workspace

FOLDER = Path(__file__).parents[2] / "docs" / "cache-experiment"
PAGE = FOLDER.with_suffix(".md")

MILLION_EDGES = Recipe("regular", 1 << 18, degree=8)
_BLOCK = re.compile(r"(<!-- measured: (.+?) -->\n).*?(<!-- end -->)", re.DOTALL)


def rewrite(figures: dict[str, str]) -> None:
    """Put each text between the page's marks of that name."""

    def block(found: re.Match[str]) -> str:
        return f"{found[1]}\n{figures[found[2]]}\n\n{found[3]}" if found[2] in figures else found[0]

    PAGE.write_text(_BLOCK.sub(block, PAGE.read_text()))


def stored_graph(recipe: Recipe, work: Workspace) -> Graph:
    """A graph that is alone in its workspace, as the simulator has it."""
    with Workspace() as other:
        graph = generate(recipe.family, recipe.n, other, degree=recipe.degree)
        return Graph(graph.n, copied(graph.edges, work))


def one_tree(graph: Graph, work: Workspace) -> int:
    """What `simulate --trees 1` runs, untraced."""
    return run("comincut", graph, 1, 0, work, ignore)[0]
