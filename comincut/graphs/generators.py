"""Seeded graphs of any size. Each edge is computed from its number alone, with no table."""

from comincut.errors import InputError
from comincut.graphs.families import Recipe
from comincut.graphs.graph import (
    EDGE_WIDTH,
    ENDS,
    MAX_TOTAL_WEIGHT,
    WEIGHT,
    Graph,
    canonical,
    ends,
)
from comincut.graphs.weighted_families import bicycle_wheel, double_cycle, reweigh
from comincut.primitives.hashing import random_bits, random_share, subseed
from comincut.runtime.kernels import inline, kernel
from comincut.runtime.records import Table, first_of, pair, second_of
from comincut.runtime.threads import split
from comincut.storage.workspace import Workspace

_FEISTEL_ROUNDS = 3  # each changes both halves


def generate(
    family: str,
    n: int,
    work: Workspace,
    *,
    degree: int | None = None,
    cut: int | None = None,
    weights: tuple[int, int] | None = None,
    clusters: int | None = None,
    seed: int = 0,
) -> Graph:
    """A graph of `n` vertices with shuffled ids, the same at any thread count.

    - ``torus`` (the squarest one), ``hypercube``, ``cycle`` and ``complete``.
    - ``regular``: `degree` / 2 random cycles through all vertices, and a perfect matching if the
      degree is odd. An edge that two of them share counts twice.
    - ``planted``: two regular halves joined by edges that weigh `cut` in all. That is a minimum cut
      if it is less than `degree`. The default is half the degree.
    - ``random``: exactly ``n * degree // 2`` of all pairs.
    - ``powerlaw``: that many Chung-Lu draws with exponent 2.5, repeats dropped.
    - ``noi``, ``pr``, ``weighted-cycles``, ``bicycle-wheel`` and ``double-cycle``: the field's
      weighted families, described in `weighted_families`.

    `degree` defaults to 8. Weights are uniform over the inclusive range `weights`, by default 1, or
    1 to 100 in a weighted family. Raises `InputError` if there is no such graph. Costs O(sort(m))
    misses.

    >>> with Workspace() as work:
    ...     generate("torus", 12, work).m
    24
    """
    recipe = Recipe(family, n, degree, cut, weights, clusters)
    (lightest, heaviest), count = recipe.weight_range, recipe.edge_count
    if count * heaviest * recipe.emphasis + recipe.planted_cut > MAX_TOTAL_WEIGHT:
        raise InputError(
            f"cannot generate {recipe}: its weights could add up to more than "
            f"{MAX_TOTAL_WEIGHT:,}; choose lighter weights or fewer edges"
        )
    edges = work.table(count + min(recipe.planted_cut, recipe.mean_degree), EDGE_WIDTH)
    weighing = (lightest, heaviest, subseed(seed, "weights"))
    _lay_out(recipe, edges[:count], subseed(seed, "edges"), work)
    work.team.spread(_weigh, count, edges, *weighing)
    reweigh(recipe, edges[:count], subseed(seed, "family weights"), work)
    _join_halves(recipe, edges[count:], seed)
    work.team.spread(_shuffle_ids, len(edges), edges, n, subseed(seed, "ids"))
    graph = canonical(n, edges, work)
    if family == "powerlaw":  # its repeats have just been added up
        work.team.spread(_weigh, graph.m, graph.edges, *weighing)
    return graph


