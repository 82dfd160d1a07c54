import pytest
from click.testing import CliRunner

from comincut.cli import main
from comincut.reports.curves import charts_of
from comincut.reports.rows import HEADER, format_row, make_row


def write_report(path, rows):
    lines = (format_row(make_row({"status": "ok"} | row)) for row in rows)
    path.write_bytes(HEADER.encode() + b"".join(lines) + b"torn,ok,,1")
    return path


def torus(n, **cells):
    return {"graph": f"torus n={n}", "family": "torus", "n": n, "m": 2 * n} | cells


@pytest.fixture
def report(tmp_path):
    rows = [
        torus(n, m=2 * n + noise - 2, solve_seconds=n * noise)
        for n in (16, 64)
        for noise in (1, 2, 9)
    ]
    rows += [{"graph": "a.txt", "n": 3, "m": 5, "solve_seconds": 0.5}, {"status": "error"}]
    rows += [torus(n, M=1024, B=B, misses=n * 64 // B) for n in (16, 64) for B in (8, 32)]
    rows += [{"graph": r"_$\x$.txt", "n": 3, "m": 5, "M": 1024, "B": 8, "misses": 7}]
    return write_report(tmp_path / "report.csv", rows)


def test_curves_are_medians_with_all_else_held_fixed(report):
    time, by_block, _, by_size = (
        {" ".join(filter(None, curve.label)): curve.points for curve in chart.curves}
        for chart in charts_of(report)
    )
    assert time == {"torus": [(32, 32), (128, 128)], "files": [(5, 0.5)]}
    assert by_block["torus n=64 M = 1 KiB"] == [(8, 512), (32, 128)]
    assert by_size["torus M = 1 KiB B = 32 B"] == [(16, 32), (64, 128)]


def test_plot_writes_each_chart_twice(report, tmp_path):
    result = CliRunner().invoke(main, ["plot", str(report), "-o", str(tmp_path / "plots")])
    assert result.exit_code == 0, result.output
    assert len(list((tmp_path / "plots").iterdir())) == 8
    assert (tmp_path / "plots/time.png").read_bytes().startswith(b"\x89PNG")
    assert r"_$\x$.txt" in (tmp_path / "plots/misses-against-B.svg").read_text()


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (None, "not a report"),
        ([{"status": "timeout"}], "nothing to plot"),
        ([torus(9, solve_seconds="fast")], "line 2: solve_seconds is 'fast'"),
        ([torus(9, misses=5)], "line 2: M is ''"),
    ],
)
def test_unusable_reports_are_refused(rows, cause, tmp_path):
    path = tmp_path / "report.csv"
    write_report(path, rows) if rows else path.write_bytes(b"\xff\0 1 2\n")
    result = CliRunner().invoke(main, ["plot", str(path), "-o", str(tmp_path / "plots")])
    assert result.exit_code == 1
    assert cause in result.output
