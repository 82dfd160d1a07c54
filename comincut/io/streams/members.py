"""Finding the graph among the files of an archive or a folder, or the sheets of a workbook."""

import re
from collections.abc import Callable, Sequence
from pathlib import PurePosixPath

from comincut.io.origin import Origin, listed, quote
from comincut.io.streams.file_names import is_plainly_no_graph, plain_suffix
from comincut.sizes import counted

_PART = re.compile(r"(part|chunk|shard)[-_.]?([mr]-)?\d|\d{6}_\d|\d+\.parquet|data_\d+\.parquet")
_SERIAL = re.compile(r"[-_.](part|chunk|shard)[-_.]?\d+(?=\.|$)|-\d+-of-\d+|[-_]0\d{4,}")
_EDGE_WORDS = {"edge", "edges", "edgelist", "links", "arcs", "out"}
_OTHER_WORDS = {
    *("node", "nodes", "vertex", "vertices", "nodename", "labels", "names", "attributes", "target"),
    *("features", "coord", "coords", "xyz", "trips", "flow", "communities", "meta", "metadata"),
    *("ent", "gprops", "notes", "about", "info", "description", "citation", "changelog", "bib"),
    *("manifest", "checksums", "md5", "sha256", "sha256sums", "schema"),
}
_GRAPH_SUFFIXES = {
    *(".graph", ".metis", ".mtx", ".gr", ".dimacs", ".adjlist", ".konect", ".h5"),
    *(".graphml", ".gml", ".gexf", ".dot", ".gv", ".net", ".json", ".tntp", ".xlsx", ".edges"),
    *(".csv", ".tsv", ".txt", ".edgelist", ".el", ".parquet", ".arrow", ".feather", ".npz"),
}


def is_hidden(name: str) -> bool:
    """Whether a file is one that Spark or a file manager leaves beside the data."""
    return any(part[0] in "._" and part != ".." for part in PurePosixPath(name).parts)


def named_member(names: Sequence[str], wanted: str, origin: Origin) -> list[int]:
    """The member of that path or last name, or those in that folder or of that pattern."""
    paths, target = [PurePosixPath(name) for name in names], PurePosixPath(wanted)
    exact = [i for i, path in enumerate(paths) if path == target]
    found = exact or [i for i, path in enumerate(paths) if target.parts and path.match(wanted)]
    inside = [i for i, path in enumerate(paths) if target in path.parents]
    if not found and not inside:
        raise origin.error(f"there is no {quote(wanted)} among {listed(names)}")
    if len(found) > 1 and not re.search(r"[*?[]", wanted):
        raise origin.error(f"{quote(wanted)} may be any of {listed(names[i] for i in found)}")
    return found or [i for i in inside if not _is_clutter(names[i])]


def graph_members(
    names: Sequence[str], is_prose: Callable[[int], bool], advice: str, origin: Origin
) -> list[int]:
    """The one member that can be the graph, or its parts. `advice` says how to choose."""
    shown = [i for i, name in enumerate(names) if not _is_clutter(name)]
    chosen = _parts(names, shown) or _likeliest(names, shown, is_prose)
    if not chosen:
        raise origin.error("it holds no graph file")
    if len(chosen) > 1 and not _parts(names, chosen):
        raise origin.error(f"which of {listed(names[i] for i in chosen)} is the graph? {advice}")
    if others := [names[i] for i in sorted({*shown} - {*chosen})]:
        taken = quote(names[chosen[0]]) if len(chosen) == 1 else counted(len(chosen), "part")
        origin.notice(f"read {taken}, and not {listed(others)}; {advice}")
    return chosen


def _is_clutter(name: str) -> bool:
    return is_hidden(name) or is_plainly_no_graph(PurePosixPath(name))


def _parts(names: Sequence[str], among: list[int]) -> list[int]:
    """The files that are named as the parts of one table, in one folder or its ``key=value``s."""
    tables: dict[tuple[str, ...], list[int]] = {}
    for i in among:
        path = PurePosixPath(names[i])
        folders = tuple(folder for folder in path.parts[:-1] if "=" not in folder)
        partitioned = len(folders) < len(path.parts) - 1
        if partitioned or _PART.match(path.name):
            tables.setdefault((*folders, plain_suffix(path)), []).append(i)
        elif _SERIAL.search(path.name):
            tables.setdefault((*folders, _SERIAL.sub("", path.name)), []).append(i)
    about_edges = [key for key in tables if not _words("/".join(key)) & _OTHER_WORDS]
    return tables[about_edges[0]] if len(about_edges) == 1 else []


def _likeliest(
    names: Sequence[str], among: list[int], is_prose: Callable[[int], bool]
) -> list[int]:
    def rank(i: int) -> int:
        path = PurePosixPath(names[i])
        stem = _words(path.name.partition(".")[0])
        if stem & _EDGE_WORDS and not stem & {"labels", "features", "attributes"}:
            return 3
        return (
            0 if _words(path.name) & _OTHER_WORDS else 1 + (plain_suffix(path) in _GRAPH_SUFFIXES)
        )

    likely = [i for i in among if rank(i)] or among
    if 1 < len(likely) < 100:
        likely = [i for i in likely if not is_prose(i)] or likely
    best = max(map(rank, likely), default=0)
    return [i for i in likely if rank(i) == best]


def _words(name: str) -> set[str]:
    return set(re.split(r"[\W_]+", name.lower()))
