"""Compressed streams, read strictly.

The standard library's file classes take a damaged second stream for the end of the file, so this
module drives the decoders itself.
"""

import bz2
import gzip
import lzma
import re
import sys
import zlib
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from comincut.io.extras import library
from comincut.io.origin import Origin

_FEED_BYTES = 1 << 16  # a decoder copies what follows each stream, so it gets little at a time
_MOST_XZ_MEMORY = 1 << 29


class Codec(NamedTuple):
    """Null bytes may follow a stream in multiples of `padding`, or not at all if that is 0."""

    suffix: str
    signature: bytes
    decoder: Callable[[Origin], Any]
    padding: int = 0


class _Inflater:
    """zlib's decoder, with the interface that the others have."""

    def __init__(self, _: Origin) -> None:
        self._zlib = zlib.decompressobj(zlib.MAX_WBITS | 16)
        self.needs_input, self.eof, self.unused_data = True, False, b""

    def decompress(self, data: bytes, size: int) -> bytes:
        out = self._zlib.decompress(self._zlib.unconsumed_tail + data, size)
        self.needs_input = len(out) < size
        self.eof, self.unused_data = self._zlib.eof, self._zlib.unused_data
        return out


def _zstandard(origin: Origin) -> Any:
    home = "compression" if sys.version_info >= (3, 14) else "backports"
    return library(f"{home}.zstd", "Zstandard", origin).ZstdDecompressor()


CODECS = (
    Codec(".gz", rb"\x1f\x8b", _Inflater, padding=1),
    Codec(".bz2", rb"BZh[1-9](1AY&SY|\x17rE8P)", lambda _: bz2.BZ2Decompressor()),
    Codec(".xz", rb"\xfd7zXZ\0", lambda _: lzma.LZMADecompressor(memlimit=_MOST_XZ_MEMORY), 4),
    Codec(".zst", rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18", _zstandard),
)
COMPRESSORS: dict[str, Callable[..., Any]] = {".gz": gzip.open, ".bz2": bz2.open, ".xz": lzma.open}


def codec_of(head: bytes) -> Codec | None:
    return next((codec for codec in CODECS if re.match(codec.signature, head)), None)


def damaged(cause: object, origin: Origin) -> Exception:
    return origin.error(f"the compressed file is truncated or damaged ({cause})")


def decompressed(
    blocks: Iterator[bytes], codec: Codec, size: int, origin: Origin
) -> Iterator[bytes]:
    """The contents of every stream in a file, in blocks of `size` bytes but for the last."""
    held = bytearray()
    for part in _streams(blocks, codec, size, origin):
        held += part
        if len(held) >= size:
            yield bytes(held[:size])
            del held[:size]
    if held:
        yield bytes(held)


def _streams(blocks: Iterator[bytes], codec: Codec, size: int, origin: Origin) -> Iterator[bytes]:
    feed = (
        block[start : start + _FEED_BYTES]
        for block in blocks
        for start in range(0, len(block), _FEED_BYTES)
    )
    data = next(feed)
    while data:
        decoder = codec.decoder(origin)
        while not decoder.eof:
            if decoder.needs_input and not (data := data or next(feed, b"")):
                raise damaged("it ends within a stream", origin)
            try:
                part, data = decoder.decompress(data, size), b""
            except Exception as error:  # each library has an error of its own
                raise damaged(error, origin) from None
            yield part
        data, nulls = _past_nulls(decoder.unused_data, feed)
        if nulls and (not codec.padding or nulls % codec.padding):
            raise damaged("null bytes follow a stream", origin)


def _past_nulls(data: bytes, feed: Iterator[bytes]) -> tuple[bytes, int]:
    """What follows a run of null bytes, and the run's length."""
    nulls = 0
    while not (rest := data.lstrip(b"\0")):
        nulls += len(data)
        if not (data := next(feed, b"")):
            break
    return rest, nulls + len(data) - len(rest)
