"""Checking output paths before the work starts, so that a typing slip does not cost a long run."""

import os
from pathlib import Path

from comincut.errors import InputError
from comincut.io.streams.file_names import refuse_overwrite
from comincut.storage.atomic import is_stream

STDOUT = Path("/dev/stdout")


def check_outputs(*outputs: Path | None, source: Path | None = None) -> None:
    """Raise `InputError` if an output is the input or another output, or has no usable folder."""
    taken = set()
    for output in filter(None, outputs):
        if source is not None:
            refuse_overwrite(output, Path("/dev/stdin") if str(source) == "-" else source)
        if is_stream(output):
            continue
        place = Path(os.path.realpath(output))
        if place in taken:
            raise InputError(f"{output}: two outputs have this name; give each its own")
        taken.add(place)
        if not place.parent.is_dir():
            raise InputError(f"{output}: the folder {place.parent} does not exist")
        if not os.access(place.parent, os.W_OK):
            raise InputError(f"{output}: the folder {place.parent} is not writable")
