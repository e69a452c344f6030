"""Finds single numbers with their labels: beside them, above them, or in the same cell."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from xl_soil.files.formats.grid import Grid
from xl_soil.forms.model import Form
from xl_soil.headings import labels, units, vocabulary
from xl_soil.headings.labels import Place
from xl_soil.headings.parse_values import NUMERAL, UNIT, numeral_in
from xl_soil.quantity import is_blank

_STATED = re.compile(rf"([^\W\d][^:=;≥\n]*?)\s*(?::|>?=|≥)[\s.…]*({NUMERAL})(?![\d/:+·*×-])\s*\(?({UNIT})?")
GRADE = re.compile(r"\bK ?(?:>?=|≥)? ?(0[.,][89]\d?|[89]\d|100)\b(?![.,+]\d)")
# With one more notion in the label, a role means this field: the volume of a hole, not of a container.
_REFINED = {
    ("volume", "hole"): "hole_volume",
    ("unfilled", "cone"): "cone_volume",
    ("pipe_diameter", "pipe"): "standpipe_diameter",
    ("corrected_max", "corrected"): "corrected_max_density",
    ("particle_density", "oversize"): "oversize_density",
}
_MOST_PARTS, _FURTHEST, _LONGEST = 4, 12, 500


class Constant(NamedTuple):
    place: Place
    typed: object
    words: tuple[str, ...] = ()
    unit: str = ""


def is_words(cell: object) -> bool:
    return type(cell) is str and bool(cell.strip()) and not numeral_in(cell)


def inside(text: str, place: Place) -> Iterator[Constant]:
    """Yield the numbers that a text states: "γmax = 1,78 g/cm³; V: 200", "Độ chặt (γmax = 1,78)", "K95"."""
    if len(text) > _LONGEST:
        return
    for found in _STATED.finditer(text):
        label = re.split(r"\((?![^(]*\))", found[1])[-1]  # within an open bracket, only what follows it
        before = re.search(r"([^\d:=;]+):\s*$", text[: found.start()]) if len(label) < 5 else None
        label = f"{before[1].strip()} {label}" if before else label  # "Khối lượng hộp: mh = 18,25"
        unit = found[3] if found[3] and units.is_unit(found[3]) else ""
        yield Constant(place, found[2].rstrip(".,"), (label,), unit)
    if grade := GRADE.search(text):
        yield Constant(place, grade[1], ("Kyc",))


def without_stated(text: str) -> str:
    """Return a heading without the constants in its brackets."""
    return re.sub(r"\([^()]*[=:]\s*\d[^()]*\)", "", text) if "(" in text else text


def words_beside(grid: Grid, place: Place) -> tuple[str, ...]:
    """Return the label, symbol and unit to the left of a cell, and a unit to its right."""
    row, column = place
    words: list[str] = []
    for at in range(column - 1, max(column - _FURTHEST, 0) - 1, -1):
        cell = grid.at(row, at)
        if is_words(cell):
            if words and (len(words[0]) > 16 or words[0].endswith(":") or len(words) == _MOST_PARTS):
                break
            words.insert(0, cell.strip())
        elif not is_blank(cell):
            if words and units.is_unit(words[0].strip("()[] ")) and len(words) > 1:
                del words[0]  # the unit of the number before
            break
    after = grid.at(row, column + 1)
    if words and type(after) is str and len(after) > 0 and units.is_unit(after.strip("()[] .;")):
        words.append(after.strip("()[] .;"))
    return tuple(words)


def unit_of(words: Iterable[str]) -> str:
    """Return the unit that a label states. A lone symbol such as m2 or h is not taken for one."""
    for word in reversed(list(words)):
        bracketed = re.findall(r"[(\[]([^()\[\]]*)[)\]]", word)
        last_word = re.split(r"[\s,_]+", word)[1:][-1:]
        for tail in map(str.strip, [*reversed(bracketed), word, *last_word]):
            if units.is_unit(tail) and not (tail == word and re.fullmatch(r"[A-Za-fh-z]\d?|m[hg]|Ph", tail)):
                return tail
    return ""


def fields_meant(form: Form, words: tuple[str, ...]) -> list[str]:
    """Return the fields that a label in a lab's own words may mean, likeliest first."""
    likeliest = vocabulary.roles_of(words)[:1]
    for (role, notion), name in _REFINED.items():
        if name in form.fields and role in likeliest and vocabulary.says(" ".join(words), notion):
            return [name]
    return vocabulary.fields_of(form, words)


def labelled(grid: Grid, rows: Iterable[int]) -> Iterator[Constant]:
    """Yield each number of these rows that has a label."""
    for row in rows:
        for column, cell in enumerate(grid.rows[row]):
            if is_words(cell):
                yield from inside(cell, (row, column))
            elif not is_blank(cell):
                above = grid.at(row - 1, column) if row else None
                words = words_beside(grid, (row, column)) or ((str(above),) if is_words(above) else ())
                typed, unit = (type(cell) is str and numeral_in(cell)) or (cell, "")
                if words:
                    yield Constant((row, column), typed, words, unit)


def of_form(grid: Grid, form: Form, rows: Iterable[int]) -> dict[str, Constant]:
    """Return the form's fields that these rows state. A field with two different values is left out."""
    found = list(labelled(grid, rows))
    options = {
        (index, 0): [
            m for m in labels.matches(form, each.words) if form.fields[m.field].quantity.kind == "number"
        ]
        for index, each in enumerate(found)
    }
    fields, duplicates = labels.assign(form, options)
    known = {
        name: found[index]._replace(unit=found[index].unit or match.unit)
        for name, ((index, _), match) in fields.items()
    }
    doubled = {name for name, first, second in duplicates if found[first[0]].typed != found[second[0]].typed}
    guessed: dict[str, Constant] = {}
    for index, each in enumerate(found):
        for name in [] if options[index, 0] else fields_meant(form, each.words)[:1]:
            first = guessed.setdefault(name, each._replace(unit=each.unit or unit_of(each.words)))
            if first.typed != each.typed and name not in known:
                doubled.add(name)
    return {name: each for name, each in (guessed | known).items() if name not in doubled}
