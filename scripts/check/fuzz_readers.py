"""Feed damaged files to the readers.

    python scripts/check/fuzz_readers.py --seconds 600 [READER ...]

Each case is a valid file with random changes. It passes if it gives a canonical graph or an
`InputError`; a warning or any other exception fails it, and its file is kept. A crash or a hang
ends the run with a traceback, and leaves the file as `current`. Kernels check their bounds here.
"""

import argparse
import faulthandler
import gzip
import io
import json
import lzma
import os
import random
import re
import shutil
import sys
import tempfile
import traceback
import warnings
from collections import Counter
from collections.abc import Callable
from pathlib import Path

os.environ["NUMBA_BOUNDSCHECK"] = "1"
os.environ["COMINCUT_CACHE_DIR"] = str(Path.home() / ".cache/comincut/bounds-checked")

import h5py
import networkx as nx
import numpy as np
import pandas as pd
import scipy.sparse

from comincut.errors import InputError
from comincut.io.formats.catalog import FORMATS
from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.read import read_graph
from comincut.storage.workspace import Workspace

HANG_SECONDS = 120
EDGES = np.array([(0, 1, 3), (1, 2, 5), (2, 5, 12), (5, 0, 7), (3, 1, 1)])
WORDS = [
    *(bytes([byte]) for byte in b" \t\n\r,;|\"'#%{}.-+e0\0\xff"),
    *b"-1 007 1e999 1e-999 nan inf 0.5 1,5 1.234 2147483647 4294967296".split(),
    *(b"source", b"target", b"weight"),
    *(b"9" * 19, b"9" * 5000, b"\xef\xbb\xbf", b"\xc3", b"\xff" * 8, b"\0" * 8, b"\n\n"),
]
OPTIONS = {
    "columns": [("1", "2"), ("2", "1", "3"), ("source", "target", "weight")],
    "duplicates": ["once", "sum", "max", "min"],
    "unweighted": [True],
    "decimal": [".", ","],
    "encoding": ["utf-8", "utf-16", "shift_jis"],
}


def saved(save: Callable[..., object], *arguments: object, **options: object) -> bytes:
    file = io.BytesIO()
    save(file, *arguments, **options)
    return file.getvalue()


def save_hdf5(file: io.BytesIO, arrays: dict[str, object], **options: object) -> None:
    with h5py.File(file, "w") as out:
        for name, array in arrays.items():
            out.create_dataset(name, data=array, **options)


