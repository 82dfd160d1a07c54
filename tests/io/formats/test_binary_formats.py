import gzip
import io
import uuid
from decimal import Decimal
from pathlib import Path

import h5py
import numpy as np
import pandas as pd
import polars
import pyarrow
import pytest
import scipy.sparse
from pyarrow.parquet import write_table

EDGES = [(0, 1, 3), (1, 2, 0.1), (2, 5, 12), (5, 0, 7)]
PLAIN = [edge[:2] for edge in EDGES]
U, V, W = (np.array(column) for column in zip(*EDGES, strict=True))
ENDS = np.column_stack((U, V))
MATRIX = scipy.sparse.coo_array((W, (U, V)), shape=(8, 8))
RECORDS = np.rec.fromarrays([W, V, U], names="weight,to,from")


def saved(save, *arguments, **options):
    file = io.BytesIO()
    save(file, *arguments, **options)
    return file.getvalue()


def hdf5(file, arrays, **options):
    with h5py.File(file, "w") as out:
        for name, array in arrays.items():
            out.create_dataset(name, data=array, **options)


def npz(file, arrays):
    np.savez_compressed(file, **arrays)


def packed_hdf5(file, arrays):
    hdf5(file, arrays, chunks=True, compression="gzip", shuffle=True)


def parquet(**columns):
    return pd.DataFrame(columns).to_parquet()


@pytest.mark.parametrize(
    "array, edges",
    [
        (ENDS.astype(">u2"), PLAIN),
        (ENDS.T, PLAIN),
        (np.array(EDGES), EDGES),
        (np.asfortranarray(EDGES, np.float32), EDGES),
        (RECORDS, EDGES),
        ((MATRIX + MATRIX.T).toarray(), EDGES),
        (np.array([["é", "b"]]), [("é", "b")]),
        (np.array([[1, 2**64 - 1]], np.uint64), [("1", str(2**64 - 1))]),
        (np.empty((0, 2)), []),
    ],
)
def test_npy(read, array, edges):
    assert read(saved(np.save, array)).has(*edges)
    assert read(gzip.compress(saved(np.save, array))).has(*edges)


@pytest.mark.parametrize(
    "array, said",
    [
        (np.array([[0, 1], [1, 2.5]]), "row 2: vertex 2.5"),
        (np.array([[0, 1, -1]]), "row 1: weight -1 is negative"),
        (np.array([[0, np.nan]]), "row 1: a vertex is missing"),
        (np.array([[0, {}]], object), "pickled"),
        (np.arange(4), "shape (4,)"),
        (np.ones((9, 4)), "--columns"),
        (1 - np.eye(3), "adjacency matrix"),
    ],
)
def test_npy_refusals(refusal, array, said):
    assert said in refusal(saved(np.save, array))


def test_a_header_of_gigabytes_is_not_read(refusal):
    assert "header is too long" in refusal(b"\x93NUMPY\x02\x00\xff\xff\xff\xff{}")


@pytest.mark.parametrize("form", ["csr", "csc", "coo", "bsr", "dia"])
@pytest.mark.parametrize("matrix", [MATRIX, MATRIX + MATRIX.T], ids=["one way", "symmetric"])
def test_scipy(read, form, matrix):
    matrix = matrix.tobsr((2, 4)) if form == "bsr" else matrix.asformat(form)
    seen = read(saved(scipy.sparse.save_npz, matrix))
    assert seen.has(*EDGES) and seen.names == list(range(8))


def test_scipy_entries_at_one_position_add_up(read):
    matrix = scipy.sparse.coo_array(([1, 1, 2], ([0, 0, 1], [1, 1, 0])))
    assert read(saved(scipy.sparse.save_npz, matrix)).has((0, 1, 2))


@pytest.mark.parametrize(
    "change, said",
    [
        ({"shape": [2, 3]}, "square"),
        ({"shape": [10**12] * 2}, "limit"),
        ({"indices": [1, 2]}, "vertex 2 is outside"),
        ({"indptr": [0, 3, 2]}, "'indptr'"),
        ({"data": [1, 2]}, "--duplicates"),
    ],
)
def test_scipy_refusals(refusal, change, said):
    whole = {
        "format": "csr",
        "shape": [2, 2],
        "data": [1, 1],
        "indices": [1, 0],
        "indptr": [0, 1, 2],
    }
    assert said in refusal(saved(npz, whole | change))


@pytest.mark.parametrize("save", [npz, hdf5, packed_hdf5])
@pytest.mark.parametrize(
    "arrays, columns",
    [
        ({"anything": np.array(EDGES)}, None),
        ({"g/edges": RECORDS, "g/positions": np.ones((6, 2))}, None),
        ({"edge_index": ENDS.T, "edge_weight": W, "y": np.ones(6)}, None),
        ({"g/src": U, "g/dst": V, "g/weights": W, "g/colour": np.ones(6)}, None),
        ({"arr_0": U, "arr_1": V, "arr_2": W}, None),
        ({"p": U, "q/r": V, "s": W}, "p,/q/r,s"),
        ({"one": ENDS, "two": ENDS, "s": W}, "one:1,one:2,s"),
        (
            {
                "wide": np.column_stack((W, W, U, V, W))[[0, 1, 2, 3, 3, 3]],
            },
            "3,4,5",
        ),
    ],
)
def test_named_arrays(read, save, arrays, columns):
    assert read(saved(save, arrays), columns=columns).has(*EDGES)


