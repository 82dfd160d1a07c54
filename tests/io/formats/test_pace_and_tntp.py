import pytest

LINKS = "\t1\t2\t8.5\t6\t;\n\t2\t1\t8.5\t6\t;\n\t2\t3\t4\t5;\n"
METADATA = (
    "<NUMBER OF ZONES> 3\t\t\n<NUMBER OF NODES> {}\n<NUMBER OF LINKS> {}\n<END OF METADATA>\n\n"
)


@pytest.mark.parametrize("name", ["g.gr", "g"])
@pytest.mark.parametrize("problem", ["tw 4 2", "cep 4 2", "ocr 1 3 2"])
def test_pace(read, name, problem):
    seen = read(f"c a note\np {problem}\nc another\n1 2\nc a third\n1 3\n", name)
    assert seen.has((1, 2), (1, 3)) and seen.names == [1, 2, 3, 4]


@pytest.mark.parametrize(
    "text, said",
    [
        ("p tw 3 2\n1 2\n", "truncated"),
        ("p tw 3 2\n1 2\n2 4\n", "line 3: vertex 4 is outside"),
        ("p tw 3 2\n1 2\n2 3 1\n", "line 3: expected 'u v'"),
        ("p cnf 3 1\n1 2 0\n", "not a graph"),
        (METADATA.format(3, 4) + LINKS, "truncated"),
        ("<NUMBER OF ZONES> 3\n<END OF METADATA>\nOrigin 1\n", "_net.tntp"),
    ],
)
def test_refusals(refusal, text, said):
    assert said in refusal(text)


@pytest.mark.parametrize(
    "header",
    ["", "~ \tInit node \tTerm node \tCapacity \tLength \t;\n", "~ from to cap length ;\n"],
)
def test_tntp(read, header):
    text = METADATA.format(3, 3) + header + LINKS
    assert read(text).has((1, 2, 8.5), (2, 3, 4)) and "directed" in read(text).notices
    assert read(text, columns="init_node,term_node,length").has((1, 2, 6), (2, 3, 5))
    assert "declares 5 vertices" in read(METADATA.format(5, 3) + header + LINKS).notices
