import json

import pytest
from click.testing import CliRunner

from comincut.cli import main

# Two triangles of weight 3, joined by edges of weight 1 and 2.
TWO_TRIANGLES = "a b 3\nb c 3\nc a 3\nd e 3\ne f 3\nf d 3\nc d 1\na f 2\n"


class Command:
    """Runs `comincut` in this process. An exception that would be a traceback fails the test."""

    def __call__(self, *arguments, status=0, stdin=None):
        result = CliRunner().invoke(main, list(map(str, arguments)), stdin, catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result

    def json(self, *arguments, **keywords):
        return json.loads(self(*arguments, "--json", **keywords).stdout)

    def error(self, *arguments, status=1):
        result = self(*arguments, status=status)
        assert not result.stdout
        return result.stderr


@pytest.fixture
def comincut(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Command()


@pytest.fixture
def triangles(tmp_path):
    path = tmp_path / "triangles.txt"
    path.write_text(TWO_TRIANGLES)
    return path
