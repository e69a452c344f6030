"""The classes with which a form is declared. The sheet, report, register and audit all use its declaration.

This also runs in LibreOffice's own Python.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Any, Literal, NamedTuple, Union

from xl_soil.forms.ags import Ags
from xl_soil.language import Text
from xl_soil.methods.glossary import choice_name
from xl_soil.problems import ReadingError
from xl_soil.quantity import Quantity, is_blank
from xl_soil.worksheet import REGISTERED, Function, flatten

FORMAT_VERSION = 3
DATE_LINE = "……………, ngày …… tháng …… năm ………"
Label = tuple[str, ...]  # symbol, Vietnamese, English, the standard's longer wording
Source = Union[str, tuple[str, ...], None]  # a field, neighbouring fields, or omitted


@dataclass(frozen=True)
class Entry:
    """A cell to type in. Without a quantity, it takes that of the argument it feeds."""

    name: str
    quantity: Quantity | None = None
    label: Label | None = None
    preset: Any = None  # in a table, one value per row
    repeats: int = 0  # so many cells side by side, named `name_1`, `name_2`…
    width: float = 1  # relative, in a table; 2 takes a whole line of a compact section
    kept: bool = False  # carried over to the next sample's sheet, as a heading or a constant is
    condition: bool = False  # a condition of each run, which a register may give once for the whole test
    hint: Text | None = None  # shown while the cell is selected
    options: tuple[str, ...] = ()  # offered in a list; other text is taken too
    equipment: tuple[str, Mapping[str, str]] | None = None  # the `kind` and `values` of what it names


class Equipment(NamedTuple):
    """A piece of equipment on a form: the entry that names it, and the entries that take its values."""

    kind: str  # ring, mould, can or sand
    name_field: str
    values: Mapping[str, str]  # the entry for its mass, volume, density or cone_sand


class Call:
    """A method and where its arguments come from: by default, the fields of the same names.

    `clause` is where the form's own standard gives the formula, if the method cites another standard.
    """

    def __init__(self, method: Callable[..., object], clause: str = "", **sources: Source) -> None:
        function = REGISTERED[method.__name__]
        self.function: Function = function.citing(clause) if clause else function
        self.sources = sources


class Calc(Call):
    """A calculated cell. `known` names an extra entry in which a lab may type the value instead.

    A `constant` is one that labs think of as a reading, like a ring's volume.
    If it is `kept`, the next sample shares its typed value.
    `instead` lists other ways to the same result. The first whose readings are all there is used.
    """

    def __init__(
        self,
        name: str,
        method: Callable[..., object],
        /,
        *,
        label: Label | None = None,
        known: str = "",
        constant: bool = False,
        kept: bool = False,
        width: float = 1,
        clause: str = "",
        instead: Sequence[Call] = (),
        **sources: Source,
    ) -> None:
        super().__init__(method, clause, **sources)
        self.instead = instead
        self.routes: Sequence[Call] = (*instead, self)
        self.name, self.label, self.known, self.width = name, label, known, width
        self.constant, self.kept = constant, kept


Item = Union[Entry, Calc]


class Stack(NamedTuple):
    """Two cells of one table row, one above the other, as for parallel cans."""

    upper: Item
    lower: Item


class ReportColumn(NamedTuple):
    """A column that only the report has, because cells for it on the sheet would slow typing."""

    before: str  # the field whose column follows it
    quantity: Quantity
    compute: Callable[[Mapping[str, Sequence[Any]]], Sequence[float | None]]  # from the columns by field name


@dataclass(frozen=True)
class Section:
    title: Text | None
    items: Sequence[Item]
    compact: bool = False  # two items to a line; three on a landscape page
    kept: bool = False  # all its entries are carried over to the next sample
    optional: bool = False  # most tests leave it blank
    footnote: Text | None = None


@dataclass(frozen=True)
class Table:
    title: Text | None
    rows: int
    columns: Sequence[Item | Stack]
    counter: Text | None = Text("Lần", "No.")  # noqa: RUF009 (immutable)
    across: bool = False  # a column for each point, with the labels down the left
    groups: Sequence[tuple[Text, str, str]] = ()  # a heading over the columns from one field to another
    optional: bool = False
    footnote: Text | None = None
    report_columns: Sequence[ReportColumn] = ()


@dataclass(frozen=True)
class Trace:
    """A chart series: two table columns, or two lists of cells."""

    label: Text
    x: str | tuple[str, ...]
    y: str | tuple[str, ...]
    style: Literal["points", "both", "dashes"] = "both"


@dataclass(frozen=True)
class Line:
    """A chart series of `count` points, computed by a method of `methods/plotting.py`."""

    label: Text
    call: Call
    count: int
    style: Literal["line", "dashes"] = "line"


@dataclass(frozen=True)
class Peak:
    """A point with dashed lines towards the axes, and its figures."""

    label: Text
    x: str
    y: str


@dataclass(frozen=True)
class Chart:
    x_title: str
    y_title: str
    traces: Sequence[Trace | Line | Peak]
    log_x: bool = False  # the x axis is logarithmic
    labels: Sequence[tuple[float, float, str]] = ()  # the x, y and name of each zone, printed on a report


@dataclass(frozen=True)
class Charts:
    title: Text
    charts: Sequence[Chart]  # side by side
    height: int = 230  # points
    beside: Section | Sequence[Section] = ()  # at their right

    @property
    def sections(self) -> Sequence[Section]:
        return [self.beside] if isinstance(self.beside, Section) else self.beside


@dataclass(frozen=True)
class Reference:
    """A printed look-up table. A cell is a constant, or a method with constant arguments."""

    title: Text
    headings: Sequence[Quantity]
    rows: Sequence[Sequence[float | str | tuple[Any, ...]]]
    footnote: Text


Block = Union[Section, Table, Charts, Reference]


class Argument(NamedTuple):
    fields: tuple[str, ...] = ()
    whole_column: bool = False


@dataclass(frozen=True)
class Field:
    """One named cell, or one named column of a table."""

    name: str
    quantity: Quantity
    rows: int = 0  # 0 outside tables
    preset: Any = None
    calc: Calc | None = None
    arguments: tuple[Argument, ...] = ()
    kept: bool = False
    condition: bool = False
    hint: Text | None = None
    options: tuple[str, ...] = ()

    @property
    def checks_known(self) -> bool:
        """Whether a typed value is compared with its readings. A time is not: clock times are too coarse."""
        return self.quantity.unit != "s"

    @property
    def is_a_constant(self) -> bool:
        return bool(self.calc and self.calc.constant)

    def shown(self, value: object) -> Text:
        """Return a choice, however it was spelled, as a report names it."""
        try:
            key = str(self.quantity.read(value))
        except ReadingError:
            return Text(str(value), str(value))
        return choice_name(self.quantity, key)

    def cell_names(self) -> list[str]:
        """Return its defined names: `ring`, or in a table `h1_1`, `h1_2`…"""
        return list(_cell_names(self.name, self.rows))

    def cell_value(self, value: Any, row: int) -> Any:
        """Return the value for one row from a reading or preset, which in a table may be a list."""
        if self.rows and isinstance(value, (list, tuple)):
            return value[row] if row < len(value) else None
        return value


@cache
def _cell_names(name: str, rows: int) -> tuple[str, ...]:
    return tuple(f"{name}_{row}" for row in range(1, rows + 1)) or (name,)


TESTER, CHECKER = Text("Người thí nghiệm", "Tested by"), Text("Người kiểm tra", "Checked by")
SIGNERS = {
    "tested_by": TESTER,
    "checked_by": CHECKER,
    "approved_by": Text("Trưởng phòng thí nghiệm", "Head of laboratory"),
}


@dataclass(eq=False)
class Form:
    id: str
    standard: Text
    title: Text
    blocks: Sequence[Block]
    results: Sequence[str]  # what the form is for: printed bold, and listed in summaries
    example: Mapping[str, Any]  # the demo's readings; a table's entries are lists
    signers: Mapping[str, Text] = field(default_factory=lambda: SIGNERS)
    landscape: bool = False
    optional_results: Sequence[str] = ()  # those of `results` that a finished test may leave blank
    checks: Sequence[Call] = ()  # cross-checks that have no cell
    # The sentences that state the rule behind the verdict, from a filled form's values by field name.
    rules: Callable[[Mapping[str, Any]], list[Text]] = lambda values: []
    ags: Ags | None = None
    fields: dict[str, Field] = field(init=False)
    equipment: list[Equipment] = field(init=False)

    def __post_init__(self) -> None:
        placed = list(self._items())
        self._rows = {name: rows for item, rows in placed for name in cell_fields(item)}
        self._groups = {item.name: cell_fields(item) for item, _ in placed if isinstance(item, Entry)}
        self._sources: dict[str, list[str]] = {}
        self._arguments: dict[Call, tuple[Argument, ...]] = {}
        wanted: dict[str, Quantity] = {}
        calcs = [item for item, _ in placed if isinstance(item, Calc)]
        for call in (*calcs, *(call for calc in calcs for call in calc.instead), *self.checks):
            for parameter, argument in zip(call.function.parameters, self.arguments(call)):
                for name in argument.fields:
                    wanted.setdefault(name, parameter.quantity)
        self.fields = {}
        for item, rows in placed:
            for name in cell_fields(item):
                assert name not in self.fields, f"{self.id}: {name} is declared twice"
                self.fields[name] = self._field(item, name, rows, wanted)
        self.equipment = [
            Equipment(item.equipment[0], item.name, item.equipment[1])
            for item, _ in placed
            if isinstance(item, Entry) and item.equipment
        ]
        text = Quantity(kind="text", format="@")
        for name, label in self.signers.items():
            self.fields[name] = Field(name, text.of("", *label), kept=True)

    @cached_property
    def entries(self) -> list[Field]:
        return [field for field in self.fields.values() if not field.calc]

    @cached_property
    def calcs(self) -> list[Field]:
        return [field for field in self.fields.values() if field.calc]

    @cached_property
    def table_rows(self) -> int:
        return max(field.rows for field in self.fields.values())

    @cached_property
    def grouped(self) -> bool:
        """Whether the table's rows are runs of one test, rather than tests of their own."""
        return any(argument.whole_column for field in self.calcs for argument in field.arguments)

    @property
    def is_a_layer(self) -> bool:
        """Whether its rows are the points of a layer, each with its own verdict."""
        return "retest_of" in self.fields

    def cleared(self) -> dict[str, Any]:
        """Return the cells to reset for the next sample, by defined name, with their new values."""
        cells: dict[str, Any] = {"report_no": None, "confirmed": None, "signed_at": DATE_LINE}
        for entry in self.entries:
            if not entry.kept:
                cells.update(
                    (name, entry.cell_value(entry.preset, row)) for row, name in enumerate(entry.cell_names())
                )
        return cells

    def sources(self, name: str, through: Container[str] | None = None) -> list[str]:
        """Return the fields that a result is computed from, nearest first, by way of `through` if given."""
        if through is None and name in self._sources:
            return self._sources[name]
        found = [name]
        for known in found:
            calc = self.fields[known].calc
            calls = (calc, *calc.instead) if calc and (through is None or known in through) else ()
            read = [name for call in calls for argument in self.arguments(call) for name in argument.fields]
            found += [
                source
                for source in dict.fromkeys([*read, calc.known if calc else ""])
                if source and source not in found
            ]
        return found[1:] if through is not None else self._sources.setdefault(name, found[1:])

    def route_used(self, calc: Calc, values: Mapping[str, Any], line: int = 0) -> Call:
        """Return the route that gives a result on a filled form, whose `values` are by field name."""

        def is_filled(argument: Argument) -> bool:
            cells = [
                values.get(name)
                if argument.whole_column
                else self.fields[name].cell_value(values.get(name), line)
                for name in argument.fields
            ]
            return not all(map(is_blank, flatten(cells)))

        for call in calc.instead:
            pairs = zip(call.function.parameters, self.arguments(call))
            if all(parameter.optional or is_filled(argument) for parameter, argument in pairs):
                return call
        return calc

    def read_by(self, calcs: Iterable[Field]) -> set[str]:
        """Return the fields that these calculations, or the form's checks, take as arguments."""
        calls = [*(call for field in calcs if field.calc for call in field.calc.routes), *self.checks]
        return {name for call in calls for argument in self.arguments(call) for name in argument.fields}

    def arguments(self, call: Call) -> tuple[Argument, ...]:
        """Return the fields of this form that give each of the method's arguments."""
        if call not in self._arguments:
            self._arguments[call] = self._find_arguments(call)
        return self._arguments[call]

    def _find_arguments(self, call: Call) -> tuple[Argument, ...]:
        found = []
        for parameter in call.function.parameters:
            on_form = parameter.name in self._rows or parameter.name in self._groups
            source = call.sources.get(
                parameter.name, parameter.name if on_form or not parameter.optional else None
            )
            if isinstance(source, str):
                names = self._groups.get(source, (source,))
                found.append(
                    Argument(names, parameter.series and len(names) == 1 and bool(self._rows.get(source)))
                )
            else:
                found.append(Argument(source or ()))
        return tuple(found)

    def _items(self) -> Iterator[tuple[Item, int]]:
        for block in self.blocks:
            yield from ((item, block.rows if isinstance(block, Table) else 0) for item in items_of(block))

    def _field(self, item: Item, name: str, rows: int, wanted: Mapping[str, Quantity]) -> Field:
        if isinstance(item, Calc):
            return Field(name, _result_of(item), rows, calc=item, arguments=self.arguments(item))
        quantity = _relabel(item.quantity or wanted[name], item.label)
        return Field(
            name,
            quantity,
            rows,
            item.preset,
            kept=item.kept,
            condition=item.condition,
            hint=item.hint,
            options=item.options,
        )


