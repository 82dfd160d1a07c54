"""How large the parts of an input may be. Past a limit, it is refused at once."""

from comincut.graphs.graph import MAX_VERTICES
from comincut.io.origin import Origin

MAX_LINE_BYTES = 1 << 24
MAX_COLUMNS = 1 << 14
MAX_LABEL_BYTES = 1 << 16
MAX_UNUSED_VERTICES = 20_000_000  # they cost scratch space, but no space in the file


def check_size(n: int, m: int, origin: Origin, place: int | None = None) -> None:
    """Refuse a number of vertices that is too large, in itself or for `m` edges."""
    if n > MAX_VERTICES:
        raise origin.error(f"{n:,} vertices are more than the limit of {MAX_VERTICES:,}", place)
    if n - 2 * m > MAX_UNUSED_VERTICES:
        raise origin.error(
            f"of {n:,} vertices, at least {n - 2 * m:,} have no edge, which is more than the limit "
            f"of {MAX_UNUSED_VERTICES:,}; check the declared number of vertices",
            place,
        )
