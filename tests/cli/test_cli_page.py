import doctest
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

from comincut.cli import main

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs" / "cli.md").read_text("utf-8")
EXAMPLE = re.compile(r"^\$ (.*\n(?:> .*\n)*)((?:(?!\$ |```).*\n)*)", re.MULTILINE)


def test_the_examples_run_as_shown(tmp_path):
    define = f'comincut() {{ {shlex.quote(sys.executable)} -m comincut "$@"; }}\n'
    examples = EXAMPLE.findall(PAGE)
    assert examples
    for command, shown in examples:
        printed = subprocess.check_output(
            ["bash", "-c", define + command.replace("\n> ", "\n")],
            cwd=tmp_path,
            env={**os.environ, "PYTHONPATH": str(ROOT)},
            stderr=subprocess.STDOUT,
            text=True,
        )
        printed = re.sub(r"Compiling .*\n|Warning: .* RAM disk.*\n", "", printed)
        assert doctest.OutputChecker().check_output(shown, printed, doctest.ELLIPSIS), printed


def test_every_option_and_json_key_is_on_the_page(comincut, triangles):
    commands = ("solve", "verify", "info", "convert", "generate")
    options = [option for name in commands for option in main.get_command(None, name).params]
    flags = [flag for option in options for flag in option.opts if flag.startswith("-")]
    keys = [f"`{key}`" for name in ("solve", "info") for key in comincut.json(name, triangles)]
    assert [word for word in flags + keys if word not in PAGE] == []
