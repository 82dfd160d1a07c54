"""Archives, folders and patterns."""

import gzip
import io
import tarfile
import zipfile
from pathlib import Path

import pandas as pd
import pytest

from comincut.errors import InputError
from comincut.io.streams.file_names import refuse_overwrite

GRAPH, EDGES = "1 2\n2 3\n", [(1, 2), (2, 3)]


def as_bytes(content):
    return content.encode() if isinstance(content, str) else content


def zipped(files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(file := io.BytesIO(), "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


def tarred(files, mode="w"):
    with tarfile.open(fileobj=(file := io.BytesIO()), mode=mode) as archive:
        for name, content in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(as_bytes(content))
            archive.addfile(member, io.BytesIO(as_bytes(content)))
    return file.getvalue()


@pytest.fixture(params=["zip", "tar", "tar.bz2", "folder"])
def holding(request, tmp_path_factory):
    def holding(files):
        path = tmp_path_factory.mktemp("holder") / "all"
        if request.param != "folder":
            mode = request.param.replace("tar", "w").replace(".", ":")
            path.write_bytes(zipped(files) if mode == "zip" else tarred(files, mode))
            return path
        for name, content in files.items():
            (path / name).parent.mkdir(parents=True, exist_ok=True)
            (path / name).write_bytes(as_bytes(content))
        return path

    holding.joint = "/" if request.param == "folder" else "::"
    return holding


@pytest.mark.parametrize(
    "files",
    [
        {"roads/roads.txt": GRAPH, "roads/README.txt": "a b", "__MACOSX/._roads.txt": "\0"},
        {"k/out.k": GRAPH, "k/meta.k": "name: k", "k/ent.k.name": "a\nb\nc"},
        {"nodes.csv": "1,a", "stations.csv": "1,a", "edges.csv.gz": gzip.compress(GRAPH.encode())},
        {
            "g.mtx": "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n2 3\n",
            "g_coord.mtx": "",
        },
        {"roads.dat": GRAPH, "source.txt": "These roads were counted by the town in May.\n"},
        {"inner.zip": zipped({"g": GRAPH})},
    ],
    ids=range(6),
)
def test_the_one_graph_is_found(read, holding, files):
    assert read(holding(files)).has(*EDGES)


def test_choosing_among_several(read, refusal, holding):
    path = holding({"a/x.csv": GRAPH, "a/y.csv": "7 8\n8 9 1\n"})
    assert "which of 'a/x.csv', 'a/y.csv' is the graph?" in refusal(path)
    assert read(Path(f"{path}{holding.joint}a/x.csv")).has(*EDGES)
    assert "y.csv line 2" in refusal(Path(f"{path}{holding.joint}a/y.csv"))
    assert "z.csv" in refusal(Path(f"{path}{holding.joint}z.csv"))
    assert "holds no graph" in refusal(holding({"README": "1 2"}))


@pytest.mark.parametrize("header", ["", "src,dst\n"])
def test_parts_as_spark_writes_them(read, holding, header):
    bodies = ["", "1,2", "2,3\n3,4\n", ""]
    files = {f"t/part-0000{i}-9f-c000.csv": header + body for i, body in enumerate(bodies)}
    files["t/part-00004-9f-c000.csv.gz"] = gzip.compress(f"{header}4,1\n".encode())
    seen = read(holding(files | {"t/_SUCCESS": "", "t/.part-00001-9f-c000.csv.crc": "\0"}))
    assert seen.has(*EDGES, (3, 4), (4, 1)) and not seen.notices


def test_a_fault_in_a_part_is_placed_there(refusal, holding):
    def fault(second):
        return refusal(holding({"part-0.csv": "from,to,w\n1,2,3\n", "part-1.csv": second}))

    assert "part-1.csv line 3: weight -1" in fault("from,to,w\n2,3,4\n3,4,-1\n")
    assert "part-1.csv line 1: this part has another header" in fault("to,from,w\n2,3,4\n")
    assert "part-0.csv line 2; say how" in fault("from,to,w\n2,1,4\n")


def test_parquet_parts(read, refusal, holding):
    frame = pd.DataFrame({"src": [1, 2], "dst": [2, 3], "weight": [5, 6]})
    parts = {
        "day=1/a.parquet": frame[:1].to_parquet(),
        "day=2/a.parquet": frame.iloc[1:, ::-1].to_parquet(),
    }
    seen = read(holding(parts))
    assert seen.has((1, 2, 5), (2, 3, 6)) and "'day'" in seen.notices
    parts["day=3/a.parquet"] = frame[["src", "dst"]].to_parquet()
    assert "day=3/a.parquet: this part has no column 'weight'" in refusal(holding(parts))
    assert "without partitions" in refusal(holding({"weight=5/a.csv": GRAPH}))


def test_a_pattern(read, refusal, tmp_path):
    (tmp_path / "east.csv").write_text("1,2\n")
    (tmp_path / "west.csv").write_text("2,3\n")
    assert read(tmp_path / "*.csv").has(*EDGES)
    assert read(tmp_path / "*.csv").loaded.read_as.endswith("in 2 parts")
    assert "no file" in refusal(tmp_path / "*.tsv")
    assert read("5 6\n", "[odd]::name*.txt").has((5, 6))


@pytest.mark.parametrize("method", [zipfile.ZIP_STORED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_every_method_of_a_zip(read, method):
    assert read(zipped({"g": GRAPH}, method)).has(*EDGES)


def test_damaged_archives(refusal):
    files = {"g": GRAPH, "README": "words"}
    plain, tar = zipped(files, zipfile.ZIP_STORED), tarred(files)
    for damaged in (
        plain.replace(b"2 3", b"2 4"),
        plain.replace(b"words", b"wards"),
        plain + b"more",
        plain[:-5],
        tar.replace(b"README", b"REEDME"),
        tar[:1024],
        tar + b"more",
        tarred(files, "w:gz")[:-3],
    ):
        assert "truncated" in refusal(damaged)


@pytest.mark.parametrize("given", ["all.zip::g.csv", "*.zip", "."])
def test_no_file_behind_an_input_may_be_overwritten(tmp_path, given):
    (tmp_path / "all.zip").write_bytes(zipped({"g.csv": GRAPH}))
    with pytest.raises(InputError, match="this is the input"):
        refuse_overwrite(tmp_path / "all.zip", tmp_path / given)
    refuse_overwrite(tmp_path / "new.csv", tmp_path / given)
