"""Finds a register's header and rows, and says where each field of a form lies on the sheet."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from xl_soil.files.formats.grid import Grid
from xl_soil.forms.model import Form
from xl_soil.headings import constants, labels, parse_values, vocabulary
from xl_soil.headings.constants import Constant
from xl_soil.headings.lab_map import LabMap
from xl_soil.headings.labels import Match, Place
from xl_soil.language import fold
from xl_soil.quantity import is_blank

_HEADER_SEARCH = 40  # filled rows
_DEEPEST_HEADER = 4
_TOTAL = re.compile(
    r"(?:(?:gia tri|tri so|grand|sub) ?)?(?:tong(?: "
    r"cong| so)?|cong|trung binh|binh quan|tb|totals?|sum|average|avg|mean|min|max)[ :.]*"
)
_CONFIRMATIONS = re.compile(r"(?:da |ma )?xac nhan(?: so lieu)?|confirm(?:ed|ation)")
_NUMBER_LIKE = re.compile(r"[-+]?[\d\s.,:/%-]*\d[\d\s.,%]*(?:[eE][-+]?\d+)?")


class Spot(NamedTuple):
    """Where a field lies: a column of the table (`row` is None), or one cell for the whole sheet."""

    column: int
    row: int | None = None
    unit: str = ""
    label: Place = (0, 0)


@dataclass
class Layout:
    form: Form
    spots: dict[str, Spot] = field(default_factory=dict)
    rows: Sequence[int] = ()  # the table's rows of readings
    headers: list[str] = field(default_factory=list)
    header_rows: range = range(0)
    passed_over: list[int] = field(default_factory=list)  # totals, signatures, repeated headers
    duplicates: list[tuple[str, Place, Place]] = field(default_factory=list)
    constants: dict[str, object] = field(default_factory=dict)
    stated: dict[str, list[Constant]] = field(default_factory=dict)  # outside the table, for each of its rows
    guessed: set[str] = field(default_factory=set)  # from a lab's own words
    rivals: dict[str, str] = field(default_factory=dict)  # another result that a column's header fits as well
    confirmations: int | None = None  # the column in which doubts are confirmed
    by_names: bool = False  # the header uses argument names rather than labels

    def place(self, name: str, index: int) -> Place | None:
        if name in self.stated:
            return self.stated[name][index].place
        spot = self.spots.get(name)
        return spot and (self.rows[index] if spot.row is None else spot.row, spot.column)

    def rename(self, old: str, new: str) -> None:
        """Take the cells of one field for those of another."""
        self.spots[new] = self.spots.pop(old)
        if old in self.stated:
            self.stated[new] = self.stated.pop(old)
        if old in self.guessed:
            self.guessed ^= {old, new}

    def unused_columns(self) -> dict[int, str]:
        """Return the headers of the columns that hold no field."""
        used = {self.confirmations, *(spot.column for spot in self.spots.values() if spot.row is None)}
        return {column: header for column, header in enumerate(self.headers) if header and column not in used}

    @property
    def numeric(self) -> list[str]:
        return [name for name in self.spots if self.form.fields[name].quantity.kind == "number"]


def is_number_like(value: object) -> bool:
    if not isinstance(value, str):
        return value is not None
    return bool(_NUMBER_LIKE.fullmatch(value.strip()) or parse_values.numeral_in(value))


def find_register(grid: Grid, lab_map: LabMap, guess: bool = False) -> Layout | None:
    """Return the table whose header names the most fields. `guess` also accepts a lab's own words."""
    best, most = None, 0
    for rows in _possible_headers(grid):
        layout = from_header(_header_parts(grid, rows), lab_map, rows.start, guess)
        score = 2 * len(layout.numeric) + len(layout.spots) - len(layout.guessed)
        # A row of units names nothing more, but belongs to the header.
        if layout.numeric and (
            score > most or (best and score == most and rows.start == best.header_rows.start)
        ):
            best, most, layout.header_rows = layout, score, rows
    if best:
        _find_rows(grid, best)
        for name, (place, *_) in lab_map.places.items():
            best.spots[name] = Spot(place[1], place[0], lab_map.cells[name].unit, place)
    return best


