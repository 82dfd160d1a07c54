"""No file's name can steer the terminal."""

import unicodedata
from pathlib import Path

import pytest

from tests.cli.conftest import TWO_TRIANGLES

NAME = "a\x1b]0;title\x07\r\x9b\u202eb"


@pytest.mark.parametrize(
    ("command", "status"),
    [
        ("solve NAME.bad.txt", 1),
        ("solve NAME.absent.txt", 2),
        ("solve NAME.txt NAME.txt", 2),
        ("solve NAME.txt --partition NAME/absent.csv", 1),
        ("verify NAME.txt NAME.bad.txt", 1),
        ("info NAME.txt --workdir NAME", 0),
        ("convert NAME.txt NAME.csv", 0),
        ("generate cycle -n 4 -o NAME.csv", 0),
        ("batch NAME.bad.txt -o NAME.csv", 1),
        ("cactus NAME.bad.txt", 1),
        ("clusters NAME.txt --clustering NAME.bad.txt -o NAME/absent.csv", 1),
    ],
)
def test_control_codes_in_a_name_are_shown_as_escapes(comincut, command, status):
    Path(f"{NAME}.txt").write_text(TWO_TRIANGLES)
    Path(f"{NAME}.bad.txt").write_text("a b -1\n")
    shown = comincut(
        *(part.replace("NAME", NAME) for part in command.split()), status=status
    ).output
    assert r"a\x1b]0;title\x07\r\x9b\u202eb" in shown
    assert {each for each in shown if unicodedata.category(each).startswith("C")} == {"\n"}
