"""The formats that libraries parse."""

import json
import sys

import pytest

GRAPHML = '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">{}</graphml>'
KEY = '<key id="d" for="edge" attr.name="{}" attr.type="{}">{}</key>'
GRAPH = (
    '<graph edgedefault="{}"><node id="é"/><node id="b"/><node id="c"/><node id="alone"/>'
    '<edge source="é" target="b"><data key="d">3</data></edge><edge source="b" target="c"/></graph>'
)


def graphml(name="weight", kind="int", default="", direction="undirected"):
    return GRAPHML.format(KEY.format(name, kind, default) + GRAPH.format(direction))


def test_graphml(read):
    seen = read(graphml("Weight", "string", "<default>2</default>"))
    assert seen.has(("é", "b", 3), ("b", "c", 2)) and "alone" in seen.names
    assert "1 edge with no weight" in read(graphml()).notices
    assert "directed" in read(graphml(direction="directed")).notices
    declared = '<?xml version="1.0" encoding="ISO-8859-2"?><!-- a > b -->' + graphml()
    assert "ő" in read(declared.replace("é", "ő").encode("iso-8859-2")).names


def test_an_attribute_that_is_not_taken_is_named(read):
    text = graphml("capacity")
    assert read(text).has(("é", "b"), ("b", "c")) and "'capacity'" in read(text).notices
    assert read(text, columns="1,2,capacity").has(("é", "b", 3), ("b", "c"))
    assert not read(text, unweighted=True).notices


@pytest.mark.parametrize(
    "text, edges",
    [
        (
            '<gexf xmlns="http://gexf.net/1.3" version="1.3"><graph><nodes><node id="0" label="x"/>'
            '<node id="1" label="y"/></nodes><edges><edge source="0" target="1" weight="2.5"/>'
            '<edge source="1" target="0"/></edges></graph></gexf>',
            [("x", "y", 3.5)],
        ),
        (
            'Creator "x" graph [ node [ id 7 label "é" ] node [ id 9 ]\n'
            "edge [ source 7 target 9 weight 1e-05 ] edge [ source 9 target 7 weight 2 ] ]",
            [(7, 9, "2.00001")],
        ),
        (
            '% note\n*Network x\n*Vertices 3\n1 "a b"\n2 "c"\n3 "d"\n\n*Arcs\n1 2 5\n2 1 5\n'
            '*Edges :2 "y"\n2 3 4\n*Partition p\n*Vertices 3\n1\n1\n2\n',
            [("a b", "c", 5), ("c", "d", 4)],
        ),
        ("*Vertices 3\n*Edgeslist\n1 2 3\n", [(1, 2), (1, 3)]),
        (
            '// note\nstrict graph "a {" {\nedge [weight=2]\na:n -- b -- {c "d e"}\n'
            "subgraph s { c -- a [weight=1e-2] } a -- b }\n",
            [("a", "b", 2), ("b", "c", 2), ("b", "d e", 2), ("a", "c", 0.01)],
        ),
        (
            json.dumps(
                {"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}
            ),
            [("a", "b")],
        ),
        (json.dumps([{"from": 5, "to": 7, "weight": "2"}]), [(5, 7, 2)]),
    ],
    ids=["gexf", "gml", "pajek", "pajek lists", "dot", "d3", "records"],
)
def test_what_a_document_means(read, text, edges):
    assert read(text).has(*edges)


@pytest.mark.parametrize(
    "text, said",
    [
        (graphml()[:-20], "line 1: the XML is truncated"),
        (
            GRAPHML.format(KEY.format("w", "int", "") + GRAPH.format("undirected") * 2),
            "only 2 of its 4",
        ),
        (graphml(kind="string").replace(">3<", ">much<"), "weighs 'much'"),
        ("graph [ node [ id 1 ] edge [ source 1 target 2 ] ]", "undefined target"),
        ("graph { a -- }", "syntax error in line 1"),
        ("graph { a -- b } graph { c -- d }", "one graph"),
        ("*Vertices 2\n*Edges\n1 2\n*Vertices 2\n*Edges\n1 2\n", "several networks"),
        ('{"nodes": [1, 2], "edges": [{"source": 1, "target": 3}]}', "edge 1: this joins"),
        ('{"a": 1}', "node-link"),
        ('{"nodes": [\n', "line 2: the JSON is truncated"),
    ],
    ids=range(10),
)
def test_refusals(refusal, text, said):
    assert said in refusal(text)


@pytest.mark.parametrize(
    "content, module, extra",
    [
        (graphml(), "networkx", "formats"),
        ("graph { a -- b }", "pygraphviz", "formats"),
        (b"ARROW1\0\0", "pyarrow", "parquet"),
    ],
    ids=range(3),
)
def test_a_missing_library_is_named(refusal, monkeypatch, content, module, extra):
    monkeypatch.setitem(sys.modules, module, None)
    assert f"pip install 'comincut[{extra}]'" in refusal(content)
