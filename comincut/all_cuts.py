"""All minimum cuts of a loaded graph, and the most balanced one.

Real weights are capped at twice the minimum, which no minimum cut notices, and then rounded down to
59 bits in all. Two cuts tie if the sums of these integers are equal.
"""

from dataclasses import dataclass, replace
from fractions import Fraction

from comincut.cuts.cactus.balance import most_balanced
from comincut.cuts.cactus.cactus import Cactus
from comincut.cuts.cactus.out_of_core import cactus_of_regular, find_cactus
from comincut.cuts.cut import Cut
from comincut.errors import InternalError
from comincut.graphs.cut_value import cut_value
from comincut.graphs.graph import Graph, total_weight
from comincut.io.loaded import LoadedGraph
from comincut.io.results.cut_edges import CutEdges
from comincut.io.results.partition import side_sizes
from comincut.options import Options
from comincut.progress import Progress, Report
from comincut.real_weights import Solve, WeighedCut, excess, rounded_down, solve_loaded
from comincut.runtime.records import Column
from comincut.storage.memory import available_memory
from comincut.storage.workspace import Workspace


@dataclass(frozen=True)
class AllCuts:
    """A `cactus`, and the `side` and `edges` of its most balanced cut, as in a `WeighedCut`."""

    cactus: Cactus
    side: Column
    edges: CutEdges
    lower_bound: int | float
    relative_error: float


def find_all_cuts(
    loaded: LoadedGraph, solve: Solve, options: Options, work: Workspace, report: Report
) -> AllCuts:
    """All minimum cuts, where none is known yet."""
    if loaded.real_weights is None and (
        cactus := cactus_of_regular(loaded.graph, _memory(options), work, report)
    ):
        return _checked(loaded, loaded.graph, None, cactus, work, report)
    return _all_like(solve_loaded(loaded, solve, work), loaded, options, work, report)


def rebalanced(
    cut: WeighedCut, loaded: LoadedGraph, options: Options, work: Workspace, report: Report
) -> WeighedCut:
    """The most balanced minimum cut. It is proven, even if `cut` was found by sampling."""
    found = _all_like(cut, loaded, options, work, report)
    method = cut.last.method if cut.last.certified else "flows"
    proof = replace(cut.last, failure_probability=0.0, method=method)
    bounds = found.lower_bound, found.relative_error
    return WeighedCut(found.side, found.edges, *bounds, cut.trees, proof)


def _memory(options: Options) -> int:
    return options.memory or available_memory()


def _all_like(
    cut: WeighedCut, loaded: LoadedGraph, options: Options, work: Workspace, report: Report
) -> AllCuts:
    graph, value, scale = loaded.graph, cut.last.value, None
    if loaded.real_weights is not None and len(cut.edges.rows):
        graph, scale = rounded_down(loaded, 2 * cut.edges.total(), None, work)
        value = cut_value(graph, cut.side, work)
    cactus = find_cactus(graph, Cut(value, cut.side), _memory(options), work, report)
    return _checked(loaded, graph, scale, cactus, work, report)


def _checked(
    loaded: LoadedGraph,
    graph: Graph,
    scale: Fraction | None,
    cactus: Cactus,
    work: Workspace,
    report: Report,
) -> AllCuts:
    """`graph` is the cactus's. Its weights are real ones times `scale`, if there is one."""
    report(Progress("checking"))
    side = most_balanced(cactus, work)
    edges = CutEdges.of(loaded, side, work)
    value = cut_value(graph, side, work) if scale else total_weight(edges.rows)
    if value != cactus.value or 0 in side_sizes(side):
        raise InternalError(f"the cactus's cuts should weigh {cactus.value}, but one gives {value}")
    if not scale:
        return AllCuts(cactus, side, edges, edges.total(), 0.0)
    error = excess(Fraction(edges.total()) * scale, value)
    return AllCuts(cactus, side, edges, float(value / scale), error)
