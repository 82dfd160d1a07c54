import pytest

from comincut.clusters import batches, splitting


@pytest.fixture
def all_large(monkeypatch):
    """Every cluster with an edge goes the way of those that may not fit in memory."""
    for module in (batches, splitting):
        monkeypatch.setattr(module, "SMALL", batches.bulk(1, 0))


@pytest.fixture(params=["small", "large"])
def either_way(request):
    if request.param == "large":
        request.getfixturevalue("all_large")
