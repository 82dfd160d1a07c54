import doctest
import inspect
from pathlib import Path

import comincut

PAGE = Path(__file__).parents[2] / "docs" / "api.md"


def test_the_examples_run_as_shown(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    outcome = doctest.testfile(str(PAGE), module_relative=False, encoding="utf-8")
    assert outcome.attempted and not outcome.failed


def test_every_name_and_keyword_is_on_the_page():
    names = {*comincut.__all__, *inspect.signature(comincut.min_cut).parameters} - {"__version__"}
    assert [name for name in names if name not in PAGE.read_text("utf-8")] == []
