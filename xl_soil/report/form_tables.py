"""A form's declared tables as the columns that a report prints."""

from collections.abc import Container, Sequence

from xl_soil.forms.model import Item, Reference, Stack, Table, cell_fields, items_of
from xl_soil.language import Language, Text
from xl_soil.quantity import Quantity
from xl_soil.report import figures
from xl_soil.report.notation import Rich
from xl_soil.report.tables import Column
from xl_soil.report.values import PrintedValues
from xl_soil.worksheet import REGISTERED

_REFERENCE_PANELS = 3  # a look-up table is printed in so many parts, side by side


def columns_of(table: Table, values: PrintedValues, printed: Container[str]) -> list[Column]:
    """Return the counter and the columns that hold something, or nothing for an unused table."""
    form = values.form
    # Tables with a column for each point stand one under the other, and must have the same points.
    alike = [b for b in form.blocks if isinstance(b, Table) and b.across] if table.across else [table]
    lines = values.used_lines([name for b in alike for item in items_of(b) for name in cell_fields(item)])
    lowers = [item.lower.name for item in table.columns if isinstance(item, Stack)]
    doubled = values.used_lines(lowers) if lowers else []

    def cells(name: str, lower: str | None) -> list[Rich | None]:
        """A line whose lower cells are used takes two lines of the page."""
        found: list[Rich | None] = []
        for line in lines:
            found.append((values.shown(name, line) or "") if name else str(line + 1))
            if line in doubled:
                found.append((values.shown(lower, line) or "") if lower else None)
        return found

    columns = []
    for item, group in zip(table.columns, _groups(table), strict=True):
        lower = item.lower.name if isinstance(item, Stack) else None
        names = [
            name for name in cell_fields(_upper(item)) if name in printed or (lower and lower in printed)
        ]
        for extra in table.report_columns:
            if extra.before in names and not values.is_blank:
                columns.append(_column(extra.quantity, values.computed_for_report(extra, lines)))
        for index, name in enumerate(names):
            quantity = form.fields[name].quantity
            column = _column(quantity, cells(name, lower))._replace(
                is_bold=name in form.results and quantity.kind != "truth",
                group=group,
                repeats=index > 0,
                room=_upper(item).width if values.is_blank else 0,
            )
            columns.append(column)
    if not (lines and columns):
        return []
    groups = [column.group for column in columns]
    columns = [
        column._replace(group=None) if groups.count(column.group) == 1 else column for column in columns
    ]
    return [Column(table.counter, cells("", None)), *columns] if table.counter else columns


def reference_columns(table: Reference, language: Language) -> list[Column]:
    def shown(cell: object, quantity: Quantity) -> str:
        if isinstance(cell, tuple):
            method, *arguments = cell
            cell = REGISTERED[method.__name__].evaluate(arguments).value
        return (
            figures.number(cell, figures.decimals_for(quantity), language)
            if isinstance(cell, float)
            else str(cell)
        )

    lines = [list(map(shown, row, table.headings)) for row in table.rows]
    length = -(-len(lines) // _REFERENCE_PANELS)
    lines += [[""] * len(table.headings)] * (length * _REFERENCE_PANELS - len(lines))
    return [
        _column(heading, [line[index] for line in lines[start : start + length]])._replace(is_bold=not index)
        for start in range(0, len(lines), length)
        for index, heading in enumerate(table.headings)
    ]


def _column(quantity: Quantity, cells: Sequence[Rich | None]) -> Column:
    return Column(quantity.label, cells, quantity.symbol, quantity.unit, quantity.kind == "number")


def _upper(item: Item | Stack) -> Item:
    return item.upper if isinstance(item, Stack) else item


def _groups(table: Table) -> list[Text | None]:
    """Return the heading that stands over each declared column."""
    names = [_upper(item).name for item in table.columns]
    groups: list[Text | None] = [None] * len(names)
    for title, first, last in table.groups:
        for index in range(names.index(first), names.index(last) + 1):
            groups[index] = title
    return groups
