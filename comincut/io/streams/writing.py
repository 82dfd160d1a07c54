"""Text files that are compressed if their names say so, and appear whole or not at all."""

import io
from collections.abc import Iterable
from contextlib import nullcontext
from pathlib import Path

from comincut.io.streams.compression import COMPRESSORS
from comincut.storage.atomic import atomic_file


def write_text(parts: Iterable[str], path: Path) -> None:
    """Write the parts one after another, as UTF-8."""
    compress = COMPRESSORS.get(path.suffix.lower())
    with atomic_file(path) as file, compress(file, "wb") if compress else nullcontext(file) as out:
        text = io.TextIOWrapper(out, "utf-8", "backslashreplace", newline="")
        text.writelines(parts)
        text.detach()
