import pytest


def test_parallel_arcs_add_up_in_a_cut_problem(read):
    text = "c note\np cut 4 3\na 1 2 3\nc note\na 2 1 3\n\na 2 3 1\n"
    seen = read(text)
    assert seen.has((1, 2, 6), (2, 3, 1)) and seen.names == [1, 2, 3, 4]
    assert read(text, duplicates="max").has((1, 2, 3), (2, 3, 1))
    assert read("p cut 2 1\na 1 2 3\na 2 1 3\n", duplicates="once").has((1, 2, 3))


def test_other_problems(read):
    assert read("p edge 3 2\ne 1 2\ne 2 3\n").has((1, 2), (2, 3))
    assert read("p edge 2 1\ne 1 2\ne 2 1\n").has((1, 2))
    assert read("p sp 2 2\na 1 2 8\na 2 1 8\n").has((1, 2, 8))
    assert read("p max 2 1\nn 1 s\nn 2 t\na 1 2 8\n").has((1, 2, 8))


@pytest.mark.parametrize(
    "text, said",
    [
        ("a 1 2 3\n", "line 1: expected the problem line"),
        ("p min 2 1\na 1 2 0 5 1\n", "line 1: problem 'min'"),
        ("p cut 3 2\na 1 2 3\n", "truncated"),
        ("p cut 3 1\na 1 2 3\na 2 3 1\n", "declares 1 edges, but the file has 2"),
        ("p cut 2 1\na 1 2 3\na 2 1 3\n", "declares 1 edges, but the file has 2"),
        ("p cut 3 2\na 1 2 3\na 2 3\n", "line 3: expected 'a u v weight'"),
        ("p cut 3 1\na 1 4 3\n", "line 2: vertex 4 is outside"),
        ("p cut 3 1\np cut 3 1\n", "line 2: a line that starts with 'p'"),
        ("p sp 2 2\na 1 2 8\na 2 1 9\n", "--duplicates"),
        (f"p cut {10**12} 1\na 1 2 3\n", "limit"),
        (f"p cut {10**9} 1\na 1 2 3\n", "have no edge"),
    ],
)
def test_refusals(refusal, text, said):
    assert said in refusal(text, format="dimacs")
