"""A first pass over XML, which counts its elements and refuses what would expand in memory."""

from collections import Counter
from collections.abc import Iterable
from xml.parsers import expat

from comincut.io.documents.document import too_large
from comincut.io.origin import Origin

_MOST_DEPTH = 100
_LONGEST_NAME = 1000


def census(blocks: Iterable[bytes | str], most: int, origin: Origin) -> Counter[str]:
    """How many elements there are of each name. With their attributes, there may be `most`."""
    counts, parser = Counter[str](), expat.ParserCreate()
    depth = total = 0

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal depth, total
        depth, total = depth + 1, total + 1 + len(attributes) // 4
        counts[name.rpartition(":")[2]] += 1
        if total > most or depth > _MOST_DEPTH:
            raise too_large(f"{most:,} elements, {_MOST_DEPTH} deep", origin)
        for key, value in attributes.items():  # a namespace is copied into every name within it
            if len(value) > _LONGEST_NAME and key.startswith("xmlns"):
                raise origin.error("a namespace is too long", parser.CurrentLineNumber)

    def end(_: str) -> None:
        nonlocal depth
        depth -= 1

    def declare(*_: object) -> None:
        problem = "the XML declares entities or defaults, which can expand without limit"
        raise origin.error(f"{problem}; remove its DOCTYPE", parser.CurrentLineNumber)

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.EntityDeclHandler = parser.AttlistDeclHandler = declare
    try:
        for block in blocks:
            parser.Parse(block)
        parser.Parse(b"", True)
    except expat.ExpatError as error:
        problem = f"the XML is truncated or damaged ({expat.ErrorString(error.code)})"
        raise origin.error(problem, error.lineno) from None
    return counts
