"""Groups a table's rows into tests, and copies a test's constants to all its rows."""

import unicodedata
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import Any

from xl_soil.forms.model import Form
from xl_soil.language import Text
from xl_soil.quantity import is_blank

_IDENTITY = ("project", "item", "location", "depth", "specimen")
_FEWEST_RUNS = 3
_UNNAMED = Text(
    "Không có số hiệu mẫu (cột sample), nên {count} dòng được tính chung là một thí nghiệm.",
    "No sample is named (column sample), so {count} rows are taken as one test.",
)
_AGAIN = Text(
    "“{name}” đã có ở phía trên; các dòng từ đây được tính là một thí nghiệm khác.",
    "“{name}” occurs above; the rows from here are taken as another test.",
)
_JOINED = Text(
    "“{name}” đã có ở phía trên, và được tính chung với các dòng đó.",
    "“{name}” occurs above, and is taken together with those rows.",
)


def into_tests(
    form: Form, columns: Mapping[str, list[Any]], count: int
) -> tuple[list[Hashable], dict[int, Text]]:
    """Return a key for each row's test, and notes by row. Shared values are filled down in `columns`."""
    names = _filled_down(columns.get("sample"), [0] * count)
    keys: list[Hashable] = list(
        zip(names, *(_filled_down(columns.get(n), names) for n in _IDENTITY), strict=True)
    )
    notes = _split_repeated_names(form, keys, names, columns.get("sample")) if not form.is_a_layer else {}
    rows_of = defaultdict(list)
    for row, key in enumerate(keys):
        rows_of[key].append(row)
    for key, rows in rows_of.items():
        if len(rows) > 1 and names[rows[0]] is None and not _is_named(key):
            notes[rows[0]] = _UNNAMED.fill(count=len(rows))
    for field in (form.fields[name] for name in columns if name in form.fields):
        column = columns[field.name]
        is_shared = not field.rows and (not field.calc or field.calc.known)
        if (is_shared or field.condition) and any(map(is_blank, column)):
            for rows in rows_of.values():
                filled = [row for row in rows if not is_blank(column[row])]
                if filled and (is_shared or filled == rows[:1]):
                    last = column[filled[0]]
                    for row in rows:
                        last = column[row] = last if is_blank(column[row]) else column[row]
    return keys, notes


def _is_named(key: Any) -> bool:
    """Whether a test without a sample's name has a location, depth or specimen instead."""
    return any(part is not None for part in key[3:])


def _split_repeated_names(
    form: Form, keys: list[Hashable], names: Sequence[Any], written: Sequence[Any] | None
) -> dict[int, Text]:
    """Give a new key to a repeated name if both groups are whole tests. Return notes by row."""
    whole = max([_FEWEST_RUNS, *(len(f.preset) for f in form.entries if isinstance(f.preset, tuple))])
    notes, sizes = {}, defaultdict[Hashable, list[int]](list)
    for block in list(_blocks(keys, written or [None] * len(keys))):
        key = keys[block.start]
        tests = sizes[key]
        is_new = not tests or min(tests[-1], len(block)) >= whole
        if tests and (is_new or tests[-1] >= whole):
            notes[block.start] = (_AGAIN if is_new else _JOINED).fill(name=names[block.start] or "")
        tests += [0] * is_new
        tests[-1] += len(block)
        if len(tests) > 1:
            keys[block.start : block.stop] = [(key, len(tests))] * len(block)
    return notes


def _blocks(keys: Sequence[Hashable], written: Sequence[Any]) -> Iterator[range]:
    """Yield the runs of rows with one key. A name that follows rows without one also starts a run."""
    start = 0
    for row in range(1, len(keys)):
        if keys[row] != keys[row - 1] or (is_blank(written[row - 1]) and not is_blank(written[row])):
            yield range(start, row)
            start = row
    if keys:
        yield range(start, len(keys))


def _filled_down(column: Sequence[Any] | None, within: Sequence[Hashable]) -> list[Any]:
    if column is None:
        return [None] * len(within)
    plain = {cell: _normalised_name(cell) for cell in set(column) if not is_blank(cell)}
    last: dict[Hashable, object] = {}
    filled = []
    for key, cell in zip(within, column, strict=True):
        if cell in plain:
            last[key] = plain[cell]
        filled.append(last.get(key))
    return filled


def _normalised_name(cell: object) -> object:
    """Normalise a name's spaces and accents, so that names which look alike are equal."""
    if not isinstance(cell, str):
        return cell
    visible = "".join(sign for sign in cell if unicodedata.category(sign) != "Cf")
    return " ".join(unicodedata.normalize("NFC", visible).split())
