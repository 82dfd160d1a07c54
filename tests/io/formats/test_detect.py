"""Small graphs leave the least evidence of how they were saved. None may be misread silently."""

import csv
import io
import random
from fractions import Fraction
from itertools import combinations

import pytest

from comincut.errors import InputError

VOCABULARIES = [
    list(range(9)),
    list(range(1, 10)),
    [-3, 0, 5, 17, 100, 4000, 10**10, 10**18],
    list("abcdepuvwxyij"),
    ["s", "t", "source", "sink", "target", "a", "b"],
    [f"node{i}" for i in range(12)],
    ["007", "7", "07", "1.5", "1.50", "A1", "2e3", "12"],
    ["ann", "bob", "cy", "di", "ed", "flo", "gus"],
    ["New York", "São Paulo", "St. John's", 'The "Hub"', "Paris, TX", "A;B", "Route 66", "Oslo"],
    [f"10.0.0.{i}" for i in range(9)],
]
HEADERS = [None, None, ("source", "target", "weight"), ("From", "To", "Capacity")]


def random_file(seed):
    rng = random.Random(seed)
    names = rng.sample(rng.choice(VOCABULARIES), rng.randint(2, 7))
    pairs = [(name, rng.choice(names[:i])) for i, name in enumerate(names) if i]
    pairs += [
        pair for pair in combinations(names, 2) if pair[::-1] not in pairs and rng.random() < 0.3
    ]
    rng.shuffle(pairs)
    weigh = rng.choice(
        [lambda: (), lambda: (rng.randint(1, 9),), lambda: (rng.randint(1, 99) / 4,)]
    )
    rows = [(*rng.sample(pair, 2), *weigh()) for pair in pairs]
    header, out = rng.choice(HEADERS), io.StringIO()
    writer = csv.writer(out, delimiter=rng.choice(" ,;\t"))
    writer.writerows([header[: len(rows[0])], *rows] if header else rows)
    edges = {frozenset((str(u), str(v))): Fraction(*weight or [1]) for u, v, *weight in rows}
    return out.getvalue(), edges


@pytest.mark.parametrize("start", range(0, 1500, 500))
def test_a_small_edge_list_is_read_rightly_or_refused(read, start):
    refused = []
    for seed in range(start, start + 500):
        text, edges = random_file(seed)
        try:
            seen = read(text)
        except InputError as error:
            refused.append((text, str(error)))
            continue
        found = {frozenset(map(str, ends)): weight for ends, weight in seen.edges.items()}
        assert found == edges or "commas are part of the labels" in seen.notices, text
    assert len(refused) <= 10, refused
