import random

import pytest

from comincut import AddPath, InputError, MinPath, minimum_path


def by_walking(parents, weights, operations):
    weights = list(weights)
    for operation in operations:
        path = [operation.vertex]
        while parents[path[-1]] >= 0:
            path.append(parents[path[-1]])
        if isinstance(operation, MinPath):
            yield min(weights[v] for v in path)
        else:
            for v in path:
                weights[v] += operation.amount


@pytest.mark.parametrize("seed", range(40))
def test_answers_equal_walking_the_tree(seed):
    rng, n = random.Random(seed), 1 + seed
    order, parents = rng.sample(range(n), n), [-1] * n
    for i in range(1, n):
        parents[order[i]] = order[rng.randrange(max(0, i - 1 - seed % 7), i)]
    weights = [rng.randint(-50, 50) for _ in parents]
    operations = [
        MinPath(v) if rng.random() < 0.5 else AddPath(v, rng.randint(-20, 20))
        for v in rng.choices(order, k=100)
    ]
    expected = list(by_walking(parents, weights, operations))
    assert minimum_path(parents, weights, iter(operations)) == expected


@pytest.mark.parametrize(
    ("parents", "weights", "operation", "complaint"),
    [
        ([-1, -1], [0, 0], MinPath(0), "one -1"),
        ([-1, 2], [0, 0], MinPath(0), "0 to 1"),
        ([-1, 2, 1], [0, 0, 0], MinPath(0), "cycle"),
        ([-1, 0], [0], MinPath(0), "1 weights for 2"),
        ([-1], [0.5], MinPath(0), "integers"),
        ([-1], [0], MinPath(1), "outside"),
        ([-1], [0], AddPath(0, 0.5), "integers"),
        ([-1], [0], (0, 1), "not an AddPath"),
        ([-1], [2**58], AddPath(0, 2**58), "exceed"),
    ],
)
def test_what_cannot_be_used_is_refused(parents, weights, operation, complaint):
    with pytest.raises(InputError, match=complaint):
        minimum_path(parents, weights, [operation])
