"""How an edge list is laid out, judged by its first lines."""

import re
from dataclasses import dataclass, replace
from statistics import mode

from comincut.io.fields.rows import Dialect
from comincut.io.fields.tokenizer import BLANKS, SPACED_COMMENTS
from comincut.io.options import ReadOptions
from comincut.io.origin import Origin, quote
from comincut.io.streams.text import Text
from comincut.io.tables.columns import Columns, choose_columns
from comincut.io.tables.delimited.heading import Heading, commented_header, find_heading
from comincut.io.tables.delimited.impostors import question_table
from comincut.io.tables.delimited.sample import Sample, best_sample, is_integer, is_number
from comincut.runtime.records import LARGEST
from comincut.sizes import counted

_RIVAL_DELIMITERS = {",": "commas", ";": "semicolons", "|": "bars", " ": "spaces"}
_KONECT = re.compile(rb"% *(sym|asym|bip) +\w+\s*\n(?:% *([0-9]{1,18})( +[0-9]+){0,2}\s*\n)?")
_WHOLE_FLOAT = re.compile(r"-?[0-9]+\.0+|-?[0-9]\.[0-9]+e\+[0-9]{2}")


@dataclass(frozen=True)
class Layout:
    """Edges start on `first_line`, and each has at most `most_fields`.

    `attribute` is the key of the weight, where a dictionary follows the two vertices. `numbered`
    says that most ids are integers, and `float_ids` that ``7.0`` is vertex 7. KONECT's header tells
    `bipartite` and the `declared` number of edges.
    """

    dialect: Dialect
    columns: Columns
    first_line: int = 1
    most_fields: int = LARGEST
    header: list[str] | None = None
    attribute: str | None = None
    numbered: bool = False
    float_ids: bool = False
    bipartite: bool = False
    declared: int | None = None


def find_layout(text: Text, origin: Origin, options: ReadOptions) -> Layout:
    sample = _sample(text.sample, options)
    if not sample.rows:
        return Layout(sample.dialect, Columns(0, 1, None))
    heading = _heading(sample, origin, options)
    edges = sample.rows[heading.rows :]
    first_line = sample.lines[heading.rows - 1] + 1 if heading.rows else 1
    if edges and len(edges[0]) > 2 and edges[0][2].startswith("{") and not heading.names:
        return _with_attributes(sample.dialect, first_line, options)

    names = heading.names or commented_header(text.sample, sample)
    width = len(names) if names else max(2, mode(map(len, edges or [[]])))
    numeric = [sample.mostly(is_number, column) for column in range(width)]
    place = sample.lines[max(0, heading.rows - 1)]
    konect = _KONECT.match(text.sample)
    if not options.columns and not konect:
        question_table(edges, names, not options.unweighted, origin, place)
    columns = choose_columns(names, numeric, origin, options, place)
    ids = [row[i] for row in edges for i in columns.used[:2] if i < len(row)]
    settled = options.columns or (options.unweighted and width <= 3 and sample.numbered)
    return Layout(
        sample.dialect,
        columns,
        first_line,
        most_fields=LARGEST if konect or (settled and not heading.names) else width,
        header=heading.names,
        numbered=2 * sum(map(is_integer, ids)) > len(ids),
        float_ids=_are_floats(ids),
        bipartite=bool(konect and konect[1] == b"bip"),
        declared=int(konect[2]) if konect and konect[2] else None,
    )


def _heading(sample: Sample, origin: Origin, options: ReadOptions) -> Heading:
    """Find the heading, and say what is in doubt about it or, without one, about the delimiter."""
    heading, mark = find_heading(sample, options), sample.dialect.delimiter
    if heading.doubtful:
        raise origin.error(
            "this may be the header or an edge; say which with --columns: "
            "those names for a header, or 1,2 for an edge",
            sample.lines[heading.rows - 1],
        )
    if heading.short and heading.names:
        origin.notice("the header is one name short: took the first column for row numbers")
    elif heading.short and not options.columns:
        raise origin.error(
            "the header is one name short of the rows; choose columns by position with --columns",
            sample.lines[heading.rows - 1],
        )
    if titles := heading.rows - (heading.names is not None):
        first = quote(" ".join(sample.rows[0]))
        origin.notice(f"skipped {counted(titles, 'title line')}, from {first}")
    for rival, plural in _RIVAL_DELIMITERS.items():
        everywhere = all(rival in "".join(row[:2]) for row in sample.rows)
        plain = rival == " " and (mark == BLANKS or heading.names)
        if everywhere and not plain and mark != ord(rival) and not options.delimiter:
            used = "spaces" if mark == BLANKS else repr(chr(mark))
            origin.notice(
                f"rows were split at {used}, and their {plural} are part of the labels; "
                "see --delimiter"
            )
    return heading


def _sample(text: bytes, options: ReadOptions) -> Sample:
    """Take ``#python`` for a comment, unless the table has a header or such labels as targets."""
    sample = best_sample(text, delimiter=options.delimiter)
    if sample.numbered:
        return sample
    table = sample.dialect.delimiter != BLANKS and find_heading(sample, options).names
    if not re.search(rb"[#%][^\s#%]", text):
        dialect = replace(sample.dialect, comments=SPACED_COMMENTS)
        return replace(sample, dialect=dialect) if table else sample
    wider = best_sample(text, SPACED_COMMENTS, options.delimiter)
    targets = any(row[1].startswith(("#", "%")) for row in wider.rows if len(row) > 1)
    marked = [row for row in wider.rows if row[0].startswith(("#", "%"))]
    return wider if targets or (table and all(len(row) > 1 for row in marked)) else sample


def _with_attributes(dialect: Dialect, first_line: int, options: ReadOptions) -> Layout:
    most_fields = 3 if dialect.delimiter == BLANKS else LARGEST  # commas split the dictionary too
    layout = Layout(dialect, Columns(0, 1, None), first_line, most_fields)
    if options.unweighted or (options.columns and len(options.columns) == 2):
        return layout
    key = options.columns[2] if options.columns and options.columns[2] != "3" else "weight"
    return replace(layout, columns=Columns(0, 1, 2), attribute=key)


def _are_floats(ids: list[str]) -> bool:
    """Whether integer ids passed through floats on their way, as `numpy.savetxt` leaves them."""
    floats = [cell for cell in ids if not is_integer(cell)]
    whole = (_WHOLE_FLOAT.fullmatch(cell) and float(cell).is_integer() for cell in floats)
    return bool(floats) and all(whole)
