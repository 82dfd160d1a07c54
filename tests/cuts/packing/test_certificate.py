import math
from itertools import islice

import pytest

from comincut.cuts.hunt import Hunt
from comincut.cuts.packing.certificate import Certificate
from comincut.cuts.packing.greedy import Packing
from comincut.cuts.problem import Problem
from comincut.cuts.search.searchers import search_trees, skim_trees
from comincut.graphs.generators import generate
from comincut.progress import ignore


def proof_of(graph, seed, ahead, work):
    """The points that each tree got. The searcher takes so many trees before their turn."""
    points = {}

    def scoring(searcher, score, ahead):
        def look(graph, degree, trees, work):
            trees = iter(trees)
            waiting = list(islice(trees, ahead))
            for tree in trees:
                waiting.append(tree)
                points[len(points)] = waiting[0].tolist(), score
                yield from searcher(graph, degree, [waiting.pop(0)], work)

        return look

    searchers = scoring(skim_trees, 2, 0), scoring(search_trees, 3, ahead)
    hunt = Hunt(Problem.start(graph, work), *searchers, work, ignore)
    assert Certificate(hunt, seed).complete(math.inf)
    return hunt, list(points.values())


@pytest.mark.parametrize("ahead", [0, 3])
def test_the_trees_that_were_looked_at_make_up_a_proof(work, ahead):
    finished_by_skims = 0
    for seed in range(12):
        graph = generate("regular", 300, work, degree=8 + seed, seed=seed)
        hunt, looks = proof_of(graph, seed, ahead, work)
        trees, scores = zip(*looks, strict=True)
        packing = Packing(graph, seed, work)
        assert [tree.tolist() for tree in islice(packing, len(trees))] == list(trees)
        crossings = sum(scores) + hunt.trees - len(scores)
        assert packing.most_crossings(hunt.trees, hunt.best - 1) < crossings
        finished_by_skims += 3 in scores and scores[-1] == 2
    assert finished_by_skims
