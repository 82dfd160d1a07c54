from fractions import Fraction

import numpy as np
import pytest

from comincut.errors import InputError
from comincut.io.options import ReadOptions
from comincut.io.read import read_graph
from comincut.storage.workspace import Workspace


class Seen:
    """A loaded graph in plain Python values, once it has been checked to be canonical."""

    def __init__(self, loaded):
        self.loaded, graph = loaded, loaded.graph
        self.names = loaded.names.take(np.arange(graph.n))
        self.notices = " | ".join(loaded.notices)
        keys, weights = graph.edges.T.tolist()
        ends = [divmod(key, 2**32) for key in keys]
        assert len(set(self.names)) == len(loaded.names) == graph.n
        assert keys == sorted(set(keys)) and all(0 <= u < v < graph.n for u, v in ends)
        assert min(weights, default=1) > 0 and sum(weights) < 2**59
        if loaded.real_weights is not None:
            weights = loaded.real_weights.tolist()
        else:
            weights = [Fraction(weight, 10**loaded.decimals) for weight in weights]
        named = [frozenset((self.names[u], self.names[v])) for u, v in ends]
        self.edges = dict(zip(named, weights, strict=True))

    def has(self, *edges):
        """Whether the edges are just these: ``(u, v)`` or ``(u, v, weight)``."""
        expected = {frozenset((u, v)): Fraction(str(w[0])) if w else 1 for u, v, *w in edges}
        assert self.edges == expected
        return True


@pytest.fixture
def work(tmp_path):
    with Workspace(tmp_path / "scratch", threads=2) as workspace:
        yield workspace


@pytest.fixture
def read(work, tmp_path):
    """Read a path, or some text or bytes saved under `name`."""

    def read(content, name="graph.txt", **options):
        path = content
        if isinstance(content, str | bytes):
            path = tmp_path / name
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        if isinstance(options.get("columns"), str):
            options["columns"] = tuple(options["columns"].split(","))
        return Seen(read_graph(path, ReadOptions(**options), work))

    return read


@pytest.fixture
def refusal(read):
    """The message with which a file is refused."""

    def refusal(*arguments, **options):
        with pytest.raises(InputError) as caught:
            read(*arguments, **options)
        return str(caught.value)

    return refusal
