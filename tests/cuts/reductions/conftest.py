import pytest

from comincut.storage.workspace import Workspace


@pytest.fixture
def roomy(tmp_path):
    """A workspace with the heap that flows and orderings need."""
    with Workspace(tmp_path, threads=2, direct_bytes=1 << 30) as workspace:
        yield workspace
