"""Computes a register: a table with a row per test, or per run of a test."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

import pandas as pd

from xl_soil import cells, files
from xl_soil.files.formats.grid import Grid
from xl_soil.forms.findings import Finding
from xl_soil.forms.model import Field
from xl_soil.headings import layout
from xl_soil.headings.lab_map import LabMap
from xl_soil.language import Language, Text
from xl_soil.problems import VALUE, CellError, Problem
from xl_soil.tables import oversize, released_columns, verdict_doubts
from xl_soil.tables.readings import Readings, cell_name
from xl_soil.verdicts import WITHHELD

_PROBLEM = Text("Lỗi, cảnh báo", "Problem")
_SPLIT_ROW = Text(
    "Dòng có nhiều ô hơn tiêu đề; có thể dấu phẩy thập phân đã tách một số làm hai.",
    "The row has more cells than the header; a decimal comma may have split a number in two.",
)
_TRANSPOSED = Text(
    "Mỗi cột của bảng là một điểm; trong kết quả, mỗi điểm là một dòng.",
    "The table has a column for each point; the result has a row for each.",
)
_ONLY_COPIED = Text("Các cột chỉ được chép lại: {all}", "Columns only copied: {all}")
_LEFT_OUT = Text(
    "Các dòng không phải số liệu, đã bỏ qua: {all}", "Rows that are not readings, left out: {all}"
)
_TAKEN_FOR = Text("Cột “{header}” được hiểu là “{label}”", "The column “{header}” is taken for “{label}”")
_TAKEN_FROM = Text("“{label}” được lấy ở ô {cells}", "“{label}” is taken from {cells}")
_INCOMPLETE = Text("Số dòng thiếu số liệu nên chưa đủ kết quả: {n}", "Rows whose results lack a reading: {n}")
_PRESET = Text("Không có cột {name}; đã lấy {value}", "No column {name}; {value} was assumed")
_PRESET_RUNS = Text(
    "Không có cột {name}; đã lấy {value} cho mẫu có đủ số lần đo đó, 1 cho mẫu khác",
    "No column {name}; {value} was assumed for a test of so many runs, and 1 otherwise",
)
_NAME_AND_LABEL = Text("{n} (“{label}”)", "{n} (“{label}”)")
_ONE_OF_TWO = Text(
    "Cột “{header}” được hiểu là “{label}”; nếu đó là “{other}”, hãy đổi tên cột",
    "The column “{header}” is taken for “{label}”; if it is “{other}”, rename it",
)
_ASSUMED = Text("Giá trị giả định", "Assumed")
_IN_DOUBT = Text(
    "Kết quả chung của mẫu này cần kiểm tra: xem ô {cells}.", "This test's results are in doubt: see {cells}."
)


class RowProblem(NamedTuple):
    cell: str
    finding: Finding


class Register:
    def __init__(self, grid: Grid, found: layout.Layout, infer_mark: bool = True) -> None:
        # A column for a ring's volume or a run's time is a reading, although the form can compute it.
        for field in found.form.calcs:
            known = field.calc.known if field.calc and field.is_a_constant else None
            if known is not None and field.name in found.spots and known not in found.spots:
                found.rename(field.name, known)
        oversize.drop_if_unused(grid, found)
        self.readings = Readings(grid, found, infer_mark)
        self.grid, self.layout, self.form = grid, found, found.form
        width = len(found.headers)
        rows = map(grid.rows.__getitem__, found.rows if grid.delimiter == "," else ())
        self.split_rows = [index for index, row in enumerate(rows) if len(row) > width and any(row[width:])]
        for name in found.numeric:
            for index in self.split_rows:
                self.readings.columns[name][index] = VALUE
        self.computation = self.readings.computation
        self._refuse_if_incomplete()
        self._own_doubts = list(verdict_doubts.find(self.readings))
        # The rows whose verdict is withheld for a reason that the form itself does not know.
        self.withheld = {index for index, _, finding in self._own_doubts if finding.withholds}

    @cached_property
    def problems(self) -> dict[int, list[RowProblem]]:
        found = {index: list(findings) for index, findings in self.computation.findings().items()}
        for index, text in self.readings.notes.items():
            found.setdefault(index, []).append(Finding("sample", Problem(text, is_note=True)))
        found |= {index: [Finding("", Problem(_SPLIT_ROW, error=VALUE))] for index in self.split_rows}
        problems = {
            index: list(dict.fromkeys(RowProblem(self.readings.where(f.field, index), f) for f in findings))
            for index, findings in found.items()
        }
        for index, place, finding in self._own_doubts:
            problems.setdefault(index, []).append(RowProblem(cell_name(self.grid, place), finding))
        return dict(sorted(problems.items()))

    def distinct_problems(self) -> list[RowProblem]:
        """Return the problems, errors and doubts first. One that several rows share is listed once."""
        once: dict[Hashable, RowProblem] = {}
        for index, problems in self.problems.items():
            for each in problems:
                field = self.form.fields.get(each.finding.field)
                of_test = field and not field.rows and field.name not in self.layout.stated
                owner = self.readings.keys[index] if of_test else each.cell
                once.setdefault((owner, each.finding.text), each)
        return sorted(once.values(), key=lambda each: not each.finding.withholds)

    def remarks(self) -> Iterator[Text]:
        table, fields = self.layout, self.form.fields
        doubted = {
            place[1] for _, place, _ in self._own_doubts if place and place[0] >= table.header_rows.stop
        }
        if self.grid.origins:
            yield _TRANSPOSED
        if others := [header for column, header in table.unused_columns().items() if column not in doubted]:
            yield _ONLY_COPIED.fill(all=others)
        rows = [cell_name(self.grid, (row, 0)) if self.grid.origins else row + 1 for row in table.passed_over]
        if rows:
            yield _LEFT_OUT.fill(all=rows)
        for name in sorted(table.guessed & self._inputs, key=lambda name: table.spots[name].column):
            header = table.headers[table.spots[name].column]
            yield _TAKEN_FOR.fill(header=header, label=fields[name].quantity.label)
        for name in (name for name in table.rivals if name in table.spots):
            yield _ONE_OF_TWO.fill(
                header=table.headers[table.spots[name].column],
                label=fields[name].quantity.label,
                other=fields[table.rivals[name]].quantity.label,
            )
        for name in (name for name in table.stated if name in self._inputs):
            places = dict.fromkeys(cell_name(self.grid, each.place) for each in table.stated[name])
            yield _TAKEN_FROM.fill(label=fields[name].quantity.label, cells=", ".join(places))
        yield from self._assumptions()
        computed = [name for name in self.form.results if name in self.computation.results]
        per_row = [name for name in computed if fields[name].rows] if self.form.is_a_layer else []
        optional = {*self.form.optional_results, *(n for n in computed if fields[n].quantity.kind == "truth")}
        needed = [name for name in computed if name == "verdict" or name not in optional]
        if blanks := list(self.computation.column((per_row or needed or computed)[-1]) or ()).count(""):
            yield _INCOMPLETE.fill(n=blanks)

    def _assumptions(self) -> Iterator[Text]:
        for name, preset in self.readings.presets.items():
            if not isinstance(preset, str) and name in self._inputs:
                yield (_PRESET_RUNS if isinstance(preset, tuple) else _PRESET).fill(name=name, value=preset)

    def results(self, language: Language, taken: Sequence[object], by_names: bool) -> pd.DataFrame:
        """Return a column for each result, one for the problems, and one for any assumed values.

        A header that is in `taken` gets a suffix.
        """
        columns: dict[str, Any] = {}
        for field in self.outputs():
            header = field.name if by_names else released_columns.header(self.form, field, language)
            columns[_unique(header, [*taken, *columns])] = self._values(field, language)
        columns[_unique("problem" if by_names else _PROBLEM.say(language), taken)] = self._sentences(language)
        if assumed := ". ".join(text.say(language) for text in self._assumptions()):
            columns[_unique("assumed" if by_names else _ASSUMED.say(language), taken)] = assumed
        return pd.DataFrame(columns)

    def _values(self, field: Field, language: Language) -> list[Any]:
        if field.quantity.kind == "truth":
            words, keys = self.computation.verdicts(field.name), self.readings.keys
            if field.name == "verdict" or "verdict" in self.form.sources(field.name):
                tests = set() if field.rows else {keys[index] for index in self.withheld}
                held = (index in self.withheld or key in tests for index, key in enumerate(keys))
                words = [
                    WITHHELD if word and is_held else word for word, is_held in zip(words, held, strict=True)
                ]
            return [word.say(language) if word else "" for word in words]
        column = self.computation.column(field.name) or ()
        if field.quantity.kind == "number":
            return [value if type(value) is float else math.nan for value in column]
        return ["" if isinstance(value, CellError) else value for value in column]

    def _sentences(self, language: Language) -> list[str]:
        """Return each row's problems. Every row of a test mentions a doubt on its mean or peak."""
        sentences, keys = [""] * self.readings.count, self.readings.keys
        doubted: defaultdict[Hashable, dict[str, None]] = defaultdict(dict)
        for index, problems in self.problems.items():
            worded = {f.text: replace(f.problem, text=f.text) for _, f in problems}
            sentences[index] = cells.sentence(list(worded.values()), language)
            doubted[keys[index]] |= {cell: None for cell, f in problems if f.withholds and f.code}
        for index, key in enumerate(keys) if self.form.grouped and not self.form.is_a_layer else ():
            if doubted.get(key) and not any(f.withholds for _, f in self.problems.get(index, ())):
                pointer = _IN_DOUBT.fill(cells=", ".join(list(doubted[key])[:5])).say(language)
                sentences[index] = f"{pointer} {sentences[index]}".rstrip()
        return sentences

    def outputs(self) -> list[Field]:
        """Return the fields that were computed, and any main result that was typed as a known value."""
        measured = [*self.layout.numeric, *self.layout.constants]
        main = (name for name in self.form.results if name not in self.layout.spots)
        shown = {*self.computation.results, *filter(self.computation.column, main)}
        return [field for field in released_columns.results_for(self.form, measured) if field.name in shown]

    @cached_property
    def _inputs(self) -> set[str]:
        """The fields that go into a computed result, by a route whose readings the table has."""
        form, computation = self.form, self.computation
        found = [name for name in form.results if name in computation.results]
        inputs: set[str] = set()
        for name in found:
            calc = form.fields[name].calc
            routes = calc.routes if calc and name in computation.results else ()
            read = {calc.known} if calc and calc.known else set()
            for call in routes:
                pairs = list(zip(call.function.parameters, form.arguments(call), strict=True))
                if all(p.optional or any(map(computation.column, a.fields)) for p, a in pairs):
                    read.update(source for _, argument in pairs for source in argument.fields)
            found += read - inputs
            inputs |= read
        return inputs

    def refuse_unused_keys(self, mapping: LabMap) -> None:
        """Refuse a map that gives a number which no result uses."""
        form = self.form
        read = form.read_by(form.fields[name] for name in self.computation.results)
        read |= {f.calc.known for f in form.calcs if f.calc and (f.name in read or f.name in form.results)}
        given = (form.fields[name] for name in (*mapping.columns, *mapping.cells, *mapping.values))
        if unused := [
            f.name for f in given if f.quantity.kind == "number" and not f.calc and f.name not in read
        ]:
            raise files.refusal(
                "trong bản đồ, không kết quả nào dùng đến: {keys}; hãy thêm số liệu còn thiếu, hoặc xoá đi",
                "in the map, no result uses: {keys}; add the readings that go with it, or remove it",
                keys=", ".join(unused),
            )

    def _refuse_if_incomplete(self) -> None:
        """Refuse a table that has some of a result's readings but lacks a column for another."""
        inputs = self._inputs
        unused = {
            name for name in self.layout.numeric if name not in inputs and not self.form.fields[name].calc
        } - {*self.layout.guessed, *self.layout.stated}
        for result in self.form.results:
            lacking = self.readings.lacking(result)
            if lacking and (not inputs or unused & set(self.form.sources(result))):
                raise files.refusal(
                    "{place}: thiếu cột {names}. Các cột đang có: {headers}. Hãy đổi tên cột, "
                    "hoặc dùng --map",
                    "{place}: no column for {names}. The columns are: {headers}. Rename them, or use --map",
                    place=cell_name(self.grid, (self.layout.header_rows.start, 0)),
                    names=[
                        _NAME_AND_LABEL.fill(n=n, label=self.form.fields[n].quantity.label) for n in lacking
                    ],
                    headers=list(filter(None, self.layout.headers)),
                )


def require_mapped_columns(found: layout.Layout, mapping: LabMap) -> None:
    for name, source in mapping.columns.items():
        if name not in found.spots:
            raise files.refusal(
                "không có cột “{header}” mà bản đồ ghi cho {name}",
                "there is no column “{header}”, which the map gives for {name}",
                header=source.where,
                name=name,
            )


def _unique(header: str, taken: Sequence[object]) -> str:
    while header in taken:
        header += "_new" if header.isidentifier() else " (xl-soil)"
    return header
