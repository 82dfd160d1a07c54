import doctest
import re
import shlex
from pathlib import Path

from comincut.cli import main
from tests.cli.test_cli_page import EXAMPLE, ROOT

PATH = ROOT / "docs" / "all-cuts.md"
PAGE = PATH.read_text("utf-8")


def test_the_examples_run_as_shown(comincut):
    outcome = doctest.testfile(str(PATH), module_relative=False, encoding="utf-8")
    assert outcome.attempted and not outcome.failed
    (summary, shown), (_, head), (solve, sides) = EXAMPLE.findall(PAGE)
    summary, solve = (
        comincut(*shlex.split(re.sub(r"\|.*", "", line).replace("io/", f"{ROOT}/io/"))[1:]).stdout
        for line in (summary, solve)
    )
    assert doctest.OutputChecker().check_output(shown, summary, doctest.ELLIPSIS), summary
    assert sides in solve
    assert Path("critical.csv").read_text().startswith(head)


def test_every_option_and_json_key_is_on_the_page(comincut, triangles):
    own, shared = (
        {f for o in main.get_command(None, n).params for f in o.opts} for n in ("cactus", "solve")
    )
    words = [*(own - shared), *(f"`{key}`" for key in comincut.json("cactus", triangles))]
    assert [word for word in words if word not in PAGE] == []