def items_of(block: Block) -> Iterator[Item]:
    if isinstance(block, Charts):
        for section in block.sections:
            yield from items_of(section)
    elif isinstance(block, Section):
        for item in with_known(block.items):
            yield replace(item, kept=True) if block.kept and isinstance(item, Entry) else item
    elif isinstance(block, Table):
        for column in with_known(block.columns):
            yield from column if isinstance(column, Stack) else [column]


def cell_fields(item: Item) -> tuple[str, ...]:
    if isinstance(item, Entry) and item.repeats:
        return tuple(f"{item.name}_{n}" for n in range(1, item.repeats + 1))
    return (item.name,)


def with_known(items: Sequence[Any]) -> Iterator[Any]:
    """Yield the items, with an entry for a typed value before each calculation that allows one."""
    for item in items:
        if isinstance(item, Calc) and item.known:
            result = _result_of(item)
            label = Text(f"{result.label.vi}, nếu đã biết", f"{result.label.en}, if known")
            yield Entry(item.known, replace(result, label=label, also=()), width=item.width, kept=item.kept)
        yield item


def _result_of(calc: Calc) -> Quantity:
    return _relabel(calc.function.result, calc.label)


def _relabel(quantity: Quantity, label: Label | None) -> Quantity:
    if label is None:
        return quantity
    symbol, vi, en, *printed = label
    # A register may still use the quantity's usual labels, unless another field has them.
    return quantity.of(symbol, vi, en, also=(*printed, *quantity.label, *quantity.also, quantity.symbol))
