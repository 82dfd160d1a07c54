import numpy as np
import pandas as pd
import pytest

EDGES = [("a", "b", 6), ("a", "c", 7), ("b", "c", 0.5), ("c", "d", 2)]
NUMBERED = [("abcd".index(u), "abcd".index(v), w) for u, v, w in EDGES]
UPPER = pd.DataFrame([[0, 6, 7, 0], [0, 0, 0.5, 0], [0, 0, 0, 2], [0] * 4], [*"abcd"], [*"abcd"])
FULL = UPPER + UPPER.T


@pytest.mark.parametrize(
    "content",
    [
        FULL.to_csv(),
        FULL.to_csv(sep=";", decimal=",", index_label="town"),
        FULL.to_csv(sep=" ", index_label=False),
        FULL.to_csv(index=False),
        FULL.to_csv(header=False),
        FULL.iloc[[2, 0, 3, 1]].to_csv(),
        (FULL + np.eye(4)).to_csv(),
        UPPER.replace(0, np.nan).to_csv(),
        UPPER.T.replace(0, np.nan).to_csv(sep="\t"),
        "Distances,,,,\n,,,,\n" + FULL.to_csv(),
        FULL.to_string(),
        FULL.replace(0, np.nan).to_csv(na_rep="NA"),
        ",a,b,c,d\na,-,6,7,\nb,6,-,0.5,\nc,7,0.5,-,2\nd,,,2,-\n",
        FULL.to_parquet(),
        FULL.rename_axis("town").to_parquet(),
        FULL.reset_index().to_parquet(),
    ],
    ids=range(16),
)
def test_labelled_matrices(read, content):
    assert read(content).has(*EDGES)


def test_a_matrix_without_labels(read):
    assert read("4\n" + FULL.to_csv(sep=" ", header=False, index=False)).has(*NUMBERED)
    assert read(FULL.to_csv(header=False, index=False)).has(*NUMBERED)
    assert read(pd.DataFrame(FULL.to_numpy()).to_csv()).has(*NUMBERED)
    assert read(pd.DataFrame(FULL.to_numpy()).to_csv(index=False)).has(*NUMBERED)


def test_a_large_matrix_with_an_empty_corner(read):
    matrix = np.zeros((700, 700), int)
    matrix[0, 699] = matrix[699, 0] = 3
    seen = read("".join(" ".join(map(str, row)) + "\n" for row in matrix.tolist()))
    assert seen.has((0, 699, 3)) and len(seen.names) == 700


def test_three_rows_of_three_need_an_option(read, refusal):
    text = "0 6 7\n0 0 8\n0 0 0\n"
    assert "--format matrix" in refusal(text)
    assert read(text, format="matrix").has((0, 1, 6), (0, 2, 7), (1, 2, 8))
    assert read(text, columns="1,2,3").has((0, 6, 7))


@pytest.mark.parametrize(
    "text, said",
    [
        (FULL.iloc[:3].to_csv(), "3 rows and 4 columns"),
        ((UPPER + 2 * UPPER.T).to_csv(), "--duplicates"),
        ((-FULL).to_csv(), "line 2: weight -6.0 is negative"),
    ],
    ids=range(3),
)
def test_refusals(refusal, text, said):
    assert said in refusal(text)
