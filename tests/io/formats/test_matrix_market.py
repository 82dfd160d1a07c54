import numpy as np
import pytest
import scipy.io
import scipy.sparse

BANNER = "%%MatrixMarket matrix coordinate "


@pytest.mark.parametrize("symmetry", ["general", "symmetric"])
@pytest.mark.parametrize("form", [np.asarray, scipy.sparse.coo_array])
@pytest.mark.parametrize("scale", [1, 0.25])
def test_what_scipy_writes(read, tmp_path, symmetry, form, scale):
    upper = np.triu(np.random.default_rng(1).integers(4, size=(9, 9)), 1) * scale
    upper[:, 8] = 0
    scipy.io.mmwrite(tmp_path / "g.mtx", form(upper + upper.T), symmetry=symmetry)
    seen = read((tmp_path / "g.mtx").read_bytes())
    assert seen.names == list(range(1, 10))
    assert seen.has(*((u + 1, v + 1, upper[u, v]) for u, v in np.argwhere(upper).tolist()))


def test_a_complex_matrix_is_only_a_pattern(read, refusal):
    text = BANNER + "complex hermitian\n2 2 1\n2 1 0 1\n"
    assert "--unweighted" in refusal(text)
    assert read(text, unweighted=True).has((1, 2))


@pytest.mark.parametrize(
    "text, said",
    [
        ("real banded\n2 2 1\n", "line 1: expected"),
        ("real general\n", "size line"),
        ("real general\n2 3 1\n1 2 1\n", "line 2: the matrix is 2 by 3"),
        ("real general\n2 2 2\n1 2 1\n", "truncated"),
        ("real general\n2 2 1\n1 2 1\n2 1 1\n", "declares 1 entries"),
        ("real general\n2 2 1\n1 2\n", "line 3: the banner calls for 3 fields"),
        ("real general\n2 2 2\n1 2 1\n2 1 2\n", "--duplicates"),
        ("pattern general\n2 2 1\n0 1\n", "line 3: vertex 0 is outside"),
        (f"pattern general\n{10**12} {10**12} 1\n1 2\n", "limit"),
    ],
)
def test_refusals(refusal, text, said):
    assert said in refusal(BANNER + text, "g.mtx")
