"""Random listings against a dictionary."""

import random
from collections import defaultdict
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from comincut.io.building.strings import Texts
from comincut.io.streams import contents, text

NAMES = {
    "dense": lambda i: i,
    "gaps": lambda i: 7 * i - 20,
    "scattered": lambda i: ((i + 1) * 0x9E3779B97F4A7C15) % 2**64 - 2**63,
    "labels": lambda i: f"é {'x' * (i % 20)}{i}",
    "late labels": lambda i: str(i) if i else "zero",
}
WEIGHTS = {
    "integers": lambda rng: rng.randrange(10**12) * rng.randrange(2),
    "decimals": lambda rng: Decimal(rng.randrange(10**6)).scaleb(-rng.randrange(7)),
}
RULES = {"sum": sum, "max": max, "min": min}


def expected_edges(listed, rule):
    weights = defaultdict(list)
    for u, v, weight in listed:
        weights[frozenset((u, v))].append(Fraction(weight))
    return {ends: rule(all_) for ends, all_ in weights.items() if len(ends) == 2 and rule(all_)}


@pytest.mark.parametrize("naming", NAMES)
@pytest.mark.parametrize("weighing", WEIGHTS)
def test_random_listings_in_blocks_of_any_size(read, monkeypatch, naming, weighing):
    monkeypatch.setattr(text, "_ENOUGH", [(0, 6)])
    for seed in range(12):
        rng, name = random.Random(seed), NAMES[naming]
        monkeypatch.setattr(contents, "_BLOCK_BYTES", rng.choice([17, 100, 1 << 16]))
        n, rule = rng.randint(2, 30), rng.choice(list(RULES))
        pairs = [(rng.randrange(1, n), rng.randrange(1, n)) for _ in range(rng.randint(1, 90))]
        listed = [(name(u), name(v), WEIGHTS[weighing](rng)) for u, v in [*pairs, (0, 1)]]
        lines = ["from,to,weight", *(f'{u},"{v}",{weight}' for u, v, weight in listed)]
        seen = read(rng.choice(["\n", "\r\n", "\r"]).join(lines), duplicates=rule)
        assert set(seen.names) == {end for edge in listed for end in edge[:2]}
        assert seen.edges == expected_edges(listed, RULES[rule])


@pytest.mark.parametrize("naming", ["gaps", "scattered", "labels"])
def test_listings_of_many_pieces(read, naming):
    rng, name = random.Random(0), NAMES[naming]
    listed = [(name(rng.randrange(70_000)), name(rng.randrange(9)), 1) for _ in range(80_000)]
    seen = read("".join(f"{u},{v}\n" for u, v, _ in listed), duplicates="sum")
    assert seen.edges == expected_edges(listed, sum)


def test_labels_that_share_a_hash_stay_apart(read, monkeypatch):
    honest = Texts.hash_into

    def colliding(self, hashes, seed):
        honest(self, hashes, seed)
        hashes *= seed > 1
        return hashes

    monkeypatch.setattr(Texts, "hash_into", colliding)
    assert read("a b\nb c\n").has(("a", "b"), ("b", "c"))


def test_repeats_loops_and_zeros_are_counted_and_their_vertices_stay(read):
    seen = read("1 2 3\n2 1 3\n1 2 3.0\n4 4 1\n2 5 0\n")
    assert seen.has((1, 2, 3)) and seen.names == [1, 2, 4, 5]
    for part in ("1 pair repeated", "--duplicates", "1 loop", "1 edge of weight 0"):
        assert part in seen.notices


def test_decimals_are_exact_where_they_fit(read):
    seen = read("1 2 0.1\n2 1 0.2\n2 3 1e12\n3 4 0.00001\n", duplicates="sum")
    assert seen.has((1, 2, 0.3), (2, 3, 10**12), (3, 4, 1e-5)) and seen.loaded.decimals == 5


def test_other_reals_are_kept_as_python_reads_them(read):
    rng = random.Random(0)
    cells = ["1e-12", "1e12", "5e-324", "9007199254740993.0", "0." + "3" * 40]
    for _ in range(2000):
        digits = str(rng.randrange(1, 10 ** rng.randint(1, 20)))
        point = rng.randint(0, len(digits))
        cells.append(f"{digits[:point]}.{digits[point:]}e{rng.randint(-30, 30)}")
    seen = read("".join(f"0 {i + 1} {cell}\n" for i, cell in enumerate(cells)))
    assert seen.loaded.real_weights.tolist() == [float(cell) for cell in cells]
    assert read("1 2 1e-12\n2 1 2e-12\n2 3 1e12\n", duplicates="sum").edges == {
        frozenset((1, 2)): 1e-12 + 2e-12,
        frozenset((2, 3)): 1e12,
    }


@pytest.mark.parametrize("listing", ["7 8\n8 9\n", "-4 7\n7 99\n", "7 é\né x\n"])
def test_names_are_found_and_subset(read, work, listing):
    seen = read(listing)
    names, wanted = seen.loaded.names, [str(name) for name in reversed(seen.names)]
    found = names.finder(work)([*wanted, "007", "", "100", "9" * 30])
    assert found.tolist() == [2, 1, 0, -1, -1, -1, -1]
    assert names.subset(np.array([0, 2]), work).take(np.arange(2)) == seen.names[::2]
