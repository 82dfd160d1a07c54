"""Finding the graph among the named arrays of an HDF5 or `.npz` file."""

from collections.abc import Mapping
from dataclasses import replace
from posixpath import basename, dirname

from comincut.io.loaded import LoadedGraph
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin, quote
from comincut.io.tables.arrays import read_array
from comincut.io.tables.column_names import named_ends, paired_ends
from comincut.io.tables.edges import read_table
from comincut.io.tables.stored import Stored, StoredTable, Strand
from comincut.storage.workspace import Workspace

_EDGE_NAMES = ("edges", "edge_index", "edge_list", "edgelist", "adjacency", "adj")
_LISTED = 8


def read_bundle(
    arrays: Mapping[str, Stored], origin: Origin, options: ReadOptions, work: Workspace
) -> LoadedGraph:
    """Read the arrays that `--columns` names, else the only ones that can be a graph."""
    tables = [name for name, array in arrays.items() if _is_table(array)]
    tables = [name for name in tables if basename(name).lower() in _EDGE_NAMES] or tables
    if options.columns:
        columns = _all_columns(arrays)
        wanted = tuple(name.lstrip("/") for name in options.columns)
        if len(tables) != 1 or wanted[0] in columns:
            return read_table(
                StoredTable(columns, origin), origin, replace(options, columns=wanted), work
            )
        return read_array(arrays[tables[0]], origin, options, work)
    groups = [_flat_in(group, arrays) for group in sorted(set(map(dirname, arrays)))]
    groups = [group for group in groups if named_ends(list(group)) or paired_ends(list(group))]
    named = any(basename(name).lower() in _EDGE_NAMES for name in tables)
    if len(groups) == 1 and not named:
        return read_table(_of_one_length(groups[0], origin), origin, options, work)
    if len(tables) == 1 and not groups:
        return _read_with_neighbours(tables[0], arrays, origin, options, work)
    listed = ", ".join(
        f"{quote(name)} {array.shape}" for name, array in [*arrays.items()][:_LISTED]
    )
    raise origin.error(
        f"cannot tell which arrays are the edges, among: {listed or 'none'}; name them with "
        "--columns SOURCE,TARGET[,WEIGHT], where NAME:1 is the first column of an array"
    )


def _is_table(array: Stored) -> bool:
    if array.dtype.names:
        return len(array.shape) == 1
    return len(array.shape) == 2 and (2 in array.shape or array.shape[1] in (3, 4, array.shape[0]))


def _flat_in(group: str, arrays: Mapping[str, Stored]) -> dict[str, Stored]:
    """The plain columns of a group. One of shape (m, 1) counts."""
    return {
        basename(name): array if len(array.shape) == 1 else Strand(array, 0, 0)
        for name, array in arrays.items()
        if dirname(name) == group
        and array.shape
        and array.shape[1:] in ((), (1,))
        and not array.dtype.names
    }


def _of_one_length(group: dict[str, Stored], origin: Origin) -> StoredTable:
    """Leave out arrays about the vertices, but not weights of the wrong length."""
    names = list(group)
    ends = [names[i] for i in named_ends(names) or paired_ends(names) or ()]
    kept = {
        name: column
        for name, column in group.items()
        if column.shape == group[ends[0]].shape or name in ends or _names_weights(name)
    }
    return StoredTable(kept, origin)


def _names_weights(name: str) -> bool:
    return name.lower().removeprefix("edge_").removesuffix("s") == "weight"


def _strands(array: Stored) -> dict[str, Stored]:
    if array.dtype.names:
        return {field: Strand(array, 0, field) for field in array.dtype.names}
    axis = int(array.shape[0] == 2 and array.shape[1] > 3)
    return {str(i + 1): Strand(array, axis, i) for i in range(min(array.shape[1 - axis], 64))}


def _all_columns(arrays: Mapping[str, Stored]) -> dict[str, Stored]:
    columns: dict[str, Stored] = {}
    for name, array in arrays.items():
        if len(array.shape) == (1 if array.dtype.names else 2):
            columns |= {f"{name}:{key}": strand for key, strand in _strands(array).items()}
        elif len(array.shape) == 1:
            columns[name] = array
    return columns


def _read_with_neighbours(
    name: str, arrays: Mapping[str, Stored], origin: Origin, options: ReadOptions, work: Workspace
) -> LoadedGraph:
    """An array of two columns may have its weights beside it."""
    array, beside = arrays[name], _flat_in(dirname(name), arrays)
    if not array.dtype.names:
        weighted = any(map(_names_weights, beside))
        strands = _strands(array)
        if weighted and array.shape[0] == 2 and array.shape[1] == 3:
            strands = {str(i + 1): Strand(array, 1, i) for i in range(2)}
        if len(strands) == 2 and beside:
            table = {"source": strands["1"], "target": strands["2"]}
            return read_table(_of_one_length(table | beside, origin), origin, options, work)
    if len(arrays) > 1:
        origin.notice(f"read only the array {quote(name)}; see --columns")
    return read_array(array, origin, options, work)