def test_other_hdf5_layouts(read):
    csr = MATRIX.tocsr()
    parts = {f"X/{name}": getattr(csr, name) for name in ("data", "indices", "indptr")}
    assert read(saved(hdf5, parts)).has(*EDGES)
    assert read(saved(hdf5, {"source": ["é", "b"], "target": ["b", "c"]})).has(
        ("é", "b"), ("b", "c")
    )


@pytest.mark.parametrize(
    "arrays, said",
    [
        ({"one": ENDS, "two": ENDS}, "--columns"),
        ({"edges": ENDS, "weights": W[:3]}, "one length"),
        ({}, "none"),
    ],
)
def test_hdf5_refusals(refusal, arrays, said):
    assert said in refusal(saved(hdf5, arrays))


def test_hdf5_data_must_be_in_the_file(refusal, tmp_path):
    with h5py.File(tmp_path / "hollow.h5", "w") as file:
        file.create_dataset("edges", (10**12, 2), "i8", chunks=True)
    assert "far more data" in refusal(tmp_path / "hollow.h5")
    with h5py.File(tmp_path / "outside.h5", "w") as file:
        file.create_dataset("edges", data=ENDS, external=str(tmp_path / "raw"))
    assert "other files" in refusal(tmp_path / "outside.h5")


def test_damage_that_stalls_the_hdf5_library(refusal, monkeypatch):
    monkeypatch.setattr("comincut.storage.rehearsal._STALL_SECONDS", 1)
    content = bytearray(saved(hdf5, {"src": ["a", "b"], "dst": ["b", "c"]}))
    first_string = content.index(b"GCOL") + 16
    content[first_string : first_string + 16] = bytes(16)  # free space of no length
    assert "damaged" in refusal(bytes(content))


def test_parquet(read, refusal):
    assert read(parquet(note=list("abcd"), To=V, From=U, weight=W)).has(*EDGES)
    assert read(parquet(a=U, b=V, time=W)).has(*PLAIN)
    labels = parquet(u=pd.Categorical(["007", "é"]), v=["7", "7"], w=[Decimal("0.1"), Decimal(2)])
    assert read(labels).has(("007", "7", 0.1), ("é", "7", 2))
    assert "row 2: column 'v' has no value" in refusal(parquet(u=[1, 2], v=[2, None]))


@pytest.mark.parametrize(
    "content",
    [saved(np.save, ENDS), saved(npz, {"e": ENDS}), saved(hdf5, {"e": ENDS}), parquet(u=U, v=V)],
    ids=["npy", "npz", "hdf5", "parquet"],
)
def test_truncated_files(refusal, content):
    assert "truncated" in refusal(content[:-9])


def test_npy_with_names_that_need_version_3(read):
    records = np.rec.fromarrays([U, V, W], names="from,to,długość")
    with pytest.warns(UserWarning, match="3.0"):
        content = saved(np.save, records)
    assert read(content, columns="from,to,długość").has(*EDGES)


@pytest.mark.parametrize("size", [512, 4096, 1 << 20])
def test_hdf5_after_a_user_block(read, tmp_path, size):
    stored = Path(__file__).parent / "data" / "version-1-labels.h5"
    with h5py.File(tmp_path / "plain", "w", userblock_size=size) as file:
        file["edges"] = ENDS
    with h5py.File(tmp_path / "ours", "w", userblock_size=size) as file, h5py.File(stored) as old:
        file.attrs.update(old.attrs)
        for name in old:
            file[name] = old[name][:]
    assert read(tmp_path / "plain").has(*PLAIN)
    assert read(tmp_path / "ours").edges == read(stored).edges


def test_binary_and_long_ids_in_parquet(read):
    a, b = uuid.UUID(int=1), uuid.UUID(int=2**127)
    for kind in (pyarrow.binary(16), pyarrow.binary(), pyarrow.uuid()):
        u, v = (pyarrow.array([end.bytes], kind) for end in (a, b))
        content = saved(
            lambda file, table: write_table(table, file), pyarrow.table({"u": u, "v": v})
        )
        assert read(content).has((str(a), str(b)))
    assert read(parquet(u=[b"ann", b"\xff\0"], v=[b"bob"] * 2)).has(("ann", "bob"), ("ff00", "bob"))
    long = [Decimal(10**30), Decimal(10**30 + 1)]
    assert read(parquet(u=long, v=[Decimal(7)] * 2)).has(*((str(id_), "7") for id_ in long))


@pytest.mark.parametrize("options", [{"version": 1}, {"compression": "zstd", "chunksize": 1}])
def test_feather(read, refusal, options):
    frame = pd.DataFrame({"u": pd.Categorical(map(str, U)), "v": V.astype(str), "weight": W})
    content = saved(frame.to_feather, **options)
    assert read(content).has(*((str(u), str(v), w) for u, v, w in EDGES))
    assert "truncated" in refusal(content[:-9])


def test_the_arrow_files_of_polars(read):
    frame = polars.DataFrame({"u": ["a", "a long, long label"], "v": ["b", "b"]})
    for write in (frame.write_ipc, frame.write_ipc_stream):
        assert read(saved(write, compression="lz4")).has(("a", "b"), ("a long, long label", "b"))
