"""The procedure by brute force, and graphs to try it on."""

import random
from functools import cache
from itertools import combinations, product

import igraph
import networkx as nx

from comincut.api.clusters import well_connected_clusters


def found(graph, clustering=None, **keywords):
    result = well_connected_clusters(graph, clustering, **keywords)
    return frozenset(map(frozenset, result.members.values()))


def outcomes(graph, threshold):
    """Each set of clusters that the procedure can give, however it breaks ties between cuts."""

    def together(parts):
        return {
            frozenset().union(*chosen) for chosen in product(*map(split, map(frozenset, parts)))
        }

    @cache
    def split(members):
        if len(members) < 2:
            return {frozenset()}
        inside, limit = graph.subgraph(members).copy(), threshold(len(members))
        if light := {v for v, degree in inside.degree(weight="weight") if degree <= limit}:
            return split(members - light)
        if not nx.is_connected(inside):
            return together(nx.connected_components(inside))
        edges = list(inside.edges(data="weight", default=1))
        sides = [{*s} for k in range(len(members) // 2) for s in combinations(members, k + 1)]
        ranks = [(sum(w for u, v, w in edges if (u in s) != (v in s)), -len(s)) for s in sides]
        if (best := min(ranks))[0] > limit:
            return {frozenset([members])}
        chosen = (side for side, rank in zip(sides, ranks, strict=True) if rank == best)
        return set().union(*(together([side, members - side]) for side in chosen))

    return split(frozenset(graph))


def minimum_cut(graph, members):
    inside = igraph.Graph.from_networkx(graph.subgraph(members))
    return inside.mincut_value(capacity="weight" if inside.is_weighted() else None)


def lumpy(seed, lumps, sizes=(1, 9), weights=None):
    """Dense lumps with a few edges between them, under shuffled numbers."""
    rng, graph = random.Random(seed), nx.Graph()
    for _ in range(lumps):
        lump = range(len(graph), len(graph) + rng.randint(*sizes))
        density = rng.choice([0.6, 0.9, 1])
        graph.add_nodes_from(lump)
        graph.add_edges_from(pair for pair in combinations(lump, 2) if rng.random() < density)
    graph.add_edges_from(rng.sample(range(len(graph)), 2) for _ in range(rng.randint(1, 3) * lumps))
    if weights:
        nx.set_edge_attributes(graph, {edge: weights(rng) for edge in graph.edges}, "weight")
    shuffled = nx.empty_graph(len(graph))
    number = rng.sample(range(len(graph)), len(graph))
    shuffled.add_edges_from((number[u], number[v], data) for u, v, data in graph.edges(data=True))
    return shuffled
