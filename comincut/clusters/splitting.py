"""The whole procedure: split clusters until each passes or is gone."""

from fractions import Fraction
from functools import partial

from comincut.clusters.batches import SMALL, bulk, large_clusters
from comincut.clusters.cutting import PATIENCE
from comincut.clusters.grouping import Piece, random_access
from comincut.clusters.large import split_once
from comincut.clusters.rule import REAL_TIE, Rule, Threshold
from comincut.clusters.small import splitter
from comincut.graphs.contraction import Partition
from comincut.graphs.graph import Graph
from comincut.io.loaded import LoadedGraph
from comincut.options import Options
from comincut.primitives.pieces import pieces
from comincut.primitives.scan import counting, filled
from comincut.progress import Progress, Report
from comincut.real_weights import _rounded_down
from comincut.runtime.kernels import at, kernel
from comincut.runtime.records import NONE, Column
from comincut.storage.workspace import Workspace


def split_clusters(
    loaded: LoadedGraph,
    given: Partition,
    rule: Rule,
    options: Options,
    work: Workspace,
    report: Report,
) -> Partition:
    """The well-connected clusters within the `given` ones, in the order of their first vertices.

    In both, the label of a vertex that is in no cluster is `NONE`.
    """
    graph, threshold = _in_integers(loaded, rule, work)
    leader, done = random_access(graph.n, work), 0
    leader.fill(NONE)
    waiting: list[tuple[Piece, int]] = []

    def advance(vertices: int) -> None:
        nonlocal done
        done += vertices
        report(Progress("splitting", done, graph.n))

    def divide(piece: Piece, parts: Partition, strikes: int) -> None:
        advance(sum(int((parts.label[part] == NONE).sum()) for part in pieces(piece.graph.n)))
        workers = partial(splitter, piece.ids, threshold, leader, work)
        for _, large in large_clusters(piece, parts, workers, advance, work):
            # A step on a large cluster is too dear to spend on one small cut.
            waiting.append((large, strikes if 2 * large.graph.n > piece.graph.n else PATIENCE))

    def step(piece: Piece, strikes: int) -> None:
        if bulk(piece.graph.n, piece.graph.m) <= SMALL:  # only the edges that left it were many
            return divide(piece, Partition(filled(piece.graph.n, 0, work), 1), strikes)
        parts, strikes = split_once(piece.graph, threshold, strikes, options, work)
        if parts:
            return divide(piece, parts, strikes)
        leader[piece.ids] = piece.ids[0]
        return advance(piece.graph.n)

    divide(Piece(graph, counting(graph.n, work)), given, PATIENCE)
    while waiting:
        step(*waiting.pop())
    return Partition(leader, _number(leader))


def _in_integers(loaded: LoadedGraph, rule: Rule, work: Workspace) -> tuple[Graph, Threshold]:
    """Real weights are rounded down, once those that no failing cut can hold have been capped."""
    highest = rule.at(max(loaded.graph.n, 1))
    if loaded.real_weights is None or not highest:
        return loaded.graph, rule.scaled(10**loaded.decimals)
    graph, scale = _rounded_down(loaded, 2 * highest, None, work)
    return graph, rule.scaled(scale * Fraction(REAL_TIE))


@kernel
def _number(leader: Column) -> int:
    count = 0
    for v in range(len(leader)):
        if leader[at(v)] == v:
            leader[at(v)], count = count, count + 1
        elif leader[at(v)] != NONE:
            leader[at(v)] = leader[at(leader[at(v)])]
    return count
