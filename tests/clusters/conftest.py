import pytest

from comincut.clusters import batches, splitting


@pytest.fixture
def no_short_way(monkeypatch):
    monkeypatch.setattr(splitting, "SHORT", -1)


@pytest.fixture
def all_large(monkeypatch, no_short_way):
    """Every cluster with an edge goes the way of those that may not fit in memory."""
    for module in (batches, splitting):
        monkeypatch.setattr(module, "SMALL", batches.bulk(1, 0))


@pytest.fixture(params=["short", "small", "large"])
def either_way(request):
    if request.param != "short":
        request.getfixturevalue("all_large" if request.param == "large" else "no_short_way")
