"""What Arrow's compressed messages unpack to. pyarrow tells that only by unpacking them.

The sizes are found through a few fields of the FlatBuffers tables in Arrow's File.fbs and
Message.fbs.
"""

import struct
from typing import Any

_FOOTER_DICTIONARIES, _FOOTER_BATCHES = 2, 3
_MESSAGE_HEADER, _DICTIONARY_DATA, _BATCH_BUFFERS, _BATCH_COMPRESSION = 2, 1, 2, 3
_BLOCK_BYTES, _BUFFER_BYTES, _TRAILER_BYTES = 24, 16, 10


def file_messages(data: Any) -> list[int]:
    """Where each of the messages starts that a file's footer lists."""
    end = len(data) - _TRAILER_BYTES
    footer = _follow(data, end - _number("<i", data, end))
    lists = (_field(data, footer, field) for field in (_FOOTER_DICTIONARIES, _FOOTER_BATCHES))
    return [start for at in lists for start, _ in _pairs(data, at, _BLOCK_BYTES)]


def unpacked_size(message: Any) -> int:
    """The bytes that a message's buffers declare, or 0 if they are not compressed."""
    if message.type == "schema":
        return 0
    data = message.metadata
    batch = _field(data, _follow(data, 0), _MESSAGE_HEADER)
    if message.type == "dictionary":
        batch = _field(data, batch, _DICTIONARY_DATA)
    if not _field(data, batch, _BATCH_COMPRESSION):
        return 0
    buffers = _pairs(data, _field(data, batch, _BATCH_BUFFERS), _BUFFER_BYTES)
    return sum(max(0, _number("<q", message.body, start)) for start, size in buffers if size)


def _number(form: str, data: Any, at: int) -> int:
    if at < 0:
        raise ValueError("an offset is negative")
    return struct.unpack_from(form, data, at)[0]


def _follow(data: Any, at: int) -> int:
    return at + _number("<I", data, at)


def _field(data: Any, table: int, index: int) -> int:
    """Where a field of a table leads, or 0 if it is absent."""
    layout, slot = table - _number("<i", data, table), 4 + 2 * index
    offset = _number("<H", data, layout + slot) if slot < _number("<H", data, layout) else 0
    return _follow(data, table + offset) if offset else 0


def _pairs(data: Any, vector: int, step: int) -> list[tuple[int, int]]:
    """The first two words of each item of a vector."""
    count = _number("<I", data, vector) if vector else 0
    return [struct.unpack_from("<qq", data, vector + 4 + step * i) for i in range(count)]
