import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from comincut.runtime import kernel_cache
from comincut.runtime.kernels import kernel, on_compile


def double(x):
    return 2 * x


def forget():
    for name in ("_cache_root", "_source", "_imports", "_sources_digest"):
        getattr(kernel_cache, name).cache_clear()


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("COMINCUT_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setattr(double, "__module__", "comincut.sizes")
    forget()
    yield tmp_path / "cache"
    forget()


def compiles():
    """Whether a fresh kernel had to be compiled."""
    compiled = []
    with on_compile(lambda: compiled.append(True)):
        assert kernel(double)(21) == 42
    return bool(compiled)


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[: len(data) // 2],
        lambda data: data[:600] + bytes(512) + data[1112:],
    ],
    ids=["empty", "cut short", "a block lost"],
)
def test_a_damaged_entry_is_a_miss_and_is_replaced(cache, damage):
    assert compiles() and not compiles()
    for path in filter(Path.is_file, cache.rglob("*")):
        path.write_bytes(damage(path.read_bytes()))
    assert compiles() and not compiles()


def test_each_kind_of_cpu_has_its_own_folder(cache):
    assert compiles()
    script = f"from {__name__} import double, compiles; double.__module__ = 'comincut.sizes'; "
    environment = os.environ | {"NUMBA_CPU_NAME": "generic"}
    command = [sys.executable, "-c", script + "assert compiles()"]
    subprocess.run(command, env=environment, cwd=Path(__file__).parents[2], check=True)
    assert len(list(cache.iterdir())) == 2
    assert not compiles()


def test_no_temporary_folder_is_needed(cache, monkeypatch):
    def none_usable():
        raise FileNotFoundError

    monkeypatch.setattr(tempfile, "gettempdir", none_usable)
    assert compiles() and not compiles()
    for variable in ("COMINCUT_CACHE_DIR", "NUMBA_CACHE_DIR", "XDG_CACHE_HOME"):
        monkeypatch.setenv(variable, os.devnull)
    forget()
    assert compiles()


@pytest.mark.parametrize("edited", ["top", "inner/__init__", "inner/given", "inner/named", "other"])
def test_an_edit_counts_wherever_it_is_imported_from(cache, tmp_path, monkeypatch, edited):
    sources = {
        "top": "from comincut.inner import (\n    LIMIT,\n    named,\n)\n",
        "inner/__init__": "from comincut.inner.given import LIMIT\n",
        "inner/given": "LIMIT = 1\n",
        "inner/named": "SIZE = 1\n",
        "other": "",
    }
    (tmp_path / "comincut/inner").mkdir(parents=True)
    monkeypatch.setattr(kernel_cache, "_ROOT", tmp_path)
    digests = set()
    for edit in ("", "MORE = 2\n"):
        for name, source in sources.items():
            (tmp_path / f"comincut/{name}.py").write_text(source + edit * (name == edited))
        forget()
        digests.add(kernel_cache._sources_digest("comincut.top"))
    assert len(digests) == (1 if edited == "other" else 2)
