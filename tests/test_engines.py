import pytest

from comincut import engines
from comincut.graphs.generators import generate
from comincut.options import Options
from comincut.solver import solve


@pytest.mark.parametrize(("memory", "engine"), [(1000, "oblivious"), (1 << 20, "semi-external")])
def test_auto_goes_by_the_budget(work, monkeypatch, memory, engine):
    graph = generate("torus", 100, work)
    assert solve(graph, Options(memory=memory), work).engine == engine
    monkeypatch.setattr(engines, "available_memory", lambda: memory)
    assert solve(graph, Options(), work).engine == engine


def test_the_oblivious_engine_never_asks_for_the_memory_size(work, monkeypatch):
    monkeypatch.delattr(engines, "available_memory")
    assert solve(generate("torus", 100, work), Options(engine="oblivious"), work).value == 4
