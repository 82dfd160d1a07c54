import pickle
import re
import subprocess
import sys
from pathlib import Path

STORED = Path(__file__).parent / "data/results-0.1.0.pickle"
EXPECTED = [
    (3.5, (["a", "é"], ["b"]), [("a", "b", 1.5), ("b", "é", 2.0)]),
    (1e-30, ([5, 9], [40]), [(9, 40, 1e-30)]),
    (1, ([1, 2, 3], [4]), [(3, 4, 1)]),
    (2, ([(0, 0), "x"], [7]), [("x", 7, 2)]),
]


def facts(cuts):
    return [(cut.value, cut.sides, cut.cut_edges) for cut in cuts]


def test_the_first_release_s_pickles_load(tmp_path):
    cuts = pickle.loads(STORED.read_bytes())
    assert facts(cuts) == EXPECTED
    assert (cuts[0].method, cuts[0].read_as) == ("trees", "")
    cuts[0].write_partition(tmp_path / "sides.csv")
    assert (tmp_path / "sides.csv").read_text("utf-8") == "vertex,side\na,0\nb,1\né,0\n"


def test_they_load_before_comincut_is_imported():
    program = "import pickle, sys; pickle.load(sys.stdin.buffer)"
    root = Path(__file__).parents[2]
    subprocess.run([sys.executable, "-c", program], input=STORED.read_bytes(), check=True, cwd=root)


def test_a_new_pickle_names_only_the_public_class():
    again = pickle.dumps(pickle.loads(STORED.read_bytes()), protocol=2)
    assert re.findall(rb"comincut[\w.]*\n\w+", again) == [b"comincut\nMinCut"]
    assert facts(pickle.loads(again)) == EXPECTED
