"""From a maximal tree of minimum cuts that do not cross to the cactus of them all.

Such a tree cuts each cycle of the cactus into triangles: nodes with no vertex and two children.
Half of a triangle's cut comes from each child. If its parent is a triangle too, half of that cut
goes to its sibling and half further out. The two lie on one cycle exactly if these are the same
halves, that is, if only one of the children has an edge that leaves the parent's subtree.
"""

from comincut.cuts.cactus.cactus import CYCLE, PARENT, STOP
from comincut.graphs.graph import ENDS
from comincut.runtime.carving import Numbers
from comincut.runtime.kernels import at, inline, kernel
from comincut.runtime.records import NONE, Column, Table, first_of, second_of

_CHILDREN = 0  # or more than two, if the node has a vertex
_SIZE, _START, _NEXT = 1, 2, 3  # the subtree's range in a preorder, and where its next child goes
_LOW, _HIGH = 4, 5  # the range in that preorder of the subtree's neighbours
_OUTER = 6  # whether it has a neighbour outside its grandparent's subtree
_OUTER_CHILDREN = 7
_FIRST = 8  # whether it comes before its sibling on their cycle
_HOST, _CYCLE = 9, 10  # the PARENT and the CYCLE that its children get in the cactus
TREE_WIDTH = 11


@kernel
def join_triangles(edges: Table, parent: Numbers, node: Column, tree: Numbers, rows: Table) -> int:
    """Fill the `rows` of the cactus, and return their number. Renumbers each vertex's `node`."""
    for t in range(len(tree)):
        tree[at(t), _CHILDREN] = tree[at(t), _OUTER_CHILDREN] = 0
    for v in range(len(node)):
        tree[at(node[at(v)]), _CHILDREN] = 3
    for t in range(1, len(tree)):
        tree[at(parent[at(t)]), _CHILDREN] += 1
    stacked = False
    for t in range(1, len(tree)):
        stacked |= _is_triangle(tree, t) and _is_triangle(tree, parent[at(t)])
    if stacked:
        _find_outer(edges, parent, node, tree)
    _lay_out(parent, tree, rows)
    for v in range(len(node)):
        node[at(v)] = tree[at(node[at(v)]), _START]
    return tree[0, _SIZE]


@inline
def _is_triangle(tree: Numbers, t: int) -> bool:
    return tree[at(t), _CHILDREN] == 2


@inline
def _continues(tree: Numbers, t: int) -> bool:
    """Whether a node is a triangle on the cycle of its parent."""
    return tree[at(t), _OUTER_CHILDREN] == 1


@inline
def _stays(parent: Numbers, tree: Numbers, t: int) -> bool:
    """A triangle is a node of the cactus only where it joins two cycles."""
    if not _is_triangle(tree, t):
        return True
    return _is_triangle(tree, parent[at(t)]) and not _continues(tree, t)


@inline
def _add_up_sizes(parent: Numbers, tree: Numbers) -> None:
    for t in range(len(tree) - 1, 0, -1):
        tree[at(parent[at(t)]), _SIZE] += tree[at(t), _SIZE]
    tree[0, _START], tree[0, _NEXT] = 0, 1


@inline
def _find_outer(edges: Table, parent: Numbers, node: Column, tree: Numbers) -> None:
    for t in range(len(tree)):
        tree[at(t), _SIZE], tree[at(t), _LOW], tree[at(t), _HIGH] = 1, len(tree), 0
    _add_up_sizes(parent, tree)
    for t in range(1, len(tree)):
        start = tree[at(t), _START] = tree[at(parent[at(t)]), _NEXT]
        tree[at(parent[at(t)]), _NEXT], tree[at(t), _NEXT] = start + tree[at(t), _SIZE], start + 1
    for i in range(len(edges)):
        s, t = node[at(first_of(edges[at(i), ENDS]))], node[at(second_of(edges[at(i), ENDS]))]
        _widen(tree, s, tree[at(t), _START], tree[at(t), _START])
        _widen(tree, t, tree[at(s), _START], tree[at(s), _START])
    for t in range(len(tree) - 1, 0, -1):
        above, low, high = parent[at(t)], tree[at(t), _LOW], tree[at(t), _HIGH]
        _widen(tree, above, low, high)
        if _is_triangle(tree, above) and _is_triangle(tree, parent[at(above)]):
            start, size = tree[at(parent[at(above)]), _START], tree[at(parent[at(above)]), _SIZE]
            tree[at(t), _OUTER] = low < start or high >= start + size
            tree[at(above), _OUTER_CHILDREN] += tree[at(t), _OUTER]


@inline
def _widen(tree: Numbers, t: int, low: int, high: int) -> None:
    tree[at(t), _LOW] = min(tree[at(t), _LOW], low)
    tree[at(t), _HIGH] = max(tree[at(t), _HIGH], high)


@inline
def _lay_out(parent: Numbers, tree: Numbers, rows: Table) -> None:
    """Number the nodes that stay in preorder, with those of each cycle in their order around it."""
    for t in range(len(tree)):
        tree[at(t), _SIZE] = _stays(parent, tree, t)
    _add_up_sizes(parent, tree)
    tree[0, _HOST], tree[0, _CYCLE] = 0, NONE
    rows[0, PARENT], rows[0, STOP], rows[0, CYCLE] = NONE, tree[0, _SIZE], NONE
    for t in range(1, len(tree)):
        above, size, stays = parent[at(t)], tree[at(t), _SIZE], _stays(parent, tree, t)
        start, host, cycle = tree[at(above), _NEXT], tree[at(above), _HOST], tree[at(above), _CYCLE]
        if _continues(tree, above):  # the outer child goes to the end that its parent is at
            first = tree[at(t), _OUTER] == tree[at(above), _FIRST]
            start = tree[at(above), _START] + (0 if first else tree[at(above), _SIZE] - size)
        else:
            first = start == cycle
            tree[at(above), _NEXT] += size
        if stays:
            rows[at(start), PARENT], rows[at(start), CYCLE] = host, cycle
            rows[at(start), STOP], host = start + size, start
        if not _continues(tree, t):
            cycle = start + stays if _is_triangle(tree, t) else NONE
        tree[at(t), _START], tree[at(t), _NEXT], tree[at(t), _FIRST] = start, start + stays, first
        tree[at(t), _HOST], tree[at(t), _CYCLE] = host, cycle
