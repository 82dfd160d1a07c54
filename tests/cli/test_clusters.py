import csv
import doctest
import re
import shlex
from pathlib import Path

import pytest

from comincut.cli import main

PAGE = (Path(__file__).parents[2] / "docs" / "clusters.md").read_text("utf-8")


def rows(path):
    return list(csv.reader(Path(path).read_text().splitlines()))


def test_the_page_runs_as_shown(comincut):
    names, checker = {}, doctest.OutputChecker()
    exec(re.search(r"```python\n(.*?)```", PAGE, re.DOTALL)[1], names)
    command, shown, heads = re.search(
        r"\$ comincut (.*?)\n(.*?)\$ .*?\n(.*?)```", PAGE, re.DOTALL
    ).groups()
    assert checker.check_output(shown, comincut(*shlex.split(command)).stdout, doctest.ELLIPSIS)
    for name, lines in re.findall(r"==> (.*) <==\n(.*\n.*\n)", heads):
        assert checker.check_output(lines + "...", Path(name).read_text(), doctest.ELLIPSIS)
    examples = doctest.DocTestParser().get_doctest(PAGE, names, "clusters.md", None, 0)
    outcome = doctest.DocTestRunner().run(examples)
    assert outcome.attempted and not outcome.failed


def test_its_own_options_and_json_keys_are_on_the_page(comincut, triangles):
    flags = [
        {flag for option in main.get_command(None, name).params for flag in option.opts}
        for name in ("clusters", "solve")
    ]
    keys = [f"`{key}`" for key in comincut.json("clusters", triangles, "--check")]
    assert [word for word in [*flags[0] - flags[1], *keys] if word not in PAGE] == []


def test_the_output_checks_as_passing_and_names_stay_text(comincut, triangles):
    triangles.write_text(re.sub(r"\ba\b", "=a", triangles.read_text()))
    comincut("clusters", triangles, "--above", 3, "-o", "out.csv")
    assert rows("out.csv")[:2] == [["node_id", "cluster_id"], ["'=a", "0"]]
    found = comincut.json("clusters", triangles, "--above", 3, "--clustering", "out.csv", "--check")
    assert (found["given"], found["passed"], found["coverage"], found["notices"]) == (2, 2, 1, [])


def test_a_check_keeps_the_ids(comincut, triangles):
    Path("given.txt").write_text("a @x\nb @x\nd @x\nc 007\nzz 5\n")
    run = comincut("clusters", triangles, "--clustering", "given.txt", "--check", "--report", "-")
    assert "2 clusters: 0 passed, 2 failed" in run.stderr
    assert "such as 'zz'" in run.stderr and "no cluster has 2 " in run.stderr
    comincut("clusters", triangles, "--clustering", "given.txt", "--check", "--report", "r.csv")
    assert [row[:4] + row[5:] for row in rows("r.csv")[1:]] == [
        ["'@x", "3", "1", "0", "false", "'@x"],
        ["007", "1", "0", "", "false", "007"],
    ]


@pytest.mark.parametrize(
    ("options", "problem"),
    [
        (["--above", "__import__('os')", "--check"], "is not a rule"),
        (["--clustering", "given.csv", "-o", "given.csv"], "this is the input file"),
        (
            ["--clustering", "given.csv", "--check"],
            "given.csv line 3: vertex 'a' is in two clusters",
        ),
        (["--clustering-columns", "1,2", "--check"], "needs a --clustering"),
        (["-o", "same.csv", "--report", "same.csv"], "two outputs"),
    ],
)
def test_errors(comincut, triangles, options, problem):
    Path("given.csv").write_text("a,1\nb,1\na,2\n")
    assert problem in comincut.error("clusters", triangles, *options)


def test_an_output_is_needed(comincut, triangles):
    assert "give -o FILE" in comincut.error("clusters", triangles, status=2)