def from_header(
    parts: Sequence[tuple[str, ...]], lab_map: LabMap, row: int = 0, guess: bool = False
) -> Layout:
    form, mapped = lab_map.form, {}
    given = {*lab_map.columns, *lab_map.cells, *lab_map.values}
    for name, source in lab_map.columns.items():
        for column, texts in enumerate(parts):
            if fold(source.where) in map(fold, (*texts, " ".join(texts))):
                mapped[row, column] = [Match((-1, 0), name, source.unit or labels.unit_in(texts))]
    found = {
        (row, column): [
            match
            for match in labels.matches(form, tuple(map(constants.without_stated, texts)))
            if match.field not in given and not _is_only_its_group(match, texts)
        ]
        for column, texts in enumerate(parts)
    }
    fields, duplicates = labels.assign(form, found | mapped)
    table = Layout(
        form,
        {name: Spot(place[1], None, match.unit, place) for name, (place, match) in fields.items()},
        headers=[" ".join(texts) for texts in parts],
        duplicates=duplicates,
        constants=dict(lab_map.values),
        by_names=sum(match.rank[0] <= labels.BY_NAME for _, match in fields.values()) * 2 > len(fields),
    )
    for name, (place, match) in fields.items():
        for other in (found | mapped)[place]:
            if other.rank == match.rank and other.field in form.results and other.field not in fields:
                table.rivals[name] = other.field
    unknown = {place: parts[place[1]] for place, options in (found | mapped).items() if not options}
    for place, texts in list(unknown.items()):
        if _CONFIRMATIONS.fullmatch(fold(" ".join(texts))):
            table.confirmations = place[1]
            del unknown[place]
    if guess:
        _guess(table, unknown, given)
    return table


def _is_only_its_group(match: Match, texts: tuple[str, ...]) -> bool:
    """Whether only the group's heading matched: "Hộp (g)" under "Độ ẩm" is the mass of a can."""
    return len(texts) > 1 and bool(match.rank[1]) and bool(vocabulary.roles_of(texts[-1:]))


def missing_fields(form: Form, given: Collection[str]) -> set[str]:
    """Return the fields that the results still need, leaving out those that a given value replaces."""
    open_steps = {
        each.name
        for each in form.calcs
        if each.calc
        and each.calc.known not in given
        and (each.name not in given or not set(given).isdisjoint(form.sources(each.name)))
    }
    behind = {name for result in form.results for name in form.sources(result, through=open_steps)}
    return {*form.results, *behind} - set(given)


def _guess(table: Layout, unknown: Mapping[Place, tuple[str, ...]], given: Collection[str]) -> None:
    """Add the columns whose words have one meaning, if that reading is otherwise missing."""
    form, claims = table.form, defaultdict(list)
    for place, texts in unknown.items():
        words = tuple(map(constants.without_stated, texts))
        names = constants.fields_meant(form, words[-1:]) or constants.fields_meant(form, words)
        if len(names) == 1 and vocabulary.says(" ".join(words), "corrected") == ("corrected" in names[0]):
            claims[names[0]].append(Spot(place[1], None, constants.unit_of(words), place))
    missing = missing_fields(form, {*table.spots, *given})
    for name, spots in claims.items():
        names = [each for each in (name, f"{name}_b") if each in missing]  # parallel cans
        if len(spots) <= len(names):
            table.spots |= zip(names, spots, strict=False)
            table.guessed |= set(names[: len(spots)])


def _possible_headers(grid: Grid) -> Iterator[range]:
    filled = (index for index, row in enumerate(grid.rows) if not all(map(is_blank, row)))
    for _, first in zip(range(_HEADER_SEARCH), filled, strict=False):
        if sum(not is_blank(cell) for cell in grid.rows[first]) < 2 and not any(
            area.top == first + 1 < area.bottom for area in grid.merged
        ):
            continue  # a title
        for last in range(first, min(first + _DEEPEST_HEADER, len(grid.rows))):
            cells = [cell for cell in grid.rows[last] if not is_blank(cell)]
            holds_values = has_values(cells)
            is_title = len(cells) == 1 and not is_blank(grid.rows[last][0])
            if not cells or (last > first and (holds_values or is_title)):
                break
            yield range(first, last + 1)
            if holds_values:
                break


