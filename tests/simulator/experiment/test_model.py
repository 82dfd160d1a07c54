import numpy as np
import pytest

from comincut.graphs.generators import generate
from comincut.primitives.sort import sort
from comincut.simulator import Cache, simulate
from comincut.simulator.experiment.costs import Costs
from comincut.simulator.experiment.model import stage_costs
from comincut.simulator.workspace import TracedWorkspace
from comincut.storage.workspace import Workspace

CACHES = [Cache(8 << 10, 128), Cache(64 << 10, 128)]


@pytest.mark.parametrize(("rows", "width"), [(16384, 1), (11000, 2), (45000, 2), (16384, 3)])
def test_a_sort_costs_what_the_model_says_with_no_constant(rows, width, tmp_path):
    table = np.random.default_rng(0).integers(0, 1 << 40, (rows, width))
    with TracedWorkspace(CACHES, tmp_path) as work:
        sort(work.load(table), work)
    for cache in CACHES:
        counted = work.misses["other"][cache] * cache.B
        assert Costs(cache.M).sort(rows, width) == pytest.approx(counted, rel=0.25)


def test_the_model_still_describes_each_stage_of_the_code(tmp_path):
    with Workspace(tmp_path) as work:
        run = simulate(generate("regular", 4096, work, degree=4), CACHES, trees=5)
    for cache in CACHES:
        costs = stage_costs(run.n, run.m, run.trees, cache)
        assert (*costs, "total") == run.stages
        for stage, cost in costs.items():
            assert 1 / 1.6 < cost / run.misses(cache, stage) < 1.6, stage


@pytest.mark.parametrize("degree", [4, 32, 1024])
@pytest.mark.parametrize("cache", CACHES)
def test_the_models_sum_falls_behind_the_theorems_bound(degree, cache):
    def ratio(log_n):
        m = degree << log_n - 1
        return sum(stage_costs(1 << log_n, m, log_n, cache).values()) * cache.B / m / log_n**4

    assert ratio(20) > ratio(40) > ratio(80)
