import math

import pytest

from comincut.simulator.experiment.summary import summary
from comincut.simulator.experiment.verdict import judge
from comincut.simulator.rows import Row

SIZES = (1 << 10, 1 << 12, 1 << 14)
M = 1 << 15


def law(power=4, slope=-1):
    return lambda n, B: 1e6 * n * math.log2(n) ** power * B**slope


def rows(stages, family="torus", sizes=SIZES, blocks=(32, 128, 512), working_set=8 * M):
    """Rows whose misses follow a known law in each stage."""
    made = []
    for n in sizes:
        for B in blocks:
            misses = {stage: round(follow(n, B)) for stage, follow in stages.items()}
            for stage, count in {**misses, "total": sum(misses.values())}.items():
                ratio = count * B / (n * math.log2(n) ** 4)
                run = (f"{family} n={n}", n, n, "comincut", "opt", M, B)
                made.append(Row(*run, stage, count, count, ratio, "4", 1, 0, working_set, ""))
    return made


def test_the_fits_recover_a_known_law():
    (verdict,) = judge(rows({"packing": law(power=3, slope=-0.95)}))
    total = verdict.findings[-1]
    assert verdict.answer == "yes"
    assert (total.slope.worst, total.power.worst) == pytest.approx((-0.95, 3))
    assert total.trend.worst < 0
    assert "consistent with" in summary([verdict])


@pytest.mark.parametrize(
    ("stages", "complaint"),
    [
        ({"packing": law(3, slope=-0.85)}, "total: the slope in B is -0.85"),
        ({"packing": law(power=4.2)}, "total: the ratio grows"),
        ({"packing": law(3), "rooting": law(0, slope=-0.7)}, "rooting: the slope in B is -0.70"),
        ({"packing": law(3), "rooting": lambda n, B: n * n / B}, "rooting: the ratio grows"),
    ],
)
def test_the_verdict_can_say_no(stages, complaint):
    (verdict,) = judge(rows(stages))
    assert verdict.answer == "no"
    assert complaint in summary([verdict])


def test_good_families_do_not_hide_a_bad_one():
    good = [row for family in "abcd" for row in rows({"packing": law(3)}, family)]
    (verdict,) = judge(good + rows({"packing": law(3, slope=-0.7)}, "bad"))
    assert verdict.findings[-1].slope.mean < -0.9
    assert verdict.answer == "no"


@pytest.mark.parametrize(
    "shortage",
    [
        {"working_set": 8 * M - 1},
        {"sizes": SIZES[:2]},
        {"sizes": (1000, 1100, 1200)},
        {"blocks": (32, 512)},
        {"blocks": (128, 512, 2048)},  # the last is too wide for a tall cache
    ],
)
def test_too_few_points_are_inconclusive(shortage):
    (verdict,) = judge(rows({"packing": law(3)}, **shortage))
    assert verdict.answer == "inconclusive"
    assert "Too few points" in summary([verdict])
