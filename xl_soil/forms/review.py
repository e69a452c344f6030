"""All of a form's messages and verdicts from one call, `SOIL_REVIEW`.

A call into Python is slow, so the sheet makes one, and its cells cut their pieces out of the answer,
`|key=text|key=text|`. Saved forms hold those formulas and keys: neither may change.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, lru_cache
from typing import Any, Optional, Union

from xl_soil.forms import FORMS
from xl_soil.forms.compute import Computation
from xl_soil.forms.findings import CONFIRMED, Finding
from xl_soil.forms.model import Field, Form
from xl_soil.language import Language, Text
from xl_soil.problems import NOT_AVAILABLE, VALUE, CellError
from xl_soil.quantity import is_blank
from xl_soil.verdicts import WITHHELD

ERROR_SIGN, DOUBT_SIGN, CONFIRMED_SIGN = "✖", "⚠", "✔"
_LONGEST_PIECE, _LONGEST_ANSWER = 2000, 32000  # a cell holds 32,767 characters
_IN_ROWS = Text("{counter} {rows}: {text}", "No. {rows}: {text}")
MOVED = "xl-soil moved"
_DAMAGED = Text(
    "{what} Hãy bấm Ctrl+Z ngay, hoặc chọn “Dựng lại biểu mẫu” trong menu xl-soil.",
    "{what} Press Ctrl+Z now, or choose “Dựng lại biểu mẫu” in the xl-soil menu.",
)
_WAS_MOVED = Text(
    "Ô “{label}” đã bị cắt dán hoặc dời chỗ, nên công thức đọc sai ô.",
    "The cell “{label}” was cut and pasted, or moved, so the formulas read the wrong cell.",
)
_ROWS_CHANGED = Text("Có hàng đã bị chèn thêm hoặc xoá.", "A row was inserted or deleted.")
_STATUS = Text(
    "{withheld}: còn {count} chỗ sai hoặc đáng ngờ, xem Ghi chú",
    "{withheld}: {count} wrong or doubtful, see the remarks",
)


class Wiring:
    """What a sheet hands to `SOIL_REVIEW`. `line_of` gives the key of the message beside a named cell."""

    def __init__(self, form: Form, line_of: Callable[[str], Union[int, str]]) -> None:
        typed = [name for field in _readings_of(form) for name in field.cell_names()]
        computed = [name for field in form.calcs for name in field.cell_names()]
        self.mirrored = [CONFIRMED, *typed]
        self.map = " ".join([CONFIRMED, *(f"{name}:{line_of(name)}" for name in (*typed, *computed))])


@cache
def _readings_of(form: Form) -> list[Field]:
    """Return the entries that a result or a message can depend on."""
    read = form.read_by(form.calcs)
    return [field for field in form.entries if field.quantity.kind != "text" or field.name in read]


def mirror(address: str, rows_below: int, column: int) -> str:
    """Return the formula that hands one reading to the review, or says that its cell has moved.

    A cut and paste takes every reference along with the cell, so the formula checks where the cell now is.
    An error goes as the version's text, because Calc hands no error to a function.
    The reference is absolute, or Calc 7.4 would group neighbouring formulas and then fail on some cuts.
    """
    address = re.sub(r"([A-Z]+)", r"$\1$", address)
    distance = f"(ROW({address})-ROW())*100+COLUMN({address}){-rows_below * 100 - column:+}"
    return f'=IFERROR(IF({distance},"{MOVED}",IF(ISBLANK({address}),"",{address})),SOIL_VERSION())'


def message(review_cell: str, key: Union[int, str]) -> str:
    return _piece(review_cell, f"@{key}")


def verdict(review_cell: str, cell_name: str) -> str:
    return _piece(review_cell, cell_name)


def notes(review_cell: str) -> str:
    return _piece(review_cell, "notes")


def status(review_cell: str) -> str:
    return _piece(review_cell, "status")


def first(review_cell: str) -> str:
    return _piece(review_cell, "first")


def _piece(cell: str, key: str) -> str:
    start = f'FIND("|{key}=",{cell})+{len(key) + 2}'
    return f'=IFERROR(MID({cell},{start},FIND("|",{cell},{start})-({start})),"")'


def answer(language: Language, form_id: str, places: str, values: Sequence[object]) -> Union[str, CellError]:
    form = FORMS.get(form_id)
    lines = dict(place.partition(":")[::2] for place in places.split())
    if form is None or not lines:
        return VALUE
    cells = {
        name: NOT_AVAILABLE if str(value).startswith("xl-soil ") else value
        for name, value in zip(lines, values)
    }
    sheet = Sheet(form, cells)
    moved = [name for name, value in zip(lines, values) if value == MOVED]
    # The map lists the results after the readings, and only the readings have values.
    results = {name for field in form.calcs for name in field.cell_names()}
    if moved or len(values) != sum(name not in results for name in lines):
        return _joined(_damaged(sheet, moved, lines, language))
    pieces = {name: word.say(language) for name, word in sheet.verdicts().items()}
    if open_ones := [(row, finding) for row, finding in sheet.findings if finding.withholds]:
        pieces["status"] = _STATUS.fill(withheld=WITHHELD, count=len(open_ones)).say(language)
        row, finding = min(open_ones, key=lambda pair: not pair[1].problem.error)
        pieces["first"] = _signed(form, finding, row if form.fields[finding.field].rows else None, language)
    pieces["notes"] = " ".join(text.say(language) for text in _remarks(sheet))
    return _joined(pieces | _messages(sheet, lines, language))


def _damaged(
    sheet: "Sheet", moved: list[str], lines: Mapping[str, str], language: Language
) -> dict[str, str]:
    """Return the pieces for a sheet whose cells have moved: no verdict stands."""
    labels = {name: field.quantity.label for field in sheet.form.entries for name in field.cell_names()}
    moved = [name for name in moved if name in labels]
    text = _DAMAGED.fill(what=_WAS_MOVED.fill(label=labels[moved[0]]) if moved else _ROWS_CHANGED).say(
        language
    )
    pieces = dict.fromkeys([*sheet.verdicts(), "status"], WITHHELD.say(language))
    messages = ["first", *(f"@{lines[name]}" for name in moved[:1])]
    return pieces | {"notes": text} | dict.fromkeys(messages, f"{ERROR_SIGN} {text}")


def _joined(pieces: Mapping[str, str]) -> str:
    text = "|"
    for key, piece in pieces.items():
        if piece and len(text) + _LONGEST_PIECE < _LONGEST_ANSWER:
            short = piece if len(piece) < _LONGEST_PIECE else piece[: _LONGEST_PIECE - 50] + "…"
            text += f"{key}={short.replace('|', '¦')}|"
    return text


class Sheet:
    """One filled form, from the values of its named cells."""

    def __init__(self, form: Form, cells: Mapping[str, Any]) -> None:
        names = [CONFIRMED, *(name for field in _readings_of(form) for name in field.cell_names())]
        self.form = form
        self._computation = _computed(
            form, *(None if is_blank(cell) else cell for cell in map(cells.get, names))
        )
        placed = (
            (row if form.fields[finding.field].rows else 0, finding)
            for row, findings in sorted(self._computation.findings().items())
            for finding in findings
        )
        self.findings: list[tuple[int, Finding]] = list(dict.fromkeys(placed))  # each with its table row

    def cell_name(self, row: int, finding: Finding) -> str:
        names = self.form.fields[finding.field].cell_names()
        return names[min(row, len(names) - 1)]

    def column(self, name: str) -> Sequence[Any]:
        return self._computation.column(name) or ()

    def verdicts(self) -> dict[str, Text]:
        """Return the verdicts that are not blank, by cell name."""
        return {
            name: word
            for field in self.form.calcs
            if field.quantity.kind == "truth"
            for name, word in zip(field.cell_names(), self._computation.verdicts(field.name))
            if word
        }


@lru_cache(maxsize=8, typed=True)
def _computed(form: Form, confirmed: Any, *cells: Any) -> Computation:
    """Compute a form. Cached, since a recalculation needs it for `SOIL_REVIEW` and for its report."""
    rows, remaining = form.table_rows or 1, iter(cells)
    readings = {CONFIRMED: [confirmed] * rows}
    for field in _readings_of(form):
        column = [next(remaining) for _ in range(field.rows or 1)]
        readings[field.name] = column + [None] * (rows - field.rows) if field.rows else column * rows
    return Computation(form, readings, [0] * rows, one_sheet=True)


def _remarks(sheet: Sheet) -> Iterator[Text]:
    """Yield each message once, the most serious first, with the table rows that it concerns."""
    rows: defaultdict[Text, list[int]] = defaultdict(list)
    for row, finding in sorted(
        sheet.findings, key=lambda pair: (not pair[1].withholds, not pair[1].confirmed)
    ):
        text = finding.text if finding.confirmed else finding.problem.text
        rows[text] += [row + 1] if sheet.form.fields[finding.field].rows else []
    for text, numbers in rows.items():
        listed = ", ".join(map(str, dict.fromkeys(numbers)))
        yield _in_rows(sheet.form, listed, text) if numbers else text


def _messages(sheet: Sheet, lines: Mapping[str, str], language: Language) -> dict[str, str]:
    """Return each line's messages. Errors come first, since the first sign sets the colour."""
    said: defaultdict[str, list[str]] = defaultdict(list)
    for row, finding in sorted(
        sheet.findings, key=lambda pair: (not pair[1].problem.error, pair[1].confirmed)
    ):
        line = lines.get(sheet.cell_name(row, finding))
        if line and finding.problem.kind != "note":
            shared = _shares_a_line(sheet.form.fields[finding.field], lines)
            said[f"@{line}"].append(_signed(sheet.form, finding, row if shared else None, language))
    return {key: "\n".join(texts) for key, texts in said.items()}


def _in_rows(form: Form, rows: object, text: Text) -> Text:
    return _IN_ROWS.fill(counter="Điểm" if form.is_a_layer else "Dòng", rows=rows, text=text)


def _signed(form: Form, finding: Finding, row: Optional[int], language: Language) -> str:
    """Return a message with its sign. A doubt's code comes first, since a narrow cell may hide the end."""
    text = finding.text if row is None else _in_rows(form, row + 1, finding.text)
    if finding.problem.error:
        return f"{ERROR_SIGN} {text.say(language)}"
    sign = CONFIRMED_SIGN if finding.confirmed else f"{DOUBT_SIGN} [{finding.code}]"
    return f"{sign} {text.say(language)}"


def _shares_a_line(field: Field, lines: Mapping[str, str]) -> bool:
    """Whether several of its cells are on one line, as in a table with a column per point."""
    return len({lines.get(name) for name in field.cell_names()}) < field.rows
