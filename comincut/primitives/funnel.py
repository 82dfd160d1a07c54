"""The lazy k-funnel of Brodal and Fagerberg: a cache-oblivious merge of k = 2^height sorted runs.

A funnel is a complete binary tree of two-way merges, numbered like a heap. Each node has a buffer,
which is refilled only once it is empty. Cut at half its height, a funnel of k runs has buffers of
k^1.5 records along the cut, and its parts are laid out one after another, recursively.
"""

from dataclasses import dataclass
from functools import cache

from comincut.primitives.merge import Shape, copy_words, merge_some
from comincut.runtime.kernels import at, brief, formula, kernel
from comincut.runtime.records import Column, Table

# A node's unread words are HEAD to TAIL of its buffer, START to STOP. A leaf's buffer is its run.
HEAD, TAIL, START, STOP, SPENT = range(5)
_NODE_WIDTH = 5
_ROOT = 1
_SMALLEST_BUFFER = 128  # records: spreads the cost of visiting a node


@dataclass(frozen=True)
class Funnel:
    """A funnel laid out in `space`, a column of `Funnel.words(height, width)` words."""

    nodes: Table
    buffers: Column
    shape: Shape

    @staticmethod
    @cache
    def words(height: int, width: int) -> int:
        return (2 << height) * _NODE_WIDTH + _space(height) * width

    @staticmethod
    def within(height: int, width: int, space: Column) -> "Funnel":
        """Its nodes still need `lay_out`."""
        nodes = space[: (2 << height) * _NODE_WIDTH].reshape(-1, _NODE_WIDTH)
        return Funnel(nodes, space[nodes.size :], (0,) * width)

    @staticmethod
    def build(height: int, width: int, space: Column) -> "Funnel":
        funnel = Funnel.within(height, width, space)
        lay_out(funnel.nodes, height, width)
        return funnel

    @property
    def leaves(self) -> Table:
        """One row for each run. Set HEAD and TAIL to the words to merge."""
        return self.nodes[len(self.nodes) // 2 :]

    def pour(self, runs: Column, out: Column) -> None:
        """Fill `out` with the next records of the merge."""
        pour_through(self.nodes, self.buffers, runs, out, self.shape)


def _space(height: int) -> int:
    """The records in all the buffers of a funnel."""
    if height <= 1:
        return 0
    top = (height + 1) // 2
    return _space(top) + ((_middle_buffer(height) + _space(height - top)) << top)


@formula
def _middle_buffer(height: int) -> int:
    return max(_SMALLEST_BUFFER, 1 << 3 * height // 2)


_SPACES = tuple(_space(height) for height in range(24))


@brief
def lay_out(nodes: Table, height: int, width: int) -> None:
    for node in range(len(nodes)):
        nodes[node, HEAD] = nodes[node, TAIL] = 0
        nodes[node, SPENT] = node >= 1 << height
    for level in range(1, height):
        for place in range(1 << level):
            # Descend into the part, top or bottom, that holds the node, until it lies on a cut.
            part, depth, start = height, level, 0
            while True:
                top = (part + 1) // 2
                if depth < top:
                    part = top
                    continue
                bottom = (place >> depth - top) % (1 << top)
                start += _SPACES[top] + bottom * (_middle_buffer(part) + _SPACES[part - top])
                if depth == top:
                    break
                start += _middle_buffer(part)
                part, depth = part - top, depth - top
            nodes[(1 << level) + place, START] = start * width
            nodes[(1 << level) + place, STOP] = (start + _middle_buffer(part)) * width


@kernel
def pour_through(nodes: Table, buffers: Column, runs: Column, out: Column, shape: Shape) -> None:
    nodes[_ROOT, TAIL], nodes[_ROOT, STOP] = 0, len(out)
    node = _ROOT
    while node:
        child = 2 * node
        source = runs if 2 * child >= len(nodes) else buffers
        target = out if node == _ROOT else buffers
        left, left_end = nodes[at(child), HEAD], nodes[at(child), TAIL]
        right, right_end = nodes[at(child + 1), HEAD], nodes[at(child + 1), TAIL]
        to, full = nodes[at(node), TAIL], nodes[at(node), STOP]
        if to == full:
            node //= 2
            continue
        hungry = child if left == left_end and not nodes[at(child), SPENT] else child + 1
        if nodes[at(hungry), HEAD] == nodes[at(hungry), TAIL] and not nodes[at(hungry), SPENT]:
            node = hungry
            nodes[at(node), HEAD] = nodes[at(node), TAIL] = nodes[at(node), START]
            continue
        if left < left_end and right < right_end:
            left, right, to = merge_some(
                source, (left, left_end), (right, right_end), target, (to, full), shape
            )
            nodes[at(child), HEAD], nodes[at(child + 1), HEAD] = left, right
            nodes[at(node), TAIL] = to
        elif left < left_end or right < right_end:
            last, head = (child, left) if left < left_end else (child + 1, right)
            count = min(nodes[at(last), TAIL] - head, full - to)
            copy_words(source, head, count, target, to)
            nodes[at(last), HEAD], nodes[at(node), TAIL] = head + count, to + count
        else:
            nodes[at(node), SPENT] = True
            node //= 2
