"""Which columns are taken, in tables whose first two are not simply the vertices."""

import io
import random

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from comincut.errors import InputError

TOWNS = [
    ("Ayr", "Ely", 7),
    ("Ely", "Rye", 4),
    ("Rye", "Wem", 9),
    ("Wem", "Ayr", 2),
    ("Ayr", "Rye", 5),
    ("Ely", "Wem", 6),
]
NUMBERS = [(1, 2, 70), (2, 3, 40), (3, 4, 90), (4, 1, 20), (1, 3, 50), (2, 4, 60)]


def text(form, edges, header=""):
    rows = (
        form.format(i=i, t=20 * (i // 2), u=u, v=v, w=w) for i, (u, v, w) in enumerate(edges, 1)
    )
    return header + "\n" * bool(header) + "\n".join(rows) + "\n"


@pytest.mark.parametrize("edges", [TOWNS, NUMBERS], ids=["towns", "numbers"])
@pytest.mark.parametrize(
    "header, form",
    [
        ("note\tfrom\tto\tweight\tmemo", "\t{u}\t{v}\t{w}\t"),
        ("from\tvia\tto\tnote\tweight", "{u}\t\t{v}\t\t{w}"),
        ("# note\tfrom\tto\tkm\tweight", "\t{u}\t{v}\t{i}\t{w}"),
        ("remark\tleft\tright\tsize", "\t{u}\t{v}\t{w}"),
        ("from\tto\tweight", "\t{u}\t{v}\t{w}"),
        ("from\tto\tweight", "{u}\t\t{v}\t\t{w}"),
        ("", ",{u},{v},{w}"),
        ("link,left,right,size", "L{i},{u},{v},{w}"),
        ("pipe,left,right,size", "{i},{u},{v},{w}"),
        ("id,left,right,size", "{w}{i},{u},{v},{w}"),
        ("row_no,source,target,size", "{i},{u},{v},{w}"),
        ("when,left,right,size", "{t},{u},{v},{w}"),
        ("left,right,start,end,size", "{u},{v},2024-01-0{i},2024-02-0{i},{w}"),
        ("", "e{i} {u} {v} {w}"),
        ("", "{i} {u} {v} {w}"),
        ("", "17000000{t:02} {u} {v} {w}"),
        ("", "17000000{t:02}000,{u},{v},{w}"),
        ("", "2024-05-01 10:{t:02}:00 {u} {v} {w}"),
        ("", "2024-05-01T10:{t:02}:00Z,{u},{v},{w}"),
        ("", "{u} -> {v} {w}"),
        ("", "{u} {v} road {w}"),
        ("", "{u} {v} e{i} {w} 17000000{t:02}"),
        ("SUID,interaction,name,shared name,weight", "{i}0,pp,{u} (pp) {v},{u} (pp) {v},{w}"),
        ("name,weight", "{u} (interacts with) {v},{w}"),
    ],
)
def test_clear_evidence_is_followed(read, edges, header, form):
    found = {
        frozenset(map(str, ends)): w for ends, w in read(text(form, edges, header)).edges.items()
    }
    assert found == {frozenset((str(u), str(v))): w for u, v, w in edges}


@pytest.mark.parametrize(
    "header, form, edges",
    [
        ("cable,site_a,site_z", "C{i},{u},{v}", TOWNS),
        ("cable,site_a,site_z", "{v}{u},{u},{v}", TOWNS),
        ("", "{u} pp {v}", TOWNS),
        ("", "{t} {u} {v}", TOWNS),
        ("", "10{i} {u} {v}", NUMBERS),
        ("", "17000000{t:02} {u} {v} nurse doctor", NUMBERS),
    ],
)
def test_evidence_without_weights(read, header, form, edges):
    seen = read(text(form, edges, header))
    assert seen.has(*(edge[:2] for edge in edges)) and "as the vertices, as" in seen.notices


@pytest.mark.parametrize(
    "header, form, edges, option",
    [
        ("", "1{t:02} {u} {v}", NUMBERS, "2,3"),
        ("", "{i} {u} {v}", NUMBERS, "2,3"),
        ("", "0.{t} {u} {v}", NUMBERS, "2,3"),
        ("line,here,there,size", "x{t},{u},{v},{w}", TOWNS, "here,there,size"),
        ("", "{u} {v} road {w} {i}", TOWNS, "1,2,4"),
        ("", "{u} {v} {i} {w}", TOWNS, "1,2,4"),
        ("", "{w} {u} {v}", TOWNS, "2,3,1"),
    ],
)
def test_a_doubt_names_each_option(read, refusal, header, form, edges, option):
    message = refusal(content := text(form, edges, header))
    assert message.count("--columns") == 2 and f"--columns {option}" in message
    assert read(content, columns=option).has(*(edge[: option.count(",") + 1] for edge in edges))


@pytest.mark.parametrize("start, people", [(140, 60), (1_700_000_000, 60), (1_700_000_000, 10**7)])
def test_a_contact_trace(read, start, people):
    rng = random.Random(0)
    pairs = [sorted(rng.sample(range(1000, 1000 + people), 2)) for _ in range(3000)]
    trace = "".join(f"{start + 20 * (i // 3)}\t{u}\t{v}\n" for i, (u, v) in enumerate(pairs))
    assert read(trace).has(*pairs)


def test_row_numbers_that_run_beside_the_vertices(read):
    assert read("0 0 1 7\n1 1 2 4\n2 2 3 9\n3 3 0 2\n4 0 2 5\n").has(
        (0, 1, 7), (1, 2, 4), (2, 3, 9), (3, 0, 2), (0, 2, 5)
    )


def test_typed_tables_are_judged_alike(read):
    frame = pd.DataFrame(
        [(f"L{i}", *edge) for i, edge in enumerate(TOWNS)],
        columns=["pipe", "left", "right", "size"],
    )
    frame.to_feather(feather := io.BytesIO())
    np.save(
        records := io.BytesIO(),
        frame.to_records(index=False).astype([(n, "U9" if n != "size" else int) for n in frame]),
    )
    for content in (frame.to_parquet(), feather.getvalue(), records.getvalue()):
        assert read(content).has(*TOWNS)


def test_a_frame_s_index_is_no_weight_but_may_be_the_vertices(read):
    frame = pd.DataFrame(TOWNS, columns=["source", "target", "n"])
    assert read(frame.set_index("n").to_parquet()).has(*(edge[:2] for edge in TOWNS))
    assert read(frame.set_index(["source", "target"]).to_parquet()).has(*TOWNS)


def ordinary_list(rng):
    n, seed = rng.choice([4, 6, 10, 40, 300]), rng.randrange(10**6)
    graph = rng.choice(
        [
            lambda: nx.connected_watts_strogatz_graph(n + 1, 4, 0.5, seed=seed),
            lambda: nx.Graph((v, rng.randrange(v)) for v in range(1, n)),
            lambda: nx.bipartite.gnmk_random_graph(n, n // 2 + 1, 2 * n, seed=seed),
            lambda: nx.complete_bipartite_graph(min(n, 20), 3),
            lambda: nx.cycle_graph(n),
            lambda: nx.star_graph(n),
        ]
    )()
    first, heaviest = rng.choice([0, 1, 1, 100]), rng.choice([1, 5, 10, 100])
    order = rng.choice([sorted, lambda ends: sorted(ends)[::-1]])
    rows = [(*order((u + first, v + first)), rng.randint(1, heaviest)) for u, v in graph.edges]
    rng.choice([rows.sort, rows.reverse, lambda: rng.shuffle(rows)])()
    return rows if rng.random() < 0.8 else [row[:2] for row in rows]


def test_an_ordinary_list_stays_one(read):
    rng, refused = random.Random(0), []
    for _ in range(400):
        rows = ordinary_list(rng)
        try:
            seen = read("".join(" ".join(map(str, row)) + "\n" for row in rows))
        except InputError as error:
            refused.append((rows[:9], str(error)))
        else:
            assert seen.has(*rows)
    assert len(refused) <= 2, refused