def valid_files() -> dict[str, list[bytes]]:
    u, v, w = EDGES.T
    columns = {"source": u, "target": v, "weight": w / 4}
    frame = pd.DataFrame(columns)
    graph = nx.from_pandas_edgelist(frame, edge_attr=True)
    matrix = scipy.sparse.coo_array((w, (u, v)), shape=(6, 6))
    table = 'Roads\n\nsource;target;weight;note\n"Köln; Rh";b;1,5;x\nb;c;2;\nc;d;1.234,5;y\n'
    plain = b"# FromNodeId ToNodeId\n1 2\n2 30\n30 1\n-7 99999999999\n"
    banner = b"%%MatrixMarket matrix "
    return {
        "edgelist": [
            *(table.encode(encoding) for encoding in ("utf-8", "utf-16", "cp1252")),
            *(plain, gzip.compress(plain), lzma.compress(plain)),
            *(frame.to_csv().encode(), saved(np.savetxt, EDGES)),
            b"a b {'weight': 3}\nb c {'k': [1], 'weight': 0.5}\nc a {}\n",
            b"% bip positive\n% 3 2 2\n1 1\t2 17\n1 2\t1 18\n2 2\t4 19\n",
            b'"from" "to" "w"\n"1" a b 3\n"2" a c 1\n"3" b c 2\n"4" c d 5\n',
            b"0 7 1082040961\n1 7 1082155839\n2 0 1082414391\n3 1 1082439619\n",
            b"id,left,right,size\nL1,a,b,1\nL2,b,c,2\nL3,c,a,3\nL4,c,d,4\n",
            b"20 1 2\n20 2 3\n40 3 4\n60 4 1\n60 1 3\n",
            b"SUID,name,weight\n1,a (pp) b,2\n2,b (pp) c,3\n3,c (pp) a,1\n",
            b"note\tfrom\tto\n\t1E+00\t2\n\t2\t3.0\n",
            b"#a\t#b\t1e-12\n#b\tc d\t1e12\n",
        ],
        "counted": [
            b"4 3\n1 2\n2 3\n3 4\n",
            b"3\n2\na b 1\nb c 2\n",
            b"4 4 3\n1 2 5\n2 3 1\n3 4 2\n",
        ],
        "adjlist": [
            b"4 5\n1 2 3 4\n2 1 3\n3 1 2 4\n4 1 3\n",
            b'a: b, "c d"\nb: [e]\ne:\n',
            b"1\t2,7\t3,15\n2\t1,7\n3\t1,15\n",
            b"a -> b c\nb -> c\n",
        ],
        "matrix": [
            b"Roads\n,a,b,c\na,0,6,7\nb,6,-,0.5\nc,7,0.5,\n",
            saved(np.savetxt, matrix.toarray(), fmt="%d"),
            pd.DataFrame(matrix.toarray()).to_csv(sep=";").encode(),
        ],
        "pace": [b"c note\np tw 4 3\n1 2\nc note\n2 3\n3 4\n", b"p ocr 1 2 2\n1 2\n1 3\n"],
        "tntp": [
            b"<NUMBER OF NODES> 3\n<NUMBER OF LINKS> 2\n<END OF METADATA>\n"
            b"~\tinit_node\tterm_node\tcapacity\t;\n\t1\t2\t8.5\t;\n\t2\t3\t4\t;\n"
        ],
        "archive": [
            saved(frame.to_csv, compression={"method": method, "archive_name": "g.csv"})
            for method in ("zip", "tar")
        ],
        "arrow": [
            saved(frame.astype({"source": str}).to_feather, compression=compression)
            for compression in ("uncompressed", "lz4")
        ],
        "xlsx": [saved(frame.to_excel)],
        "graphml": [saved(lambda file: nx.write_graphml(graph, file))],
        "gexf": [saved(lambda file: nx.write_gexf(graph, file))],
        "gml": [saved(lambda file: nx.write_gml(graph, file))],
        "pajek": [saved(lambda file: nx.write_pajek(graph, file))],
        "dot": [b'/* note */ graph { edge [weight=2]; a -- {b "c d"}; b -- e [weight=1e-2] }'],
        "json": [json.dumps(nx.node_link_data(graph, edges="links")).encode()],
        "metis": [
            b"% note\n4 3\n2 4\n1 4\n\n1 2\n",
            b"3 2 1\n2 5\n1 5 3 0.5\n2 0.5\n",
            b"3 2 111 2\n1 2 3 2 5\n1 2 3 1 5 3 6\n1 2 3 2 6\n",
        ],
        "dimacs": [
            b"c note\np cut 4 3\na 1 2 3\na 2 1 3\na 2 3 1\n",
            b"p edge 3 2\nn 1 5\ne 1 2\ne 2 3\n",
        ],
        "mtx": [
            banner + b"coordinate real general\n% note\n3 3 3\n1 2 .5\n2 1 .5\n3 1 2e1\n",
            banner + b"coordinate pattern symmetric\n3 3 2\n2 1\n3 1\n",
            banner + b"array integer symmetric\n3 3\n0\n1\n2\n0\n3\n0\n",
        ],
        "npy": [
            saved(np.save, array)
            for array in (EDGES, EDGES / 1, EDGES[:, :2].T, matrix.toarray(), frame.to_records())
        ],
        "npz": [
            *(
                saved(scipy.sparse.save_npz, matrix.asformat(form), compressed=form == "csc")
                for form in ("csr", "csc", "coo", "bsr", "dia")
            ),
            saved(np.savez, **columns),
        ],
        "parquet": [
            frame.to_parquet(),
            frame.astype({"source": str}).to_parquet(compression=None),
        ],
        "hdf5": [
            *map(
                Path.read_bytes,
                sorted(Path(__file__).parents[2].glob("tests/io/formats/data/*.h5")),
            ),
            saved(save_hdf5, {"g/edges": EDGES}, compression="gzip"),
            saved(save_hdf5, columns),
            saved(save_hdf5, {"src": ["a", "b"], "dst": ["b", "c"]}),
        ],
    }


