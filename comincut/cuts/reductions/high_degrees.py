"""Chartrand's test, with weights: in a very dense graph, no cut beats the lightest vertex.

Take a side of k vertices, each of degree d or more, where no edge weighs more than h. Each vertex
keeps at most (k - 1) h inside, so the cut weighs at least d + (k - 1) (d - k h). That is d or more
while k h <= d, and every cut has a side of at most half the vertices.
"""


def degrees_suffice(n: int, least_degree: int, heaviest: int) -> bool:
    """Whether every cut of a graph on n vertices weighs `least_degree` or more.

    >>> degrees_suffice(10, 5, 1), degrees_suffice(10, 4, 1)
    (True, False)
    """
    return n // 2 * heaviest <= least_degree
