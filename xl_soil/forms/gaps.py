"""Finds blank readings that would leave other readings out of a result with no message."""

from collections.abc import Callable, Iterator, Sequence
from itertools import product
from typing import Any, Optional

from xl_soil.forms.model import Field, Form
from xl_soil.language import Text
from xl_soil.problems import Problem
from xl_soil.quantity import is_blank

_LEFT_OUT = Text(
    "Còn trống: {blanks}. Các số liệu đi cùng không được tính vào kết quả.{tare}",
    "Blank: {blanks}. The readings that go with it are left out of the result.{tare}",
)
_NO_RESULT = Text(
    "Còn trống: {blanks}, nên chưa tính được kết quả.{tare}", "Blank: {blanks}, so there is no result.{tare}"
)
_TARE = Text(" Nếu cân đã trừ bì, hãy gõ 0.", " If the balance was tared, type 0.")


class Gaps:
    def __init__(self, form: Form, column: Callable[[str], Optional[Sequence[Any]]]) -> None:
        self._form, self._column = form, column
        self._used: dict[str, bool] = {}

    def find(self) -> Iterator[tuple[int, str, Problem]]:
        """Yield each half-filled row, its first blank reading, and a doubt that names all its blanks."""
        for result in self._form.calcs:
            values = self._column(result.name)
            for members in self._gathered(result) if values is not None else ():
                for row in self._rows_with_a_blank(members):
                    if not self._blank(result.name, row) and not self._typed(result, row):
                        yield from self._gap(members, row)

    def find_on_every_line(self) -> Iterator[tuple[int, str, Problem]]:
        """Yield one doubt for a sheet where a reading is blank on every line, so that a result is blank."""
        form = self._form
        results = [name for name in form.results if form.fields[name].quantity.kind != "truth"]
        results = [name for name in results if name not in form.optional_results]
        blank = [name for name in results if not self._is_used(name)]
        # A reading that gives some other result is not lost, unless most results are missing.
        others = () if len(blank) > len(results) / 2 else set(results) - set(blank)
        used = {source for name in others for source in form.sources(name)}
        order = list(form.fields)
        for name, row in product(blank, range(form.table_rows or 1)):
            unused = (form.fields[source] for source in form.sources(name) if source not in used)
            typed = [
                f for f in unused if _is_measured(f) and not (f.calc or f.kept or self._blank(f.name, row))
            ]
            blanks = (
                [b for b in dict.fromkeys(self._missing(name, row)) if not self._is_used(b)] if typed else []
            )
            # Outside a table, a blank after the last reading is only not typed yet.
            if blanks and any(
                field.rows or order.index(field.name) > order.index(blanks[0]) for field in typed
            ):
                yield row, blanks[0], self._doubt(_NO_RESULT, blanks)
                return

    def _doubt(self, text: Text, blanks: list[str]) -> Problem:
        tares = {piece.values.get("mass") for piece in self._form.equipment} | {"can", "ring", "mould"}
        may_be_tared = any(name in tares and not self._is_used(name) for name in blanks)
        labels = [self._form.fields[name].quantity.label for name in blanks]
        return Problem(text.fill(blanks=labels, tare=_TARE if may_be_tared else ""), complete=True)

    def _gathered(self, result: Field) -> Iterator[list[str]]:
        """Yield each group of fields that a result needs together: those of a row, or of one can."""
        assert result.calc
        pairs = list(zip(result.calc.function.parameters, result.arguments))
        if columns := [a.fields[0] for p, a in pairs if a.whole_column and not p.optional]:
            yield columns
        for _, argument in pairs:
            if len(argument.fields) > 1:
                yield from ([name] for name in argument.fields if self._form.fields[name].calc)

    def _rows_with_a_blank(self, names: list[str]) -> list[int]:
        columns = (self._column(name) or () for name in names)
        return sorted({row for column in columns for row, value in enumerate(column) if is_blank(value)})

    def _gap(self, members: list[str], row: int) -> Iterator[tuple[int, str, Problem]]:
        if any(self._begun(name, row) for name in members):
            blanks = list(dict.fromkeys(blank for name in members for blank in self._missing(name, row)))
            if blanks:
                yield row, blanks[0], self._doubt(_LEFT_OUT, blanks)

    def _begun(self, name: str, row: int) -> bool:
        """Whether a reading of its own was typed: not a constant above the table, nor a row's number."""
        rows = self._form.fields[name].rows
        fields = (self._form.fields[source] for source in (name, *self._form.sources(name)))
        return any(
            field.rows == rows and _is_measured(field) and not self._blank(field.name, row)
            for field in fields
        )

    def _missing(self, name: str, row: int) -> list[str]:
        field = self._form.fields[name]
        if not self._blank(name, row):
            return []
        if not field.calc:
            return [name]
        is_measured = self._begun(name, row) and not field.calc.function.when
        if field.calc.known and field.is_a_constant and not field.rows and not is_measured:
            return [field.calc.known]  # the constant itself, and not one of the ways to measure it
        if not self._begun(name, row):
            if self._is_used(field.calc.known):
                return [field.calc.known]
            if not any(map(self._is_used, self._form.sources(name))):
                return [name]  # a register that gives the result itself
        missing = []
        for parameter, argument in zip(field.calc.function.parameters, field.arguments):
            if not parameter.optional and all(self._blank(source, row) for source in argument.fields):
                begun = [source for source in argument.fields if self._begun(source, row)]
                missing += self._missing((begun or argument.fields)[0], row)
        return missing

    def _is_used(self, name: str) -> bool:
        """Whether any row fills it: a lab either types W or weighs cans."""
        if name and name not in self._used:
            self._used[name] = not all(map(is_blank, self._column(name) or ()))
        return self._used.get(name, False)

    def _typed(self, result: Field, row: int) -> bool:
        return bool(result.calc and result.calc.known and not self._blank(result.calc.known, row))

    def _blank(self, name: str, row: int) -> bool:
        column = self._column(name)
        return column is None or is_blank(column[row])


def _is_measured(field: Field) -> bool:
    return field.preset is None and not field.quantity.counts and field.quantity.kind != "text"