def mutated(content: bytes, rng: random.Random, binary: bool) -> bytes:
    data = bytearray(content)
    for _ in range(rng.choice([1, 1, 2, 3, 8])):
        start = rng.randint(0, len(data))
        new = rng.choice([rng.choice(WORDS), rng.randbytes(1), b"%d" % rng.randrange(9)])
        match (
            "overwrite" if binary and rng.random() < 0.9 else rng.choice(["insert", "word", "cut"])
        ):
            case "overwrite":
                data[start : start + len(new[:8])] = new[:8]
            case "insert":
                data[start:start] = rng.choice([new, data[rng.randint(0, start) : start]])
            case "word":
                words = [word.span() for word in re.finditer(rb"[\w.]+", data)] or [(0, 0)]
                data[slice(*rng.choice(words))] = new
            case "cut":
                del data[start : start + rng.choice([1, 1, 4, len(data)])]
    return bytes(data)


def check_canonical(loaded: LoadedGraph) -> None:
    keys, weights = loaded.graph.edges.T
    u, v = np.divmod(keys, 1 << 32)
    assert (np.diff(keys) > 0).all() and ((u >= 0) & (u < v) & (v < loaded.graph.n)).all()
    assert (weights > 0).all() and sum(weights.tolist()) < 2**59
    names = loaded.names.take(np.arange(min(loaded.graph.n, 1000)))
    assert len(loaded.names) == loaded.graph.n and len(set(names)) == len(names)


def outcome(path: Path, options: ReadOptions, work: Workspace) -> str:
    try:
        check_canonical(read_graph(path, options, work))
    except InputError as error:
        # A library's complaint may be passed on as a refusal. These two never are the file's fault.
        if isinstance(error.__cause__, MemoryError) or "index is out of bounds" in str(error):
            raise
        return "refused"
    return "read"


def cpu_seconds() -> float:
    times = os.times()
    return times.user + times.system + times.children_user + times.children_system


def fuzz(reader: str, files: list[bytes], seconds: float, seed: int, folder: Path) -> Counter[str]:
    """Run cases for that much CPU time."""
    outcomes, path = Counter[str](), folder / "current"
    rng, end = random.Random(f"{reader} {seed}"), cpu_seconds() + seconds
    with Workspace(folder) as work:
        while cpu_seconds() < end:
            binary = reader not in FORMATS or FORMATS[reader].binary
            path.write_bytes(mutated(rng.choice(files), rng, binary))
            choices = {"format": [reader if reader in FORMATS else None]} | OPTIONS
            odds = {name: 0.5 if name == "format" else 0.1 for name in choices}
            chosen = {
                key: rng.choice(values)
                for key, values in choices.items()
                if rng.random() < odds[key]
            }
            faulthandler.dump_traceback_later(HANG_SECONDS, exit=True)
            try:
                outcomes[outcome(path, ReadOptions(**chosen), work)] += 1
            except Exception:
                outcomes["failed"] += 1
                kept = path.rename(folder / f"{reader}-{outcomes.total()}")
                print(kept, chosen, traceback.format_exc(), flush=True)
    faulthandler.cancel_dump_traceback_later()
    return outcomes


def main() -> int:
    files = valid_files()
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("readers", nargs="*", help=f"any of {', '.join(files)}; all by default")
    parser.add_argument("--seconds", type=float, default=600, help="of CPU time for each reader")
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    folder, failures = Path(tempfile.mkdtemp(prefix="comincut-fuzz-")), 0
    print(f"cases are in {folder}", flush=True)
    faulthandler.enable()
    warnings.simplefilter("error")
    for reader in args.readers or files:
        outcomes = fuzz(reader, files[reader], args.seconds, args.seed, folder)
        print(f"{reader}: {args.seconds:g} s, {dict(outcomes)}", flush=True)
        failures += outcomes["failed"]
    if not failures:
        shutil.rmtree(folder)
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
