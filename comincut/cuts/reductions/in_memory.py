"""Rounds of the reductions that need the graph in memory, on a budget of counted steps.

Flows and orderings are each quick where the other is slow, and either can take quadratic time. So
a round tries flows for a few steps a vertex, then makes one ordering, and contracts. While rounds
barely shrink the graph, the flows get ever more. All rounds together may take O(m log n) steps,
about the price of searching a few trees.
"""

from dataclasses import replace

from comincut.cuts.cut import Cut
from comincut.cuts.problem import Problem
from comincut.cuts.reductions.flows import FLOW_WORDS, Flows
from comincut.cuts.reductions.orderings import order_vertices
from comincut.graphs.adjacency import MAX_ARCS, Adjacency
from comincut.graphs.breadth_first import renumbered
from comincut.graphs.graph import Graph
from comincut.primitives.scan import counting
from comincut.progress import Progress, Report
from comincut.runtime.instructions import CACHED_ROWS
from comincut.runtime.records import WORD, Column
from comincut.storage.workspace import Workspace

_BUDGET = 32  # steps for each vertex and edge, and each bit of n
_LEAST_BUDGET = 1 << 20
_CREDIT = 12  # steps for each vertex, for flows that have not merged anything yet
_LEAST_CREDIT = 1 << 15  # steps that take about as long as the set-up of another round
_RAISE = 32  # steps for each arc after one setback, and that many times more after each other
_GOOD_SHRINK = 1 / 4  # less is a setback
_NO_SHRINK = 1 / 1024  # less is two: at that pace, orderings would cost more than the flows
_ROUND_PRICE = 16  # steps for each vertex and edge: listing arcs, an ordering, and contraction
_SPARSE = 16  # edges for each vertex: longer lists are read in runs, wherever they are
_SLICE = 1 << 24  # steps between reports

_EDGE_WORDS = 8  # two arcs, and as much again to leave the page cache the edges
_VERTEX_WORDS = FLOW_WORDS + 10


def has_room(problem: Problem, work: Workspace) -> bool:
    """Whether another round fits in memory and in the budget."""
    graph = problem.graph
    fits = heap_needed(graph) <= work.heap_room and 2 * graph.m < MAX_ARCS
    return fits and problem.steps_left != 0


def heap_needed(graph: Graph) -> int:
    """The bytes that a round takes."""
    return WORD * (_EDGE_WORDS * graph.m + _VERTEX_WORDS * graph.n)


def budget(graph: Graph) -> int:
    """The steps that all rounds may take, starting from this graph."""
    return max(_LEAST_BUDGET, _BUDGET * (graph.n + graph.m) * graph.n.bit_length())


def first_credit(graph: Graph) -> int:
    """The steps that flows may waste before a round has had a setback."""
    return max(_LEAST_CREDIT, _CREDIT * graph.n, graph.m // 2)


def steps_left(problem: Problem) -> int:
    return budget(problem.graph) if problem.steps_left is None else problem.steps_left


def reduce_in_memory(problem: Problem, work: Workspace, report: Report) -> Problem:
    """One round."""
    graph = problem.graph
    report(Progress("routing flows", 0, graph.n))
    lists, vertex = _lists(problem, work)
    flows = Flows.start(lists, problem.best.value, graph.heaviest, work)
    run_flows(flows, problem, report)
    problem = _offered(problem, flows.best, vertex[flows.lighter], work)
    if flows.are_done or problem.solved:
        return replace(problem, proof="flows")

    report(Progress("ordering vertices"))
    left = max(0, steps_left(problem) - flows.steps - _ROUND_PRICE * (graph.n + graph.m))
    ordering = order_vertices(lists, problem.degree[vertex], flows.best, flows.merged, work)
    del lists, flows
    problem = _offered(problem, ordering.best, vertex[ordering.order[: ordering.side]], work)
    if not problem.solved:
        groups = replace(ordering, order=vertex[ordering.order]).groups(work)
        problem = problem.contracted(groups, work)
    shrink = 1 - (problem.graph.n + problem.graph.m) / (graph.n + graph.m)
    setbacks = problem.setbacks + (shrink < _GOOD_SHRINK) + (shrink < _NO_SHRINK)
    return replace(problem, steps_left=left, setbacks=setbacks).credited("orderings")


def _lists(problem: Problem, work: Workspace) -> tuple[Adjacency, Column]:
    """The graph's arcs, and which vertex each list is for. Later rounds find neighbours close."""
    lists, n = Adjacency.of(problem.graph, work), problem.graph.n
    is_sparse = problem.graph.m <= _SPARSE * n
    is_scattered = n > CACHED_ROWS and is_sparse and problem.steps_left is None
    return (is_scattered and renumbered(lists, work)) or (lists, counting(n, work))


def run_flows(flows: Flows, problem: Problem, report: Report) -> None:
    """Let flows run on the credit that a round has."""
    graph, left = problem.graph, steps_left(problem)
    credit = first_credit(graph) + 2 * graph.m * (_RAISE**problem.setbacks - 1)
    while flows.run(min(credit, left), left, _SLICE):
        report(Progress("routing flows", len(flows.merged), graph.n))


def _offered(problem: Problem, value: int, vertices: Column, work: Workspace) -> Problem:
    if not len(vertices):
        return problem
    side = work.heap_array((problem.graph.n,))
    side.fill(0)
    side[vertices] = 1
    return problem.offered(Cut(value, side), work)
