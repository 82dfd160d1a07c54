import bz2
import gzip
import lzma
import sys

import pytest

from comincut.errors import InputError

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

PACKERS = {
    "gz": gzip.compress,
    "bz2": bz2.compress,
    "xz": lzma.compress,
    "zst": lambda data: zstd.compress(data, options={zstd.CompressionParameter.checksum_flag: 1}),
}
PADDING = {"gz": b"\0" * 5, "xz": b"\0" * 8, "zst": b"\x50\x2a\x4d\x18\x02\0\0\0ab", "bz2": b""}
EDGES = [(1, 2), (2, 3), (3, 4)]


def streams(kind, gap=b""):
    return gap.join(map(PACKERS[kind], [b"1 2\n2", b"", b" 3\n3 4\n"])) + gap


@pytest.mark.parametrize("kind", PACKERS)
def test_every_stream_is_read(read, monkeypatch, kind):
    assert read(streams(kind)).has(*EDGES)
    for size in (1, 3, 1000):
        monkeypatch.setattr("comincut.io.streams.compression._FEED_BYTES", size)
        assert read(streams(kind, PADDING[kind])).has(*EDGES)
    assert read(gzip.compress(streams(kind))).has(*EDGES)


@pytest.mark.parametrize("kind", PACKERS)
@pytest.mark.parametrize("ending", [b"4 5\n", b"\n", b"\0\0\0x", b"\x1f"])
def test_trailing_data_is_an_error(refusal, kind, ending):
    assert "truncated or damaged" in refusal(streams(kind) + ending)


@pytest.mark.parametrize("kind, count", [("xz", 3), ("bz2", 4), ("zst", 4)])
def test_padding_must_be_legal(refusal, kind, count):
    assert "null bytes" in refusal(streams(kind) + bytes(count))


@pytest.mark.parametrize("kind", PACKERS)
def test_no_damaged_byte_changes_the_graph(read, kind):
    whole, refused = streams(kind), 0
    for place in range(len(whole)):
        damaged = bytearray(whole)
        damaged[place] ^= 0x10
        try:
            assert read(bytes(damaged), f"graph.{kind}").has(*EDGES)  # such as gzip's time stamp
        except InputError:
            refused += 1
    assert refused > 0.7 * len(whole)


@pytest.mark.parametrize("kind", PACKERS)
def test_a_stream_that_is_cut_short_is_an_error(refusal, kind):
    for lost in range(1, 20):
        assert "truncated or damaged" in refusal(streams(kind)[:-lost])


def test_a_file_that_was_unpacked_but_not_renamed(read):
    assert read("1 2\n", "graph.txt.gz").has((1, 2))
