"""A machine where no temporary folder can be written."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

NO_TEMPORARY_FOLDER = """
import os, tempfile
tempfile._candidate_tempdir_list = list
os.access = lambda path, mode, access=os.access: path != "/var/tmp" and access(path, mode)
"""


@pytest.mark.parametrize("command", ["solve --engine oblivious", "batch --output report.csv"])
def test_the_cache_and_work_folders_are_enough(tmp_path, triangles, command):
    (tmp_path / "sitecustomize.py").write_text(NO_TEMPORARY_FOLDER)
    paths = os.pathsep.join(map(str, (tmp_path, Path(__file__).parents[2])))
    arguments = *command.split(), triangles, "--workdir", "work"
    run = subprocess.run(
        [sys.executable, "-m", "comincut", *arguments],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": paths},
        capture_output=True,
    )
    assert run.returncode == 0, run.stderr
