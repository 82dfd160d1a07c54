"""From one minimum cut of a loaded graph to all of them, and to the most balanced one.

Real weights are capped at twice the minimum, which no minimum cut notices, and then rounded down to
59 bits in all. Two cuts tie if the sums of these integers are equal.
"""

from dataclasses import replace
from fractions import Fraction

from comincut.cuts.cactus.balance import most_balanced
from comincut.cuts.cactus.cactus import Cactus
from comincut.cuts.cactus.out_of_core import find_cactus
from comincut.cuts.cut import Cut
from comincut.errors import InternalError
from comincut.graphs.cut_value import cut_value
from comincut.graphs.graph import total_weight
from comincut.io.loaded import LoadedGraph
from comincut.io.results.cut_edges import CutEdges
from comincut.io.results.partition import side_sizes
from comincut.options import Options
from comincut.progress import Progress, Report
from comincut.real_weights import WeighedCut, excess, rounded_down
from comincut.storage.memory import available_memory
from comincut.storage.workspace import Workspace


def find_all_cuts(
    loaded: LoadedGraph, one: WeighedCut, options: Options, work: Workspace, report: Report
) -> tuple[Cactus, WeighedCut]:
    """The cactus and its most balanced cut, which is proven even if `one` was found by sampling."""
    graph, known, scale = loaded.graph, Cut(one.last.value, one.side), None
    if loaded.real_weights is not None and len(one.edges.rows):
        graph, scale = rounded_down(loaded, 2 * one.edges.total(), None, work)
        known = Cut(cut_value(graph, one.side, work), one.side)
    cactus = find_cactus(graph, known, options.memory or available_memory(), work, report)

    report(Progress("checking"))
    side = most_balanced(cactus, work)
    edges = CutEdges.of(loaded, side, work)
    value = cut_value(graph, side, work) if scale else total_weight(edges.rows)
    if value != cactus.value or 0 in side_sizes(side):
        raise InternalError(f"the cactus's cuts should weigh {cactus.value}, but one gives {value}")
    lower = float(value / scale) if scale else edges.total()
    error = excess(Fraction(edges.total()) * scale, value) if scale else 0.0
    proof = one.last if one.last.certified else replace(one.last, method="flows")
    proof = replace(proof, failure_probability=0.0)
    return cactus, WeighedCut(side, edges, lower, error, one.trees, proof)