def has_values(row: Sequence[object]) -> bool:
    """Whether a row holds numbers, other than those that number the columns."""
    cells = [cell for cell in row if not is_blank(cell)]
    return any(map(is_number_like, cells)) and not _is_column_numbering(cells)


def _is_column_numbering(cells: Sequence[object]) -> bool:
    """Whether a row only numbers the columns, as (1), (2), (3) or 1, 2, 3, 1, 2, 3."""
    numbers = [_as_text(cell).strip("()-") for cell in cells]
    counts = [int(number) for number in numbers if number.isdecimal() and len(number) < 3]
    return (
        len(counts) == len(cells) > 1
        and all(count in (1, before + 1) for before, count in zip([0, *counts], counts, strict=False))
        and max(counts) > 1
    )


def _header_parts(grid: Grid, rows: range) -> list[tuple[str, ...]]:
    width = max(len(grid.rows[row]) for row in rows)
    texts = [[_as_text(grid.at(row, column)) for column in range(width)] for row in rows]
    merged = [area for area in grid.merged if area.top - 1 in rows]
    beneath = (area for area in grid.merged if area.top - 1 == rows.stop)
    covered = {(rows.stop, column) for area in beneath for column in range(area.left, min(area.right, width))}
    for area in merged:
        line = texts[area.top - 1 - rows.start]
        for column in range(area.left, min(area.right, width)):
            # Cells are also merged only to be wide; such a column holds nothing.
            if (rows.stop, column) not in covered or any(
                lower[column] for lower in texts[area.bottom - rows.start :]
            ):
                line[column] = line[column] or line[area.left - 1]
    if not merged and len(texts) > 1:
        # Saved as text, a merged heading stays in the first column of its group.
        upper, lower = texts[:2]
        for column in range(1, width):
            if not upper[column] and lower[column] and lower[column - 1]:
                upper[column] = upper[column - 1]
    return [tuple(filter(None, column)) for column in zip(*texts, strict=True)]


def _as_text(cell: object) -> str:
    return "" if cell is None else f"{cell:g}" if isinstance(cell, float) else str(cell).strip()


def _find_rows(grid: Grid, layout: Layout) -> None:
    """Set the rows of readings: those with a number or a sample, but no total or repeated header."""
    numeric = [layout.spots[name].column for name in layout.numeric]
    sample = layout.spots["sample"].column if "sample" in layout.spots else None
    header = [grid.rows[row] for row in layout.header_rows]
    captions = sorted({0, 1, sample or 0})
    rows: list[int] = []
    for index in reversed(range(layout.header_rows.stop, len(grid.rows))):
        row = grid.rows[index]
        if _holds(_is_total, row, captions) or row in header:
            layout.passed_over.append(index)
        elif _holds(is_number_like, row, numeric) or (
            sample is not None and _names_a_sample(_as_text(grid.at(index, sample)), not rows)
        ):
            rows.append(index)
        elif not all(map(is_blank, row)):
            layout.passed_over.append(index)
    layout.rows, layout.passed_over = rows[::-1], layout.passed_over[::-1]


def _holds(test: Callable[[object], bool], row: Sequence[object], columns: Sequence[int]) -> bool:
    for column in columns:  # noqa: SIM110 (a generator for each row of a long register is slow)
        if column < len(row) and test(row[column]):
            return True
    return False


def _names_a_sample(text: str, in_footer: bool) -> bool:
    """Whether the text is a sample's name. Under the table, words are signatures and dates."""
    return any(map(str.isalnum, text)) and not (
        in_footer and (len(text.split()) > 2 or (len(text) > 4 and not re.search(r"\d", text)))
    )


def _is_total(cell: object) -> bool:
    if not isinstance(cell, str) or cell[-1:] in "0123456789":
        return False
    return bool(_TOTAL.fullmatch(fold(cell))) and not cell.lower().startswith("cố")  # "cống" is a culvert
