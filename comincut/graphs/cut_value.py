"""The edges that cross a partition into two sides, and their weight."""

from comincut.graphs.graph import EDGE_WIDTH, ENDS, WEIGHT, Graph, total_weight
from comincut.primitives.forms import semi_external_form
from comincut.primitives.scan import select
from comincut.primitives.sort import sort
from comincut.runtime.instructions import MASK_BITS, PAGE_AHEAD, lowest_bit, prefetch
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import KEY, Column, Table, first_of, pair, second_of
from comincut.runtime.threads import LIGHT
from comincut.storage.workspace import Workspace

_BITS = 64


def cut_value(graph: Graph, side: Column, work: Workspace) -> int:
    """The weight of the edges whose ends are on different sides. Costs O(sort(m)) misses."""
    return total_weight(cut_edges(graph, side, work))


def _cut_edges_directly(graph: Graph, side: Column, work: Workspace) -> Table:
    bits = work.column(-(-graph.n // _BITS))  # far more of these stay in the processor's cache
    _pack(side, bits)
    return select(_crossing_directly, graph.m, EDGE_WIDTH, work, graph.edges, bits, effort=LIGHT)


@semi_external_form(_cut_edges_directly)
def cut_edges(graph: Graph, side: Column, work: Workspace) -> Table:
    """The rows of those edges, in order. Costs O(sort(m)) misses."""
    halfway = work.table(graph.m, EDGE_WIDTH)
    work.team.spread(_read_first_side, graph.m, graph.edges, side, halfway)
    halfway = sort(halfway, work)
    return sort(select(_crossing, graph.m, EDGE_WIDTH, work, halfway, side), work)


@kernel
def _read_first_side(start: int, stop: int, edges: Table, side: Column, halfway: Table) -> None:
    """Key each edge by its second end. The first end's side takes the bit that ids leave free."""
    for i in range(start, stop):
        u, v = first_of(edges[at(i), ENDS]), second_of(edges[at(i), ENDS])
        halfway[at(i), KEY] = pair(v, u << 1 | side[at(u)])
        halfway[at(i), WEIGHT] = edges[at(i), WEIGHT]


@kernel
def _crossing(start: int, stop: int, out: Table, halfway: Table, side: Column) -> int:
    count = 0
    for i in range(start, stop):
        v, u_and_side = first_of(halfway[at(i), KEY]), second_of(halfway[at(i), KEY])
        out[at(count), ENDS] = pair(u_and_side >> 1, v)
        out[at(count), WEIGHT] = halfway[at(i), WEIGHT]
        count += u_and_side & 1 != side[at(v)]
    return count


@kernel
def _pack(side: Column, bits: Column) -> None:
    for word in range(len(bits)):
        packed = 0
        for v in range(word * _BITS, min((word + 1) * _BITS, len(side))):
            packed |= (side[at(v)] != 0) << v % _BITS
        bits[at(word)] = packed


@inline
def _bit(bits: Column, v: int) -> int:
    return bits[at(v) // at(_BITS)] >> (v & _BITS - 1) & 1


@kernel
def _crossing_directly(start: int, stop: int, out: Table, edges: Table, bits: Column) -> int:
    count = 0
    for first in range(start, stop, MASK_BITS):
        crossing = 0
        for i in range(first, min(first + MASK_BITS, stop)):
            prefetch(edges, i + PAGE_AHEAD)
            both = edges[at(i), ENDS]
            crossing |= (_bit(bits, first_of(both)) ^ _bit(bits, second_of(both))) << i - first
        while crossing:
            i, crossing = first + lowest_bit(crossing), crossing & crossing - 1
            out[at(count), ENDS], out[at(count), WEIGHT] = edges[at(i), ENDS], edges[at(i), WEIGHT]
            count += 1
    return count
