import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys

import pytest

from comincut.cli import main
from comincut.reports.graph_files import GraphFinder
from comincut.reports.manifest import read_manifest
from comincut.reports.rows import COLUMNS
from comincut.reports.settings import NAMES
from tests.cluster import ROOT, Cluster

PAGE = (ROOT / "docs" / "batch.md").read_text("utf-8")
EXAMPLE = re.compile(r"^\$ (.*\n)((?:(?!\$ |```).*\n)*)", re.MULTILINE)


def shell(command, folder):
    define = f'comincut() {{ {shlex.quote(sys.executable)} -m comincut "$@"; }}\n'
    return subprocess.run(
        ["bash", "-c", define + command],
        cwd=folder,
        env=os.environ | {"PYTHONPATH": str(ROOT)},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )


def test_the_examples_run_as_shown(tmp_path):
    shutil.copytree(ROOT / "io", tmp_path / "io")
    for command, shown in EXAMPLE.findall(PAGE):
        done = shell(command, tmp_path)
        printed = re.sub(r"Compiling .*\n|Warning: .* RAM disk.*\n", "", done.stdout)
        assert doctest.OutputChecker().check_output(shown, printed, doctest.ELLIPSIS), printed
        assert done.returncode == ("error" in shown.split(":")), printed

    on_a_cluster = re.findall(r"^comincut .*--scheduler.*", PAGE, re.MULTILINE)
    assert len(on_a_cluster) == 2
    with Cluster(tmp_path) as cluster:
        for command in on_a_cluster:
            done = shell(re.sub(r"tcp://\S+", cluster.address, command), tmp_path)
            assert done.returncode == 0, done.stdout


def test_every_option_setting_and_column_is_on_the_page():
    flags = {
        name: {flag for option in main.get_command(None, name).params for flag in option.opts}
        for name in ("batch", "solve")
    }
    own = [flag for flag in flags["batch"] - flags["solve"] if flag.startswith("-")]
    words = own + [f"`{name}`" for name in (*COLUMNS, *NAMES)]
    assert [word for word in words if word not in PAGE] == []


@pytest.mark.parametrize(("name", "count"), [("families", 36), ("caches", 24), ("mixed", 8)])
def test_the_example_manifests_are_valid(name, count):
    assert (
        len(read_manifest(ROOT / "io" / "manifests" / f"{name}.toml", {}, GraphFinder())) == count
    )
