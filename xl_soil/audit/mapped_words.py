"""The keys of a map that are not numbers: options such as `basis`, and results in words such as `scope`."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from xl_soil.audit import maps
from xl_soil.audit.findings import FileAudit, Finding
from xl_soil.audit.search import roles
from xl_soil.audit.search.lines import Sheet
from xl_soil.audit.search.numbers import Cell
from xl_soil.audit.search.rules import Route
from xl_soil.audit.search.search import Search
from xl_soil.forms.compute import Computation
from xl_soil.forms.model import Field
from xl_soil.headings import units
from xl_soil.headings.lab_map import LabMap
from xl_soil.headings.vocabulary import verdict_in
from xl_soil.language import Text
from xl_soil.problems import ReadingError
from xl_soil.quantity import is_blank

_NO_READINGS = Text("bản đồ không có đủ số liệu để tính nó", "the map does not give all its readings")
_UNKNOWN_WORD = Text("không hiểu “{word}” là đạt hay không", "“{word}” is not known as a pass or a fail")


class MappedWords:
    """`used` has the keys that had an effect."""

    def __init__(self, sheet: Sheet, lab_map: LabMap) -> None:
        self._sheet, self._map, self._form = sheet, lab_map, lab_map.form
        self._found = maps.places_of(sheet, lab_map)
        self._count = max(len(places) for places, _ in self._found.values())
        self._readings = {name: [value] * self._count for name, value in lab_map.values.items()}
        self._readings |= {name: self._column(self._form.fields[name]) for name in self._found}
        self.used: set[str] = set()

    def _column(self, field: Field) -> list[object]:
        """Return a field's value at each point, in the form's unit. One cell serves every point."""
        (places, unit), column = self._found[field.name], list[object]()
        for place in places:
            number = self._sheet.numbers.get(Cell(self._sheet.name, *place))
            if not number or field.quantity.kind not in ("number", "moment"):
                column.append(self._sheet.grid.at(*place))
            elif roles.role_of(field) in ("ratio", "required"):
                column.append(number.value * roles.scale_of(number, "ratio", 1))
            else:
                column.append(number.value * (units.factor(number.unit or unit, field.quantity.unit) or 1))
        return column * self._count if len(column) == 1 else column + [None] * (self._count - len(column))

    def apply_options(self, search: Search) -> None:
        """Make each result of the sheet follow the options that its method takes."""
        options = {}
        for name, (typed, *_) in self._readings.items():
            if self._form.fields[name].quantity.kind == "choice" and not is_blank(typed):
                with suppress(ReadingError):  # the key is then reported as having no effect
                    options[name] = self._form.fields[name].quantity.read(typed)
        for line, match in search.matches.items():
            rule = match.route.rule
            parameters = rule.function.parameters if rule.function else []
            own = {each.name: options[each.name] for each in parameters if each.name in options}
            if own and line.first.sheet == self._sheet.name:
                rule = rule._replace(compute=partial(rule.compute, **own))
                match.route, match.is_exact = Route(rule, match.route.unwritten), True
                self.used.update(own)

    def check_results(self, audit: FileAudit) -> None:
        """Compare the results in words. The verdict on K is left to `Verdicts`."""
        has_ratio = any(roles.role_of(field) == "ratio" for field in self._form.calcs)
        keys = [0] * self._count if self._form.grouped else range(self._count)
        computation = Computation(self._form, self._readings, keys)
        for field in self._form.calcs:
            is_words = field.quantity.kind in ("truth", "text") and not (
                has_ratio and field.name == "verdict"
            )
            if is_words and field.name in self._found:
                self.used.update([field.name, *self._form.sources(field.name)])
                rights = computation.results.get(field.name) or [None] * self._count
                for place, right in zip(self._found[field.name][0], rights, strict=False):
                    audit.findings += self._compare(field, Cell(self._sheet.name, *place), right, audit)

    def _compare(self, field: Field, cell: Cell, right: object, audit: FileAudit) -> Iterator[Finding]:
        typed = self._sheet.grid.at(cell.row, cell.column)
        if is_blank(typed):
            return
        self._sheet.texts.pop(cell, None)  # so that it is not taken for a verdict on K
        found = Finding("unchecked", cell.sheet, cell.address, [], field.quantity.label)
        said = bool(typed) if typed in (0, 1) else verdict_in(typed)
        if not isinstance(right, bool | str) or right == "":
            audit.unchecked_verdicts += bool(said)
            yield found._replace(causes=[_NO_READINGS])
        elif isinstance(right, str):
            audit.checked += 1
            if re.sub(r"['’]", "′", str(typed)).replace(" ", "") != right.replace(" ", ""):
                yield found._replace(kind="unsure", recorded=typed, right=right)
        elif said is None:
            yield found._replace(kind="unsure", causes=[_UNKNOWN_WORD.fill(word=typed)])
        else:
            audit.checked += 1
            audit.false_passes += said and not right and field.name.endswith("verdict")
            if said != right:
                yield found._replace(kind="wrong", recorded=said, right=right, verdict=right)