def _lay_out(recipe: Recipe, edges: Table, seed: int, work: Workspace) -> None:
    """Fill in the ENDS of a family's edges, but for a planted cut."""
    n, count, spread = recipe.n, len(edges), work.team.spread
    match recipe.family:
        case "torus":
            spread(_torus, count, edges, n, recipe.torus_rows)
        case "hypercube":
            spread(_hypercube, count, edges, n)
        case "regular" | "cycle" | "weighted-cycles":
            spread(_cycles, count, edges, 0, n, recipe.mean_degree, seed)
        case "planted":
            for first, size in zip((0, n // 2), recipe.halves, strict=True):
                half = edges[first * recipe.mean_degree // 2 :][: size * recipe.mean_degree // 2]
                own_seed = subseed(seed, first)
                spread(_cycles, len(half), half, first, size, recipe.mean_degree, own_seed)
        case "random" | "complete" | "noi" | "pr":
            spread(_distinct_pairs, count, edges, n, seed)
        case "powerlaw":
            spread(_chung_lu, count, edges, n, seed)
        case "bicycle-wheel":
            spread(bicycle_wheel, count, edges, n)
        case "double-cycle":
            spread(double_cycle, count, edges, n)


def _join_halves(recipe: Recipe, bridges: Table, seed: int) -> None:
    """Share a planted cut's weight evenly among edges with random ends."""
    if len(bridges) == 0:
        return
    left, right = recipe.halves
    for i, (start, stop) in enumerate(split(recipe.planted_cut, len(bridges))):
        u, v = subseed(seed, "left", i) % left, left + subseed(seed, "right", i) % right
        bridges[i, ENDS], bridges[i, WEIGHT] = pair(u, v), stop - start


@kernel
def _torus(start: int, stop: int, edges: Table, n: int, rows: int) -> None:
    columns = n // rows
    for i in range(start, stop):
        u = i // 2
        beside = u - u % columns + (u + 1) % columns
        edges[i, ENDS] = ends(u, beside if i % 2 else (u + columns) % n)


@kernel
def _hypercube(start: int, stop: int, edges: Table, n: int) -> None:
    for i in range(start, stop):
        bit, others = 1 << i // (n // 2), i % (n // 2)
        u = 2 * others - others % bit
        edges[i, ENDS] = pair(u, u + bit)


@kernel
def _cycles(start: int, stop: int, edges: Table, first: int, n: int, degree: int, key: int) -> None:
    """Every other edge of one cycle more is the matching that an odd degree needs."""
    bits = _bits_for(n)
    for i in range(start, stop):
        cycle, place = divmod(i, n)
        if cycle == degree // 2:
            place *= 2
        order = random_bits(key, cycle)
        u, v = _permuted(place, n, bits, order), _permuted((place + 1) % n, n, bits, order)
        edges[i, ENDS] = ends(first + u, first + v)


@kernel
def _distinct_pairs(start: int, stop: int, edges: Table, n: int, key: int) -> None:
    """Pairs are numbered by how far apart they stand on a circle, then by where."""
    pairs = n * (n - 1) // 2
    bits = _bits_for(pairs)
    for i in range(start, stop):
        gap, u = divmod(_permuted(i, pairs, bits, key), n)
        edges[i, ENDS] = ends(u, (u + gap + 1) % n)


@kernel
def _chung_lu(start: int, stop: int, edges: Table, n: int, key: int) -> None:
    """A cube of a uniform number picks vertex v in proportion to v^(-2/3): exponent 2.5."""
    for i in range(start, stop):
        u = int(n * random_share(key, 2 * i) ** 3) % n
        v = int(n * random_share(key, 2 * i + 1) ** 3) % n
        edges[i, ENDS] = ends(u, v if v != u else (u + 1) % n)


@kernel
def _weigh(start: int, stop: int, edges: Table, lightest: int, heaviest: int, key: int) -> None:
    for i in range(start, stop):
        edges[i, WEIGHT] = lightest + random_bits(key, i) % (heaviest - lightest + 1)


@kernel
def _shuffle_ids(start: int, stop: int, edges: Table, n: int, key: int) -> None:
    bits = _bits_for(n)
    for i in range(start, stop):
        u, v = first_of(edges[i, ENDS]), second_of(edges[i, ENDS])
        edges[i, ENDS] = ends(_permuted(u, n, bits, key), _permuted(v, n, bits, key))


@inline
def _permuted(number: int, count: int, bits: int, key: int) -> int:
    """A random permutation of `range(count)`: a Feistel network, rerun until it lands in range."""
    low_bits = bits // 2
    low_mask, high_mask = (1 << low_bits) - 1, (1 << bits - low_bits) - 1
    while True:
        high, low = number >> low_bits, number & low_mask
        for step in range(_FEISTEL_ROUNDS):
            high = high + random_bits(key, pair(2 * step, low)) & high_mask
            low = low + random_bits(key, pair(2 * step + 1, high)) & low_mask
        number = high << low_bits | low
        if number < count:
            return number


@inline
def _bits_for(count: int) -> int:
    bits = 2
    while 1 << bits < count:
        bits += 1
    return bits
