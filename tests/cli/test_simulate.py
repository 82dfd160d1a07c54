import csv
import io
import math
from pathlib import Path

import pytest
from click.testing import CliRunner

from comincut.cli import main
from comincut.simulator.rows import read_rows

FIRST_RELEASE = Path(__file__).parents[1] / "data" / "misses-0.1.0.csv"
RING = "".join(f"{v} {(v + step) % 30} 1.5\n" for v in range(30) for step in (1, 2))


@pytest.fixture
def ring(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "=ring.txt").write_text(RING)
    return "=ring.txt"


def run(*arguments):
    return CliRunner().invoke(main, ["simulate", *arguments], catch_exceptions=False)


def test_csv_has_a_row_for_each_cache_and_stage_and_a_total(ring):
    caches = [
        "-M",
        "2KiB",
        "-M",
        "8k",
        "-B",
        "16",
        "-B",
        "64",
        "--policy",
        "opt",
        "--policy",
        "lru",
    ]
    result = run(ring, *caches, "--trees", "2", "--csv", "-")
    rows = list(csv.DictReader(io.StringIO(result.stdout)))
    assert len(rows) == 8 * 8 and "tall" not in result.stderr
    facts = {(row["graph"], row["n"], row["m"], row["value"], row["trees"]) for row in rows}
    assert facts == {("'=ring.txt", "30", "60", "6", "2")}
    for start in range(0, len(rows), 8):
        *stages, total = rows[start : start + 8]
        assert total["stage"] == "total"
        for column in ("accesses", "misses", "write_backs", "span"):
            assert int(total[column]) == sum(int(row[column]) for row in stages)
        ratio = int(total["misses"]) * int(total["B"]) / 60 / math.log2(30) ** 4
        assert float(total["bound_ratio"]) == pytest.approx(ratio, rel=1e-5)


def test_processors_add_the_span_after_the_first_releases_columns(ring, tmp_path):
    assert "span" not in run(ring).stdout
    table = run(ring, "--processors", "64", "--csv", "out.csv").stdout
    old, new = (read_rows(path) for path in (FIRST_RELEASE, tmp_path / "out.csv"))
    heading = FIRST_RELEASE.read_text().splitlines()[0]
    assert (tmp_path / "out.csv").read_text().startswith(f"{heading},write_backs,processors,span\n")
    assert (old[-1].misses, old[-1].write_backs, old[-1].span) == (17_821_891, None, None)
    assert new[-1].processors == 64 and 0 < new[-1].write_backs <= new[-1].misses
    assert f"{new[-1].span:,} |" in table and "accesses / span" in table


def test_the_table_shows_what_the_file_holds_and_warns_of_a_short_cache(ring, tmp_path):
    result = run(ring, "-M", "1KiB", "-B", "256", "--algorithm", "stoer-wagner", "--csv", "out.csv")
    total = list(csv.DictReader(io.StringIO((tmp_path / "out.csv").read_text())))[-1]
    assert f"{int(total['accesses']):,}" in result.stdout
    assert "M = 1 KiB is not a tall cache for B = 256 B" in result.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["-M", "lots"], "not a size"),
        (["-B", "48"], "power of two"),
        (["--processors", "0"], "not in the range"),
        (["-M", "32"], "cannot hold one block"),
        (["--algorithm", "stoer-wagner", "--trees", "2"], "searches no trees"),
        (["--csv", "=ring.txt"], "this is the input file"),
    ],
)
def test_bad_arguments_are_explained(arguments, message, ring, tmp_path):
    result = run(ring, *arguments)
    assert result.exit_code and message in result.stderr
    assert (tmp_path / ring).read_text() == RING
