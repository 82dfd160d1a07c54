import signal
from pathlib import Path

import pytest

from comincut.storage import workspace as workspaces
from comincut.storage.workspace import Workspace

SHARED_GRAPHS = Path(__file__).parents[2] / "shared" / "graphs"

# A shell starts background jobs with Ctrl-C ignored, which the commands under test would inherit.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(params=[0, 1 << 30], ids=["oblivious", "semi-external"])
def work(request, tmp_path):
    """A workspace on each engine in turn."""
    with Workspace(tmp_path / "scratch", threads=2, direct_bytes=request.param) as workspace:
        yield workspace


@pytest.fixture
def scratch_on_disk(monkeypatch):
    """Even the smallest array goes to the scratch file."""
    monkeypatch.setattr(workspaces, "_SMALL_SCRATCH", 0)


@pytest.fixture
def shared_graphs():
    if not SHARED_GRAPHS.is_dir():
        pytest.skip("the public graphs in ../shared/graphs are absent")
    return SHARED_GRAPHS
