import random

import numpy as np

from comincut.io.fields import tokenizer

PIECES = [*'12ab,;\t \n\n"#%{é', "17", "  ", "\x01"]


def rows_of(tokenize, text, *options):
    data = np.zeros(len(text), np.uint8)
    offsets, firsts, lines = np.zeros((3, len(text) + 2), np.int64)
    rows, *taken = tokenize(np.frombuffer(text, np.uint8), *options, data, offsets, firsts, lines)
    fields = [bytes(data[offsets[i] : offsets[i + 1]]) for i in range(firsts[rows])]
    return fields, firsts[: rows + 1].tolist(), lines[:rows].tolist(), taken


def test_the_loop_for_plain_fields_changes_nothing(monkeypatch):
    rng, compiled = random.Random(0), tokenizer.tokenize
    cases = [
        (
            ("".join(rng.choices(PIECES, k=rng.randrange(16))) + "\n").encode(),
            rng.choice([tokenizer.BLANKS, *b",;\t"]),
            rng.random() < 0.5,
            rng.randrange(3),
        )
        for _ in range(5000)
    ]
    quick = [rows_of(compiled, *case) for case in cases]
    for name, value in list(vars(tokenizer).items()):
        monkeypatch.setattr(tokenizer, name, getattr(value, "py_func", value))
    monkeypatch.setattr(tokenizer, "_copy_plain", lambda _, i, *rest: (i, *rest[-2:]))
    assert [rows_of(tokenizer.tokenize, *case) for case in cases] == quick
