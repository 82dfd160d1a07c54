import pytest

from comincut.simulator.cache import Cache
from comincut.simulator.experiment.model import stage_costs
from comincut.simulator.experiment.prediction import predict
from comincut.simulator.experiment.summary import prediction_summary
from comincut.simulator.rows import Row

LARGEST = 1 << 16
CACHES = [Cache(M, B) for M in (1 << 13, 1 << 16) for B in (16, 256)]


def rows(distort=lambda stage, n, cache: 1, sizes=(1 << 13, 1 << 14, LARGEST)):
    """Counts that are three times the model's, and then distorted."""
    made = []
    for n in sizes:
        for cache in CACHES:
            costs = stage_costs(n, 2 * n, 5, cache)
            misses = {s: round(3 * cost * distort(s, n, cache)) for s, cost in costs.items()}
            run = (f"regular n={n} degree=4", n, 2 * n, "comincut", "opt", cache.M, cache.B)
            for stage, count in {**misses, "total": sum(misses.values())}.items():
                made.append(Row(*run, stage, count, count, 1.0, "4", 5, 0, 1 << 30, ""))
    return made


def test_the_fit_recovers_the_constants_from_the_small_graphs_alone():
    (found,) = predict(rows(lambda stage, n, cache: 1.1 if n == LARGEST else 1))
    assert list(found.constants.values()) == pytest.approx([3] * 7, rel=1e-3)
    assert {point.row.n for point in found.unseen} == {LARGEST}
    assert [point.ratio() for point in found.unseen] == pytest.approx([1 / 1.1] * 4, rel=1e-3)
    assert "the cost model predicts its misses**, on 4 unseen" in prediction_summary([found])


@pytest.mark.parametrize(
    ("stages", "factor", "faults"),
    [
        (None, 1.3, []),
        (None, 1.35, ["total"]),
        (None, 0.79, ["total"]),
        (["minimum path"], 1.55, ["minimum path"]),
        (["other"], 2, []),  # too small to be judged
    ],
)
def test_one_bad_point_decides(stages, factor, faults):
    def distort(stage, n, cache):
        return factor if (n, cache) == (LARGEST, CACHES[0]) and stage in (stages or [stage]) else 1

    (found,) = predict(rows(distort))
    assert list(found.faults) == faults
    assert found.answer == ("no" if faults else "yes")
    assert all(f"- {stage}: predicted" in prediction_summary([found]) for stage in faults)


def test_sizes_that_are_too_close_are_inconclusive():
    (found,) = predict(rows(sizes=(LARGEST // 2, LARGEST)))
    assert found.answer == "inconclusive"
    assert "too few graphs" in prediction_summary([found])
